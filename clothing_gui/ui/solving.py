"""Keep a result in step with the study: live or on demand, always off the window's thread."""

import importlib
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from clothing_gui.analysis.comparison import Comparison, keeping_proven, solve_study, stopped_early
from clothing_gui.solver.control import Control
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.what_if import WhatIf
from clothing_gui.ui.document import Document
from clothing_gui.ui.tasks import Task

_PAUSE_MS = 50
_REFRESH_MS = 100


class Solving(QObject):
    result_changed = Signal()
    progressed = Signal()
    state_changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.result: Comparison | None = None  # while a large study solves, the best so far
        self.progress: Comparison | None = None  # of the solve under way
        self.baseline: Comparison | None = None
        self.what_if = WhatIf()
        self.is_live = True
        self.is_stale = self.was_stopped = False
        self.refusal: InputError | None = None
        self.wants_swarm = False  # whether its convergence is on screen
        self._with_swarm = self._awaits_baseline = False
        self._finished: Comparison | None = None  # the last solve that ran to its end, which the next starts from
        self._repeated: Comparison | None = None  # the result that the solve under way is a second go at
        self._task = Task(self)
        self._task.progressed.connect(self._on_progress)
        self._task.finished.connect(self._on_finished)
        self._task.refused.connect(self._on_refused)
        self._task.failed.connect(self.state_changed)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._solve_live)
        self._refresh = QTimer(self, singleShot=True, interval=_REFRESH_MS)
        self._refresh.timeout.connect(self._publish_progress)
        document.replaced.connect(self._forget)
        document.changed.connect(self._invalidate)

    @property
    def is_running(self) -> bool:
        return self._task.is_running or self._pause.isActive()

    @property
    def current(self) -> Comparison | None:
        """The finished result of the inputs as they stand."""
        return None if self.is_stale or (self.result is self.progress and self.is_running) else self.result

    @property
    def is_pinned(self) -> bool:
        return self.baseline is not None or self._awaits_baseline

    def set_live(self, is_live: bool) -> None:
        self.is_live = is_live
        if is_live and (self.is_stale or not self.result):
            self._invalidate()

    def set_what_if(self, what_if: WhatIf) -> None:
        if what_if != self.what_if:
            self.what_if = what_if
            self._invalidate()

    def set_wants_swarm(self, wants: bool) -> None:
        self.wants_swarm = wants
        self._add_swarm()

    def pin_baseline(self, pinned: bool) -> None:
        """The click may have ended an edit, whose result is then pinned when it comes."""
        self.baseline, self._awaits_baseline = self.current if pinned else None, pinned and self.current is None
        self.result_changed.emit()

    def solve(self, swarm: bool = True) -> None:
        study, what_if, earlier = self._document.study, self.what_if, self._finished
        shown = self._repeated = self._repeated or self.current
        self.is_stale |= self.progress is not None and self.result is self.progress  # which will never be finished
        self._pause.stop()
        self.progress, self.refusal, self._with_swarm = None, None, swarm

        def work(control: Control) -> Comparison:
            importlib.import_module("pandas")  # showing the result needs it, and the first load is slow
            result = solve_study(what_if.over(study), swarm=swarm, control=control, earlier=earlier)
            return keeping_proven(shown, result) if shown else result

        self._task.start(work)
        self.state_changed.emit()

    def stop(self) -> None:
        """Keep the best plans so far, without waiting for the solver to notice."""
        self._task.deliver()
        progress, repeated = self.progress, self._repeated
        self.abandon()
        if repeated and all(outcome.is_proven for outcome in repeated.outcomes):
            self._show(repeated)
        elif progress and progress.planned:
            outcomes = [
                replace(each, reason=stopped_early()) if each.status is Status.UNKNOWN else each
                for each in progress.outcomes
            ]
            stopped = replace(progress, outcomes=tuple(outcomes))
            self._show(keeping_proven(repeated, stopped) if repeated else stopped, was_stopped=True)
        self.progressed.emit()
        self.state_changed.emit()

    def abandon(self) -> None:
        self._task.abandon()
        self._pause.stop()
        self._refresh.stop()
        self.progress = self._repeated = None

    def _forget(self) -> None:
        self.result = self.baseline = self._finished = self._repeated = None
        self.what_if, self._awaits_baseline = WhatIf(), False
        self.result_changed.emit()

    def _invalidate(self) -> None:
        self.abandon()
        self.is_stale, self.refusal = self.result is not None, None
        if self.is_live:
            self._pause.start()
        self.state_changed.emit()

    def _solve_live(self) -> None:
        self.solve(swarm=self.wants_swarm and self.result is not None and not self.result.is_quick)

    def _add_swarm(self) -> None:
        """A quick live result skips the swarm, which then flies only when it is being watched."""
        result = self.current
        if (
            self.wants_swarm
            and self.is_live
            and result
            and result.is_quick
            and not (self._with_swarm or self.is_running)
        ):
            self.solve()

    def _on_progress(self, progress: Comparison | Outcome) -> None:
        if isinstance(progress, Comparison):
            self.progress = progress
        elif self.progress:
            is_shown = self.result is self.progress
            outcomes = tuple(progress if each.problem is progress.problem else each for each in self.progress.outcomes)
            self.progress = replace(self.progress, outcomes=outcomes)
            self.result = self.progress if is_shown else self.result
            if not self._refresh.isActive():
                self._refresh.start()

    def _publish_progress(self) -> None:
        if self.progress and self.progress.planned and not self.progress.is_quick:
            self._show(self.progress)
        else:
            self.progressed.emit()

    def _on_finished(self, result: Comparison) -> None:
        self.abandon()
        self._finished = result
        if self._awaits_baseline:
            self.baseline, self._awaits_baseline = result, False
        self._show(result)
        self._add_swarm()

    def _on_refused(self, error: InputError) -> None:
        self.refusal = error
        self.state_changed.emit()

    def _show(self, result: Comparison, was_stopped: bool = False) -> None:
        self.result, self.is_stale, self.was_stopped = result, False, was_stopped
        self.result_changed.emit()
        self.state_changed.emit()
