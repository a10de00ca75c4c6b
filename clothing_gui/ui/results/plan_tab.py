"""One method's plan: as routes, as a flow picture, or as work orders."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.results.plans import plan_finding, streams
from clothing_gui.analysis.results.work_orders import goes_batch_by_batch, work_orders
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.ui.plain import named, plain_label, spin_box
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.flow_view import FlowView
from clothing_gui.ui.results.method_choice import MethodChoice
from clothing_gui.ui.theme import muted

FLOW, ORDERS = translatable("Flow picture"), translatable("Work orders")
_FORMS = translatable("Routes"), FLOW, ORDERS
_MOST_ORDER_CELLS = 20_000  # few enough to build between two frames


class PlanTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._result: Comparison | None = None
        self.method, self.form = MethodChoice(), named(QComboBox(), say("Show the plan as"))
        self.form.addItems(list(map(translated, _FORMS)))
        self.period = named(QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents), say("Period"))
        self.first_batch = named(spin_box(translatable("From batch {number}"), 1, 1), say("First batch shown"))
        self.view, self.flow = FindingView(say("Plan")), FlowView()
        self._caption = muted(plain_label(say("kg of clothes alone")))
        row = QHBoxLayout()
        for control in (self.method, self.period, self.form, self.first_batch, self._caption):
            row.addWidget(control)
        row.addStretch()
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.view, 1)
        column.addWidget(self.flow, 1)
        for choice in (self.method, self.period, self.form):
            choice.currentTextChanged.connect(self._refresh)
        self.first_batch.valueChanged.connect(self._refresh)

    def show_result(self, result: Comparison | None) -> None:
        self._result = result
        names = [say("All periods"), *(result.periods if result else ())]
        if result and names != [self.period.itemText(place) for place in range(self.period.count())]:
            with QSignalBlocker(self.period):
                chosen = self.period.currentText()
                self.period.clear()
                self.period.addItems(names)
                self.period.setCurrentIndex(names.index(chosen) if chosen in names and len(names) > 2 else 0)
        self.period.setVisible(len(names) > 2)
        self._refresh()

    def narrow_to(self, method: str, period: int) -> None:
        self.method.setCurrentText(method)
        self.period.setCurrentIndex(period + 1)

    def _refresh(self) -> None:
        result, form = self._result, _FORMS[self.form.currentIndex()]
        outcome = result.outcomes[self.method.method_in(result)] if result else None
        period = self.period.currentIndex() - 1 if self.period.currentIndex() > 0 else None
        shows_flow = form == FLOW and bool(outcome and outcome.plan and outcome.plan.during(period).piles.any())
        self.first_batch.setVisible(form == ORDERS and outcome is not None and goes_batch_by_batch(outcome.problem))
        self.flow.setVisible(shows_flow)
        self._caption.setVisible(shows_flow)
        self.view.setVisible(not shows_flow)
        if result is None or outcome is None:
            self.view.show_text("")
        elif shows_flow and outcome.plan:
            self.flow.show_streams(streams(outcome.plan.during(period)))
        elif form == ORDERS:
            self.first_batch.setMaximum(max(len(result.study.included_batches()), 1))
            self.view.show_finding(
                work_orders(result, result.index_of(outcome), self.first_batch.value() - 1, _MOST_ORDER_CELLS, period)
            )
        else:
            self.view.show_finding(plan_finding(outcome, period))
