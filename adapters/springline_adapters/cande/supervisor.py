"""Runs the engine on a deck, and kills it if standard input closes first.

The engine holds its interpreter and can end its process, so it cannot watch for that itself. This
way none outlives springline, however springline ends. Arguments: the folder, and a time limit.
"""

import os
import shutil
import signal
import subprocess
import sys
import threading
from typing import NoReturn

NAME = "run"
TIMED_OUT, INTERRUPTED = 124, 130
ENGINE = f"from cande_wrapper import CandeEngine; CandeEngine('.').run('{NAME}')"


def main(folder: str, seconds: str) -> NoReturn:
    # A signal only sets a flag, so that one which comes as the engine starts skips no tidying.
    abandoned = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda *_: abandoned.set())
    engine = subprocess.Popen(
        [sys.executable, "-c", ENGINE],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
    )

    def watch() -> None:
        os.read(0, 1)
        abandoned.set()

    def stop() -> None:
        abandoned.wait()
        engine.kill()

    for task in (watch, stop):
        threading.Thread(target=task, daemon=True).start()
    try:
        status = abs(engine.wait(float(seconds)))
    except subprocess.TimeoutExpired:
        status = TIMED_OUT
    engine.kill()
    engine.wait()
    if abandoned.is_set():  # whoever started it is stopped too, and may not tidy up
        status = INTERRUPTED
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(status)


if __name__ == "__main__":
    main(*sys.argv[1:])
