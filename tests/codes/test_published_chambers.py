"""Values printed in ASTM F2787-13 Appendix X1 and in ARRB's 2012 report."""

import pytest
from pytest import approx  # noqa: PT013

import springline
from springline.codes.f2787 import strength
from springline.codes.mechanics.plates import effective_area
from springline.dimensions import Kind
from springline.working.terms import given
from support import sample

X1_PLATES = ["valley", "web", "crest_long_side_of_slot", "crest_short_side_of_slot"]


def working(evaluation, combination, station):
    table = evaluation.stations.rename(columns=lambda name: name.partition(" [")[0])
    return table.set_index(["combination", "station"]).loc[(combination, station)]


def number(value):
    return given("x", "x", value, Kind.RATIO)


@pytest.mark.parametrize(
    ("combination", "station", "strain", "slenderness", "factors", "area", "total", "adequacy"),
    [
        (
            "moving_at_crown",
            1,
            1.310e-2,
            [1.2717, 0.8021, 1.4496, 0.9163],
            [0.6503, 0.9048, 0.5851, 0.8293],
            0.2211,
            1.675e-2,
            1.97,
        ),
        (
            "moving_at_shoulder",
            36,
            1.330e-2,
            [1.2813, 0.8082, 1.4605, 0.9232],
            [0.6465, 0.9005, 0.5815, 0.8251],
            0.2200,
            1.709e-2,
            1.93,
        ),
    ],
)
def test_thrust_working_matches_f2787_tables_x1_7_to_x1_9(
    x1, combination, station, strain, slenderness, factors, area, total, adequacy
):
    row, found = x1.least("local_buckling_thrust", combination), working(x1, combination, station)
    assert (row.station, round(row.adequacy, 2)) == (station, adequacy)
    assert found["thrust_strain"] == approx(strain, rel=1e-3)
    assert [found[f"slenderness_thrust_{p}"] for p in X1_PLATES] == approx(slenderness, rel=1e-3)
    assert [found[f"width_factor_thrust_{p}"] for p in X1_PLATES] == approx(factors, rel=1e-3)
    assert found["effective_area_thrust"] == approx(area, rel=1e-3)
    assert found["total_strain_thrust"] == approx(total, rel=1e-3)


@pytest.mark.parametrize(
    ("combination", "station", "thrust", "bending", "total"),
    [
        ("moving_at_crown", 3, 1.269e-2, 1.574e-3, 1.826e-2),
        ("moving_at_shoulder", 35, 1.315e-2, 1.112e-3, 1.840e-2),
    ],
)
def test_combined_working_matches_f2787_tables_x1_11_to_x1_14(
    x1, combination, station, thrust, bending, total
):
    row, found = x1.least("local_buckling_combined", combination), working(x1, combination, station)
    assert (row.station, round(row.adequacy, 1)) == (station, 2.7)
    assert found["thrust_strain"] == approx(thrust, rel=1e-3)
    # The example used unrounded moments; Table X1.3 has them to 0.05 in 2.3, or 2 %.
    assert found["bending_strain"] == approx(bending, rel=0.02)
    assert found["extreme_fibre_strain"] == approx(1.426e-2, rel=1e-3)
    slenderness = [found[f"slenderness_combined_{plate}"] for plate in X1_PLATES]
    assert slenderness == approx([1.3270, 0.8370, 1.5127, 0.9562], rel=1e-3)
    assert found["effective_area_combined"] == approx(0.2150, rel=1e-3)
    assert found["total_strain_combined"] == approx(total, rel=1e-3)


def test_global_buckling_matches_f2787_x1_4(x1):
    k_v = float(strength.poisson_correction(number(0.3)))
    r_h = float(strength.cover_correction(number(55), number(36)))
    assert (round(k_v, 2), round(r_h, 2)) == (0.74, 0.91)
    assert (
        round(float(strength.critical_thrust(*map(number, (25e3, 0.35, 1500, 0.74, 0.91))))) == 491
    )
    row = x1.least("global_buckling", "moving_at_crown")
    assert (row.station, round(row.demand)) == (6, 218)


def test_per_plate_strain_follows_f2787_eq_2(tmp_path):
    job = sample("f2787-x1", tmp_path, ("", '[local_buckling]\nstrain = "per-plate"'))
    evaluation = springline.check(job)
    rows = [row for row in evaluation.rows if row.check == "local_buckling_combined"][1:]
    assert [row.station for row in rows] == [2, 35, 3, 35]
    assert [row.adequacy for row in rows] == approx([2.7999, 2.7628, 2.7104, 2.6767], rel=1e-4)
    assert "per-plate" in evaluation.overrides[0]


def test_deflection_and_thrust_match_arrb_3_3_1(dc780):
    rows = [dc780.least("deflection_rise", f"moving_at_{at}") for at in ("crown", "shoulder")]
    assert [round(row.adequacy, 2) for row in rows] == [0.98, 1.05]
    assert dc780.least("global_buckling", "moving_at_crown").demand == approx(88.191, abs=5e-4)


def test_parked_deflection_matches_arrb_table_3_36(tmp_path):
    """Table 3.12's displacements at the feet and at the nodes that move most."""
    uy = {
        "dead_long": (-1.206, -3.395, -3.491, -1.241),
        "dead_short": (-1.239, -2.913, -2.987, -1.314),
        "crown_short": (-5.653, -20.712, -22.217, -5.422),
        "shoulder_short": (-5.861, -19.556, -18.322, -3.998),
    }
    job = sample("dc780", tmp_path)
    lines = ["case,node,thrust [N/mm],moment [N*mm/mm],uy [mm]"]
    for size, (case, moved) in enumerate(uy.items(), start=5):
        lines += [f"{case},{n},-{size},1,{v}" for n, v in zip((34, 48, 50, 66), moved, strict=True)]
    (tmp_path / "results.csv").write_text("\n".join(lines))
    rows = [row for row in springline.check(job).rows if row.check == "deflection_rise"]
    assert [round(row.adequacy, 2) for row in rows[1:]] == [0.93, 1.07]


@pytest.mark.parametrize(
    ("strain", "published"),
    [
        (1.028e-2, 7.505), (1.109e-2, 7.446), (1.846e-2, 6.579), (2.079e-2, 6.379),
        (1.992e-2, 6.451), (2.286e-2, 6.221), (1.955e-2, 6.482), (2.216e-2, 6.273),
        (2.859e-2, 5.793), (3.285e-2, 5.529), (3.039e-2, 5.676), (3.530e-2, 5.394),
    ],
)  # fmt: skip
def test_effective_area_matches_arrb_tables_3_15_to_3_34(dc780, strain, published):
    crown = dc780.wall.zones[0].section
    area = effective_area(
        number(crown.area),
        number(crown.period),
        crown.plates,
        [number(strain)] * 3,
        "",
        strength.PLATE_CLAUSES,
    )
    assert float(area) * 25.4 == approx(published, rel=1e-3)
