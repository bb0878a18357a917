"""The schemas of the YAML files. This package imports nothing heavy, so that planning is quick."""
