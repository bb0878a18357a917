"""Solvers. They take equations with numbers for parameters, and know nothing of rounds."""
