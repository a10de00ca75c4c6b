"""Lay text, tables and charts down a sheet so that it prints well."""

from collections.abc import Sequence

from clothing_gui.analysis.finding import Chart, Format, ResultTable
from clothing_gui.files import excel
from clothing_gui.files.excel import LINE_HEIGHT, ExcelFile, Look, lines_needed, write_cell, write_header
from clothing_gui.files.report.charts import ChartMaker
from clothing_gui.language.wrapping import text_width

TITLE: Look = {"bold": True, "font_size": 16, "font_color": excel.INK}
HEADING: Look = {"bold": True, "font_size": 12, "font_color": excel.INK}
SENTENCE: Look = {"font_size": 12}
NOTE: Look = {"font_color": "#595959", "font_size": 10}

_PORTRAIT_WIDTH = 98  # in characters, as column widths are
_WIDEST_PORTRAIT = 135
_WIDEST_COLUMN = 46
_PIXELS_PER_CHARACTER = 7
_LETTERS_PER_DIGIT = 1.08  # widths are counted in digits, and prose is narrower
_CHART_ROWS = 17
# An A4 page's printable height over its width, less a little for rounding.
_PORTRAIT_SHAPE, _LANDSCAPE_SHAPE = 1.38, 0.63


class Page:
    def __init__(self, file: ExcelFile, charts: ChartMaker, title: str, tables: Sequence[ResultTable]) -> None:
        self._file, self._charts = file, charts
        self.sheet = file.add_sheet(title)
        self.sheet.hide_gridlines(2)
        self._widths = _column_widths(tables)
        for column, width in enumerate(self._widths):
            self.sheet.set_column(column, column, width)
        is_landscape = sum(self._widths) > _WIDEST_PORTRAIT
        if is_landscape:
            self.sheet.set_landscape()
        self._pixels = int(sum(width * _PIXELS_PER_CHARACTER + 5 for width in self._widths))
        self._page_height = self._pixels * 0.75 * (_LANDSCAPE_SHAPE if is_landscape else _PORTRAIT_SHAPE)
        self._row, self._used = 0, 0.0
        self._breaks: list[int] = []

    def add_text(self, text: str, look: Look) -> None:
        scale = look.get("font_size", 11) / 11
        height = (LINE_HEIGHT * lines_needed(text, sum(self._widths) * _LETTERS_PER_DIGIT / scale) + 3) * scale
        self._keep_together(height)
        style = self._file.format(look, text_wrap=True, valign="top")
        self.sheet.merge_range(self._row, 0, self._row, len(self._widths) - 1, "", style)
        write_cell(self.sheet, self._row, 0, text, style)
        self._next_row(height)

    def add_gap(self) -> None:
        self._next_row(8)

    def add_table(self, table: ResultTable, heading: bool = False, freeze: bool = False, repeat: bool = False) -> None:
        rows, widths = table.rows(), self._widths[: len(table.formats)]
        self._keep_together(70 + LINE_HEIGHT * min(len(rows), 12))
        if heading:
            self.add_text(table.title, HEADING)
        are_numbers = [style is not Format.TEXT for style in table.formats]
        self._used += write_header(self._file, self.sheet, self._row, table.headers, widths, are_numbers)
        if repeat:
            self.sheet.repeat_rows(self._row)
        self._row += 1
        if freeze:
            self.sheet.freeze_panes(self._row, 0)
        looks = [_cell_look(style) for style in table.formats]
        usual = [self._file.format(look) for look in looks]
        totals = [self._file.format(look, bold=True, top=1) for look in looks]
        for index, cells in enumerate(rows):
            lines = max(
                (
                    lines_needed(cell, width - 1)
                    for cell, width in zip(cells, widths, strict=True)
                    if isinstance(cell, str) and text_width(cell) > width - 3
                ),
                default=1,
            )
            if not repeat:
                self._keep_together(LINE_HEIGHT * lines)
            styles = totals if table.has_total and index == len(rows) - 1 else usual
            for column, cell in enumerate(cells):
                colour = table.colours.get((index, column))
                write_cell(
                    self.sheet,
                    self._row,
                    column,
                    cell,
                    self._file.format(looks[column], bg_color=colour) if colour else styles[column],
                )
            self._next_row(LINE_HEIGHT * lines)
        self.add_gap()

    def add_charts(self, charts: Sequence[Chart]) -> None:
        """Side by side, unless their labels need the full width."""
        is_wide = any(chart.needs_full_width for chart in charts)
        for group in [[chart] for chart in charts] if is_wide else [list(charts)] * bool(charts):
            rows = _CHART_ROWS
            self._keep_together(rows * LINE_HEIGHT)
            width = self._pixels // len(group)
            for place, chart in enumerate(group):
                made = self._charts.make(chart, width - 6, rows * 20 - 6)
                self.sheet.insert_chart(
                    self._row, 0, made, {"x_offset": place * width + 1, "y_offset": 2, "description": chart.title}
                )
            for _ in range(rows):
                self._next_row(LINE_HEIGHT)
            self.add_gap()

    def finish(self, one_page: bool = False) -> None:
        self.sheet.print_area(0, 0, max(self._row - 1, 0), len(self._widths) - 1)
        if one_page:
            self.sheet.fit_to_pages(1, 1)
        else:
            self.sheet.set_h_pagebreaks(self._breaks)

    def _keep_together(self, height: float) -> None:
        if self._used + height > self._page_height and self._used:
            self._breaks.append(self._row)
            self._used = 0

    def _next_row(self, height: float) -> None:
        self.sheet.set_row(self._row, height)
        self._row, self._used = self._row + 1, self._used + height


def _cell_look(style: Format) -> Look:
    look: Look = {"num_format": style.excel, "bottom": 1, "bottom_color": "#E3E3E3", "valign": "top"}
    return look | ({"align": "left", "indent": 1, "text_wrap": True} if style is Format.TEXT else {})


def _column_widths(tables: Sequence[ResultTable]) -> list[float]:
    """Wide enough for every table on the sheet, and together no narrower than a page."""
    widths = [11.0] * max((len(table.formats) for table in tables), default=2)
    for table in tables:
        rows = table.rows()
        for column, (header, style) in enumerate(zip(table.headers, table.formats, strict=True)):
            texts = [*header.split(), *(style.show(cells[column]) for cells in rows[:1_000] + rows[-1:])]
            widths[column] = min(max(widths[column], *(text_width(text) + 4 for text in texts)), _WIDEST_COLUMN)
    spare = max(_PORTRAIT_WIDTH - sum(widths), 0) / len(widths)
    return [round(width + spare) for width in widths]
