"""The controls that the pages of New plant share."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget, QWizardPage

from clothing_gui.files.cells.currencies import foreign_sign
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.tables.cells import Cell, number_in
from clothing_gui.study.tables.columns import Column
from clothing_gui.ui.plain import named
from clothing_gui.ui.tables.model import shown_text
from clothing_gui.ui.tables.typed import typed_cell
from clothing_gui.ui.theme import faulty_colour


class FigureField(QLineEdit):
    """A number, typed as in a cell. While it is blank, the figure that will be assumed shows in grey."""

    def __init__(self, name: str, column: Column, assumed: float | None = None) -> None:
        super().__init__()
        self._column = column
        self.setAccessibleName(name)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFixedWidth(self.fontMetrics().averageCharWidth() * 14)
        self.assume(assumed)
        self.textChanged.connect(self._shade)

    @property
    def value(self) -> float | None:
        return None if self.fault else number_in(self._cell())

    @property
    def fault(self) -> str:
        fault = self._column.fault(self._cell()) if self.text().strip() else None
        return fault.about(say('{name}: "{text}"', name=self.accessibleName(), text=self.text())) if fault else ""

    def foreign_money(self, currency: str) -> str:
        """A fault, if it is a sum of money that is typed in another currency."""
        sign = self._column.is_money and foreign_sign([self.text()], currency)
        if not sign:
            return ""
        return say(
            "{name} is given in {sign}, but the currency is {currency}. Convert the figure, or change the currency.",
            name=self.accessibleName(),
            sign=quoted(sign),
            currency=quoted(currency),
        )

    def assume(self, figure: float | None) -> None:
        self.setPlaceholderText(shown_text(self._column, figure))

    def _cell(self) -> Cell:
        return typed_cell(self.text(), self._column)

    def _shade(self) -> None:
        palette = QPalette()
        if self.fault:
            palette.setColor(QPalette.ColorRole.Base, faulty_colour())
        self.setPalette(palette)


class FiguresPage(QWizardPage):
    """It is complete once none of its figures is faulty."""

    faults_changed = Signal(str)

    def watched(self, field: FigureField) -> FigureField:
        field.textChanged.connect(self.check)
        return field

    def check(self) -> None:
        self.faults_changed.emit(self.first_fault())
        self.completeChanged.emit()

    def isComplete(self) -> bool:
        return not self.first_fault()

    def first_fault(self) -> str:
        return next((each.fault for each in self.findChildren(FigureField) if each.isEnabled() and each.fault), "")


def remarks_box(name: str) -> QPlainTextEdit:
    box = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), name)
    box.document().setDocumentMargin(8)
    box.setAcceptDrops(False)  # so that a file dropped on it reaches the wizard
    return box


def indent(widget: QWidget) -> int:
    """That of a radio button's text."""
    return widget.fontMetrics().height() + 6
