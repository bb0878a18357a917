"""Text files and workbooks as rows of text."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass
from unicodedata import normalize

from macroround.errors import InputError
from macroround.readers.archives import FAULTS

Row = tuple[int, list[str]]  # the line, and its cells

MAX_CELLS = 50_000_000  # of a sheet or Parquet file, which can unpack to far more than its size

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\b[^<>]*?\br="([A-Z]+)(\d+)"[^<>]*(?<!/)>')


@dataclass(frozen=True)
class Grid:
    name: str
    rows: list[Row]  # without the empty ones
    point_is_decimal: bool = True  # 1.234 is a little over one, unless other cells say not

    def below(self, index: int) -> list[Row]:
        """The rows under the header at `index`, cut to its width. Notes at the foot are dropped."""
        line, header = self.rows[index]
        width, rows = max(c for c, title in enumerate(header) if title) + 1, self.rows[index + 1 :]
        while len(rows) > 1 and _is_note(rows[-1][1]):
            rows.pop()
        for number, cells in rows:
            if any(cells[width:]) or len(cells) < width:
                raise InputError(
                    f"{self.name}:{number}: {len(cells)} cells, but the header has {width}."
                )
        if not rows:
            raise InputError(f"{self.name}:{line}: there are no rows below the header.")
        return [(number, cells[:width]) for number, cells in rows]


def _is_note(cells: list[str]) -> bool:
    first, *others = filter(None, cells)
    is_remark = first.startswith(("#", "*", "(")) or re.match(r"(?i)(source|note)s?\b", first)
    return bool(is_remark) and not any(re.fullmatch(r"[-+\d.,]+", cell) for cell in others)


def text_grid(text: str, name: str) -> Grid:
    """Split at commas, semicolons, tabs or bars: whichever is on most lines."""
    if declared := re.match(r"sep=(.)\n", text):
        delimiter, text = declared[1], text[5:]
    else:
        lines = [re.sub(r'"[^"]*"', "", line) for line in text[:200_000].splitlines()[:200]]
        delimiter = max("\t;,|", key=lambda sign: sum(sign in line for line in lines))
    reader = csv.reader(
        io.StringIO(normalize("NFC", text)), delimiter=delimiter, skipinitialspace=True
    )
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(f"{name}:{reader.line_num}: {error}.") from None
    return Grid(
        name,
        [row for row in rows if any(row[1])],
        delimiter == "," or "\\" in text.partition("\t")[0],
    )


def workbook_grids(content: bytes, path: str) -> dict[str, Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    grids = {}
    try:
        _check_extent(content, path)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for sheet in workbook.sheet_names:
            cells = workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
            rows = [(line, [_text(cell) for cell in row]) for line, row in enumerate(cells, 1)]
            if rows := [row for row in rows if any(row[1])]:
                grids[sheet] = Grid(f"{path}[{sheet}]", rows)
    except BaseException as error:
        is_panic = type(error).__name__ == "PanicException"  # which cannot be imported
        if not is_panic and not isinstance(error, (CalamineError, *FAULTS)):
            raise
        raise InputError(f"{path}: the workbook cannot be opened ({error}).") from None
    if not grids:
        raise InputError(f"{path}: the workbook is empty.")
    return grids


def _check_extent(content: bytes, path: str) -> None:
    """One stray cell in a far corner would make a sheet of billions."""
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as book:
        for name in (name for name in book.namelist() if name.startswith("xl/worksheets/")):
            cells = _FILLED_CELL.findall(book.read(name))
            letters = max((column for column, _ in cells), key=lambda c: (len(c), c), default=b"")
            width = sum(26**place * (code - 64) for place, code in enumerate(reversed(letters)))
            if width * max((int(row) for _, row in cells), default=0) > MAX_CELLS:
                raise InputError(f"{path}: a sheet spans over the limit of {MAX_CELLS:,} cells.")


def _text(cell: object) -> str:
    if cell is None:
        return ""
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def parquet_grid(content: bytes, name: str) -> Grid:
    """A row's line is its number, with the header as the first."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        file = pq.ParquetFile(io.BytesIO(content))
        if file.metadata.num_rows * file.metadata.num_columns > MAX_CELLS:
            raise InputError(f"{name}: it has more than the limit of {MAX_CELLS:,} cells.")
        table = file.read()
        columns = [column.to_pylist() for column in table.columns]
    except (pa.ArrowException, OSError, ValueError, OverflowError) as error:
        raise InputError(f"{name}: the Parquet file cannot be opened ({error}).") from None
    titles = ["" if title.startswith("__index_level_") else title for title in table.column_names]
    if titles[-1:] == [""]:  # pandas keeps an index without a name at the end
        titles, columns = ["", *titles[:-1]], [columns[-1], *columns[:-1]]
    rows = [titles, *([_text(cell) for cell in row] for row in zip(*columns, strict=True))]
    return Grid(name, [(line, cells) for line, cells in enumerate(rows, 1) if any(cells)])
