"""The editor of a cell. Every cell is edited as text, since Qt's number editors round."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPalette
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit, QStyle, QStyleOption, QStyleOptionViewItem, QWidget

from clothing_gui.study.tables.cells import name_key


class TextEditor(QLineEdit):
    def __init__(self, parent: QWidget, text: str) -> None:
        super().__init__(parent, frame=False)
        self.setText(text)

    def take_entry(self) -> str | None:
        """None where nothing was typed since the last time."""
        is_modified = self.isModified()
        self.setModified(False)
        return self.text() if is_modified else None


class ListEditor(QComboBox):
    """A drop-down list that also completes what is typed."""

    def __init__(self, parent: QWidget, text: str, entries: Sequence[str]) -> None:
        super().__init__(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self._entries = {name_key(entry): entry for entry in entries}
        self._taken = self._entries.get(name_key(text), text)
        self.addItems(entries)
        self.setCurrentIndex(self.findText(self._taken, Qt.MatchFlag.MatchExactly))
        self.setEditText(self._taken)
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        if line := self.lineEdit():
            line.selectAll()

    def take_entry(self) -> str | None:
        """As the list spells it. None where it is as it was the last time."""
        before, self._taken = self._taken, self._entries.get(name_key(self.currentText()), self.currentText())
        return None if self._taken == before else self._taken


def arrow_rect(cell: QRect) -> QRect:
    """Where a cell of choices has the arrow that opens its list."""
    return cell.adjusted(cell.width() - cell.height(), 0, 0, 0)


def paint_arrow(painter: QPainter, cell: QStyleOptionViewItem) -> None:
    arrow = QStyleOption()
    arrow.rect, arrow.state = arrow_rect(cell.rect).adjusted(7, 5, -3, -5), cell.state
    is_selected = cell.state & QStyle.StateFlag.State_Selected
    colours = QPalette(cell.palette)
    for role in (QPalette.ColorRole.WindowText, QPalette.ColorRole.ButtonText):
        colours.setBrush(role, cell.palette.highlightedText() if is_selected else cell.palette.text())
    arrow.palette = colours
    QApplication.style().drawPrimitive(QStyle.PrimitiveElement.PE_IndicatorArrowDown, arrow, painter)
