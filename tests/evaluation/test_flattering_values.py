"""Values that would flatter a design are refused or questioned, and good ones are left alone."""

import pytest

from springline import InputError
from springline.working.findings import Findings
from support import open_ids, varied

WALL = {"section[1].plates": None, "section[1].solid": True}
SMALLER = {"model.centreline_span": "38 in", "model.centreline_rise": "23 in"}
STOCKPILE = {"surcharge": {"pressure": "1200 psf", "duration": "stockpile"}}


def findings_of(name, changes):
    """A model is not run."""
    design = varied(name, changes)
    if design.job.bed is None:
        return design.evaluate().findings
    design.installation(findings := Findings(design.job.units))
    return findings


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("concrete-pipe", {"conduit.outside_diameter": "48 in"}, "does not fit"),
        ("concrete-pipe", {"conduit.outside_diameter": "1220 mm"}, "does not fit"),
        # Per period, in place of per unit length.
        (
            "f2787-x1",
            {"section[1].area": "2.197 in^2/in", "section[1].inertia": "2.753 in^4/in"},
            "12% of its area",
        ),
        (
            "cande-chamber",
            WALL | {"section[1].area": "2.197 in^2/in", "section[1].inertia": "2.753 in^4/in"},
            "7.8 times that of run",
        ),
        # Per foot.
        (
            "cande-steel",
            {"section": [{"area": "0.775 in^2/in", "inertia": "0.001892 in^4/in"}]},
            "not those of a sheet",
        ),
        (
            "cande-steel",
            {
                "conduit.corrugation_depth": "1 in",
                "section": [{"area": "0.89 in^2/in", "inertia": "0.00866 in^4/in"}],
            },
            "not those of a sheet",
        ),
        # 0.30³ / 12 is 0.00225, and the sample has 0.003888.
        (
            "plastic-pipe",
            {
                "section[1].area": "0.3 in^2/in",
                "section[1].centroid_to_inside": "0.15 in",
                "section[1].centroid_to_outside": "0.15 in",
            },
            "more than any wall",
        ),
        ("hdpe-pipe", {"section[1].stub_compression": "3600 lbf/in"}, "3.4 times the short-term"),
        ("model-chamber", {"material.modulus.long": None}, "needs the 50-year modulus"),
        (
            "model-chamber",
            {"material.modulus.long": None, "material.modulus.2_years": "35 ksi"},
            "needs the 50-year modulus",
        ),
        (
            "model-chamber",
            {"model.embedment.soil": "SW80"},
            "constrained_modulus .or soil.type. is missing",
        ),
        ("f2787-x2", {"foundation.outside_span": None}, "outside_span is missing"),
    ],
)
def test_an_impossible_value_is_refused(name, changes, words):
    with pytest.raises(InputError, match=words):
        findings_of(name, changes)


@pytest.mark.parametrize(
    ("name", "changes", "id"),
    [
        (
            "concrete-pipe",
            {"conduit.outside_diameter": "53 in"},
            "conduit.outside_diameter.thin_wall",
        ),
        ("plastic-pipe", {"section[1].inertia": "0.0046 in^4/in"}, "section[1].inertia.too_large"),
        (
            "hdpe-pipe",
            {"section[1].stub_compression": "1400 lbf/in"},
            "section[1].stub_compression.above_strength",
        ),
        ("hdpe-pipe", {"material.modulus.year": "110 ksi"}, "material.modulus.year.little_creep"),
        (
            "hdpe-pipe",
            {"material.modulus.six months": "75 ksi"},
            "material.modulus.six months.little_creep",
        ),
        (
            "hdpe-pipe",
            STOCKPILE | {"material.modulus.stockpile": "105 ksi"},
            "material.modulus.stockpile.little_creep",
        ),
        (
            "model-chamber",
            {"material.modulus.week": "125 ksi"},
            "material.modulus.week.little_creep",
        ),
        (
            "model-chamber",
            {"material.modulus.long": None, "skip": ["global_buckling"]},
            "material.modulus.not_long_term",
        ),
        (
            "model-chamber",
            {"soil.constrained_modulus": "5000 psi"},
            "soil.constrained_modulus.not_the_model",
        ),
        (
            "f2787-x1",
            {"soil.constrained_modulus": "5000 psi"},
            "soil.constrained_modulus.above_table",
        ),
        (
            "f2787-x1",
            {"soil.type": "Cl-90", "structure.rise": "30 in"},
            "soil.constrained_modulus.above_table",
        ),
        (
            "model-chamber",
            {"model.embedment.above_crown": "48 in"},
            "model.embedment.above_crown.above_ground",
        ),
        ("model-chamber", SMALLER, "structure.span.not_the_model"),
        ("model-chamber", SMALLER, "structure.rise.not_the_model"),
        (
            "model-chamber",
            {"foundation.outside_span": "54 in"},
            "foundation.outside_span.not_the_model",
        ),
        (
            "model-chamber",
            {"foundation.chamber_volume": "1200 in^3/in"},
            "foundation.chamber_volume.not_the_model",
        ),
        (
            "model-chamber",
            {"foundation.foot_offset": "5 in"},
            "foundation.foot_offset.not_the_model",
        ),
        ("model-chamber", {"foundation.thickness": "12 in"}, "foundation.thickness.not_the_model"),
        ("f2787-x1", {"runs.dead_week.case": "dead_short"}, "runs.dead_week.same_results"),
        ("cande-chamber", {"structure.rise": "38 in"}, "structure.rise.not_the_runs"),
        (
            "cande-chamber",
            {"runs.shoulder_week.file": "live_crown_E70_BeamResults.xml.gz"},
            "runs.shoulder_week.same_results",
        ),
        (
            "f2787-x1",
            {"combinations.parked_at_shoulder.live": "crown_week"},
            "combinations.parked_at_shoulder.same_runs",
        ),
    ],
)
def test_a_doubtful_value_is_warned_of(name, changes, id):
    assert id in open_ids(findings_of(name, changes)) - open_ids(findings_of(name, {}))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("f2787-x2", {"soil.unit_weight": "18.85 kN/m^3"}),
        ("f2787-x2", {"soil.unit_weight": "1922 kg/m^3"}),
        ("f2787-x2", {"soil.unit_weight": "18.9 kN/m^3"}),
        ("hdpe-pipe", {"material.modulus.short": "758 MPa"}),
        ("hdpe-pipe", {"material.modulus.year": "33 ksi", "material.modulus.24h": "60 ksi"}),
        ("hdpe-pipe", {"section[1].stub_compression": "800 lbf/in", "section[1].plates": None}),
        ("concrete-pipe", {"soil.cover": "12 ft"}),
        ("model-chamber", {"soil.constrained_modulus": "2240 psi"}),
        ("model-chamber", {"material.modulus.long": None, "material.modulus.50 years": "25 ksi"}),
    ],
)
def test_a_good_value_raises_no_alarm(name, changes):
    def alarms(own):
        return {f.id for f in findings_of(name, own) if f.kind != "note"}

    assert alarms(changes) == alarms({})


