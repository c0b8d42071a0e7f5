"""However a batch is stopped, nothing of it goes on."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from springline.cli.console.workers import Workers
from support import DEAD_ONLY, cande_model, engines_in, needs_engine, wait_until

pytestmark = pytest.mark.slow


def test_a_worker_is_used_again_and_replaced_if_it_dies():
    with Workers(1) as workers:
        first, again = (workers.submit(os.getpid).result() for _ in range(2))
        with pytest.raises(ChildProcessError):
            workers.submit(os._exit, 3).result()
        assert first == again != workers.submit(os.getpid).result() != os.getpid()


def test_leaving_waits_for_no_call_and_starts_no_other():
    with Workers(1) as workers:
        running, queued = (workers.submit(time.sleep, 600) for _ in range(2))
        wait_until(running.running)
    assert isinstance(running.exception(), ChildProcessError)
    assert queued.cancelled()


def living_in_group(leader):
    found = []
    for file in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, _, group = file.read_text().rpartition(")")[2].split()[:3]
            if int(group) == leader and state != "Z":
                found.append(int(file.parent.name))
    return found


@needs_engine
@pytest.mark.skipif(sys.platform != "linux", reason="it looks in /proc")
@pytest.mark.parametrize(
    ("send", "how", "status"),
    [
        ("killpg", "SIGINT", 130),
        ("kill", "SIGINT", 130),
        ("kill", "SIGTERM", 130),
        ("killpg", "SIGTERM", 130),
        ("kill", "SIGKILL", -9),
    ],
)
def test_a_stopped_batch_leaves_no_process_and_starts_no_job(tmp_path, send, how, status):
    scratch, cache = tmp_path / "scratch", tmp_path / "cache"
    scratch.mkdir()
    jobs = [cande_model(tmp_path / str(n), *DEAD_ONLY, ('"3 ft"', f'"2{n} ft"')) for n in range(4)]
    with subprocess.Popen(
        [sys.executable, "-m", "springline", "check", *jobs, "--workers", "2"],
        env=os.environ | {"TMPDIR": str(scratch), "SPRINGLINE_CACHE": str(cache)},
        stderr=subprocess.PIPE,
        process_group=0,
        # A test run in the background would hand on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            wait_until(lambda: len(engines_in(scratch)) == 2)
            getattr(os, send)(process.pid, getattr(signal, how))
            assert process.wait(60) == status
            wait_until(lambda: not living_in_group(process.pid))
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
        assert b"Traceback" not in process.stderr.read()
    assert len(list(cache.glob("runs/*"))) <= 2
    assert not any(scratch.iterdir())
