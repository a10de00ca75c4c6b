"""Column widths and wrapped headers, shared by the input and result tables."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QStyleOptionHeader, QTableView

from clothing_gui.language.wrapping import in_two, pieces_of, wrapped
from clothing_gui.ui.lettering import line_height

_SAMPLED_ROWS = 30
_MOST_SAMPLED_CELLS = 400
_WIDEST = 44  # characters
_PADDING = 14


class WrappedHeader(QHeaderView):
    """Keeps a right-aligned title off its left-aligned neighbour."""

    def initStyleOptionForIndex(self, option: QStyleOptionHeader, section: int) -> None:
        super().initStyleOptionForIndex(option, section)
        option.text = "\n".join(
            f" {line} " for line in _wrapped(option.text, self.sectionSize(section), self.fontMetrics())
        )


def _wrapped(title: str, width: int, metrics: QFontMetrics) -> list[str]:
    lines = wrapped(title, width - _PADDING, metrics.horizontalAdvance)
    if len(lines) == 2 and len(lines[1]) == 1 and not title.isascii():  # one character is not left on its own
        return list(in_two(title))
    return lines


def style_headers(view: QTableView, header: WrappedHeader) -> None:
    view.setHorizontalHeader(header)
    header.setSectionsClickable(True)
    rows = view.verticalHeader()
    rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    rows.setDefaultSectionSize(view.fontMetrics().height() + 8)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)


def fit_columns(view: QTableView, expected: Callable[[int], Sequence[str]] = lambda _: ()) -> None:
    """Each column fits its first rows, what is expected in it, and its header's longest word.

    Spare width unwraps the headers.
    """
    model, metrics, header = view.model(), view.fontMetrics(), view.horizontalHeader()
    count, widest = model.columnCount(), metrics.averageCharWidth() * _WIDEST
    if not count:
        return
    rows = range(min(model.rowCount(), _SAMPLED_ROWS, max(_MOST_SAMPLED_CELLS // count, 4)))
    titles = [str(model.headerData(column, Qt.Orientation.Horizontal)) for column in range(count)]
    widths = []
    for column, title in enumerate(titles):
        texts = [
            *map(str.rstrip, pieces_of(title)),
            *(model.index(row, column).data() or "" for row in (*rows, model.rowCount() - 1)),
        ]
        texts += expected(column)
        if not title.isascii():  # Chinese breaks anywhere, so its longest word is no guide
            texts += in_two(title)
        widths.append(
            min(
                max(metrics.horizontalAdvance(text) for text in [*texts, "00000", title[: len(title) * 2 // 5]]), widest
            )
            + _PADDING
        )
    spare = max(room_for_columns(view) - sum(widths), 0)
    wishes = [
        max(min(metrics.horizontalAdvance(title), widest) + _PADDING - width, 0)
        for title, width in zip(titles, widths, strict=True)
    ]
    granted, extra = min(spare / (sum(wishes) or 1), 1), min(max(spare - sum(wishes), 0) // count, widest // 3)
    lines = 1
    for column, (title, width, wish) in enumerate(zip(titles, widths, wishes, strict=True)):
        header.resizeSection(column, size := int(width + wish * granted + extra))
        lines = max(lines, len(_wrapped(title, size, metrics)))
    header.setFixedHeight(line_height(metrics, " ".join(titles)) * min(lines, 4) + 8)


def room_for_columns(view: QTableView) -> int:
    """With a scroll bar allowed for, so that none comes and goes with the widths."""
    row_numbers = view.verticalHeader().sizeHint().width() * (not view.verticalHeader().isHidden())
    return view.width() - row_numbers - view.verticalScrollBar().sizeHint().width() - 4


def widen_for(view: QTableView, index: QModelIndex) -> None:
    """A number that is cut off would hide a digit too many."""
    metrics = view.fontMetrics()
    needed = min(metrics.horizontalAdvance(index.data() or ""), metrics.averageCharWidth() * _WIDEST) + _PADDING
    if index.isValid() and needed > view.columnWidth(index.column()):
        view.setColumnWidth(index.column(), needed)
