"""Which job model goes with which code."""

from collections.abc import Mapping
from typing import Any

from springline.codes.aashto.job import PipeJob
from springline.codes.as5100.job import As5100Job
from springline.codes.em2902.jobs.concrete import ConcreteJob, CulvertJob
from springline.codes.em2902.jobs.iron import IronJob
from springline.codes.em2902.jobs.metal import MetalJob
from springline.codes.em2902.jobs.plastic import PlasticJob
from springline.codes.f2787.job import ChamberJob
from springline.errors import InputError, suggestion
from springline.job.base import Job

# By code, and then by conduit.kind where the code has several.
MODELS: dict[str, dict[str | None, type[Job]]] = {
    "astm-f2787": {None: ChamberJob},
    "as5100": {None: As5100Job},
    "aashto-12.12": {None: PipeJob},
    "em-1110-2-2902": {
        "concrete": ConcreteJob,
        "concrete-culvert": CulvertJob,
        "corrugated-metal": MetalJob,
        "plastic": PlasticJob,
        "ductile-iron": IronJob,
    },
}


def code_named(name: object) -> str:
    return _choice(name, MODELS, "code")


def model_for(code: str, kind: object) -> type[Job]:
    models = MODELS[code]
    return models.get(None) or models[_choice(kind, models, "conduit.kind")]


def _choice(name: object, known: Mapping[Any, object], key: str) -> str:
    if name is None:
        raise InputError(f"{key} is missing.", f"Add it. {suggestion('?', known)}", key=key)
    if (plain := str(name).strip().casefold()) not in known:
        raise InputError(f'{key} "{name}" is not known.', suggestion(name, known), key=key)
    return plain
