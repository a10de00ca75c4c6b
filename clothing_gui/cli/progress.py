"""One line of progress on a terminal, for runs long enough to need it."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from clothing_gui.analysis.questions.sweep import Progress
from clothing_gui.language.figures import amount, percent
from clothing_gui.solver.control import Control
from clothing_gui.solver.outcome import Outcome

_EVERY_SECONDS = 0.5


@contextmanager
def terminal_progress() -> Iterator[Control]:
    latest, started, done = ["Working"], time.monotonic(), threading.Event()
    width = shutil.get_terminal_size().columns - 1

    def note(progress: object) -> None:
        if isinstance(progress, Outcome) and progress.plan:
            latest[0] = f"{progress.method}: {percent(progress.recycle_rate)} at {amount(progress.net_cost)} so far"
        elif isinstance(progress, Progress):
            latest[0] = f"Analysis {progress.done + 1} of {progress.total}: {progress.what}"

    def show() -> None:
        while not done.wait(_EVERY_SECONDS):
            print(
                f"{time.monotonic() - started:4.0f} s  {latest[0]}"[:width].ljust(width),
                end="\r",
                file=sys.stderr,
                flush=True,
            )
        print(" " * width, end="\r", file=sys.stderr, flush=True)

    if not sys.stderr.isatty():
        yield Control()
        return
    display = threading.Thread(target=show)
    display.start()
    try:
        yield Control(note)
    finally:
        done.set()
        display.join()
