"""The handle through which long work reports progress and learns that it should stop."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field


class StoppedError(Exception):
    """Raised by work that has no partial result worth returning."""


@dataclass(frozen=True)
class Control:
    on_progress: Callable[[object], None] | None = None
    _stop: threading.Event = field(default_factory=threading.Event)

    def stop(self) -> None:
        self._stop.set()

    @property
    def is_stopped(self) -> bool:
        return self._stop.is_set()

    def raise_if_stopped(self) -> None:
        if self.is_stopped:
            raise StoppedError

    def report(self, progress: object) -> None:
        if self.on_progress and not self.is_stopped:
            self.on_progress(progress)

    def reporting_to(self, on_progress: Callable[[object], None] | None) -> "Control":
        """A handle for part of the work, which stops with the whole."""
        return Control(on_progress, self._stop)

    @contextmanager
    def stopping_on_ctrl_c(self) -> Iterator[None]:
        """Ctrl+C stops the work on every thread, and is raised once that has ended.

        Raised at once, it would often land in a callback of HiGHS, which swallows it.
        """
        is_main = threading.current_thread() is threading.main_thread()
        if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return
        was_pressed = False

        def note_press(*_: object) -> None:
            nonlocal was_pressed
            was_pressed = True
            self.stop()

        signal.signal(signal.SIGINT, note_press)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            if was_pressed:
                raise KeyboardInterrupt from None


@dataclass(frozen=True)
class Deadline:
    control: Control
    end: float

    @classmethod
    def after(cls, seconds: float, control: Control | None = None) -> "Deadline":
        return cls(control or Control(), time.perf_counter() + seconds)

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.control.is_stopped else max(self.end - time.perf_counter(), 0.0)

    @property
    def has_passed(self) -> bool:
        return self.seconds_left == 0

    def share(self, fraction: float) -> "Deadline":
        """An earlier deadline, for a step that may take part of the time that is left."""
        return Deadline.after(self.seconds_left * fraction, self.control)
