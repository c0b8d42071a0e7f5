"""The beams of an element recorder, and the columns that hold their forces."""

from dataclasses import dataclass
from enum import StrEnum

from springline.errors import InputError, Notice, listing
from springline_adapters.opensees.recorder import RERUN, Element, Recorder, no_local_axes

# Those whose signs have been held against statics.
_PLANE_TYPES = (
    *("ElasticBeam2d", "ModElasticBeam2d", "ElasticTimoshenkoBeam2d", "ForceBeamColumn2d"),
    *("ElasticForceBeamColumn2d", "DispBeamColumn2d", "MixedBeamColumn2d"),
)
_SPACE_TYPES = ("ElasticBeam3d", "ElasticTimoshenkoBeam3d", "ForceBeamColumn3d", "DispBeamColumn3d")
_RECORD = "Record localForce of a 2D frame, or force of a 3D one."


class Response(StrEnum):
    LOCAL = "local end forces"
    GLOBAL = "global end forces"
    SPACE = "global end forces in 3D"
    SECTION = "section forces"


# Some elements leave out the underscore.
_RESPONSES = {
    "N1 V1 M1 N2 V2 M2": Response.LOCAL,
    "Px1 Py1 Mz1 Px2 Py2 Mz2": Response.GLOBAL,
    "Px1 Py1 Pz1 Mx1 My1 Mz1 Px2 Py2 Pz2 Mx2 My2 Mz2": Response.SPACE,
}


@dataclass(frozen=True)
class Beams:
    """`elements` are in the order of their tags. `others` are springs, ties and soil."""

    response: Response
    elements: dict[int, Element]
    others: list[Element]

    @property
    def is_global(self) -> bool:
        return self.response in (Response.GLOBAL, Response.SPACE)

    @property
    def nodes(self) -> set[int]:
        return {node for element in self.elements.values() for node in element.nodes}

    def warnings(self) -> list[str]:
        if not self.others:
            return []
        text = (
            f"element {listing((own.tag for own in self.others), most=5)} is not a beam "
            f"({listing(sorted({own.type for own in self.others}))}), and is left out."
        )
        return [Notice.of("results.not_beams", text, "Record only the wall's beams.")]


def find_beams(recorder: Recorder) -> Beams:
    elements = sorted(recorder.header.elements, key=lambda own: own.tag)
    if not elements:
        raise InputError(
            "this is a node recorder, which holds no forces.",
            "Name the element recorder, and give this one as displacements (--displacements).",
        )
    beams = {own.tag: own for own in elements if "beam" in own.type.casefold()}
    if not beams:
        raise InputError(
            f"it records no beams, only {listing(sorted({own.type for own in elements}))}.",
            "Model the wall with beams, and record their tags.",
        )
    responses = {_response(element) for element in beams.values()}
    if len(responses) > 1:
        raise InputError(f"it mixes {' and '.join(sorted(responses))}.", _RECORD)
    return Beams(responses.pop(), beams, [own for own in elements if own.tag not in beams])


def _response(element: Element) -> Response:
    name = f"element {element.tag}"
    if element.type not in (*_PLANE_TYPES, *_SPACE_TYPES):
        raise InputError(
            f"{name} is a {element.type:.40}, whose signs are not known.",
            "Use elasticBeamColumn, forceBeamColumn or dispBeamColumn.",
        )
    if len(element.nodes) != 2 or len(set(element.nodes)) != 2:
        raise InputError(f"{name} does not name two nodes.", RERUN)
    names = [*element.columns, *(key for own in element.sections for key in own.columns)]
    if not names:
        raise InputError(
            f"{name} ({element.type}) has no columns: it lacks the response that was asked for.",
            _RECORD,
        )
    response = _RESPONSES.get(" ".join(element.columns).replace("_", ""))
    if element.sections and all({"P", "Mz"} <= own.columns.keys() for own in element.sections):
        response = Response.SECTION
    is_local = response is Response.SECTION or "Vz_1" in names
    if element.type in _SPACE_TYPES and is_local:
        raise no_local_axes(name)
    if response is None or (response is Response.SPACE) != (element.type in _SPACE_TYPES):
        raise InputError(
            f"{name} holds {listing(dict.fromkeys(names))}, which are not its end forces or its "
            "section forces.",
            _RECORD,
        )
    if len(element.sections) == 1:
        raise InputError(
            f"{name} has the forces of only one section, which may miss its greatest moment.",
            'Record "section force" with no number, or localForce.',
        )
    return response
