"""One line of progress on a terminal, for runs long enough to need it."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from clothing_gui.analysis.questions.sweep import Progress
from clothing_gui.language.figures import amount, percent
from clothing_gui.language.messages import say
from clothing_gui.language.wrapping import fitted
from clothing_gui.solver.control import Control
from clothing_gui.solver.outcome import Outcome

_EVERY_SECONDS = 0.5


@contextmanager
def terminal_progress() -> Iterator[Control]:
    latest, started, done = [say("Working")], time.monotonic(), threading.Event()
    width = shutil.get_terminal_size().columns - 1

    def note(progress: object) -> None:
        if isinstance(progress, Outcome) and progress.plan:
            fields = {"method": progress.method, "rate": percent(progress.recycle_rate)}
            if progress.problem.goal.is_profit_first:
                latest[0] = say(
                    "{method}: a profit of {profit} at {rate} so far", profit=amount(progress.profit), **fields
                )
            else:
                latest[0] = say("{method}: {rate} at {cost} so far", cost=amount(progress.net_cost), **fields)
        elif isinstance(progress, Progress):
            latest[0] = say(
                "Analysis {number} of {total}: {name}",
                number=progress.done + 1,
                total=progress.total,
                name=progress.what,
            )

    def show() -> None:
        while not done.wait(_EVERY_SECONDS):
            line = say("{seconds} s  {progress}", seconds=f"{time.monotonic() - started:4.0f}", progress=latest[0])
            print(fitted(line, width), end="\r", file=sys.stderr, flush=True)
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
