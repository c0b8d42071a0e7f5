"""A pipe's `[model]`: its ground, from what the job already says, and what it leaves out."""

from dataclasses import replace

from springline.codes.aashto.job import PipeJob
from springline.codes.aashto.pipe import Pipe
from springline.codes.aashto.soil import (
    is_class_i,
    moduli_of_type,
    native_modulus,
    soil_type,
    youngs_modulus,
)
from springline.codes.code import NotCovered
from springline.codes.mechanics.modelled_soil import review_type, type_of
from springline.dimensions import Kind
from springline.errors import InputError
from springline.installation.agreed import agreed
from springline.installation.site import Installation, Layer, Modelling, SoilZone
from springline.job.tables.pipe_model import PipeModel
from springline.phrases import phrase, worded
from springline.working.findings import Findings

NOT_COVERED = (
    NotCovered(
        "model.installation_deflection",
        "bending from the way that the pipe is laid, such as loose haunches and compaction: the "
        "model is an ideal installation. Only the closed form allows for it (Eq 7.32).",
        "model",
    ),
)
LEAST_BESIDE = 18.0  # in; 7.3.3 asks for this much soil on each side, or for a diameter
SAME_MODULUS = 0.10


def with_modelled_soil(job: PipeJob, model: PipeModel, findings: Findings) -> PipeJob:
    """With the type and grain of its embedment, wherever it states none."""
    soil, embedment = job.soil, model.embedment.name
    if not soil.constrained_modulus.is_stated:
        if soil.type is not None:
            review_type(moduli_of_type(soil.type), embedment, findings)
        elif (kind := type_of(embedment)) is not None:
            job = job.replaced("soil.type", kind)
            text = "The checks take the model's embedment, {}, as {}."
            findings.note("soil.type.from_model", phrase(text, embedment, kind))
    if soil.embedment is None and not is_class_i(soil_type(soil.type) or ""):
        job = job.replaced("soil.embedment", "sand")
        findings.note(
            "soil.embedment.assumed",
            "The closed form takes the shape factor of sand, which is larger than that of gravel.",
            advice='For gravel, give soil.embedment = "gravel".',
        )
    return job


def modelled(
    site: Installation, job: PipeJob, model: PipeModel, findings: Findings
) -> Installation:
    outside = float(Pipe.of(job, site.conduit.sections[0], findings).outside)
    _review_surroundings(job, outside, findings)
    width = site.trench
    if width is None:
        beside = max(outside, LEAST_BESIDE)
        width = outside + 2 * beside
        findings.note(
            "model.embankment",
            "The model is an embankment, whose bedding and embedment reach "
            f"{findings.show(beside, Kind.LENGTH)} beyond each side of the pipe (7.3.3).",
            advice="For a trench, give installation.trench_width.",
        )
    return replace(
        site,
        layers={
            SoilZone.SUBGRADE: Layer(modulus=_native(job, model, findings)),
            SoilZone.FOUNDATION: Layer(model.bedding.name, float(model.bedding.thickness)),
            SoilZone.EMBEDMENT: Layer(model.embedment.name, float(model.embedment.above_crown)),
            SoilZone.FILL: Layer(model.fill.name),
        },
        zone_names={SoilZone.SUBGRADE: "native soil", SoilZone.FOUNDATION: "bedding"},
        modelling=Modelling(friction=model.friction.number, embedment_width=width),
    )


def _native(job: PipeJob, model: PipeModel, findings: Findings) -> float:
    constrained = native_modulus(job.native_soil)
    derived = constrained and youngs_modulus(constrained)
    if model.native_soil is not None:
        stated = model.native_soil.modulus
        source = worded("[native_soil]", "the native soil's other value")
        return float(
            agreed(
                stated,
                derived,
                within=SAME_MODULUS,
                against="native_soil",
                source=source,
                findings=findings,
            )
        )
    assert derived is not None
    findings.note(
        "model.native_soil.derived",
        f"The native soil has a Young's modulus of {findings.show(float(derived), Kind.STRESS)} in "
        "the model, which follows from its constrained modulus.",
    )
    return float(derived)


def _review_surroundings(job: PipeJob, outside: float, findings: Findings) -> None:
    site = job.installation
    if (width := site.trench_width).is_stated and float(width) <= outside:
        raise InputError(
            f"{width.quoted(findings)} leaves no room beside the pipe, which is "
            f"{findings.show(outside, Kind.LENGTH)} across its outside.",
            "Give the whole width of the trench, and check its unit.",
            key=width.key,
        )
    if site.pipe_spacing.is_stated:
        findings.omit(
            "model.neighbours",
            "the effect of the neighbouring pipes: the model has one pipe alone.",
            about=site.pipe_spacing.about(findings),
        )
    if site.trench_bottom_width.number not in (None, site.trench_width.number):
        findings.note(
            "model.trench.vertical",
            "The model's trench has vertical walls, and the width that it has at the springline.",
        )
