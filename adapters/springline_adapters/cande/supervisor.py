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
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    engine = subprocess.Popen(
        [sys.executable, "-c", ENGINE],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
    )

    abandoned = threading.Event()

    def watch() -> None:
        os.read(0, 1)
        abandoned.set()
        engine.kill()

    threading.Thread(target=watch, daemon=True).start()
    try:
        status = abs(engine.wait(float(seconds)))
    except subprocess.TimeoutExpired:
        status = TIMED_OUT
    except KeyboardInterrupt:  # whoever started it is stopped too, and may not tidy up
        abandoned.set()
        status = INTERRUPTED
    engine.kill()
    engine.wait()
    if abandoned.is_set():
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(status)


if __name__ == "__main__":
    main(*sys.argv[1:])
