"""The table view, with Excel's keys."""

from typing import NamedTuple

from PySide6.QtCore import QAbstractItemModel, QEvent, QItemSelection, QItemSelectionModel, QObject, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from clothing_gui.language.figures import amount
from clothing_gui.language.messages import say
from clothing_gui.study.tables.columns import EXAMPLE_DATE, Kind
from clothing_gui.study.tables.table import Position
from clothing_gui.ui.frozen_names import FrozenNamesView
from clothing_gui.ui.headers import fit_columns, widen_for
from clothing_gui.ui.plain import named
from clothing_gui.ui.tables.editors import ListEditor, TextEditor, arrow_rect, paint_arrow
from clothing_gui.ui.tables.model import Index, StudyTableModel, shown_text
from clothing_gui.ui.theme import with_clear_outlines

_Key, _Trigger = Qt.Key, QAbstractItemView.EditTrigger
_ENTER = (_Key.Key_Return, _Key.Key_Enter)
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Up: (-1, 0),
    _Key.Key_Down: (1, 0),
    _Key.Key_Left: (0, -1),
    _Key.Key_Right: (0, 1),
}


class Bookmark(NamedTuple):
    """Where the planner was in a table. The cell is counted as in the study, since sorting and filters end."""

    cell: Position
    scrolled_down: int
    scrolled_across: int


