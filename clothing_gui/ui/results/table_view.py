"""A result table on screen. It can be copied into Excel."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QSize, Qt
from PySide6.QtGui import QAction, QColor, QFont, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QTableView

from clothing_gui.analysis.finding import Format, ResultTable
from clothing_gui.files.cells.pasting import block_text
from clothing_gui.language.messages import say
from clothing_gui.ui.frozen_names import FrozenNamesView
from clothing_gui.ui.headers import fit_columns
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.results.long_labels import LongLabels
from clothing_gui.ui.tables.model import LEFT, RIGHT, ROOT, Index
from clothing_gui.ui.tables.typed import decimal_mark

_Role = Qt.ItemDataRole
_ROWS_ALWAYS_SHOWN = 4
_ROWS_WISHED_FOR = 5


class _Model(QAbstractTableModel):
    table: ResultTable  # once it has rows or headers

    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self.rows: list[list[object]] = []
        self.headers: list[str] = []
        self._bold = QFont()
        self._bold.setBold(True)

    def show(self, table: ResultTable) -> None:
        self.beginResetModel()
        self.table, self.rows, self.headers = table, table.rows(), table.headers
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.headers)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        answer = _ANSWERS.get(role)
        return answer(self, index.row(), index.column()) if answer else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.headers):
            return None
        if role == _Role.TextAlignmentRole:
            return self.alignment(0, section)
        header = self.headers[section]
        if role == _Role.DisplayRole:
            return header
        return tooltip(self.table.headings[section].meaning or header) if role == _Role.ToolTipRole else None

    def text(self, row: int, column: int) -> str:
        return self.table.formats[column].show(self.rows[row][column])

    def alignment(self, row: int, column: int) -> Qt.AlignmentFlag:
        return LEFT if self.table.formats[column] is Format.TEXT else RIGHT

    def font(self, row: int, column: int) -> QFont | None:
        return self._bold if self.table.has_total and row == len(self.rows) - 1 else None

    def background(self, row: int, column: int) -> QColor | None:
        return QColor(colour) if (colour := self.table.colours.get((row, column))) else None

    def foreground(self, row: int, column: int) -> QColor | None:
        return QColor("black") if (row, column) in self.table.colours else None


_ANSWERS: dict[int, Callable[[_Model, int, int], object]] = {
    _Role.DisplayRole: lambda model, row, column: f" {model.text(row, column)} ",  # room between columns
    _Role.ToolTipRole: lambda model, row, column: tooltip(model.text(row, column)),
    _Role.TextAlignmentRole: _Model.alignment,
    _Role.FontRole: _Model.font,
    _Role.BackgroundRole: _Model.background,
    _Role.ForegroundRole: _Model.foreground,
}


class ResultTableView(FrozenNamesView):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.cells = _Model(self)
        self.setModel(self.cells)
        self.verticalHeader().hide()
        self._labels = LongLabels(self)
        self.copy_action = QAction(say("&Copy"), self)
        self.copy_action.setShortcut(QKeySequence.StandardKey.Copy)
        self.copy_action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.copy_action.triggered.connect(self._copy)
        self.addAction(self.copy_action)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def show_table(self, table: ResultTable) -> None:
        self.cells.show(table)
        self.setAccessibleName(table.title)
        self.name_columns = 2 if table.formats[:2] == (Format.TEXT, Format.TEXT) else 1
        self._fit()

    def sizeHint(self) -> QSize:
        return QSize(200, self._height_for(_ROWS_WISHED_FOR))

    def minimumSizeHint(self) -> QSize:
        return QSize(100, self._height_for(_ROWS_ALWAYS_SHOWN))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _fit(self) -> None:
        fit_columns(self)
        self._labels.fit()
        self.updateGeometry()

    def _height_for(self, most_rows: int) -> int:
        header = self.horizontalHeader()
        bar = self.horizontalScrollBar().sizeHint().height() * (header.length() > self.width())
        rows = sum(map(self.rowHeight, range(min(len(self.cells.rows), most_rows))))
        return header.minimumHeight() + rows + bar + 4

    def _copy(self) -> None:
        """The rows and columns that the selection touches, or with none the whole table and its headers."""
        model, (rows, columns) = self.cells, self.selected()
        if not rows:
            rows, columns = list(range(len(model.rows))), list(range(len(model.headers)))

        def copied(row: int, column: int) -> str:
            text = model.text(row, column)
            return (
                text
                if model.table.formats[column] is Format.TEXT
                else text.replace(",", "").replace(".", decimal_mark())
            )

        headers = [model.headers] * (len(rows) * len(columns) == len(model.rows) * len(model.headers))
        QApplication.clipboard().setText(
            block_text(headers + [[copied(row, column) for column in columns] for row in rows])
        )
