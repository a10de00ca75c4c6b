"""A result table's long labels wrap, where one line would be cut or would push figures out of view."""

from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView

from clothing_gui.language.wrapping import wrapped
from clothing_gui.ui.headers import room_for_columns
from clothing_gui.ui.lettering import line_height
from clothing_gui.ui.tables.model import Index

_NARROWEST = 26  # characters. With less room than that, scrolling reads better
_MOST_ROWS = 200  # since each is measured
_MOST_LINES = 3
_MARGINS = 8


class LongLabels(QStyledItemDelegate):
    """For the first column."""

    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self._lines: dict[int, list[str]] = {}  # of the rows that wrap
        view.setItemDelegateForColumn(0, self)

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if lines := self._lines.get(index.row()):
            option.text = "\N{LINE SEPARATOR}".join(f" {line}" for line in lines)

    def fit(self) -> None:
        """Once the columns have their widths."""
        view, metrics, count = self._view, self._view.fontMetrics(), self._view.model().rowCount()
        for row in self._lines:
            view.setRowHeight(row, view.verticalHeader().defaultSectionSize())
        labels = [view.model().index(row, 0).data() for row in range(count if count <= _MOST_ROWS else 0)]
        widths = [metrics.horizontalAdvance(label) + _MARGINS for label in labels]
        if widths:
            self._leave_room_for_figures(max(widths))
        room = view.columnWidth(0) - _MARGINS - metrics.horizontalAdvance("  ")
        self._lines = {
            row: _shortened(wrapped(label, room, metrics.horizontalAdvance))
            for row, label in enumerate(labels)
            if widths[row] > view.columnWidth(0) and label.strip()
        }
        for row, lines in self._lines.items():
            view.setRowHeight(row, len(lines) * line_height(metrics, labels[row]) + 8)

    def _leave_room_for_figures(self, widest_label: int) -> None:
        view, width = self._view, self._view.columnWidth(0)
        spare = room_for_columns(view) - view.horizontalHeader().length()
        if width + spare >= view.fontMetrics().averageCharWidth() * _NARROWEST:
            view.setColumnWidth(0, min(width + spare, max(width, widest_label)))


def _shortened(lines: list[str]) -> list[str]:
    """The last takes all the rest, so that Qt marks it as cut."""
    return lines if len(lines) <= _MOST_LINES else [*lines[: _MOST_LINES - 1], " ".join(lines[_MOST_LINES - 1 :])]
