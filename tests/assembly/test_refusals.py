"""Mistakes in a job end in status 2 and a message with the cause, never in a pass."""

import gzip

import numpy as np
import pytest

from support import refusal, sample, table_job

CROWN = 'live = "crown_short", less = "dead_short"'


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"3 ft"', "3", ["line 12, soil.cover", "no unit"]),
        ('"3 ft"', '"3 psi"', ["soil.cover", "not a unit of length"]),
        ('"3 ft"', '"-3 ft"', ["soil.cover", "more than zero"]),
        ('"3 ft"', '"nan ft"', ["soil.cover", "not a number"]),
        ('"1500 psi"', '"1,500 psi"', ["comma"]),
        ('"1500 psi"', '"10 mPa"', ['Did you mean "MPa"']),
        ('"3.3 %"', "3.3", ["compression_strain_limit", "no unit"]),
        ('"3.3 %"', '"3.3 in/in"', ["20 %", 'Did you mean "3.3 %"']),
        ('"0.2827 in^2/in"', '"0.2827 in^2"', ["section[1].area"]),
        ('"0.3542 in^4/in"', '"2.75 in^4/in"', ["per unit length"]),
        ('width = "2.523 in"', 'widht = "2.523 in"', ["line 29", 'Did you mean "width"']),
        ("count = 2", "count = 0", ["plates[2].count"]),
        ("count = 2", "count = 200", ["plates make up 4187%"]),
        ("[soil]", "[soils]", ['Did you mean "soil"']),
        ("format = 1", "format = 2", ["upgrade"]),
        ("format = 1", "", ["format", "missing"]),
        ('"astm-f2787"', '"astm-f2878"', ['Did you mean "astm-f2787"']),
        ('"us"', "“us”", ["line 5", "straight quotes"]),
        ('thrust_positive = "compression"', "", ["forces.csv", "thrust_positive"]),
        ('moment_positive = "tension-outside"', "", ["forces.csv", "moment_positive"]),
        ('"compression"', '"tension"', ["dead_long", "mostly tensile"]),
        ('skip = ["deflection"]', "", ["uy", "skip"]),
        ('["deflection"]', '["deflexion"]', ['Did you mean "deflection"']),
        (
            '["deflection"]',
            '["deflection", "local_buckling", "tension", "global_buckling"]',
            ["no check"],
        ),
        ('tension_strain_limit = "2.5 %"', "", ["tension_strain_limit", "skip"]),
        ('constrained_modulus = "1500 psi"', "", ["constrained_modulus", "skip"]),
        ('inertia = "0.3542 in^4/in"', "", ["inertia", "skip"]),
        ('name = "wall"', 'stations = "1-35"', ["station 36 has no section"]),
        ("[results]", "[[section]]\nstations = 7\n[results]", ["station 7 has more than one"]),
        (CROWN, 'live = "crown_short", less = "dead_week"', ["duration"]),
        (CROWN, 'live = "dead_short", less = "crown_short"', ["tensile on average"]),
        (CROWN, 'live = "dead_short", less = "dead_short"', ["zero everywhere"]),
        (CROWN, 'less = "dead_short"', ["without live"]),
        (CROWN, 'live = "crown_shrot"', ['Did you mean "crown_short"']),
        ('dead = "dead_long"', 'dead = "dead_week"', ["lowest modulus"]),
        ("moving_at_crown =", "dead_long =", ["Rename"]),
        ('"long", case', '"lung", case', ['no duration "lung"']),
        ('case = "dead_long"', 'case = "dead_lung"', ['Did you mean "dead_long"']),
        ('case = "dead_long"', 'case = "dead_long", step = 3', ["no step column"]),
        ('"forces.csv"', '"force.csv"', ['Did you mean "forces.csv"']),
        ("", "[factors]\nlive = nan", ["factors.live"]),
    ],
)
def test_mistake_in_the_job(tmp_path, old, new, words):
    message = refusal("check", sample("f2787-x1", tmp_path, (old, new)), "--json")
    assert all(word in message for word in ["job.toml", *words]), message


def changed(table, case, column, value, rows=slice(None)):
    table = table.astype({column: object})
    table.loc[table.index[table.case == case][rows], column] = value
    return table


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda t: changed(t, "live", "thrust", np.nan, [4]), ["line 80", "empty"]),
        (lambda t: changed(t, "live", "uy", np.nan, [4]), ["line 80", "empty"]),
        (lambda t: changed(t, "live", "moment", "NaN", [4]), ["line 80", "not a number"]),
        (lambda t: changed(t, "live", "moment", np.inf, [4]), ["not a finite number"]),
        (lambda t: changed(changed(t, "dead", "thrust", 0), "dead", "moment", 0), ["zero"]),
        (lambda t: changed(t, "dead", "thrust", 1e-7), ["round-off"]),
        (lambda t: changed(t, "dead", "uy", 0), ["zero", "deflection"]),
        (lambda t: changed(t, "live", "x", 3.0, [4]), ["different coordinates at station 42"]),
        (lambda t: t.drop(index=80), ["different stations", "44"]),
        (lambda t: t.iloc[[0, *range(len(t))]], ["station 38 appears more than once"]),
        (lambda t: t.assign(x=t.x * 25.4, y=t.y * 25.4), ["25 %", "structure.span"]),
        (lambda t: t[t.station < 65], ["do not form an arch"]),
        (lambda t: t[t.station.between(46, 66)], ["25 %"]),
        (lambda t: t.assign(y=-t.y), ["do not form an arch"]),
    ],
)
def test_fault_in_the_results(tmp_path, forces, change, words):
    message = refusal("check", table_job(tmp_path, change(forces)))
    assert all(word in message for word in words), message


def test_swapped_cande_files_are_caught_by_their_modulus(tmp_path):
    message = refusal("check", sample("cande-chamber", tmp_path, ("dead_E25_", "dead_E125_")))
    assert all(word in message for word in ("dead_long", "25000 psi", "dead_E125.out", "125000"))


@pytest.mark.slow
def test_oversized_gzip_is_refused(tmp_path):
    bomb = tmp_path / "bomb.csv.gz"
    bomb.write_bytes(gzip.compress(b"1,2,3\n" * 2**20) * 50)
    assert "limit of 256 MB" in refusal("read", bomb)


@pytest.mark.parametrize("content", [b"", b"\x1f\x8b\x08broken", b"\x00\x01\x02\x03", b"<html/>"])
def test_file_that_holds_no_results(tmp_path, content):
    (tmp_path / "results").write_bytes(content)
    assert "results" in refusal("read", tmp_path / "results")
