import threading

import pytest
from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication, QLabel, QPushButton

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.sweep import Progress
from clothing_gui.solver.control import StoppedError
from clothing_gui.study.tables import schema
from clothing_gui.ui.tasks import Task, end_tasks, is_waiting, wait_for
from tests.ui.planner import PATIENCE_MS, click


class Gate:
    """Holds the threads that come to it, as a solver does that is slow to notice a stop."""

    def __init__(self):
        self.threads, self._opened = [], threading.Event()

    def hold(self):
        self.threads.append(threading.current_thread())
        self._opened.wait(PATIENCE_MS / 1000)

    def hold_until_stopped(self, control):
        self.threads.append(threading.current_thread())
        while not (control.is_stopped or self._opened.wait(0.05)):
            pass
        raise StoppedError

    def open(self):
        self._opened.set()

    @property
    def alive(self):
        return [thread.is_alive() for thread in self.threads]


@pytest.fixture
def gate():
    yield (gate := Gate())
    gate.open()
    for thread in gate.threads:
        thread.join()


def test_fast_edits_do_not_pile_up_solvers_and_the_last_is_solved(planner, gate, monkeypatch):
    solved = []

    def held(study, **options):
        solved.append(study[schema.BATCHES].cells(schema.WEIGHT)[0])
        gate.hold()
        return solve_study(study, **options)

    monkeypatch.setattr("clothing_gui.ui.solving.solve_study", held)
    planner.press("Ctrl+L")
    for weight in range(1, 9):
        planner.enter(0, 1, str(weight))
        planner.press("F5")
        planner.wait(lambda weight=weight: len(gate.threads) >= min(weight, 2))
    assert (gate.alive, planner.window.commands.stop.isEnabled()) == ([True, True], True)
    gate.open()
    assert planner.wait_for_result().study is planner.study
    assert solved == [1, 2, 8]


def test_a_job_that_is_abandoned_while_it_waits_never_runs(qtbot, gate):
    task, ran = Task(), []
    task.finished.connect(ran.append)
    for _ in range(2):
        task.start(lambda _: gate.hold())
    task.start(lambda _: ran.append("abandoned"))
    task.abandon()
    gate.open()
    qtbot.waitUntil(lambda: gate.alive == [False, False], timeout=PATIENCE_MS)
    task.deliver()
    task.start(lambda _: "wanted")
    qtbot.waitUntil(lambda: not task.is_running, timeout=PATIENCE_MS)
    assert ran == ["wanted"]


def test_closing_stops_and_joins_every_task_of_the_window(planner, gate, monkeypatch):
    monkeypatch.setattr("clothing_gui.ui.tasks._CLOSING_SECONDS", PATIENCE_MS / 1000)
    tasks = planner.window.findChildren(Task)
    for task in tasks:
        task.start(gate.hold_until_stopped)
    planner.wait(lambda: len(gate.threads) == len(tasks))
    assert planner.window.close()
    assert gate.alive == [False] * len(tasks) != []


def test_closing_does_not_wait_for_ever(planner, gate, monkeypatch):
    monkeypatch.setattr("clothing_gui.ui.tasks._CLOSING_SECONDS", 0.05)
    Task(planner.window).start(lambda _: gate.hold())
    planner.wait(lambda: gate.threads)
    assert planner.window.close()
    assert gate.alive == [True]


def test_the_tasks_of_another_owner_carry_on(qtbot, gate):
    task = Task()
    task.start(lambda control: (gate.hold(), control.is_stopped)[1])
    end_tasks(QObject())
    with qtbot.waitSignal(task.finished, timeout=PATIENCE_MS) as finished:
        gate.open()
    assert finished.args == [False]


def test_a_long_wait_shows_its_progress_keeps_the_window_open_and_can_be_stopped(planner, gate):
    seen, watcher = [], QTimer(interval=10)

    def work(control):
        while not seen and not control.is_stopped:
            control.report(Progress(what="Limits", done=1, total=4))
            threading.Event().wait(0.02)
        gate.hold_until_stopped(control)

    def press_stop():
        dialog = QApplication.activeModalWidget()
        if dialog and "\n" in (text := dialog.findChild(QLabel).text()):
            watcher.stop()
            seen.extend([text, planner.window.close()])
            click(dialog.findChild(QPushButton))

    watcher.timeout.connect(press_stop)
    watcher.start()
    with pytest.raises(StoppedError):
        wait_for(planner.window, "Writing…", work, can_stop=True)
    assert (seen, is_waiting()) == (["Writing…\nLimits (2 of 4)", False], False)
    planner.wait(lambda: gate.alive == [False])
