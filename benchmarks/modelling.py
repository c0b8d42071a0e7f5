"""Jobs with a [model], as whole processes in processor time. CANDE's side takes many minutes.

The optional arguments are jobs to time in place of the sample: the first takes every measure, and
the others only that against CANDE.
"""

import shutil
import sys
import tomllib
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import tomli_w

import measure

ONE_WHEEL = {
    "vehicle": "pad",
    "vehicles": {
        "pad": {
            "wheel_load": "16 kip",
            "contact_width": "20 in",
            "contact_length": "10 in",
            "moves": False,
            "orientation": "across",
        }
    },
}
# The fill and the wheel at the crown, and then the checks.
ONE_CASE = """
import sys
from springline.evaluation.design import Design
Design.open(sys.argv[1]).evaluate(cases=lambda model, cases: cases[:2])
"""


def variant(job: Path, folder: Path, model: dict[str, object], **tables: object) -> Path:
    """A copy with other keys of [model], and other tables."""
    document = tomllib.loads(job.read_text(encoding="utf-8")) | tables
    document["model"] |= model
    for section in document["section"]:
        if "dxf" in section:
            section["dxf"] = str(job.parent.resolve() / section["dxf"])
    folder.mkdir()
    (folder / "job.toml").write_text(tomli_w.dumps(document), encoding="utf-8")
    return folder / "job.toml"


def typical(task: measure.Task, repeats: int = 5) -> float:
    return median(measure.processor_seconds(task) for _ in range(repeats))


def against_cande(job: Path, folder: Path) -> float:
    """Ours is timed before and after CANDE, which is timed once, with an empty cache."""
    check, copy = measure.springline("check", job), variant(job, folder, {"solver": "cande"})
    before = typical(check)
    cande = measure.python("-m", "springline", "check", copy, SPRINGLINE_CACHE=str(folder))
    theirs, ours = measure.processor_seconds(cande), (before + typical(check)) / 2
    measure.faster(
        f"a first check of {job.parent.name}/{job.name}, against CANDE", (ours, theirs), 20
    )
    shutil.rmtree(folder)
    return ours


def main(folder: Path, jobs: list[Path]) -> None:
    job, *others = jobs
    check = against_cande(job, folder / "cande")
    covers = typical(measure.springline("fill-heights", job), 3)
    measure.at_most("fill-heights / check", (covers, check), 6)
    code = f"import springline; springline.check({str(job)!r})"
    measure.memory("peak memory of check", code, 300)
    # A bed has an odd number, so 21 stands for 20.
    wide, usual = (
        measure.python(
            "-c", ONE_CASE, variant(job, folder / str(n), {"chambers": n}, traffic=ONE_WHEEL)
        )
        for n in (21, 5)
    )
    measure.at_most("one load case, 21 chambers / 5", (typical(wide), typical(usual)), 6)
    for other in others:
        against_cande(other, folder / "cande")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        sample = measure.SAMPLES / "model-chamber" / "job.toml"
        main(Path(scratch), [Path(own) for own in sys.argv[1:]] or [sample])
