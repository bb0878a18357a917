"""What a report is made of. The page and the workbook render the same parts."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from macroround.arrays import Floats


@dataclass(frozen=True)
class Cell:
    """Text, or a number that is kept whole and rounded only for display. NaN shows as nothing."""

    value: float | str = ""
    decimals: int = 1
    mark: str = ""  # a letter that the table's notes explain
    bracketed: bool = False  # a standard error
    filled: bool = False  # rests on a value that was not observed


@dataclass(frozen=True)
class Row:
    label: str
    cells: Sequence[Cell]
    minor: bool = False


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    shaded: Sequence[int] = ()  # columns of projections, or of published values
    folded: bool = False  # closed on the page until it is asked for


@dataclass(frozen=True)
class Plot:
    """One panel of a chart. Bands and stacked bars go with the dates of the first line."""

    title: str
    lines: dict[str, tuple[Floats, Floats]]
    bands: Sequence[tuple[Floats, Floats]] = ()  # lower and upper, from the widest in
    bars: dict[str, Floats] = field(default_factory=dict)


@dataclass(frozen=True)
class Chart:
    title: str
    plots: Sequence[Plot]
    shade_from: float | None = None
    columns: int = 4
    dots: bool = False  # on the lines' points


@dataclass(frozen=True)
class Section:
    """A heading on the page, and a sheet of the workbook."""

    title: str
    sheet: str
    text: Sequence[str] = ()
    charts: Sequence[Chart] = ()
    tables: Sequence[Table] = ()


@dataclass(frozen=True)
class Report:
    title: str
    summary: Sequence[str]
    models: dict[str, list[Section]] = field(default_factory=dict)  # by the model's title
