import os
import tempfile

import pytest
from hypothesis import settings

import springline
from support import SAMPLES, chamber_forces

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    """One cache of runs for all the workers, and never the user's own."""
    if not hasattr(config, "workerinput"):
        cache = tempfile.TemporaryDirectory(prefix="springline-tests-")
        os.environ["SPRINGLINE_CACHE"] = cache.name
        config.add_cleanup(cache.cleanup)


@pytest.fixture(scope="session")
def x1():
    return springline.check(SAMPLES / "f2787-x1" / "job.toml")


@pytest.fixture(scope="session")
def dc780():
    return springline.check(SAMPLES / "dc780" / "job.toml")


@pytest.fixture(scope="session")
def chamber():
    return springline.check(SAMPLES / "cande-chamber" / "job.toml")


@pytest.fixture(scope="session")
def shell_chamber():
    return springline.check(SAMPLES / "calculix-shell" / "job.toml")


@pytest.fixture(scope="session")
def forces():
    return chamber_forces()
