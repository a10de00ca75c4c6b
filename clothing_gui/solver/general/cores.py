"""How the searches that take all their time share the cores. It decides when work is done, and never what it finds."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.parallel import core_count

Result = TypeVar("Result")


class Cores:
    def __init__(self) -> None:
        self._busy, self._freed = 0, threading.Condition()

    @contextmanager
    def turn(self, is_urgent: bool, deadline: Deadline) -> Iterator[None]:
        """Urgent work starts at once. Other work waits for a free core, or for its deadline."""
        with self._freed:
            self._freed.wait_for(lambda: is_urgent or self._busy < core_count(), deadline.seconds_left)
            self._busy += 1
        try:
            yield
        finally:
            with self._freed:
                self._busy -= 1
                self._freed.notify_all()

    def start(self, work: Callable[[], Result], is_urgent: bool, deadline: Deadline) -> Callable[[], Result]:
        """On a thread of its own. Gives the call that waits for the result."""

        def work_in_turn() -> Result:
            with self.turn(is_urgent, deadline):
                return work()

        thread = ThreadPoolExecutor(1)
        started = thread.submit(work_in_turn)
        thread.shutdown(wait=False)
        return started.result


CORES = Cores()
