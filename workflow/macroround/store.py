"""Result tables as Parquet, with their format version, units and lineage as metadata.

A file holds no clock time and no absolute path, so the same inputs give the same bytes.
"""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from macroround.data.series import Panel, Series
from macroround.errors import InputError
from macroround.files import replacing
from macroround.long_tables import FORMAT, METADATA_KEY, metadata
from macroround.periods import Period

_NUMERIC = {"value", "baseline", "deviation", "std_error", "published", "published_std_error"}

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
    arrays = [
        _floats(values) if name in _NUMERIC else pa.array([str(v) for v in values], pa.string())
        for name, values in zip(columns, cells, strict=True)
    ]
    about = metadata(units, lineage)
    with replacing(path) as scratch:
        pq.write_table(pa.table(arrays, names=list(columns), metadata=about), scratch)


def _floats(values: Sequence[float]) -> Any:
    array = np.array(values, dtype=float)
    return pa.array(array, mask=np.isnan(array))


def read_table(path: Path) -> Stored:
    try:
        table = pq.ParquetFile(path).read()
        about = json.loads(table.schema.metadata[METADATA_KEY])
    except (OSError, pa.ArrowException, KeyError, TypeError) as error:
        raise InputError(
            f"{path}: not a readable result ({error}). Delete it to rebuild."
        ) from None
    if about["format"] > FORMAT:
        raise InputError(f"{path}: format {about['format']} needs a later release of macroround.")
    records = table.to_pylist()
    for name in _NUMERIC.intersection(table.column_names):
        for record in records:
            if record[name] is None:
                record[name] = np.nan
    return Stored(records, about)


def write_panel(
    path: Path,
    panel: Panel,
    inputs: Mapping[str, str],
    last_data: Period | None = None,
    key: str = "variable",
) -> None:
    """Series as `area variable period value status`. Those after `last_data` are projections."""
    rows = (
        (area, name, period, value, _status(period, filled, last_data))
        for area, content in panel.items()
        for name, series in content.items()
        for period, value, filled in series.observations()
    )
    units = {a: {name: s.unit for name, s in content.items()} for a, content in panel.items()}
    origins = {
        area: {name: {"origin": s.origin, "proxies": s.proxies} for name, s in content.items()}
        for area, content in panel.items()
    }
    columns = ("area", key, "period", "value", "status")
    write_table(path, columns, rows, units, {"inputs": inputs, "series": origins})


def _status(period: Period, filled: bool, last_data: Period | None) -> str:
    return "projection" if last_data and period > last_data else "filled" if filled else "data"


def read_panel(path: Path, key: str = "variable") -> Panel:
    """The `value` column of a table of series."""
    stored = read_table(path)
    periods = {text: Period.parse(text) for text in {record["period"] for record in stored.records}}
    groups: dict[tuple[str, str], list[Record]] = {}
    for record in stored.records:
        groups.setdefault((record["area"], record[key]), []).append(record)
    panel: Panel = {}
    for (area, name), records in groups.items():
        start = periods[records[0]["period"]]
        positions = [periods[record["period"]] - start for record in records]
        values, filled = np.full(positions[-1] + 1, np.nan), np.zeros(positions[-1] + 1, dtype=bool)
        values[positions] = [record["value"] for record in records]
        filled[positions] = [record.get("status") == "filled" for record in records]
        lineage = stored.metadata["lineage"].get("series", {}).get(area, {}).get(name, {})
        unit = stored.metadata["units"][area][name]
        panel.setdefault(area, {})[name] = Series(start, values, filled, unit, **lineage)
    return panel
