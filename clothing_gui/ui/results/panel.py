"""The right half of the window: the cards, the verdict and the views."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.questions.catalogue import BUYING
from clothing_gui.analysis.results import overview
from clothing_gui.analysis.results.changes import changes
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.fates import fates, has_fates
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.analysis.results.schedule import has_schedule
from clothing_gui.analysis.results.verdict import goal_text, verdict
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import Plural, say
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import named, plain_label, tooltip
from clothing_gui.ui.results.analyses_tab import AnalysesTab
from clothing_gui.ui.results.cards import Cards
from clothing_gui.ui.results.convergence.view import ConvergenceView
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.plan_tab import PlanTab
from clothing_gui.ui.results.schedule_tab import ScheduleTab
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
_LINES_WITH_CARDS = 32


class ResultsPanel(QWidget):
    analysing_changed = Signal()

    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__()
        self._solving = solving
        self.cards, self.verdict, self.state = Cards(), plain_label(), plain_label()
        self.compare, self.fates, self.costs, self.changes = (
            FindingView(name, margin=6)
            for name in (
                say("Comparison"),
                say("Where the clothes end up"),
                say("Costs"),
                say("Changes"),
            )
        )
        self.plan, self.schedule, self.convergence = PlanTab(), ScheduleTab(), ConvergenceView()
        self.analyses, self.buying = AnalysesTab(document, solving), AnalysesTab(document, solving, [BUYING])
        self.buying.view.table_button.setChecked(True)  # where only one fits, the offers matter more than their chart
        self.tabs = named(QTabWidget(), say("Result views"))
        for view, title in (
            (self.compare, say("Compare")),
            (self.plan, say("Plan")),
            (self.schedule, say("Schedule")),
            (self.buying, say("Buying")),
            (self.fates, say("End use")),
            (self.costs, say("Costs")),
            (self.convergence, say("Convergence")),
            (self.analyses, say("Analyses")),
            (self.changes, say("Changes")),
        ):
            self.tabs.addTab(view, title)
        self.tabs.setTabToolTip(self.tabs.indexOf(self.fates), tooltip(self.fates.accessibleName()))
        self.schedule.period_chosen.connect(self._show_period)
        for tab in (self.analyses, self.buying):
            tab.state_changed.connect(self.analysing_changed)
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
        solving.state_changed.connect(self._show_progress)
        self._show_result()

    def solve(self) -> None:
        """An explicit solve flies the swarm, so its convergence comes to the front."""
        self._solving.solve()
        if self.tabs.currentWidget() is self.compare:
            self.tabs.setCurrentWidget(self.convergence)
        self.convergence.play_next_result()

    def stop(self) -> None:
        self._solving.stop()
        self.stop_analyses()

    @property
    def is_analysing(self) -> bool:
        return self.analyses.task.is_running or self.buying.task.is_running

    def stop_analyses(self) -> None:
        self.analyses.stop()
        self.buying.stop()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a low window the views need the cards' room. Compare has the same figures."""
        super().resizeEvent(event)
        self.cards.setVisible(self.height() >= _LINES_WITH_CARDS * self.fontMetrics().height())

    def _show_period(self, method: str, period: int) -> None:
        self.tabs.setCurrentWidget(self.plan)
        self.plan.narrow_to(method, period)

    def _on_tab_changed(self) -> None:
        self.stop_analyses()
        self._show_view()
        self._solving.set_wants_swarm(self.tabs.currentWidget() is self.convergence)

    def _show_result(self) -> None:
        solving = self._solving
        self.cards.show_result(solving.result, solving.baseline, is_running=solving.result is solving.progress)
        self.verdict.setText(verdict(solving.result) if solving.result else "")
        self._offer_views(solving.result)
        self._show_view()

    def _offer_views(self, result: Comparison | None) -> None:
        """A view that has nothing to say is not offered."""
        for view, is_offered in (
            (self.schedule, result and has_schedule(result)),
            (self.buying, result and BUYING.suits(result.study)),
            (self.fates, result and has_fates(result)),
            (self.changes, self._solving.baseline),
        ):
            if not is_offered and self.tabs.currentWidget() is view:
                self.tabs.setCurrentWidget(self.compare)
            self.tabs.setTabVisible(self.tabs.indexOf(view), bool(is_offered))

    def _show_progress(self) -> None:
        if self.tabs.currentWidget() is self.convergence:
            self._show_view()

    def _show_view(self) -> None:
        """Only the view on screen is built."""
        solving, view = self._solving, self.tabs.currentWidget()
        result, baseline = solving.result, solving.baseline
        if isinstance(view, PlanTab | ScheduleTab):
            view.show_result(result)
        elif isinstance(view, AnalysesTab):
            view.refresh()
        elif view is self.fates:
            _fill(self.fates, result, fates)
        elif view is self.changes and result and baseline:
            self._comparing.start(lambda _: changes(baseline, result))
        elif view is self.convergence:
            self.convergence.show_result(solving.progress or result, bool(solving.progress and solving.is_running))
        elif view is self.costs:
            _fill(self.costs, result, cost_breakdown)
        else:
            _fill(self.compare, result, _comparison)

    def _show_state(self) -> None:
        solving = self._solving
        trial = solving.what_if.describe()
        state = sentences(_state(solving), say("What-if: {changes}.", changes=listed(trial, 8)) if trial else "")
        self.state.setText(state or (goal_text(solving.result) if solving.result else ""))
        self.state.setForegroundRole(QPalette.ColorRole.Link if state else QPalette.ColorRole.PlaceholderText)
        # A result that is about to be replaced is not greyed, or every edit would flicker.
        for part in (self.cards, self.verdict):
            part.setEnabled(solving.is_running or not solving.is_stale)
        if solving.is_stale and isinstance(view := self.tabs.currentWidget(), AnalysesTab):
            view.refresh()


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


def _comparison(result: Comparison) -> Finding:
    """The verdict stands above the views already. With one method there is only its plan to show."""
    methods = overview.side_by_side(result)
    if len(result.outcomes) > 1 or result.winner is None:
        return replace(methods, sentence="")
    plan = plan_finding(result.winner)
    return replace(
        methods, sentence=plan.sentence, tables=[plan.tables[0], replace(methods.tables[0], title=say("Figures"))]
    )


def _fill(view: FindingView, result: Comparison | None, build: Callable[[Comparison], Finding]) -> None:
    view.show_finding(build(result) if result else Finding("", ""))
