"""Designs side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from springline.dimensions import Measure, System, units_object
from springline.errors import InputError
from springline.evaluation.record import Evaluation
from springline.files.stamps import Stamp
from springline.job.inputs.fields import as_written
from springline.section.model import PROPERTY_KINDS
from springline.studies.batch import merged_findings
from springline.studies.study import differing_keys, short_names, warn_of_combinations
from springline.working.findings import Findings


@dataclass(frozen=True)
class Difference:
    """An input, or a property of a drawn wall, with its value in each design or None."""

    key: str
    title: str
    values: tuple[object, ...]


@dataclass(frozen=True)
class Comparison:
    designs: dict[str, Evaluation]
    differences: tuple[Difference, ...]
    findings: Findings

    @property
    def units(self) -> System:
        return self.findings.units

    @property
    def has_passing_job(self) -> bool:
        return any(own.verdict == "pass" for own in self.designs.values())

    @property
    def stamps(self) -> list[Stamp]:
        return [stamp for own in self.designs.values() for stamp in own.stamps]

    @property
    def files(self) -> list[Path]:
        return [stamp.path for stamp in self.stamps]

    @property
    def check_names(self) -> list[str]:
        return list(dict.fromkeys(n for own in self.designs.values() for n in own.check_names))

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": 1,
            "by": None,
            "units": units_object(self.units),
            "differences": [own.key for own in self.differences],
            "points": [self._entry(n, own) for n, own in enumerate(self.designs.values())],
            **self.findings.to_dict(),
        }

    def _entry(self, number: int, evaluation: Evaluation) -> dict[str, Any]:
        results = evaluation.to_dict()
        return {
            "job": str(evaluation.files[0]),
            "values": {own.key: self._plain(own.values[number]) for own in self.differences},
            **{name: results[name] for name in ("verdict", "governing", "checks", "quantities")},
        }

    def _plain(self, value: object) -> object:
        if isinstance(value, Measure):
            return value * value.kind.scale(self.units)
        return value if isinstance(value, int | float | None) else as_written(value)


def compare(evaluations: Sequence[Evaluation]) -> Comparison:
    """In the units of the first job."""
    paths = [own.files[0] for own in evaluations]
    if len({path.resolve() for path in paths}) < max(len(paths), 2):
        raise InputError(
            "designs are set side by side only from two or more different jobs.",
            "Name each once. To vary one job, add --vary.",
        )
    units = evaluations[0].units
    designs = dict(zip(short_names(paths), (e.in_units(units) for e in evaluations), strict=True))
    inputs = [_inputs(own) for own in evaluations]
    words = {key: name for own in evaluations for key, name in own.job.input_names().items()}
    differences = (
        Difference(key, words[key], tuple(own.get(key) for own in inputs))
        for key in differing_keys(inputs)
    )
    findings = merged_findings(designs, units)
    warn_of_combinations(designs, findings)
    return Comparison(designs, tuple(differences), findings)


def _inputs(evaluation: Evaluation) -> dict[str, object]:
    """With each wall as it is checked, since two drawings of one name can differ."""
    stated = evaluation.job.entries()
    entries = {key: own.name if isinstance(own, Path) else own for key, own in stated.items()}
    for number, section in enumerate(evaluation.wall.sections, start=1):
        for name, kind in PROPERTY_KINDS.items():
            if (value := getattr(section, name)) is not None:
                entries[f"section[{number}].{name}"] = Measure.of(value, kind)
    return entries
