"""Supplying the subclass markers that small exporters leave out, and that ezdxf needs."""

from collections.abc import Iterable, Iterator

from ezdxf.lldxf.types import DXFTag

_KIND, _MARKER, _GROUP = 0, 100, 102  # group codes
_SUBCLASSES = {
    "LWPOLYLINE": "AcDbPolyline",
    "SPLINE": "AcDbSpline",
    "HATCH": "AcDbHatch",
    "MTEXT": "AcDbMText",
    "LEADER": "AcDbLeader",
}
# Linetype, layer, linetype scale, visibility, colours, space, lineweight and sheet.
_COMMON = frozenset({6, 8, 48, 60, 62, 420, 67, 370, 410})
_HANDLES = frozenset({5, 330, 360, _GROUP})


def with_markers(tags: Iterable[DXFTag]) -> Iterator[DXFTag]:
    record: list[DXFTag] = []
    for tag in tags:
        if tag.code == _KIND and record:
            yield from _marked(record)
            record = []
        record.append(tag)
    yield from record


def _marked(record: list[DXFTag]) -> list[DXFTag]:
    kind, *tags = record
    subclass = _SUBCLASSES.get(kind.value)
    if subclass is None or sum(tag.code == _MARKER for tag in tags) > 1:
        return record
    tags = [tag for tag in tags if tag.code != _MARKER]
    handles = next((n for n, tag in enumerate(tags) if tag.code not in _HANDLES), len(tags))
    return [
        kind,
        *tags[:handles],
        DXFTag(_MARKER, "AcDbEntity"),
        *(tag for tag in tags[handles:] if tag.code in _COMMON),
        DXFTag(_MARKER, subclass),
        *(tag for tag in tags[handles:] if tag.code not in _COMMON),
    ]
