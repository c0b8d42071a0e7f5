"""7.3.3 and Table 7.16: the stiffness of the soil around a pipe, and the shape that it imposes."""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from springline.analysis.model import POISSON_RATIO
from springline.codes.aashto.job import NativeSoil, PipeJob
from springline.codes.aashto.pipe import Pipe
from springline.codes.mechanics.inputs import present
from springline.codes.mechanics.interpolation import interpolate, interpolate_twice
from springline.codes.mechanics.modelled_soil import moduli_of, review_modulus
from springline.codes.mechanics.soil_moduli import CONSTRAINED_MODULI, tabulated_modulus
from springline.dimensions import Kind
from springline.errors import InputError, OutsideTableError, suggestion
from springline.job.soil_classes import class_remedy
from springline.phrases import phrase
from springline.working.findings import Findings
from springline.working.terms import Value, given, minimum

STRESS_LEVELS = (1.0, 5.0, 10.0, 20.0, 40.0, 60.0)
FLOWABLE_FILL, FLOWABLE_MODULUS = "flowable-fill", 25_000
# Table 7.5, in psi, by aggregate and its largest particle in inches.
AGGREGATES = {
    "granite-0.75-dumped": 7000,
    "granite-0.75-compacted": 8500,
    "granite-1.5-dumped": 3500,
    "granite-1.5-compacted": 5000,
    "limestone-0.75-dumped": 3500,
    "limestone-0.75-compacted": 5500,
    "quartzite-0.75-dumped": 5500,
    "quartzite-0.75-compacted": 7500,
}
OTHER_CLASS_I = {"class-I-compacted": "Sn-100", "class-I-dumped": "Sn-90"}
TYPES = (*OTHER_CLASS_I, *CONSTRAINED_MODULI, *AGGREGATES, FLOWABLE_FILL)

# Table 7.9: each modulus in psi holds up to its blow count, or compressive strength in psi.
NATIVE_MODULI = (50, 200, 700, 1500, 3000, 5000, 10_000, 20_000)
NATIVE_BOUNDS = {
    "blow_count": (1, 2, 4, 8, 15, 30, 50),
    "compressive_strength": (0.4, 0.9, 1.7, 3.5, 7.0, 14.0, 21.0),
}

# Table 7.10: a row for each Msn/Msb, and a column for each Bd/Do.
WIDTH_RATIOS = (1.25, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0)
COMBINING_FACTORS = {
    0.005: (0.02, 0.05, 0.08, 0.12, 0.23, 0.43, 0.72),
    0.01: (0.03, 0.07, 0.11, 0.15, 0.27, 0.47, 0.74),
    0.02: (0.05, 0.10, 0.15, 0.20, 0.32, 0.52, 0.77),
    0.05: (0.10, 0.15, 0.20, 0.27, 0.38, 0.58, 0.80),
    0.1: (0.15, 0.20, 0.27, 0.35, 0.46, 0.65, 0.84),
    0.2: (0.25, 0.30, 0.38, 0.47, 0.58, 0.75, 0.88),
    0.4: (0.45, 0.50, 0.56, 0.64, 0.75, 0.85, 0.93),
    0.6: (0.65, 0.70, 0.75, 0.81, 0.87, 0.94, 0.98),
    0.8: (0.84, 0.87, 0.90, 0.93, 0.96, 0.98, 1.00),
    1.0: (1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00),
    1.5: (1.40, 1.30, 1.20, 1.12, 1.06, 1.03, 1.00),
    2.0: (1.70, 1.50, 1.40, 1.30, 1.20, 1.10, 1.05),
    3.0: (2.20, 1.81, 1.65, 1.50, 1.35, 1.20, 1.10),
    5.0: (3.00, 2.20, 1.90, 1.70, 1.50, 1.30, 1.15),
}
_POISSON = given("ν_n", "Poisson's ratio of native soil", POISSON_RATIO, Kind.RATIO, "the model")
_CONSTRAINT = (1 - _POISSON) / ((1 + _POISSON) * (1 - 2 * _POISSON))

PIPE_STIFFNESSES = (9.0, 18.0, 36.0, 72.0)
SHAPE_FACTORS = {
    ("gravel", "dumped"): (4.5, 3.5, 2.8, 2.3),
    ("gravel", "compacted"): (6.0, 4.5, 3.5, 2.8),
    ("sand", "dumped"): (5.0, 4.0, 3.0, 2.5),
    ("sand", "compacted"): (7.0, 5.5, 4.5, 3.5),
}


