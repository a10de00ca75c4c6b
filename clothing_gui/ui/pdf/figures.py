"""Draw a table or a chart. Each returns the height that it took."""

import math
from collections.abc import Sequence

from clothing_gui.analysis.finding import Chart, Format, ResultTable
from clothing_gui.files.excel import INK
from clothing_gui.files.report.blocks import Font, Voice
from clothing_gui.language.wrapping import pieces_of, wrapped
from clothing_gui.ui.pdf.canvas import LEFT, RIGHT, Canvas

_CELL, _TOTAL, _HEADER = Font(11), Font(11, True), Font(10, True, "#FFFFFF")
_PADDING_X, _PADDING_Y = 4, 1.5
_WIDEST_CELL = 230
_RULE = "#D9D9D9"
_MEASURE = Canvas()


def natural_widths(table: ResultTable) -> list[float]:
    """Those in which nothing wraps but headers and very long names."""
    widths = []
    for column, (header, style) in enumerate(zip(table.headers, table.formats, strict=True)):
        font = _CELL if style is Format.TEXT else _TOTAL
        cells = [_MEASURE.width_of(style.show(row[column]), font) for row in table.rows()]
        words = [_MEASURE.width_of(word.rstrip(), _HEADER) for word in pieces_of(header)]
        widths.append(min(max([0, *cells, *words]), _WIDEST_CELL) + 2 * _PADDING_X)
    return widths


def _in_lines(header: str, width: float) -> str:
    """Qt would break a Chinese header in the middle of its unit."""
    return "\n".join(wrapped(header, width, lambda line: _MEASURE.width_of(line, _HEADER)))


def draw_table(canvas: Canvas, table: ResultTable, x: float, y: float, width: float) -> float:
    widths = natural_widths(table)
    widths = [each + (width - sum(widths)) / len(widths) for each in widths]
    headers = [_in_lines(header, room - 2 * _PADDING_X) for header, room in zip(table.headers, widths, strict=True)]

    def draw_row(on: Canvas, texts: Sequence[str], font: Font, top: float) -> float:
        left, tallest = x, 0.0
        for text, room, style in zip(texts, widths, table.formats, strict=True):
            align = LEFT if style is Format.TEXT else RIGHT
            tallest = max(
                tallest, on.text(text, font, left + _PADDING_X, top + _PADDING_Y, room - 2 * _PADDING_X, align)
            )
            left += room
        return tallest + 2 * _PADDING_Y

    canvas.box(x, y, width, draw_row(_MEASURE, headers, _HEADER, y), INK)
    bottom, rows = y + draw_row(canvas, headers, _HEADER, y), table.rows()
    for row in rows:
        is_total = table.has_total and row is rows[-1]
        if is_total:
            canvas.box(x, bottom - 0.4, width, 0.8, INK)
        texts = [style.show(cell) for style, cell in zip(table.formats, row, strict=True)]
        bottom += draw_row(canvas, texts, _TOTAL if is_total else _CELL, bottom)
        canvas.box(x, bottom - 0.25, width, 0.5, _RULE)
    return bottom - y


def draw_bars(canvas: Canvas, chart: Chart, x: float, y: float, width: float) -> float:
    """A chart that has one series for each label, as bars with their names and figures."""
    values = [series.values[place] for place, series in enumerate(chart.series)]
    finite = [0, *filter(math.isfinite, values)]
    low, span = min(finite), max(finite) - min(finite) or 1
    figures = [chart.y_format.show(value) for value in values]
    figure_room = max(canvas.width_of(figure, _CELL) for figure in figures) + 2 * _PADDING_X
    room = width - figure_room
    zero, bottom = x - low / span * room, y + canvas.text(chart.y_title, Voice.HEADING.value, x, y, width) + 2
    for series, value, figure in zip(chart.series, values, figures, strict=True):
        if math.isfinite(value):
            bottom += canvas.text(series.name, Voice.NOTE.value, x, bottom, width) + 1
            length = abs(value) / span * room
            canvas.box(zero - length * (value < 0), bottom, length, 14, series.colour)
            canvas.box(zero - 0.4, bottom - 1, 0.8, 16, INK)
            canvas.text(figure, _CELL, x + room, bottom, figure_room, RIGHT)
            bottom += 18
    return bottom - y
