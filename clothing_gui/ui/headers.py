"""Column widths and wrapped headers, shared by the input and result tables."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

_SAMPLED_ROWS = 30
_MOST_SAMPLED_CELLS = 400
_PADDING = 14


def style_headers(view: QTableView) -> None:
    rows = view.verticalHeader()
    rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    rows.setDefaultSectionSize(view.fontMetrics().height() + 8)
    view.horizontalHeader().setHighlightSections(False)
    view.horizontalHeader().setStretchLastSection(False)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)


def fit_columns(view: QTableView) -> None:
    """Each column fits its first rows and its header's longest word. Spare width unwraps the headers."""
    model, metrics, header = view.model(), view.fontMetrics(), view.horizontalHeader()
    count, widest = model.columnCount(), metrics.averageCharWidth() * 44
    if not count:
        return
    rows = range(min(model.rowCount(), _SAMPLED_ROWS, max(_MOST_SAMPLED_CELLS // count, 4)))
    titles = [str(model.headerData(column, Qt.Orientation.Horizontal)) for column in range(count)]
    widths = []
    for column, title in enumerate(titles):
        texts = [*title.split(), *(model.index(row, column).data() or "" for row in (*rows, model.rowCount() - 1))]
        widths.append(min(max(metrics.horizontalAdvance(text) for text in [*texts, "00000"]), widest) + _PADDING)
    margins = view.verticalHeader().sizeHint().width() * (not view.verticalHeader().isHidden()) + view.verticalScrollBar().sizeHint().width() + 4
    spare = max(view.width() - margins - sum(widths), 0)
    wishes = [max(min(metrics.horizontalAdvance(title), widest) + _PADDING - width, 0) for title, width in zip(titles, widths, strict=True)]
    granted, extra = min(spare / (sum(wishes) or 1), 1), min(max(spare - sum(wishes), 0) // count, widest // 3)
    height = 0
    for column, (title, width, wish) in enumerate(zip(titles, widths, wishes, strict=True)):
        header.resizeSection(column, size := int(width + wish * granted + extra))
        height = max(height, metrics.boundingRect(QRect(0, 0, size - 10, 0), Qt.TextFlag.TextWordWrap, title).height())
    header.setFixedHeight(min(height, metrics.height() * 4) + 8)
