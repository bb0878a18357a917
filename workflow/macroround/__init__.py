"""Macroeconomic projection rounds, from raw statistics to report tables."""
