"""The job of a plastic pipe, by allowable stress."""

from springline.codes.em2902.jobs.base import (
    ANY_STRENGTH,
    Conduit,
    ConduitJob,
    ConduitSoil,
    Supported,
)
from springline.job.base import SectionJob
from springline.job.inputs.declaration import Input, Subtable, varied
from springline.job.inputs.fields import Ratio, Strain, Stress
from springline.job.inputs.given import Given
from springline.job.inputs.review import Review, ratio
from springline.job.inputs.table import Table
from springline.job.tables.deflection import Deflection
from springline.job.tables.ground import Iowa, Stiffness
from springline.job.tables.material import Plastic
from springline.job.tables.section import GrossSectionEntry
from springline.job.tables.structure import Bore


class PlasticSoil(ConduitSoil):
    constrained_modulus: Stress = varied(
        Stiffness, "constrained_modulus", name="soil modulus", help="Constrained", asks=True
    )


class PlasticInstallation(Iowa):
    bedding_coefficient: Ratio = varied(
        Iowa, "bedding_coefficient", symbol="K", name="bedding constant",
        default=0.11, source="EM Eq 6-3",
    )  # fmt: skip
    deflection_lag: Ratio = varied(Iowa, "deflection_lag", default=2.5, source="EM Eq 6-3")


class PlasticDeflection(Table):
    limit: Strain = varied(Deflection, "limit", symbol="δ_lim", example="5 %", asks=True)


class PlasticPipe(Supported, Conduit):
    short_term_strength: Stress = Input(
        "f_i", "short term strength", "Tensile",
        usual=("2000 psi", "9000 psi"), possible=ANY_STRENGTH, example="6000 psi", asks=True,
    )  # fmt: skip
    long_term_strength: Stress = Input(
        "f_50", "long term strength", "Tensile",
        usual=("700 psi", "4500 psi"), possible=ANY_STRENGTH, example="2600 psi", asks=True,
    )  # fmt: skip
    poisson_ratio: Ratio = Input(
        "ν", "poisson ratio", "Of the plastic, under water",
        usual=(0.3, 0.48), possible=(0, 0.4999), example=0.39,
    )  # fmt: skip
    ovality_factor: Ratio = Input(
        "C", "ovality factor", "Under water; 0.7 at 4 % deflection",
        usual=(0.3, 1), possible=(1e-6, 1), example=0.7,
    )  # fmt: skip


class PlasticJob(ConduitJob, SectionJob):
    soil: PlasticSoil = Subtable(PlasticSoil, "soil")
    conduit: PlasticPipe = varied(ConduitJob, "conduit")
    structure: Bore = Subtable(Bore, "structure")
    material: Plastic = Subtable(Plastic, "material")
    section: tuple[GrossSectionEntry, ...] = varied(SectionJob, "section")
    installation: PlasticInstallation = Subtable(PlasticInstallation, "installation")
    deflection: PlasticDeflection = Subtable(PlasticDeflection, "deflection")

    @property
    def width(self) -> Given:
        return self.structure.inside_diameter

    def review(self, review: Review, key: str) -> None:
        super().review(review, key)
        brief, lasting = self.conduit.short_term_strength, self.conduit.long_term_strength
        for strength, term in ((brief, "short"), (lasting, "long")):
            if ratio(strength, self.material.lasting(term)) > 0.25:
                review.refuse(
                    strength.key,
                    f"{strength.key} is over a quarter of the modulus, which no plastic reaches.",
                    "Give the tensile strength. Appendix B's example puts moduli here by mistake.",
                )
        if ratio(lasting, brief) > 1:
            review.refuse(
                lasting.key,
                f"{review.quote(lasting)} is above {review.quote(brief)}, but strength falls as a "
                "load lasts longer.",
                "Check that they are not swapped, and check their units.",
            )
