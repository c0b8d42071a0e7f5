"""Reading a standard's table, with the working."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence

from springline.dimensions import Kind
from springline.working.terms import Term, Value, given


def interpolate(
    at: Value,
    rows: Sequence[float],
    values: Sequence[float],
    symbol: str,
    name: str,
    kind: Kind,
    table: str,
) -> Value:
    """Linear between rows, and held beyond the ends; the caller refuses or reports that case."""
    upper = bisect_left(rows, float(at))
    if upper in (0, len(rows)):
        return given(symbol, name, values[min(upper, len(rows) - 1)], kind, table)
    below, above = (
        (
            given(_marked(at.symbol, mark), f"{at.name}, row {side}", rows[row], at.kind, table),
            given(_marked(symbol, mark), f"{name}, row {side}", values[row], kind, table),
        )
        for row, mark, side in ((upper - 1, "1", "below"), (upper, "2", "above"))
    )
    return _between(at, below, above).named(symbol, name, kind, table)


def interpolate_twice(
    down: Value,
    across: Value,
    rows: Mapping[float, Sequence[float]],
    columns: Sequence[float],
    symbol: str,
    name: str,
    table: str,
) -> Value:
    """A ratio from a table of two arguments: along the two nearest rows, then between them."""
    keys = list(rows)
    upper = min(bisect_left(keys, float(down)), len(keys) - 1)
    if upper == 0 or float(down) >= keys[upper]:
        return interpolate(across, columns, rows[keys[upper]], symbol, name, Kind.RATIO, table)
    below, above = (
        (
            given(_marked(down.symbol, mark), f"{down.name}, row {mark}", key, down.kind, table),
            interpolate(
                across,
                columns,
                rows[key],
                _marked(symbol, mark),
                f"{name} {mark}",
                Kind.RATIO,
                table,
            ),
        )
        for key, mark in ((keys[upper - 1], "a"), (keys[upper], "b"))
    )
    return _between(down, below, above).named(symbol, name, Kind.RATIO, table)


def _between(at: Value, below: tuple[Value, Value], above: tuple[Value, Value]) -> Term:
    (x1, y1), (x2, y2) = below, above
    return y1 + (y2 - y1) * (at - x1) / (x2 - x1)


def _marked(symbol: str, mark: str) -> str:
    return f"{symbol},{mark}" if "_" in symbol else f"{symbol}_{mark}"