def soil_type(name: str | None) -> str | None:
    """As the tables spell it."""
    known = {own.casefold(): own for own in TYPES}
    if name is not None and name.casefold() not in known:
        raise InputError(
            f'soil.type "{name}" is not known.',
            class_remedy(name, "pipe") or suggestion(name, TYPES),
            key="soil.type",
        )
    return name and known[name.casefold()]


def moduli_of_type(name: str) -> tuple[int, ...]:
    """At each of the `STRESS_LEVELS`."""
    kind = soil_type(name) or ""
    fixed = (AGGREGATES.get(kind, FLOWABLE_MODULUS),) * len(STRESS_LEVELS)
    return CONSTRAINED_MODULI.get(OTHER_CLASS_I.get(kind, kind), fixed)


def embedments(job: PipeJob, names: Sequence[str]) -> dict[str, dict[str, object]]:
    """For each soil. Sand gives the larger shape factor, so it stands where in doubt."""
    changes: dict[str, dict[str, object]] = {}
    for name in filter(None, map(soil_type, names or (*OTHER_CLASS_I, *CONSTRAINED_MODULI))):
        grain = (job.soil.embedment if name.startswith("Sn") else None) or "sand"
        changes[name] = {
            "soil.type": name,
            "soil.embedment": "gravel" if is_class_i(name) else grain,
            "soil.constrained_modulus": None,
        }
    return changes


def constrained_modulus(pipe: Pipe, prism: Value) -> Value:
    """Eq 7.7, where the job gives the native soil."""
    job, findings = pipe.job, pipe.findings
    native = _beside_trench(job)
    if native is None:
        if job.model is None:
            _review_width(pipe)
        return _embedment_modulus(pipe, prism, "M_s")
    embedment = _embedment_modulus(pipe, prism, "M_sb")
    width = job.installation.trench_width
    moduli = (native / embedment).named("r_M", "ratio of moduli", Kind.RATIO)
    widths = (width / pipe.outside).named("r_B", "ratio of widths", Kind.RATIO)
    remedy = "Or give the composite value as soil.constrained_modulus, and remove [native_soil]."
    remedy = remedy if job.model is None else "Global buckling needs the composite modulus."
    if float(widths) < WIDTH_RATIOS[0] - 1e-9:
        raise InputError(
            "installation.trench_width is under the 1.25 diameters at which Table 7.10 starts.",
            f"Widen the trench. {remedy}",
        )
    if float(moduli) < min(COMBINING_FACTORS):
        raise OutsideTableError(
            "native_soil is under 0.005 times as stiff as the embedment, where Table 7.10 starts.",
            f"Check its value. {remedy}",
            "Table 7.10",
        )
    name = "soil support combining factor"
    factor = interpolate_twice(
        moduli, widths, COMBINING_FACTORS, WIDTH_RATIOS, "S_c", name, "Table 7.10"
    )
    if float(widths) > WIDTH_RATIOS[-1]:
        findings.note(
            "installation.trench_width.table_held",
            "The trench is over four diameters wide. The last column of Table 7.10 is held, and "
            "stiffer native soil is not counted.",
        )
        factor = minimum(factor, 1).named("S_c,1", f"{name}, held", Kind.RATIO)
    return (factor * embedment).named("M_s", "composite modulus of soil", Kind.STRESS, "Eq 7.7")


def shape_factor(pipe: Pipe) -> Value:
    findings, kind = pipe.findings, soil_type(pipe.job.soil.type) or ""
    grain = pipe.job.soil.embedment or ("gravel" if is_class_i(kind) else None)
    column = (
        present(grain, 'soil.embedment ("gravel" or "sand")'),
        ("dumped" if kind.endswith("dumped") else "compacted"),
    )
    if kind.startswith(("Cl-", FLOWABLE_FILL)):
        findings.warn(
            "shape_factor.other_soil",
            f"Table 7.16 has no shape factor for clay or flowable fill; that of {grain} is taken.",
        )
    shown = findings.show(float(pipe.stiffness), Kind.STRESS)
    if float(pipe.stiffness) < PIPE_STIFFNESSES[0]:
        raise InputError(
            f"the pipe stiffness, {shown}, is below the first row of Table 7.16.",
            "Check the inertia and the diameter, or use FE runs, which need no shape factor.",
        )
    if float(pipe.stiffness) > PIPE_STIFFNESSES[-1]:
        findings.note(
            "shape_factor.table_held",
            f"The pipe stiffness, {shown}, is above the last row of Table 7.16; that row is held.",
        )
    table = f"Table 7.16, {column[1]} {column[0]}"
    factors = SHAPE_FACTORS[column]
    return interpolate(
        pipe.stiffness, PIPE_STIFFNESSES, factors, "D_f", "shape factor", Kind.RATIO, table
    )