class Grid(FrozenNamesView):
    summed = Signal(str)
    tick_requested = Signal()

    def __init__(self, model: StudyTableModel) -> None:
        super().__init__()
        self.cells = model
        self.began_by_typing = False
        self._tab_start: int | None = None
        self._fitted_width = 0
        self.setModel(model)
        self.setItemDelegate(_CellDelegate(self))
        self._with_marks = _MarksDelegate(self)
        self.setEditTriggers(_Trigger.DoubleClicked | _Trigger.AnyKeyPressed)
        self.setWordWrap(False)
        # Headers that follow the selection ask about every selected cell, which is slow for 50,000 rows.
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSelectionModel(QItemSelectionModel(model, header))
        self.selectionModel().selectionChanged.connect(self._sum_selection)
        model.dataChanged.connect(self._sum_selection)
        model.dataChanged.connect(lambda: widen_for(self, self.currentIndex()))
        model.modelReset.connect(self._follow_columns)

    def fit(self) -> None:
        self._fitted_width = self.width()
        fit_columns(self, self._expected_texts)
        self._sum_selection()

    def commit_edit(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def selected_positions(self) -> list[Position]:
        """In the study's table, from top to bottom as shown."""
        order, places = self.cells.order, self.cells.columns
        shown = sorted({(row, column) for rows, columns in self._ranges() for row in rows for column in columns})
        return [(order[row], places[column]) for row, column in shown if row < len(order)]

    def go_to(self, row: int, column: int) -> None:
        index = self.cells.index(
            min(max(row, 0), self.cells.rowCount() - 1), min(max(column, 0), self.cells.columnCount() - 1)
        )
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.scrollTo(index)

    def bookmark(self) -> Bookmark | None:
        found = self.cells.cell_at(self.currentIndex())
        scrolled = (self.verticalScrollBar().value(), self.horizontalScrollBar().value())
        return Bookmark(found[2], *scrolled) if found else None

    def return_to(self, bookmark: Bookmark) -> None:
        """Unless its cell has gone."""
        (row, column), order, columns = bookmark.cell, self.cells.order, self.cells.columns
        if row in order and column in columns:
            self.updateGeometries()
            self.verticalScrollBar().setValue(bookmark.scrolled_down)
            self.horizontalScrollBar().setValue(bookmark.scrolled_across)
            self.go_to(order.index(row), columns.index(column))

    def open_list(self) -> None:
        """Drop down the current cell's list, if it has one."""
        here = self.currentIndex()
        if here.isValid() and self.cells.entries_for(here):
            if not self.indexWidget(here):
                self.edit(here)
            if isinstance(editor := self.indexWidget(here), ListEditor):
                editor.showPopup()

    def move_by_key(self, event: QKeyEvent) -> None:
        """After a run of Tabs, Enter returns to the column where the run began."""
        here, is_back = self.currentIndex(), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        start, self._tab_start = self._tab_start, None
        if event.key() in _ENTER:
            self.go_to(here.row() + (-1 if is_back else 1), here.column() if start is None or is_back else start)
        elif event.key() in _ARROWS:
            down, right = _ARROWS[event.key()]
            self.go_to(here.row() + down, here.column() + right)
        else:
            step = -1 if event.key() == _Key.Key_Backtab else 1
            row, column = divmod(
                max(here.row() * self.cells.columnCount() + here.column() + step, 0), self.cells.columnCount()
            )
            self.go_to(row, column)
            self._tab_start = (here.column() if start is None else start) if row == here.row() else None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, here = event.key(), self.currentIndex()
        has_ctrl = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self.began_by_typing = key != _Key.Key_F2
        if key in _ENTER or (key in (_Key.Key_Tab, _Key.Key_Backtab) and not has_ctrl):
            self.move_by_key(event)
        elif key == _Key.Key_F2:
            self.edit(here)
        elif _opens_list(event):
            self.open_list()
        elif key == _Key.Key_Space and self.cells.flags(here) & Qt.ItemFlag.ItemIsUserCheckable:
            self.tick_requested.emit()
        elif key in _ARROWS and has_ctrl:
            self._jump(*_ARROWS[key], extends=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        else:
            self._tab_start = None if key in _ARROWS else self._tab_start
            super().keyPressEvent(event)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.width() != self._fitted_width:
            self.fit()
        # The list of problems takes its room from the table, often while a new last row is being typed.
        cell = self.visualRect(self.currentIndex())
        if cell.top() < event.oldSize().height() and cell.bottom() >= event.size().height():
            bar = self.horizontalScrollBar()
            across = bar.value()
            self.scrollTo(self.currentIndex())
            bar.setValue(across)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.began_by_typing, self._tab_start = False, None
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        here = self.currentIndex()
        is_on_arrow = self.cells.has_choices(here) and arrow_rect(self.visualRect(here)).contains(
            event.position().toPoint()
        )
        if (
            is_on_arrow
            and event.button() == Qt.MouseButton.LeftButton
            and self.selected() == ([here.row()], [here.column()])
        ):
            self.open_list()

    def _follow_columns(self) -> None:
        spec = self.cells.page.spec
        self.name_columns = 1 if spec.is_log else spec.key_width
        # Painting through Python is slow, so only the columns that may need an arrow or a box do.
        for shown, column in enumerate(self.cells.columns):
            may_have_marks = self.cells.page.rows or self.cells.table.columns[column].kind in (Kind.CHOICE, Kind.YES_NO)
            self.setItemDelegateForColumn(shown, self._with_marks if may_have_marks else self.itemDelegate())
        self.fit()

    def _expected_texts(self, shown: int) -> list[str]:
        """A column that is still empty must have room for a date, or for its list's entries and its arrow."""
        if self.cells.table.columns[self.cells.columns[shown]].kind is Kind.DATE:
            return [EXAMPLE_DATE]
        return [f"({entry})  " for entry in self.cells.entries_for(self.cells.index(0, shown))]

    def _jump(self, down: int, right: int, extends: bool) -> None:
        here, last = self.currentIndex(), len(self.cells.order) - 1
        row = here.row() if not down else max(last, 0) if down > 0 else 0
        column = here.column() if not right else self.cells.columnCount() - 1 if right > 0 else 0
        selection = self.selectionModel().selection()
        self.go_to(row, column)
        if extends and not selection.isEmpty():
            box = selection.last()
            top_left = self.cells.index(min(box.top(), row), min(box.left(), column))
            bottom_right = self.cells.index(max(box.bottom(), row), max(box.right(), column))
            self.selectionModel().select(
                QItemSelection(top_left, bottom_right), QItemSelectionModel.SelectionFlag.ClearAndSelect
            )

    def _sum_selection(self) -> None:
        table, order = self.cells.table, self.cells.order
        spans: dict[int, set[int]] = {}
        for rows, columns in self._ranges():
            for column in columns:
                spans.setdefault(self.cells.columns[column], set()).update(order[rows.start : rows.stop])
        numbers = {
            column: [cell for row in rows if isinstance(cell := table.rows[row][column], float)]
            for column, rows in spans.items()
        }
        count, total = sum(map(len, numbers.values())), sum(map(sum, numbers.values()))
        if count < 2:
            self.summed.emit("")
            return
        style = next(table.columns[column] for column, cells in numbers.items() if cells)
        self.summed.emit(
            say(
                "Sum: {sum}    Average: {average}    Count: {count}",
                sum=shown_text(style, total),
                average=shown_text(style, total / count),
                count=amount(count),
            )
        )


def _opens_list(event: QKeyEvent) -> bool:
    return event.key() == _Key.Key_Down and bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)


class _CellDelegate(QStyledItemDelegate):
    def __init__(self, grid: Grid) -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        text = index.data(Qt.ItemDataRole.EditRole) or ""
        if not (entries := self._grid.cells.entries_for(index)):
            return named(TextEditor(parent, text), say("Cell value"))
        if (found := self._grid.cells.cell_at(index)) and (choice := found[0].choice_in(found[1])):
            text = choice.label
        editor = named(ListEditor(parent, text, entries), say("Cell value"))
        editor.activated.connect(self._grid.commit_edit)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Left out, so that no refresh wipes what is being typed."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, TextEditor | ListEditor) and (entry := editor.take_entry()) is not None:
            model.setData(index, entry)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and self._leaves_cell(event):
            self._grid.commit_edit()
            self._grid.move_by_key(event)
            return True
        return super().eventFilter(editor, event)

    def _leaves_cell(self, event: QKeyEvent) -> bool:
        """Left and Right move the caret after F2 or a double click, and the cell after plain typing."""
        if event.key() in (_Key.Key_Left, _Key.Key_Right):
            return self._grid.began_by_typing and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        return not _opens_list(event) and event.key() in (*_ENTER, *_ARROWS, _Key.Key_Tab, _Key.Key_Backtab)


class _MarksDelegate(_CellDelegate):
    """An arrow in a cell of choices, and a tick box that shows in the dark."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        outlined = QStyleOptionViewItem(option)
        outlined.palette = with_clear_outlines(option.palette)
        super().paint(painter, outlined, index)
        if self._grid.cells.has_choices(index):
            paint_arrow(painter, option)
