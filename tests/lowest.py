"""Run the quick tests on the lowest Python and direct dependencies that pyproject.toml admits."""

import os
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]


def uv(*arguments):
    subprocess.run([sys.executable, "-m", "uv", "--quiet", *arguments], cwd=ROOT, check=True)


def main():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    with tempfile.TemporaryDirectory(prefix="springline-lowest-") as folder:
        python = Path(folder, "Scripts" if os.name == "nt" else "bin", "python")
        uv("venv", folder, "--python", project["requires-python"].removeprefix(">="))
        uv("pip", "install", "--python", folder, "--resolution", "lowest-direct", "-e", ".[test]")
        return subprocess.call([python, "-m", "pytest", "-m", "not slow", *sys.argv[1:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
