"""Result tables as Parquet, with their format version, units and lineage as metadata.

A file holds no clock time and no absolute path, so the same inputs give the same bytes.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from macroround.arrays import Floats, Indices
from macroround.errors import InputError
from macroround.files import replacing
from macroround.long_tables import FORMAT, METADATA_KEY, metadata
from macroround.periods import Period
from macroround.series import Area, Panel, Series, aligned

_NUMERIC = {
    "value",
    "baseline",
    "deviation",
    "std_error",
    "published",
    "published_std_error",
    "quantile",
}

Record = dict[str, Any]


@dataclass(frozen=True)
class Stored:
    records: list[Record]
    metadata: dict[str, Any]


def write_table(
    path: Path,
    columns: Sequence[str],
    rows: Iterable[Sequence[Any]],
    units: Mapping[str, Any],
    lineage: Mapping[str, Any],
) -> None:
    """Columns of figures are floats, with NaN stored as null. All others are text."""
    cells = list(zip(*rows, strict=True)) or [()] * len(columns)
    write_columns(path, dict(zip(columns, cells, strict=True)), units, lineage)


def write_columns(
    path: Path, columns: Mapping[str, Any], units: Mapping[str, Any], lineage: Mapping[str, Any]
) -> None:
    arrays = [
        _floats(cells) if name in _NUMERIC else _texts(cells) for name, cells in columns.items()
    ]
    table = pa.Table.from_arrays(arrays, names=list(columns), metadata=metadata(units, lineage))
    with replacing(path) as scratch:
        pq.write_table(table, scratch)


# Arrays are made from buffers and read into them, since pyarrow's other ways import pandas.
def _floats(values: Any) -> Any:
    array = np.array(values, dtype=float)
    valid = np.packbits(~np.isnan(array), bitorder="little")
    return pa.Array.from_buffers(pa.float64(), len(array), [*map(pa.py_buffer, (valid, array))])


def _texts(values: Sequence[Any]) -> Any:
    places: dict[Any, int] = {}
    indices = np.array([places.setdefault(value, len(places)) for value in values], dtype=np.int32)
    encoded = [str(value).encode() for value in places]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    distinct = pa.Array.from_buffers(pa.string(), len(encoded), buffers)
    return distinct.take(
        pa.Array.from_buffers(pa.int32(), len(indices), [None, pa.py_buffer(indices)])
    )


def _numbers(column: Any) -> Floats:
    array = column.combine_chunks()
    if not len(array):
        return np.zeros(0)
    valid, content = array.buffers()
    own = slice(array.offset, array.offset + len(array))
    values = np.frombuffer(content, np.float64, own.stop)[own].copy()
    if array.null_count:
        values[np.unpackbits(np.frombuffer(valid, np.uint8), bitorder="little")[own] == 0] = np.nan
    return values


def _coded(column: Any) -> tuple[list[str], Indices]:
    """The distinct texts, and which of them each row has."""
    array = column.combine_chunks().dictionary_encode()
    indices = array.indices.buffers()[1] if len(array) else b""
    return array.dictionary.to_pylist(), np.frombuffer(indices, np.int32, len(array)).astype(
        np.intp
    )


@lru_cache(maxsize=256)
def _labels(start: Period, count: int) -> list[str]:
    return [str(start + step) for step in range(count)]


def _open(path: Path) -> tuple[Any, dict[str, Any]]:
    try:
        table = pq.ParquetFile(path).read()
        about = json.loads(table.schema.metadata[METADATA_KEY])
    except (OSError, pa.ArrowException, KeyError, TypeError) as error:
        raise InputError(
            f"{path}: not a readable result ({error}). Delete it to rebuild."
        ) from None
    if about["format"] > FORMAT:
        raise InputError(f"{path}: format {about['format']} needs a later release of macroround.")
    return table, about


def read_table(path: Path) -> Stored:
    table, about = _open(path)
    records = table.to_pylist()
    for name in _NUMERIC.intersection(table.column_names):
        for record in records:
            if record[name] is None:
                record[name] = np.nan
    return Stored(records, about)


def read_parameters(path: Path) -> dict[str, dict[str, float]]:
    """By area and name."""
    parameters: dict[str, dict[str, float]] = {}
    for row in read_table(path).records:
        parameters.setdefault(row["area"], {})[row["parameter"]] = row["value"]
    return parameters


def write_matrix(
    path: Path, names: Sequence[str], values: Floats, lineage: Mapping[str, Any]
) -> None:
    """Numbers alone, with a name for each column."""
    arrays, about = [_floats(column) for column in values.T], metadata({}, lineage)
    with replacing(path) as scratch:
        pq.write_table(pa.Table.from_arrays(arrays, names=list(names), metadata=about), scratch)


def read_matrix(path: Path) -> tuple[list[str], Floats, dict[str, Any]]:
    """The names, the numbers and the lineage."""
    table, about = _open(path)
    return table.column_names, np.column_stack([*map(_numbers, table.columns)]), about["lineage"]


def write_panel(
    path: Path,
    panel: Panel,
    inputs: Mapping[str, str],
    last_data: Period | None = None,
    key: str = "variable",
) -> None:
    """Series as `area variable period value status`. Those after `last_data` are projections."""
    columns: dict[str, list[Any]] = {n: [] for n in ("area", key, "period", "value", "status")}
    for area, content in panel.items():
        for name, series in content.items():
            known, status = np.isfinite(series.values), np.where(series.filled, "filled", "data")
            if series.nowcast_from:
                is_recent = (
                    np.arange(len(known))
                    >= series.nowcast_from.first(series.frequency) - series.start
                )
                status = np.where(series.filled & is_recent, "nowcast", status)
            if last_data:
                ahead = np.arange(len(known)) > last_data - series.start
                status = np.where(ahead, "projection", status)
            columns["area"] += [area] * int(known.sum())
            columns[key] += [name] * int(known.sum())
            columns["period"] += compress(_labels(series.start, len(known)), known)
            columns["value"] += series.values[known].tolist()
            columns["status"] += status[known].tolist()
    units = {a: {name: s.unit for name, s in content.items()} for a, content in panel.items()}
    origins = {
        area: {name: {"origin": s.origin, "proxies": s.proxies} for name, s in content.items()}
        for area, content in panel.items()
    }
    write_columns(path, columns, units, {"inputs": inputs, "series": origins})


def write_wide(path: Path, series: Area, inputs: Mapping[str, str], **more: Any) -> None:
    """Series as a column each, beside `period`. It is quick for very long ones."""
    series = dict(zip(series, aligned(series.values()), strict=True))
    some = next(iter(series.values()))
    periods = _texts(_labels(some.start, len(some.values)))
    arrays = [periods, *(_floats(item.values) for item in series.values())]
    about = metadata({}, {"inputs": inputs, **more})
    with replacing(path) as scratch:
        table = pa.Table.from_arrays(arrays, names=["period", *series], metadata=about)
        pq.write_table(table, scratch, use_dictionary=False, write_statistics=False)


def read_lineage(path: Path) -> dict[str, Any]:
    return _open(path)[1]["lineage"]


def read_wide(path: Path) -> Area:
    table, _ = _open(path)
    start, flags = Period.parse(table["period"][0].as_py()), np.zeros(len(table), dtype=bool)
    return {name: Series(start, _numbers(table[name]), flags) for name in table.column_names[1:]}


def read_panel(path: Path, key: str = "variable") -> Panel:
    """The `value` column of a table of series, each of which has its rows together."""
    table, about = _open(path)
    (areas, area_of), (names, name_of) = _coded(table["area"]), _coded(table[key])
    (labels, label_of), figures = _coded(table["period"]), _numbers(table["value"])
    periods = [Period.parse(text) for text in labels]
    ordinals = np.array([period.ordinal for period in periods], dtype=int)[label_of]
    kinds, kind_of = (
        _coded(table["status"]) if "status" in table.column_names else ([""], 0 * area_of)
    )
    is_filled, is_nowcast = (
        np.isin(kinds, words)[kind_of] for words in (["filled", "nowcast"], ["nowcast"])
    )
    edges = np.flatnonzero(np.diff(area_of * len(names) + name_of, prepend=-1, append=-1)).tolist()
    panel = Panel()
    for own in map(slice, edges, edges[1:]):
        area, name, start = (
            areas[area_of[own.start]],
            names[name_of[own.start]],
            periods[label_of[own.start]],
        )
        positions = ordinals[own] - start.ordinal
        values, filled = np.full(positions[-1] + 1, np.nan), np.zeros(positions[-1] + 1, dtype=bool)
        values[positions], filled[positions] = figures[own], is_filled[own]
        edge = start + positions[is_nowcast[own]][0] if is_nowcast[own].any() else None
        lineage = about["lineage"].get("series", {}).get(area, {}).get(name, {})
        unit = about["units"][area][name]
        panel.setdefault(area, {})[name] = Series(
            start, values, filled, unit, nowcast_from=edge, **lineage
        )
    return panel
