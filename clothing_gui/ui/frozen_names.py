"""A table view whose first columns, the names, stay in view while the rest scrolls under them.

They are painted again over the scrolled table, so there is still one view, one selection and one editor.
"""

from PySide6.QtCore import QItemSelection, QModelIndex, QPersistentModelIndex, QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyleOptionViewItem, QTableView

from clothing_gui.ui.headers import WrappedHeader, style_headers

_Index = QModelIndex | QPersistentModelIndex
_MOST_OF_THE_WIDTH = 0.6


class FrozenNamesView(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.name_columns = 1
        style_headers(self, _Header(self))

    def selected(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that the selection touches, counted as they are shown."""
        ranges = self._ranges()
        rows = {row for rows, _ in ranges for row in rows}
        return sorted(rows), sorted({column for _, columns in ranges for column in columns})

    def _ranges(self) -> list[tuple[range, range]]:
        selection = self.selectionModel().selection()
        boxes = [selection.at(index) for index in range(selection.count())]
        return [(range(box.top(), box.bottom() + 1), range(box.left(), box.right() + 1)) for box in boxes]

    def frozen_columns(self) -> range:
        """As many of the names as leave room for the figures."""
        header, room = self.horizontalHeader(), self.viewport().width() * _MOST_OF_THE_WIDTH
        wanted = range(min(self.name_columns, header.count() - 1))
        return range(sum(header.sectionPosition(column + 1) <= room for column in wanted))

    def frozen_width(self) -> int:
        return max(self.horizontalHeader().sectionPosition(len(self.frozen_columns())), 0)

    def shift_at(self, x: float) -> int:
        """How far what is seen there stands to the right of its place in the scrolled table."""
        offset = self.horizontalOffset()
        return offset if offset and 0 <= x < self.frozen_width() else 0

    def indexAt(self, point: QPoint) -> QModelIndex:
        return super().indexAt(point - QPoint(self.shift_at(point.x()), 0))

    def visualRect(self, index: _Index) -> QRect:
        rect, offset = super().visualRect(index), self.horizontalOffset()
        return rect.translated(offset, 0) if offset and index.column() in self.frozen_columns() else rect

    def scrollTo(
        self, index: _Index, hint: QAbstractItemView.ScrollHint = QAbstractItemView.ScrollHint.EnsureVisible
    ) -> None:
        bar = self.horizontalScrollBar()
        before = bar.value()
        super().scrollTo(index, hint)
        if index.column() in self.frozen_columns():
            bar.setValue(before)
        elif index.isValid():
            bar.setValue(bar.value() - max(self.frozen_width() - self.columnViewportPosition(index.column()), 0))

    def scrollContentsBy(self, right: int, down: int) -> None:
        super().scrollContentsBy(right, down)
        if right:  # Qt has moved the pixels, and the names with them
            self.viewport().update()
            self.horizontalHeader().viewport().update()
            self.updateEditorGeometries()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.horizontalOffset() and (width := self.frozen_width()):
            with QPainter(self.viewport()) as painter:
                self._paint_names(painter, width)

    def visualRegionForSelection(self, selection: QItemSelection) -> QRegion:
        region = super().visualRegionForSelection(selection)
        return region.united(QRect(0, 0, self.frozen_width(), self.height())) if self.horizontalOffset() else region

    def _paint_names(self, painter: QPainter, width: int) -> None:
        model, height = self.model(), self.viewport().height()
        painter.fillRect(0, 0, width, height, self.palette().base())
        last = self.rowAt(height - 1)
        rows = range(max(self.rowAt(0), 0), model.rowCount() if last < 0 else last + 1)
        for column in self.frozen_columns():
            for row in rows:
                self._paint_cell(painter, model.index(row, column))
        painter.setPen(self.palette().placeholderText().color())
        bottom = self.rowViewportPosition(rows[-1]) + self.rowHeight(rows[-1]) if rows else 0
        painter.drawLine(width - 1, 0, width - 1, bottom)

    def _paint_cell(self, painter: QPainter, index: QModelIndex) -> None:
        option = QStyleOptionViewItem()
        self.initViewItemOption(option)
        option.rect = rect = self.visualRect(index)
        if self.selectionModel().isSelected(index):
            option.state |= QStyle.StateFlag.State_Selected
        if self.hasFocus() and index == self.currentIndex():
            option.state |= QStyle.StateFlag.State_HasFocus
        if self.alternatingRowColors() and index.row() % 2:
            painter.fillRect(rect, self.palette().alternateBase())
        self.itemDelegate().paint(painter, option, index)
        if self.showGrid():
            line = self.style().styleHint(QStyle.StyleHint.SH_Table_GridLineColor, option, self)
            painter.setPen(QColor.fromRgba(line & 0xFFFFFFFF))
            painter.drawRect(rect.adjusted(-1, -1, 0, 0))


class _Header(WrappedHeader):
    def __init__(self, view: FrozenNamesView) -> None:
        super().__init__(Qt.Orientation.Horizontal, view)
        self._view = view

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.offset():
            with QPainter(self.viewport()) as painter:
                for column in self._view.frozen_columns():
                    rect = QRect(self.sectionPosition(column), 0, self.sectionSize(column), self.height())
                    painter.fillRect(rect, self.palette().window())
                    self.paintSection(painter, rect, column)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(self._on_what_is_seen(event))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(self._on_what_is_seen(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(self._on_what_is_seen(event))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(self._on_what_is_seen(event))

    def _on_what_is_seen(self, event: QMouseEvent) -> QMouseEvent:
        point = event.position() - QPointF(self._view.shift_at(event.position().x()), 0)
        return QMouseEvent(
            event.type(), point, event.globalPosition(), event.button(), event.buttons(), event.modifiers()
        )
