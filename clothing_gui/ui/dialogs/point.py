"""The plan behind one point of the trade-off."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.language.figures import money, percent
from clothing_gui.language.messages import say
from clothing_gui.solver.outcome import Outcome
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.theme import emphasise


class PointDialog(QDialog):
    """Accepting it adopts the plan's rate as the target."""

    def __init__(self, parent: QWidget, outcome: Outcome, currency: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("The plan at this point"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        rate, cost = percent(outcome.recycle_rate), money(outcome.net_cost, currency)
        if outcome.problem.goal.is_profit_first:
            profit = money(outcome.profit, currency)
            heading = plain_label(
                say("{method}: a profit of {profit} at {rate}", method=outcome.method, rate=rate, profit=profit)
            )
        else:
            heading = plain_label(say("{method}: {rate} for {cost}", method=outcome.method, rate=rate, cost=cost))
        emphasise(heading, 1.15)
        self.view = FindingView(say("Plan"))
        self.view.show_finding(plan_finding(outcome))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.button(QDialogButtonBox.StandardButton.Close).setText(say("Close"))
        self.adopt_button = buttons.addButton(
            say("Adopt {rate} as the target", rate=rate), QDialogButtonBox.ButtonRole.AcceptRole
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for part in (heading, self.view, buttons):
            column.addWidget(part)
        self.resize(QSize(680, 620).boundedTo(self.screen().availableSize() * 0.9))
