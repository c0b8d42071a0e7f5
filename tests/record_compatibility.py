"""Records a release in tests/data/format-1: python record_compatibility.py COMMIT

Run it with the Python of an installation of that commit. Recording with a later version would
hide what that version broke.
"""

import contextlib
import gzip
import json
import shutil
import sys
import tempfile
from pathlib import Path

import compatibility
from compatibility import COMMANDS, EXPORTS, PIPE_RUN, RECORDED, RELEASES, SINGLE_JOBS


def record(release):
    if not Path("exported").exists():
        Path("exported").mkdir()
        for file, units in EXPORTS.items():
            compatibility.invoke("read", PIPE_RUN, "--out", file, "--units", units)
        shutil.copytree("exported", RECORDED / "jobs" / "exported")
    jobs = [job for job in SINGLE_JOBS if not job.startswith(RELEASES[release])]
    return {
        "outputs": {name: compatibility.observe(name) for name in (*jobs, *COMMANDS)},
        "command_line": compatibility.command_line(),
        "python": compatibility.public_python(),
    }


if __name__ == "__main__":
    commit = sys.argv[1]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        compatibility.lay_out(folder)
        text = json.dumps(record(commit), ensure_ascii=False, separators=(",", ":"))
    (RECORDED / f"{commit}.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
