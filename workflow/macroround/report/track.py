"""The backtest's results."""

import math

from macroround.config.project import BACKTEST, RoundConfig
from macroround.report.parts import Cell, Row, Section, Table
from macroround.store import read_table

_CAVEAT = (
    "The data are not real-time vintages: each origin sees today's data, cut at its date, which "
    "flatters every forecast. There is no judgement, and assumptions follow the model's own rules."
)
_NOTE = (
    "Growth is on a year earlier, in per cent. Bias is forecast less outcome. "
    "p is of a Diebold-Mariano test of equal accuracy. Coverage is the share of outcomes in a band."
)
_COLUMNS = {
    "origins": ("Origins", 0),
    "bias": ("Bias", 2),
    "RMSE": ("RMSE", 2),
    "RMSE of AR": ("AR", 2),
    "p against AR": ("p, AR", 2),
    "RMSE of random walk": ("Random walk", 2),
    "p against random walk": ("p, random walk", 2),
    "coverage 68": ("Coverage, 68%", 2),
    "coverage 90": ("Coverage, 90%", 2),
}

Found = dict[tuple[str, str, str], dict[tuple[str, int], dict[str, float]]]


def track_section(config: RoundConfig, is_current: bool = True) -> Section | None:
    """None if no backtest has been run."""
    files = [config.table_file(BACKTEST, name) for name in ("accuracy", "failures")]
    if not config.backtested or not all(file.exists() for file in files):
        return None
    accuracy, failures = (read_table(file).records for file in files)
    found: Found = {}
    for r in accuracy:
        own = found.setdefault((r["area"], r["indicator"], r["origins"]), {})
        own.setdefault((r["model"], int(r["horizon"])), {})[r["statistic"]] = r["value"]
    per_year = {name: model.last_data.per_year for name, model in config.backtested.items()}
    per_year |= {f"average ({m.spec.frequency})": per_year[n] for n, m in config.backtested.items()}
    columns, ahead, by_horizon = [title for title, _ in _COLUMNS.values()], [], []
    for (area, indicator, origins), own in sorted(found.items()):
        title = f"{area}, {indicator}, origins: {origins}"
        ahead.append(Row(title, []))
        ahead += [_row(name, x) for (name, step), x in own.items() if step == per_year.get(name)]
        rows = [_row(f"{name}, {step} ahead", x) for (name, step), x in sorted(own.items())]
        by_horizon.append(Table(f"{title}, by horizon", columns, rows, folded=True))
    tables = [Table("One year ahead", columns, ahead, [_NOTE], file="table_track_record")]
    if failures:
        rows = [Row(f"{r['model']} {r['origin']}", [Cell(r["reason"])]) for r in failures]
        tables.append(Table("Origins that failed, and are left out", ["Reason"], rows))
    stale = (
        "" if is_current else "Warning: the round has changed since this backtest. Run it again."
    )
    return Section("Track record", "track record", [stale, _CAVEAT], tables=[*tables, *by_horizon])


def _row(label: str, values: dict[str, float]) -> Row:
    return Row(label, [Cell(values.get(key, math.nan), d) for key, (_, d) in _COLUMNS.items()])
