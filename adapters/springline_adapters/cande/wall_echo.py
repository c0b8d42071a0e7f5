"""The wall's material and profile, as a `.out` report echoes them."""

import math
import re
from collections.abc import Sequence
from typing import Literal

from springline.results.setup import ModelPlate, ModelWall

_NUMBER = r"(\d*\.\d+(?:E[-+]\d\d)?)"
_MATERIALS: dict[str, Literal["plastic", "steel", "aluminum"]] = {
    "PLASTIC": "plastic",
    "STEEL": "steel",
    "ALUMINUM": "aluminum",
}
_FLAT = re.compile(rf"(?m)^ +\d +(VALLEY|LINER|CREST|UPLINK) +{_NUMBER} +{_NUMBER} +{_NUMBER} *$")


def read_wall(group_inputs: Sequence[str]) -> ModelWall:
    text = "\n".join(group_inputs)
    kinds = {own.lstrip(". ").partition("\n")[0].strip() for own in group_inputs}
    depth = _only(text, "HEIGHT OF WALL SECTION")
    return ModelWall(
        material=_MATERIALS.get(kinds.pop()) if len(kinds) == 1 else None,
        yield_strength=_only(text, "YIELD STRESS OF METAL"),
        depth=depth,
        centroid_to_inside=_only(text, "DISTANCE TO CENTROID"),
        period=_only(text, "PERIOD LENGTH OF PROFILE"),
        plates=_plates(text, depth),
    )


def _only(text: str, label: str) -> float | None:
    values = set(re.findall(rf"{label}[^.\n]*\.+ +{_NUMBER}", text))
    return float(values.pop()) if len(values) == 1 else None


def _plates(text: str, depth: float | None) -> tuple[ModelPlate, ...] | None:
    """CANDE gives no width for the webs: they run between the valley and the crest."""
    rows = dict.fromkeys(_FLAT.findall(text))
    flats = {name: ModelPlate(name.lower(), float(w), float(t), float(k)) for name, w, t, k in rows}
    labels = ("MIRROR-ANGLE FOR WEB PAIR", "WEB THICKNESS", "K-VALUE FOR WEB EDGE SUPPORT")
    angle, thickness, k = (_only(text, label) for label in labels)
    if not (depth and angle and thickness and k and flats) or len(flats) != len(rows):
        return None
    clear = depth - sum(flats[name].thickness for name in ("VALLEY", "CREST") if name in flats)
    web = ModelPlate("web", clear / math.sin(math.radians(angle)), thickness, k, count=2)
    return (*(plate for plate in flats.values() if plate.width and plate.thickness), web)
