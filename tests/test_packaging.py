import subprocess
import sys
import zipfile

from support import ROOT


def test_the_wheel_holds_both_packages_and_the_example(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    assert set(zipfile.ZipFile(wheel).namelist()) >= {
        "springline/report/formats/page.typ",
        "springline/samples/cande-chamber/job.toml",
        "springline/samples/cande-chamber/runs/dead_E25.out.gz",
        "springline_adapters/cande/reader.py",
    }
