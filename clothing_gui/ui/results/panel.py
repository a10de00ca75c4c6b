"""The right half of the window: the cards, the verdict and the views."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.results import overview
from clothing_gui.analysis.results.changes import changes
from clothing_gui.analysis.results.convergence import convergence
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.verdict import goal_text, verdict
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import Plural, say
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.results.analyses_tab import AnalysesTab
from clothing_gui.ui.results.cards import Cards
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.plan_tab import PlanTab
from clothing_gui.ui.solving import Solving
from clothing_gui.ui.tasks import Task
from clothing_gui.ui.theme import emphasise

_REFUSED = Plural(
    "Not solved: put {count} problem right, listed under the table.",
    "Not solved: put {count} problems right, listed under the table.",
)
_STALE_AND_REFUSED = Plural(
    "Out of date: put {count} problem right, listed under the table.",
    "Out of date: put {count} problems right, listed under the table.",
)


class ResultsPanel(QWidget):
    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__()
        self._solving = solving
        self.cards, self.verdict, self.state = Cards(), plain_label(), plain_label()
        self.compare, self.costs, self.convergence, self.changes = map(
            FindingView, (say("Comparison"), say("Costs"), say("Convergence"), say("Changes"))
        )
        self.plan, self.analyses = PlanTab(), AnalysesTab(document, solving)
        self.tabs = named(QTabWidget(), say("Result views"))
        for view, title in (
            (self.compare, say("Compare")),
            (self.plan, say("Plan")),
            (self.costs, say("Costs")),
            (self.convergence, say("Convergence")),
            (self.analyses, say("Analyses")),
            (self.changes, say("Changes")),
        ):
            self.tabs.addTab(view, title)
            if isinstance(view, FindingView):
                view.widget().layout().setContentsMargins(6, 6, 6, 6)  # type: ignore[union-attr]
        emphasise(self.verdict)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 0, 0)
        column.setSpacing(4)
        for part in (self.cards, self.verdict, self.state, self.tabs):
            column.addWidget(part, part is self.tabs)
        self._comparing = Task(self)
        self._comparing.finished.connect(self.changes.show_finding)
        self.tabs.currentChanged.connect(self._on_tab_changed)
        solving.result_changed.connect(self._show_result)
        solving.progressed.connect(self._show_progress)
        solving.state_changed.connect(self._show_state)
        self._show_result()

    def solve(self) -> None:
        """An explicit solve flies the swarm, so its convergence comes to the front."""
        self._solving.solve()
        if self.tabs.currentWidget() is self.compare:
            self.tabs.setCurrentWidget(self.convergence)

    def stop(self) -> None:
        self._solving.stop()
        self.analyses.stop()

    def _on_tab_changed(self) -> None:
        self.analyses.stop()
        self._show_view()
        self._solving.set_wants_swarm(self.tabs.currentWidget() is self.convergence)

    def _show_result(self) -> None:
        solving = self._solving
        self.cards.show_result(solving.result, solving.baseline, is_running=solving.result is solving.progress)
        self.verdict.setText(verdict(solving.result) if solving.result else "")
        self.tabs.setTabVisible(self.tabs.indexOf(self.changes), solving.baseline is not None)
        self._show_view()

    def _show_progress(self) -> None:
        if self.tabs.currentWidget() is self.convergence:
            self._show_view()

    def _show_view(self) -> None:
        """Only the view on screen is built."""
        solving, view = self._solving, self.tabs.currentWidget()
        result, baseline = solving.result, solving.baseline
        if view is self.plan:
            self.plan.show_result(result)
        elif view is self.analyses:
            self.analyses.refresh()
        elif view is self.changes and result and baseline:
            self._comparing.start(lambda _: changes(baseline, result))
        elif view is self.convergence:
            _fill(self.convergence, solving.progress or result, self._convergence)
        elif view is self.costs:
            _fill(self.costs, result, cost_breakdown)
        else:
            _fill(self.compare, result, lambda result: replace(overview.side_by_side(result), sentence=""))

    def _convergence(self, result: Comparison) -> Finding:
        finding = convergence(result)
        if self._solving.is_running:
            return replace(finding, sentence=say("Solving…"))
        return (
            finding
            if finding.charts or not result.planned
            else replace(finding, sentence=sentences(finding.sentence, say("Press Solve to watch it.")))
        )

    def _show_state(self) -> None:
        solving = self._solving
        trial = solving.what_if.describe()
        state = sentences(_state(solving), say("What-if: {changes}.", changes=listed(trial, 8)) if trial else "")
        self.state.setText(state or (goal_text(solving.result) if solving.result else ""))
        self.state.setForegroundRole(QPalette.ColorRole.Link if state else QPalette.ColorRole.PlaceholderText)
        # A result that is about to be replaced is not greyed, or every edit would flicker.
        for part in (self.cards, self.verdict):
            part.setEnabled(solving.is_running or not solving.is_stale)
        if solving.is_stale and self.tabs.currentWidget() is self.analyses:
            self.analyses.refresh()


def _state(solving: Solving) -> str:
    """Empty when the result is finished and up to date."""
    if solving.refusal:
        return (_STALE_AND_REFUSED if solving.is_stale else _REFUSED).of(len(solving.refusal.problems))
    if solving.is_running:
        return say("Out of date. Solving…") if solving.is_stale else say("Solving… Stop keeps the best plan so far.")
    if solving.is_stale:
        return say("Out of date: the inputs have changed. Press Solve.")
    if not solving.result:
        return say("Press Solve to compare the methods.")
    return say("Stopped: these are the best plans so far.") if solving.was_stopped else ""


def _fill(view: FindingView, result: Comparison | None, build: Callable[[Comparison], Finding]) -> None:
    view.show_finding(build(result) if result else Finding("", ""))
