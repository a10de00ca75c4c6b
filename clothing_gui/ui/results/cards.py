"""The headline figures of each method, with their change since the baseline."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results.changes import baseline_outcomes
from clothing_gui.analysis.results.verdict import status_label, status_text
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import amount, money, percent
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.solver.outcome import Outcome
from clothing_gui.ui.plain import plain_label, tooltip
from clothing_gui.ui.theme import emphasise, muted

# Each alone, and on the winner's card.
_SOLVING = (translatable("Solving"), translatable("Best, solving"))
_UNDER_TARGET = (translatable("Under target"), translatable("Best, under target"))


class Card(QWidget):
    def __init__(self, colour: str) -> None:
        super().__init__()
        self._colour, self.is_winner = QColor(colour), False
        self.name, self.status = plain_label(wrap=False), muted(plain_label(wrap=False))
        self._figures = [(plain_label(wrap=False), muted(plain_label(wrap=False))) for _ in range(2)]
        (self.rate, self.rate_change), (self.cost, self.cost_change) = self._figures
        emphasise(self.name)
        emphasise(self.rate, 1.45)
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 5, 4, 5)
        column.setSpacing(0)
        for labels in ([self.name], *map(list, self._figures), [self.status]):
            column.addLayout(_row(labels))
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def show_outcome(
        self, result: Comparison, outcome: Outcome, before: Outcome | None, is_winner: bool, is_running: bool
    ) -> None:
        self.is_winner, currency = is_winner, result.study.currency
        self.name.setText(outcome.method)
        self.name.setToolTip(tooltip(outcome.method))
        # The goal's own figure comes first.
        is_profit_first = outcome.problem.goal.is_profit_first
        (self.rate, self.rate_change), (self.cost, self.cost_change) = self._figures[:: -1 if is_profit_first else 1]
        self.rate.setToolTip(tooltip(Term.RECYCLE_RATE.meaning))
        self.cost.setToolTip(tooltip((Term.PROFIT if is_profit_first else Term.NET_COST).meaning))
        for label in (label for pair in self._figures for label in pair):
            label.clear()
        sign, rate = -1 if is_profit_first else 1, percent(outcome.recycle_rate)
        if outcome.plan is None:
            self._figures[0][0].setText("…" if is_running else say("No plan"))
        elif is_profit_first:
            self.cost.setText(amount(sign * outcome.net_cost))
            self.rate.setText(say("{currency} profit, at {rate}", currency=currency, rate=rate))
        else:
            self.rate.setText(rate)
            cost = money(outcome.net_cost, currency)  # bare and below 0, it would read as a loss
            self.cost.setText(say("Net cost {cost}", cost=cost) if outcome.net_cost < 0 else cost)
        if outcome.plan and before and before.plan:
            gain = f"{(outcome.recycle_rate - before.recycle_rate) * 100:+z.2f}"
            self.rate_change.setText("" if is_profit_first else say("{points} pt", points=gain))
            self.cost_change.setText(amount(sign * (outcome.net_cost - before.net_cost), signed=True))
        self.status.setText(_status(outcome, is_winner, is_running, all(each.is_proven for each in result.outcomes)))
        self.status.setToolTip(tooltip(f"{status_text(outcome)}\n{outcome.reason or Term.STATUS.meaning}"))
        first, second = (figure.text() for figure, _ in self._figures)
        figures = {"first": first, "second": second, "status": self.status.text()}
        self.setAccessibleName(say("{method}: {first}, {second}, {status}", method=outcome.method, **figures))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            painter.setPen(QPen(self._colour, 3) if self.is_winner else QPen(self.palette().mid().color()))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            painter.fillRect(0, 0, 6, self.height(), self._colour)


class Cards(QScrollArea):
    """Scrolls sideways when there are many methods."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName(say("Results by method"))
        self.cards: list[Card] = []
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(strip := QWidget())
        self._row = QHBoxLayout(strip)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._card_height = Card("#000000").sizeHint().height()
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)
        self.horizontalScrollBar().rangeChanged.connect(self._show_winner, Qt.ConnectionType.QueuedConnection)
        self._fit_height()

    def show_result(self, result: Comparison | None, baseline: Comparison | None, is_running: bool) -> None:
        outcomes = result.outcomes if result else ()
        while len(self.cards) > len(outcomes):
            self.cards.pop().setParent(None)
        while len(self.cards) < len(outcomes):
            self.cards.append(Card(method_colour(len(self.cards))))
            self._row.addWidget(self.cards[-1], 1)
        if result is None:
            return
        winner = result.winner if len(outcomes) > 1 and not result.buys_nothing else None
        earlier = baseline_outcomes(baseline, result) if baseline else [None] * len(outcomes)
        for card, outcome, before in zip(self.cards, outcomes, earlier, strict=True):
            card.show_outcome(result, outcome, before, outcome is winner, is_running)
        # A card grows with a line of Chinese, which is taller.
        self._card_height = max([self._card_height, *(card.sizeHint().height() for card in self.cards)])
        self._fit_height()
        self._show_winner()

    def _show_winner(self) -> None:
        if winner := next((card for card in self.cards if card.is_winner), None):
            self.ensureWidgetVisible(winner, 0, 0)

    def _fit_height(self) -> None:
        bar = self.horizontalScrollBar()
        self.setFixedHeight(self._card_height + bar.sizeHint().height() * (bar.maximum() > 0))


def _status(outcome: Outcome, is_winner: bool, is_running: bool, is_settled: bool) -> str:
    if is_running and not outcome.is_proven:
        return translated(_SOLVING[is_winner])
    if outcome.is_proven and outcome.misses_target:
        return translated(_UNDER_TARGET[is_winner])
    if outcome.is_proven and outcome.buys_nothing:
        return say("Buys nothing")
    if outcome.is_proven and outcome.misses_common_floor:
        return say("Outside the allowance")
    if is_winner and outcome.is_proven:
        return say("Wins. Proven best") if is_settled else say("Leads. Proven best")
    return status_label(outcome)


def _row(labels: list[QLabel]) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setSpacing(6)
    for label in labels:
        row.addWidget(label, label is labels[-1])
    return row
