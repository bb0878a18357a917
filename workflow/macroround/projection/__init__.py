"""From data and parameters to a baseline and its scenarios."""
