"""A round as a workflow. A project's Snakefile uses the two names here, and nothing else."""

from macroround.pipeline.planning import plan_round
from macroround.pipeline.shipped import rule_files

__all__ = ["plan_round", "rule_files"]
