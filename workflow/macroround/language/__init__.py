"""Dynare's `.mod` language: text, to an expression graph, to derivatives, to numpy."""
