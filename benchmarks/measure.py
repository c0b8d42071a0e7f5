"""Timing two things side by side, and reporting their ratio against a target."""

import compileall
import os
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "samples"
Task = Callable[[], object]


def python(*arguments: object, **variables: str) -> Task:
    """A whole process. Status 1 is a failed check, which is still a finished one."""

    def run() -> str:
        command = [sys.executable, *map(str, arguments)]
        environment = os.environ | variables
        done = subprocess.run(command, capture_output=True, text=True, check=False, env=environment)
        if done.returncode not in (0, 1) or "Traceback" in done.stderr:
            raise RuntimeError(done.stderr)
        return done.stdout

    return run


def springline(*arguments: object, source: Path = ROOT) -> Task:
    return python("-m", "springline", *arguments, PYTHONPATH=_compiled(source))


@cache
def _compiled(source: Path) -> str:
    """A checkout's import path. pip compiles the peers when it installs them, but not this."""
    folders = [source / "src", source / "adapters"]
    for folder in folders:
        compileall.compile_dir(folder, quiet=1)
    return os.pathsep.join(map(str, folders))


def seconds(task: Task) -> float:
    start = time.perf_counter()
    task()
    return time.perf_counter() - start


def processor_seconds(task: Task) -> float:
    """Of the processes that it starts, and of theirs. Unix only."""
    before = os.times()
    task()
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def side_by_side(first: Task, second: Task, repeats: int = 7) -> tuple[float, float]:
    """Median seconds of each, run in turn after one run to warm up."""
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(repeats + 1):
        for task, record in zip((first, second), times, strict=True):
            record.append(seconds(task))
    return median(times[0][1:]), median(times[1][1:])


def at_most(name: str, times: tuple[float, float], limit: float) -> None:
    ratio = times[0] / times[1]
    _print(
        name, f"{ratio:.2f}x ({times[0]:.3g} s / {times[1]:.3g} s)", f"<= {limit}", ratio <= limit
    )


def faster(name: str, times: tuple[float, float], least: float) -> None:
    ratio = times[1] / times[0]
    found = f"{ratio:.2f}x as fast ({times[0]:.3g} s / {times[1]:.3g} s)"
    _print(name, found, f">= {least}", ratio >= least)


def memory(name: str, code: str, limit: float) -> None:
    """The peak of a fresh process that runs `code`, in MB. Linux only."""
    probe = "print(next(l for l in open('/proc/self/status') if 'VmHWM' in l).split()[1])"
    if not sys.platform.startswith("linux"):
        print(f"{name}: not measured on this system")
        return
    peak = int(str(python("-c", f"{code}\n{probe}")()).split()[-1]) / 1024
    _print(name, f"{peak:.0f} MB", f"< {limit}", peak < limit)


def refusal(words: str, *arguments: object, megabytes: int) -> Task:
    """A springline process that must refuse in these words, within so much memory. Unix only."""
    import resource

    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 2**20,) * 2)

    def run() -> None:
        command = [sys.executable, "-m", "springline", *map(str, arguments)]
        environment = os.environ | {"PYTHONPATH": _compiled(ROOT)}
        done = subprocess.run(
            command, capture_output=True, text=True, check=False, env=environment, preexec_fn=cap
        )
        if done.returncode != 2 or words not in done.stderr:
            raise RuntimeError(done.stderr or "it was not refused")

    return run


def memory_at_most(name: str, first: list[object], second: list[object], limit: float) -> None:
    """The ratio of the peaks of two springline processes, given by their arguments. Linux only."""
    if not sys.platform.startswith("linux"):
        print(f"{name}: not measured on this system")
        return
    # Through a small process, since a child's peak starts from its parent's size.
    launch = (
        "import resource, subprocess, sys;"
        "assert subprocess.run([sys.executable, '-m', 'springline', *sys.argv[1:]]).returncode < 2;"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    ours, other = (
        int(str(python("-c", launch, *own, PYTHONPATH=_compiled(ROOT))()).split()[-1]) / 1024
        for own in (first, second)
    )
    found = f"{ours / other:.2f}x ({ours:.0f} MB / {other:.0f} MB)"
    _print(name, found, f"<= {limit}", ours <= limit * other)


def _print(name: str, found: str, target: str, met: bool) -> None:
    print(f"{name}: {found}; target {target}: {'met' if met else 'MISSED'}", flush=True)