def is_class_i(kind: str) -> bool:
    return kind in AGGREGATES or kind in OTHER_CLASS_I


def _embedment_modulus(pipe: Pipe, prism: Value, symbol: str) -> Value:
    job, findings, name = pipe.job, pipe.findings, "constrained modulus of soil"
    kind, key = soil_type(job.soil.type), "soil.constrained_modulus"
    if kind is None or job.soil.constrained_modulus.is_stated:
        present(job.soil.constrained_modulus.number, f"soil.type (or {key})")
        if kind is not None:
            findings.override(
                key,
                phrase(
                    '{} is used in place of the table for "{}"',
                    job.soil.constrained_modulus.mention,
                    kind,
                ),
            )
        if job.model is not None:
            _review_stated(job, job.model.embedment.name, prism, findings)
        return job.soil.constrained_modulus.called(symbol)
    if kind == FLOWABLE_FILL:
        return given(symbol, name, FLOWABLE_MODULUS, Kind.STRESS, "7.3.3, flowable fill")
    if kind in AGGREGATES:
        return given(symbol, name, AGGREGATES[kind], Kind.STRESS, f"Table 7.5, {kind}")
    kind = OTHER_CLASS_I.get(kind, kind)
    table = {"Sn": "Table 7.6", "Si": "Table 7.7", "Cl": "Table 7.8"}[kind[:2]]
    return tabulated_modulus(kind, prism, STRESS_LEVELS, table, findings, symbol)


def _review_stated(job: PipeJob, embedment: str, prism: Value, findings: Findings) -> None:
    if (built := moduli_of(embedment)) is not None:
        tabulated = float(np.interp(float(prism), STRESS_LEVELS, built))
        table = f"the pipe handbook gives for the model's embedment, {embedment},"
        review_modulus(job.soil.constrained_modulus, tabulated, table, "not_the_model", findings)


def native_modulus(native: NativeSoil) -> Value | None:
    modulus = native.constrained_modulus
    for key, number in native.entries().items():
        if key in NATIVE_BOUNDS:
            tabulated = NATIVE_MODULI[bisect_left(NATIVE_BOUNDS[key], number)]
            return given(
                modulus.symbol, modulus.name, tabulated, Kind.STRESS, f"Table 7.9, by {key}"
            )
    return modulus if modulus.is_stated else None


def youngs_modulus(constrained: Value) -> Value:
    return (constrained / _CONSTRAINT).named("E_n", "Young's modulus", Kind.STRESS)


def _beside_trench(job: PipeJob) -> Value | None:
    """In a model's embankment the native soil lies only under the pipe."""
    native = native_modulus(job.native_soil)
    if job.model is None:
        return native
    if not job.installation.trench_width.is_stated:
        return None
    if native is None and job.model.native_soil is not None:
        like = job.native_soil.constrained_modulus
        modulus = job.model.native_soil.modulus * _CONSTRAINT
        return modulus.named(like.symbol, like.name, Kind.STRESS)
    return native


def _review_width(pipe: Pipe) -> None:
    """7.3.3 asks for a modulus that stands for this much soil on each side."""
    outside, width = float(pipe.outside), pipe.job.installation.trench_width.number
    side = outside if float(pipe.job.soil.cover) > 120 else max(outside / 2, 18)
    if width is not None and width < outside + 2 * side:
        pipe.findings.warn(
            "native_soil.narrow_trench",
            "The trench is narrow enough for the native soil to matter (7.3.3). It is taken to be "
            "as stiff as the embedment.",
            advice="Add [native_soil] if it may be softer.",
        )
    else:
        pipe.findings.note(
            "native_soil.assumed", "The native soil is taken to be as stiff as the embedment."
        )
