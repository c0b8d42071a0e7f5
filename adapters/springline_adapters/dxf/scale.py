"""The scale of a drawing: its drawn length over the true one."""

import math
import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ezdxf.lldxf.const import DXFError
from ezdxf.math import Matrix44
from ezdxf.tools.text import plain_mtext

from springline.errors import Notice, listing
from springline.job.tables.drawing_options import DrawingOptions
from springline_adapters.dxf.layers import unescaped

ROUNDING = 0.03  # of a dimension that is typed over

_NUMBER = r"\d{1,6}(?:[.,]\d{1,6})?"
_WORD = r"(?:\bscale|\bma(?:ß|ss)stab|\b[eé]chelle|\besc(?:ala)?|\bscala|\bschaal|\bмасштаб)"
_LEAD = rf"{_WORD}[\s.:=-]{{0,9}}"
_RATIO = rf"({_NUMBER}) ?: ?({_NUMBER})"
_LENGTH = rf"({_NUMBER})(?:/([1-9]\d?))?"
_RATIOS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_LEAD}({_NUMBER}) ?(?::|/|=|to) ?({_NUMBER})(?![\d\"'/]| ?=)",
        rf"(?:^|\b[mм] ?|\b(?:detail|section|view) \S{{1,9}} |\b\w-\w ){_RATIO}$",
        rf"\( ?{_RATIO} ?\)",
        rf"{_RATIO} {_WORD}",
        rf"{_LEAD}({_NUMBER}) ?[x\xd7]()",
        rf"({_NUMBER})[x\xd7] (?:scale|size)()",
    )
]
_INCHES_TO = re.compile(rf"{_LEAD}{_LENGTH} ?\" ?= ?({_NUMBER}) ?(['\"])", re.IGNORECASE)
_IN_WORDS = re.compile(
    rf"(?i){_LEAD}(half|double|twice)|\b(half|double|twice)[ -](?:scale|size|full)"
)
_TYPED = re.compile(rf"(?i)(?:R|%%c|[Ø⌀])? ?({_NUMBER}) ?(?:mm|in|\")?(?: typ\.?)?")
_ANGULAR = (2, 5)


@dataclass
class Clues:
    """The scale that each dimension and each caption implies."""

    dimensions: list[float] = field(default_factory=list)
    captions: list[float] = field(default_factory=list)

    def add(self, entity: Any, matrix: Matrix44 | None) -> None:
        if entity.dxftype() == "DIMENSION":
            stretch = 1.0 if matrix is None else matrix.ux.magnitude
            found, scale = self.dimensions, stretch * _dimension_scale(entity)
        else:
            found, scale = self.captions, _caption_scale(unescaped(entity.plain_text()))
        if 0 < scale < math.inf:
            found.append(scale)


def _number(text: str) -> float:
    return float(text.replace(",", ".") or 1)


def _caption_scale(text: str) -> float:
    """Zero where there is none."""
    text = " ".join(text.split())
    if found := _INCHES_TO.search(text):
        true = _number(found[3]) * (12 if found[4] == "'" else 1) * _number(found[2] or "")
        return true and _number(found[1]) / true
    if found := _IN_WORDS.search(text):
        return 0.5 if "half" in found[0].lower() else 2
    for pattern in _RATIOS:
        if found := pattern.search(text):
            drawn, true = map(_number, found.groups())
            if true and (min(drawn, true) <= 2 or re.search(_WORD, text, re.IGNORECASE)):
                return drawn / true
    return 0


def _dimension_scale(entity: Any) -> float:
    """Zero where it tells nothing."""
    try:
        if entity.dimtype in _ANGULAR:
            return 0
        text = str(plain_mtext(entity.dxf.text))
        if typed := _TYPED.fullmatch(text.strip()):
            return float(entity.get_measurement()) / _number(typed[1])
        if text and "<>" not in text:
            return 0
        factor = float(entity.override().get("dimlfac", 1))
    except (ArithmeticError, AttributeError, DXFError, TypeError, ValueError):
        return 0
    # A negative factor applies only in paper space.
    return 1 / factor if factor > 0 else 1


def _same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=ROUNDING)


def _ratio(scale: float) -> str:
    simple = Fraction(scale).limit_denominator(3)
    if scale > 1 and math.isclose(simple, scale):
        return f"{simple.numerator}:{simple.denominator}"
    return f"{scale:.4g}:1" if scale >= 1 else f"1:{1 / scale:.4g}"


def drawing_scale(
    clues: Clues, options: DrawingOptions, unit: str, warnings: list[str], notes: list[str]
) -> float:
    """Unless stated, it is 1:1, or that on which every dimension and caption agrees."""
    converted = {"in": 1 / 25.4, "mm": 25.4, "ft": 1 / 12, "m": 1e-3}.get(unit, 1)
    dimensions, captions = clues.dimensions, clues.captions
    shown = " and ".join(
        f"{listing(dict.fromkeys(map(_ratio, scales)), most=4)} in its {where}"
        for where, scales in (("dimensions", dimensions), ("text", captions))
        if scales
    )
    stated = options.scale
    # A stated unit may already make up for the scale.
    is_certain = dimensions and captions and not options.drawing_units
    every, scale = [*dimensions, *captions], stated or 1.0
    if stated:
        other = "" if all(_same(s, scale) for s in every) else f", though it shows {shown}"
        text = f"The drawing's scale is {_ratio(stated)}, as stated{other}."
        doubted = dimensions and not any(
            _same(s, scale) or _same(s, scale * converted) for s in dimensions
        )
        if doubted:
            warnings.append(Notice.of("drawing.scale_differs", text))
        else:
            notes.append(Notice.of("drawing.scale", text))
    elif all(_same(s, 1) for s in every):
        pass
    elif dimensions and all(_same(s, 1) or _same(s, converted) for s in dimensions):
        text = (
            f"The drawing shows a scale of {shown}. It is taken as full size, which its "
            "dimensions bear out in this unit or another."
        )
        notes.append(Notice.of("drawing.scale", text))
    elif is_certain and all(_same(s, captions[0]) for s in every):
        scale = captions[0]
        text = f"The drawing shows a scale of {shown}, so its lengths are divided by {scale:.4g}."
        advice = f'Confirm this with scale = "{_ratio(scale)}" (--scale), or state another.'
        warnings.append(Notice.of("drawing.scale_taken", text, advice))
    else:
        likely = next(s for s in every if not _same(s, 1))
        text = f"The drawing shows a scale of {shown}, but is measured as drawn."
        advice = (
            f'State scale = "{_ratio(likely)}" (--scale) if the profile is drawn so, or "1:1" if '
            "it is full size."
        )
        warnings.append(Notice.of("drawing.scale_not_applied", text, advice))
    return scale
