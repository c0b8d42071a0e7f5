"""The report that `fill-heights --out` writes."""

import json

import pandas as pd
import pytest
from lxml import html

from support import SAMPLES, run, run_json, sample

PIPE = SAMPLES / "hdpe-pipe" / "job.toml"


def words_of(folder):
    assert (folder / "report.pdf").read_bytes().startswith(b"%PDF")
    return " ".join(html.parse(folder / "report.html").xpath("//body//text()"))


@pytest.mark.slow
def test_the_report_holds_the_table_in_an_engineers_words(tmp_path):
    found = run_json("fill-heights", PIPE, "--out", tmp_path, "--paper", "a4")
    assert json.loads((tmp_path / "results.json").read_text()) == found
    words = words_of(tmp_path)
    assert all(own in words for own in ("15.16", "local buckling in thrust", "vertical deflection"))
    assert "18 in" in words  # the cover among the inputs
    assert not any(own in words for own in ("_buckling", "_rise", "_cover", "[groundwater]"))
    assert (tmp_path / "figures" / "fill-heights.png").exists()
    sheets = pd.read_excel(tmp_path / "results.xlsx", sheet_name=None, engine="calamine")
    assert list(sheets["fill_heights"]["embedment"]) == [
        own["embedment"] for own in found["fill_heights"]
    ]
    assert sheets["checks"]["adequacy"].min() >= 1


def test_the_report_says_when_no_cover_passes(tmp_path):
    assert run("fill-heights", PIPE, "--embedment", "Cl-85", "--out", tmp_path).exit_code == 1
    assert "No cover that was tried passes" in words_of(tmp_path)


@pytest.mark.slow
def test_the_report_of_a_model_has_the_covers_tried(tmp_path):
    sample("dxf-chamber", tmp_path / "dxf-chamber")
    quick = ("", '[traffic]\nvehicle = "none"'), ("[model]\n", "[model]\nchambers = 1\n")
    job = sample("model-chamber", tmp_path / "job", *quick)
    found = run_json("fill-heights", job, "--out", tmp_path / "out")
    assert "Covers tried" in words_of(tmp_path / "out")
    tried = pd.read_excel(tmp_path / "out" / "results.xlsx", sheet_name="tried", engine="calamine")
    assert list(tried["governed_by"]) == [own["governed_by"] for own in found["tried"]]
    assert (tmp_path / "out" / "figures" / "covers-tried.png").exists()
