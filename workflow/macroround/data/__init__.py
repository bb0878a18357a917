"""From raw files to model variables."""
