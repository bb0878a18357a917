"""`config/scenarios/<name>.yaml`."""

from typing import Annotated, Any, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from macroround.config.loading import Document, Identifier, Name, Section
from macroround.errors import InputError
from macroround.periods import Period


def _date(value: Any) -> int | Period:
    text = str(value)
    if text.isascii() and text.isdigit() and len(text) < 4 and int(text) > 0:
        return int(text)
    try:
        return Period.parse(text)
    except InputError as error:
        raise ValueError(f"{error} Or count from 1, the first projected period.") from None


Date = Annotated[int | Period, PlainValidator(_date), PlainSerializer(str)]


class Change(Section):
    """A change from the baseline in one variable, over a window."""

    variable: Identifier
    level: float | None = None
    percent: float | None = None
    absolute: float | None = None
    first: Date = Field(1, alias="from")
    last: Date | None = Field(None, alias="to")  # by default, the horizon
    areas: list[Identifier] | None = None  # by default, all
    instrument: Identifier | None = None  # what moves to put an endogenous variable on its path

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        self.only_one("level", "percent", "absolute")
        return self


class Scenario(Document):
    title: str
    description: str = ""
    changes: dict[Name, Annotated[list[Change], Field(min_length=1)]] = Field(min_length=1)
