"""One method's plan: as routes, as a flow picture, or as work orders."""

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.results.plans import plan_finding, streams
from clothing_gui.analysis.results.work_orders import work_orders
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.ui.plain import named, plain_label, spin_box
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.flow_view import FlowView
from clothing_gui.ui.results.method_choice import MethodChoice
from clothing_gui.ui.theme import muted

ROUTES, FLOW, ORDERS = _FORMS = translatable("Routes"), translatable("Flow picture"), translatable("Work orders")
_MOST_ORDER_CELLS = 20_000  # few enough to build between two frames


class PlanTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._result: Comparison | None = None
        self.method, self.form = MethodChoice(), named(QComboBox(), say("Show the plan as"))
        self.form.addItems(list(map(translated, _FORMS)))
        self.first_batch = named(spin_box(translatable("From batch {number}"), 1, 1), say("First batch shown"))
        self.view, self.flow = FindingView(say("Plan")), FlowView()
        self._caption = muted(plain_label(say("kg of clothes alone")))
        row = QHBoxLayout()
        for control in (self.method, self.form, self.first_batch, self._caption):
            row.addWidget(control)
        row.addStretch()
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.view, 1)
        column.addWidget(self.flow, 1)
        for signal in (self.method.currentTextChanged, self.form.currentTextChanged, self.first_batch.valueChanged):
            signal.connect(self._refresh)

    def show_result(self, result: Comparison | None) -> None:
        self._result = result
        self._refresh()

    def _refresh(self) -> None:
        result, form = self._result, _FORMS[self.form.currentIndex()]
        outcome = result.outcomes[self.method.method_in(result)] if result else None
        shows_flow = form == FLOW and outcome is not None and outcome.plan is not None
        self.first_batch.setVisible(form == ORDERS)
        self.flow.setVisible(shows_flow)
        self._caption.setVisible(shows_flow)
        self.view.setVisible(not shows_flow)
        if result is None or outcome is None:
            self.view.show_text("")
        elif shows_flow and outcome.plan:
            self.flow.show_streams(streams(outcome.plan))
        elif form == ORDERS:
            self.first_batch.setMaximum(max(len(result.study.included_batches()), 1))
            self.view.show_finding(
                work_orders(result, result.index_of(outcome), self.first_batch.value() - 1, _MOST_ORDER_CELLS)
            )
        else:
            self.view.show_finding(plan_finding(outcome))
