"""The work of each stage: read Parquet, call the library, write Parquet.

A stage is the function of its name in the module that the catalogue gives. Only that module is
imported, since most of a short job's time goes on imports.
"""

from importlib import import_module

from macroround.pipeline.catalogue import CATALOGUE
from macroround.pipeline.work import Work


def perform(work: Work) -> None:
    stage = work.job.stage
    getattr(import_module(f"{__name__}.{CATALOGUE[stage].module}"), stage)(work)
