"""Run plain functions off the window's thread.

Workers touch no widget. They fill a queue that a timer empties, so a window can close, or
lose interest in a task, at any moment.
"""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from queue import SimpleQueue
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from clothing_gui.analysis.questions.sweep import Progress
from clothing_gui.language.messages import say
from clothing_gui.solver.control import Control, StoppedError
from clothing_gui.study.checks.problems import InputError
from clothing_gui.ui.plain import plain_label

Result = TypeVar("Result")
_POLL_MS = 8
_DIALOG_AFTER_MS = 250
_MOST_THREADS = 2  # of one task: its job need not wait for the last one to notice that it was stopped
_CLOSING_SECONDS = 2.0
_waits: list[QEventLoop] = []


@dataclass(frozen=True)
class _Worker:
    thread: threading.Thread
    control: Control


_workers: list[_Worker] = []  # of every task, since a thread can outlive its task


class Task(QObject):
    """One job at a time. Starting another abandons the last, so no stale result ever arrives.

    While abandoned jobs hold all of its threads, the newest job waits, and one that is abandoned by then never runs.
    """

    progressed = Signal(object)
    finished = Signal(object)
    refused = Signal(object)  # with an InputError
    failed = Signal(object)  # with any other exception

    def __init__(self, parent: QObject | None = None, reraises: bool = True) -> None:
        super().__init__(parent)
        self._reraises = reraises
        self._control: Control | None = None
        self._waiting: _Worker | None = None
        self._threads: list[threading.Thread] = []
        self._messages: SimpleQueue[tuple[str, object]] = SimpleQueue()
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self.deliver)

    @property
    def is_running(self) -> bool:
        return self._control is not None

    def start(self, work: Callable[[Control], object]) -> None:
        self.abandon()
        messages = self._messages = SimpleQueue()
        control = self._control = Control(lambda progress: messages.put(("progressed", progress)))

        def run() -> None:
            try:
                messages.put(("finished", work(control)))
            except BaseException as error:  # a panic in a Rust library is no Exception, and must end the wait too
                messages.put(("refused" if isinstance(error, InputError) else "failed", error))

        self._waiting = _Worker(threading.Thread(target=run, name="planner task"), control)
        self._start_if_free()
        self._timer.start()

    def abandon(self) -> None:
        """Returns at once. The thread ends by itself when it notices."""
        if self._control:
            self._control.stop()
        self._control = self._waiting = None
        self._timer.stop()

    def deliver(self) -> None:
        self._start_if_free()
        while self._control and not self._messages.empty():
            kind, content = self._messages.get()
            if kind != "progressed":
                self._control = None
                self._timer.stop()
            getattr(self, kind).emit(content)
            if kind == "failed" and self._reraises and isinstance(content, BaseException):
                raise content  # to the application's handler, which logs it and says so

    def _start_if_free(self) -> None:
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        if self._waiting and len(self._threads) < _MOST_THREADS:
            worker, self._waiting = self._waiting, None
            worker.thread.start()
            self._threads.append(worker.thread)
            _workers[:] = [*(each for each in _workers if each.thread.is_alive()), worker]


def end_tasks(owner: QObject) -> None:
    """Stop the owner's tasks, and join every stopped thread. One that is slow to notice is left to end by itself."""
    for task in owner.findChildren(Task):
        task.abandon()
    deadline = time.monotonic() + _CLOSING_SECONDS
    for worker in _workers:
        if worker.control.is_stopped:
            worker.thread.join(max(deadline - time.monotonic(), 0))


def is_waiting() -> bool:
    """Whether a `wait_for` is under way, during which the study must not be replaced or closed."""
    return bool(_waits)


def wait_for(parent: QWidget, label: str, work: Callable[[Control], Result], can_stop: bool = False) -> Result:
    """The work's result or exception, while the window keeps painting. Stop raises `StoppedError`."""
    task, loop = Task(reraises=False), QEventLoop()
    ended: list[tuple[Any, BaseException | None]] = []

    def end(result: object, error: BaseException | None) -> None:
        ended.append((result, error))
        loop.quit()

    task.finished.connect(lambda result: end(result, None))
    task.refused.connect(lambda error: end(None, error))
    task.failed.connect(lambda error: end(None, error))
    task.start(work)
    _waits.append(loop)
    patience = QTimer(singleShot=True)
    patience.timeout.connect(loop.quit)
    patience.start(_DIALOG_AFTER_MS)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    patience.stop()
    if not ended:
        dialog = _WaitDialog(parent, label, can_stop)
        task.progressed.connect(dialog.show_progress)
        dialog.canceled.connect(lambda: end(None, StoppedError()) if can_stop else dialog.show())
        dialog.show()
        while not ended:
            loop.exec()
        dialog.hide()
        dialog.deleteLater()
    task.abandon()
    _waits.remove(loop)
    result, error = ended[0]
    if error:
        raise error
    return result  # type: ignore[no-any-return]


class _WaitDialog(QProgressDialog):
    def __init__(self, parent: QWidget, label: str, can_stop: bool) -> None:
        super().__init__("", say("Stop"), 0, 0, parent)
        self._what, self._label = label, plain_label(label)
        self.setLabel(self._label)
        self.setWindowTitle(say("Working"))
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self.setMinimumWidth(380)
        if not can_stop:
            self.setCancelButton(None)

    def show_progress(self, progress: object) -> None:
        if isinstance(progress, Progress):
            step = say(
                "{step} ({number} of {total})", step=progress.what, number=progress.done + 1, total=progress.total
            )
            self._label.setText(f"{self._what}\n{step}")
