"""Records tests/data/format-1. Run it with the Python of an installation of commit c8c7d37.

It is needed only to add a case. Recording with a later version would hide what that version broke.
"""

import contextlib
import gzip
import json
import shutil
import tempfile
from pathlib import Path

import compatibility
from compatibility import COMMANDS, EXPORTS, PIPE_RUN, RECORDED, SINGLE_JOBS


def record():
    Path("exported").mkdir(exist_ok=True)
    for file, units in EXPORTS.items():
        compatibility.invoke("read", PIPE_RUN, "--out", file, "--units", units)
    shutil.copytree("exported", RECORDED / "jobs" / "exported", dirs_exist_ok=True)
    return {
        "outputs": {name: compatibility.observe(name) for name in (*SINGLE_JOBS, *COMMANDS)},
        "command_line": compatibility.command_line(),
        "python": compatibility.public_python(),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        compatibility.lay_out(folder)
        text = json.dumps(record(), ensure_ascii=False, separators=(",", ":"))
    (RECORDED / "recorded.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
