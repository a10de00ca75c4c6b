"""One method's plan with the periods across."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding
from clothing_gui.analysis.results.schedule import schedule
from clothing_gui.language.messages import say
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.method_choice import MethodChoice
from clothing_gui.ui.theme import muted


class ScheduleTab(QWidget):
    period_chosen = Signal(str, int)  # with the method's name

    def __init__(self) -> None:
        super().__init__()
        self._result: Comparison | None = None
        self.method, self.view = MethodChoice(), FindingView(say("Schedule"))
        self._hint = muted(plain_label(say("Click a period's name to see its plan.")))
        row = QHBoxLayout()
        row.addWidget(self.method)
        row.addWidget(self._hint, 1)
        column = QVBoxLayout(self)
        column.addLayout(row)
        column.addWidget(self.view, 1)
        self.method.currentTextChanged.connect(lambda: self.show_result(self._result))
        self.view.label_clicked.connect(self._choose)
        self.view.table.horizontalHeader().sectionClicked.connect(lambda column: self._choose(column - 1))
        self.view.table.activated.connect(lambda index: self._choose(index.column() - 1))

    def show_result(self, result: Comparison | None) -> None:
        self._result = result
        self.view.show_finding(schedule(result, self.method.method_in(result)) if result else Finding("", ""))
        self._hint.setVisible(result is not None and len(result.periods) > 1)

    def _choose(self, period: int) -> None:
        if self._result and len(self._result.periods) > 1 and 0 <= period < len(self._result.periods):
            self.period_chosen.emit(self.method.currentText(), period)
