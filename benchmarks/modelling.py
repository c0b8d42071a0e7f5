"""A job that builds and runs its own models, against the engine alone. Takes about six minutes.

The optional argument is a folder with a job.toml and an example.cid.gz to time in their place.
"""

import gzip
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import measure

ENGINE = "import sys, cande_wrapper; cande_wrapper.CandeEngine(sys.argv[1]).run('deck')"


def main(folder: Path, case: Path | None) -> None:
    job = (case or measure.SAMPLES / "model-chamber") / "job.toml"
    if case is None:
        measure.springline("solve", job, "--decks-only", "--out", folder)()
        next(folder.glob("01_*.cid")).rename(folder / "deck.cid")
    else:
        (folder / "deck.cid").write_bytes(gzip.decompress((case / "example.cid.gz").read_bytes()))
    in_turn = sum(measure.seconds(measure.python("-c", ENGINE, folder)) for _ in range(13))
    os.environ["SPRINGLINE_CACHE"] = str(folder / "first")
    check = measure.springline("check", job)
    first = measure.seconds(check)
    measure.at_most("a first check / 13 runs in turn", (first, in_turn), 0.55)
    plain = measure.springline("check", measure.SAMPLES / "cande-chamber" / "job.toml")
    measure.at_most("a repeat / the seven-run sample", measure.side_by_side(check, plain), 2.5)
    os.environ["SPRINGLINE_CACHE"] = str(folder / "covers")
    covers = measure.seconds(measure.springline("fill-heights", job))
    measure.at_most("fill-heights / a first check", (covers, first), 6)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch), Path(sys.argv[1]) if sys.argv[1:] else None)