def test_a_value_in_the_codes_own_units_is_held_exactly():
    assert "soil.unit_weight.unusual" in open_ids(
        findings_of("f2787-x2", {"soil.unit_weight": "119.8 pcf"})
    )


def test_a_plates_k_over_four_is_an_override():
    findings = findings_of(
        "hdpe-pipe", {"section[1].plates[2].k": 7, "section[1].plates[3].k": 0.43}
    )
    assert [f.key for f in findings.of_kind("override") if f.key.endswith(".k")] == [
        "section[1].plates[2].k"
    ]


@pytest.mark.parametrize(
    ("cover", "surface", "passes"),
    [
        ("450 mm", "roadway", True),
        ("0.3 m", "unpaved", True),
        ("449 mm", "roadway", False),
        ("17.8 in", "roadway", False),
    ],
)
def test_a_metric_job_meets_table_7_19s_metric_figure(cover, surface, passes):
    evaluation = varied(
        "hdpe-pipe", {"soil.cover": cover, "installation.surface": surface}
    ).evaluate()
    assert evaluation.least("minimum_cover").passes == passes
    assert "traffic.not_spread" not in {finding.id for finding in evaluation.findings}


def test_metric_figures_count_under_a_pavement_in_a_trench_and_for_other_conduits():
    site = {
        "pavement_thickness": "100 mm",
        "construction_axle_load": "200 kN",
        "construction_cover": "600 mm",
    }
    # 1.25 times the outside diameter of 1046.48 mm, and 300 mm.
    site["trench_bottom_width"] = "1608.2 mm"
    evaluation = varied("hdpe-pipe", {"soil.cover": "550 mm", "installation": site}).evaluate()
    for check in ("minimum_cover", "construction_cover", "trench_bottom_width"):
        assert 1 <= evaluation.least(check).adequacy < 1.001
    concrete = varied("concrete-pipe", {"soil.cover": "300 mm"}).evaluate()
    assert float(concrete.governing.source.line("LL")) == pytest.approx(1800 / 144)


@pytest.mark.parametrize(("cover", "width"), [("457 mm", 20 + 1.15 * 457 / 25.4), ("450 mm", 20)])
def test_a_chambers_wheel_is_spread_from_457_mm_and_the_step_is_named(cover, width):
    findings = Findings("us")
    parked = varied("f2787-x2", {"soil.cover": cover}).installation(findings).vehicles[1]
    assert float(parked.wheels.line_load) == pytest.approx(16_000 / width)
    assert ("traffic.not_spread" in {finding.id for finding in findings}) == (width == 20)


def test_six_inches_of_cover_under_a_site_machine_is_not_taken_for_six_feet():
    dozer = {"wheel_load": "12 kip", "contact_width": "18 in", "contact_length": "8 ft"}
    traffic = {"vehicle": "dozer", "vehicles": {"dozer": dozer}}
    for changes, is_asked in (({"traffic": traffic}, False), ({}, True)):
        warnings = findings_of("f2787-x2", {"soil.cover": "6 in"} | changes).sentences("warning")
        assert warnings
        assert any('"6 ft"' in text for text in warnings) == is_asked


def test_sections_that_differ_must_be_no_more_than_30_degrees_apart(dc780):
    def is_warned(*stations):
        design = varied("cande-chamber")
        (wall,) = design.file.document["section"]
        sections = [
            wall | {"name": f"part {n}", "stations": own, "inertia": f"{0.35 + n / 1000} in^4/in"}
            for n, own in enumerate(stations)
        ]
        return "section.far_apart" in open_ids(
            design.changed({"section": sections}).evaluate().findings
        )

    assert "section.far_apart" in open_ids(dc780.findings)
    assert is_warned("38-43, 69-74", "44-68")
    assert not is_warned("38-42, 70-74", "43-47, 65-69", "48-52, 60-64", "53-59")
    assert not is_warned("38-74")
