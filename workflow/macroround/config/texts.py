"""A model's equations as a round sets them up."""

from macroround.config.runs import ModelConfig
from macroround.errors import context
from macroround.language.macro_expressions import evaluate_text
from macroround.language.model import ModelFile
from macroround.language.parser import read_model
from macroround.periods import PER_YEAR


def read_area_model(config: ModelConfig, area: str) -> ModelFile:
    """The model text with the macro variables of the round's options and of the area."""
    texts = config.spec.define | config.spec.of_area(area).define | config.run.define
    if (key := repr(texts)) not in config.parsed:
        with context(f"{config.folder.spec}: define"):
            defines = {name: evaluate_text(text) for name, text in texts.items()}
        defines = {"PER_YEAR": PER_YEAR[config.spec.frequency], **defines}
        config.parsed[key] = read_model(config.folder.equations, defines)
    return config.parsed[key]
