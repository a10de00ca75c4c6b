"""The three steps side by side, with their times. Choosing one shows its chart."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QAbstractButton, QButtonGroup, QHBoxLayout, QWidget

from clothing_gui.analysis.results.solve_steps import duration, step_result, step_title
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.steps import Step
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.results.convergence.plot import faded

_PADDING = 4
_MEANINGS = {
    Step.RATE: translatable("Simplex and branching find the best recycle rate, which sets the floor."),
    Step.SWARM: translatable("The particle swarm looks for the best plan that reaches the floor."),
    Step.PROOF: translatable("Simplex and branching improve the best plan and the bound until the two meet."),
}


class StepButton(QAbstractButton):
    """Painted by hand, since a native button has only one line on a Mac."""

    def __init__(self) -> None:
        super().__init__()
        self.setCheckable(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.heading = self.reached = ""
        self.is_under_way = False

    def sizeHint(self) -> QSize:
        return QSize(0, 2 * (self.fontMetrics().height() + _PADDING))

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, painter = self.palette(), QPainter(self)
        accent, bold = palette.highlight().color(), QFont(self.font())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        edge = accent if self.isChecked() or self.hasFocus() else faded(palette.placeholderText().color().name(), 0.4)
        painter.setPen(QPen(edge, 2 if self.hasFocus() else 1))
        painter.setBrush(faded(accent.name(), 0.25) if self.is_under_way else QColor(Qt.GlobalColor.transparent))
        painter.drawRoundedRect(self.rect().toRectF().adjusted(1, 1, -1, -1), 4, 4)
        painter.setPen(palette.text().color())
        bold.setBold(True)
        room = self.rect().adjusted(2 * _PADDING, _PADDING, -_PADDING, -_PADDING)
        for font, text, place in (
            (bold, self.heading, Qt.AlignmentFlag.AlignTop),
            (self.font(), self.reached, Qt.AlignmentFlag.AlignBottom),
        ):
            painter.setFont(font)
            painter.drawText(
                room, place, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room.width())
            )


class StepBar(QWidget):
    picked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.buttons = {step: StepButton() for step in Step}
        self._group, row = QButtonGroup(self), QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for button in self.buttons.values():
            self._group.addButton(button)
            row.addWidget(button, 1)
        self._group.buttonToggled.connect(self.picked)  # by the arrow keys too

    @property
    def chosen(self) -> Step | None:
        return next((step for step, button in self.buttons.items() if button.isChecked()), None)

    def choose(self, step: Step) -> None:
        with QSignalBlocker(self):
            self.buttons[step].setChecked(True)

    def load(self, outcome: Outcome, is_running: bool) -> None:
        for step, button in self.buttons.items():
            title, seconds = step_title(step), outcome.steps.seconds_in(step)
            button.heading = title if seconds is None else say("{step}: {time}", step=title, time=duration(seconds))
            button.reached = step_result(outcome, step, is_running)
            button.setAccessibleName(f"{button.heading}\n{button.reached}")
            button.setToolTip(tooltip(f"{button.reached}\n{translated(_MEANINGS[step])}"))
            button.update()

    def light(self, under_way: Step | None) -> None:
        for step, button in self.buttons.items():
            button.is_under_way = step is under_way
            button.update()
