"""Each figure before and after learning, and what that does to the plan."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison, solve_study
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.learning.changes import effect_on_plan, learnt_figures, replanned_past
from clothing_gui.language.messages import say, say_counted
from clothing_gui.solver.control import Control
from clothing_gui.study.records.learning import RECENT_WEEKS, Learning, learn
from clothing_gui.study.records.sorted_loads import start_of_last
from clothing_gui.study.study import Study
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.dialogs.choices import Choice
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.tasks import Task
from clothing_gui.ui.theme import emphasise


class LearnDialog(QDialog):
    def __init__(self, parent: QWidget, study: Study) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Learn from the records"))
        self._study = study
        self._plan_before: Comparison | None = None
        self.learning: Learning | None = None
        recent = [(say_counted("The last {count} week", "The last {count} weeks", each), each) for each in RECENT_WEEKS]
        self.weeks = Choice[int | None](say("Records to learn from"), [(say("All records"), None), *recent])
        self.weeks.setMinimumContentsLength(18)
        self.view, self.effect, self.since = FindingView(say("Learnt figures")), plain_label(), plain_label(wrap=False)
        self.warning = plain_label()
        self.task = Task(self)
        self._lay_out()

        self.weeks.currentIndexChanged.connect(self._learn)
        self.task.progressed.connect(self._show_figures)
        self.task.finished.connect(self.effect.setText)
        self.task.refused.connect(lambda error: self.effect.setText(str(error)))
        self.finished.connect(self.task.abandon)
        self._learn()

    def _lay_out(self) -> None:
        buttons = AcceptOrCancel(self, say("Accept"))
        self.accept_button = buttons.accept_button
        emphasise(self.effect)
        top = QHBoxLayout()
        for part in (plain_label(say("Learn from"), wrap=False), self.weeks, self.since):
            top.addWidget(part)
        top.addStretch()
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(self.view, 1)
        column.addWidget(self.effect)
        column.addWidget(self.warning)
        column.addWidget(buttons)
        self.accept_button.setDefault(True)
        self.resize(QSize(900, 600).boundedTo(self.screen().availableSize() * 0.92))

    def _learn(self) -> None:
        study, weeks = self._study, self.weeks.value

        def work(control: Control) -> str:
            learning = learn(study, start_of_last(weeks, study))
            control.report((learning, learnt_figures(learning), learning.changes_nothing, replanned_past(learning)))
            return "" if learning.changes_nothing else self._effect_of(learning, control.reporting_to(None))

        self.learning = None
        self.accept_button.setEnabled(False)
        self.since.setText(say("counted back from the newest record") if weeks else "")
        self.view.show_text(say("Working…"))
        self.effect.clear()
        self.warning.hide()
        self.task.start(work)

    def _effect_of(self, learning: Learning, control: Control) -> str:
        """On the worker's thread."""
        before = self._plan_before or solve_study(learning.before, swarm=False, control=control)
        control.raise_if_stopped()
        self._plan_before = before
        return effect_on_plan(before, solve_study(learning.after, swarm=False, control=control, earlier=before))

    def _show_figures(self, learnt: tuple[Learning, Finding, bool, str]) -> None:
        self.learning, finding, changes_nothing, warning = learnt
        self.view.show_finding(finding)
        self.warning.setText(say("Warning: {message}", message=warning))
        self.warning.setVisible(bool(warning))
        self.effect.setText(say("Working out what this does to the plan…"))
        self.accept_button.setEnabled(not changes_nothing)
