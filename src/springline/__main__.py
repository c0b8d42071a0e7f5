"""The `springline` process."""

import gc
import os
import signal


def run() -> None:
    # Most of a short run is imports, which make many objects and no garbage. Looking for some,
    # then and again at exit, takes a fifth of the time.
    gc.set_threshold(500_000)
    # No matrix here is large enough to gain from more, and idle ones spin. Workers inherit it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that output is rolled back
    from springline.cli import main
    from springline.cli.console.streams import outlast_closed_pipes

    outlast_closed_pipes()
    try:
        main(prog_name="springline")
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
