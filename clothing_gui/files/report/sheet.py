"""Lay a page's text, tables and charts down a sheet so that it prints well."""

import math
from collections.abc import Sequence
from itertools import accumulate

from xlsxwriter.worksheet import Worksheet

from clothing_gui.analysis.finding import Chart, ChartKind, ResultTable
from clothing_gui.files.excel import LINE_HEIGHT, ExcelFile, Look, lines_needed, plain_text, write_cell
from clothing_gui.files.report import formulas
from clothing_gui.files.report.blocks import Block, Charts, Halves, Listing, Page, Table, Text, Voice
from clothing_gui.files.report.charts import ChartMaker
from clothing_gui.files.report.tables import TOTAL, TableWriter
from clothing_gui.files.report.widths import column_widths
from clothing_gui.language.messages import say

_WIDEST_PORTRAIT, _WIDEST_LANDSCAPE = 135, 230  # in characters, as column widths are
_PIXELS_PER_CHARACTER = 7
_LETTERS_PER_DIGIT = 1.08  # widths are counted in digits, and prose is narrower
_CHART_ROWS = 16
_WIDE_CHART = 560  # the pixels that a chart with many labels needs
_GAP = 8
_ROWS_KEPT_TOGETHER = 14
_MOST_FROZEN = 200  # points, past which too little of a small screen would scroll
# An A4 page's printable height over its width, less a little for rounding.
_PORTRAIT_SHAPE, _LANDSCAPE_SHAPE = 1.38, 0.63
_HEADINGS = (Voice.TITLE, Voice.SECTION, Voice.HEADING)
_SHOWN: Look = {"italic": True, "bg_color": "#E8EEF4"}


class SheetWriter:
    def __init__(self, file: ExcelFile, charts: ChartMaker, sheet: Worksheet, page: Page) -> None:
        self._file, self._charts, self._sheet, self._page = file, charts, sheet, page
        self.widths = column_widths(page)
        self.heights: list[float] = []  # of the rows so far
        self._is_landscape = sum(self.widths) > _WIDEST_PORTRAIT and not page.is_one_page
        self._is_too_wide = sum(self.widths) > _WIDEST_LANDSCAPE and not page.is_one_page
        self._pages_across = math.ceil(sum(self.widths) / _WIDEST_LANDSCAPE) if self._is_too_wide else 1
        # Text and charts keep to the columns of the first printed page.
        room = self.widths[0] + sum(self.widths[1:]) / self._pages_across
        self._span = self.widths[: sum(edge <= room for edge in accumulate(self.widths))]
        self._pixels = int(sum(width * _PIXELS_PER_CHARACTER + 5 for width in self._span))
        self._page_height = self._pixels * 0.75 * (_LANDSCAPE_SHAPE if self._is_landscape else _PORTRAIT_SHAPE)
        self._used = self._repeated = 0.0  # the heights on this printed page, and at the top of each later one
        self._breaks: list[int] = []
        self._hidden: set[int] = set()  # the rows that a filter leaves out
        self._heading: int | None = None  # the row of a heading with only text under it so far

    @property
    def _row(self) -> int:
        return len(self.heights)

    def write(self) -> None:
        self._sheet.hide_gridlines(2)
        for column, width in enumerate(self.widths):
            self._sheet.set_column(column, column, width)
        for block in self._page.blocks:
            self._add(block)
        if self._page.is_one_page and isinstance(self._page.blocks[-1], Text):
            # LibreOffice fits a page only down to the last row that holds something, and would cut off a merged text.
            self._sheet.write_string(self._row, 0, " ")
            self._next_row(1)
        for row, height in enumerate(self.heights):
            self._sheet.set_row(row, height, options={"hidden": row in self._hidden})
        self._set_up_printing()

    def _add(self, block: Block) -> None:
        match block:
            case Text(text, voice):
                self._add_text(text, voice)
            case Table(table, shows_title):
                if shows_title:
                    self._add_text(table.title, Voice.HEADING)
                self._add_table(table)
            case Listing(table, totals, chosen):
                self._add_listing(table, totals, chosen)
            case Charts(charts):
                self._add_charts([chart for chart in charts if _has_values(chart)])
            case Halves(left, right):
                top = self._row
                self._add_half(left, top, 0)
                self._add_half(right, top, len(self.widths) - max(len(table.formats) for table in right))

    def _add_text(self, text: str, voice: Voice) -> None:
        if voice in _HEADINGS:
            if self.heights and self.heights[-1] != _GAP:
                self._next_row(_GAP)
            self._heading = self._row if self._heading is None else self._heading
        scale = voice.value.size / 11
        letters = sum(self._span) * (1 if voice.value.is_bold else _LETTERS_PER_DIGIT) / scale
        lines = lines_needed(text, letters)
        height = (LINE_HEIGHT * lines + 3) * scale
        self._keep_together(height)
        style = self._file.format(look_of(voice), text_wrap=True, valign="top")
        # A row for each line keeps the rows even, for the links beside them.
        self._sheet.merge_range(self._row, 0, self._row + lines - 1, len(self._span) - 1, "", style)
        write_cell(self._sheet, self._row, 0, text, style)
        for _ in range(lines):
            self._next_row(height / lines)

    def _add_table(self, table: ResultTable) -> None:
        writer, rows, sums = self._writer(table), table.rows(), formulas.sum_rows(table)
        is_short, header_height = len(rows) <= 2 * _ROWS_KEPT_TOGETHER, writer.header(self._row)
        self._keep_together(header_height + sum(map(writer.height, rows if is_short else rows[:_ROWS_KEPT_TOGETHER])))
        self._heading = None
        self._run_on(table, self._row)
        self._next_row(header_height)
        totals = formulas.totals_of(table, self._row, 0)
        for index, cells in enumerate(rows):
            self._keep_together(writer.height(cells))
            self._next_row(writer.cells(self._row, index, cells, totals, TOTAL if index in sums else None))
        self._next_row(_GAP)
        if self._is_too_wide or (self._is_landscape and table.has_total_column):
            self._sheet.freeze_panes(0, 1)

    def _add_listing(self, table: ResultTable, totals: ResultTable | None, chosen: str | None) -> None:
        """The totals stand apart from the rows, where no filter hides them and no sorting moves them."""
        writer, rows, columns = self._writer(table), table.rows(), formulas.figure_columns(table)
        self._heading, header = None, self._row + bool(totals)
        body = range(header + 1, header + 1 + len(rows))
        visible = {row: cells for row, cells in zip(body, rows, strict=True) if chosen in (None, cells[0])}
        self._hidden |= set(body) - set(visible)
        if totals and rows:
            shown: list[object] = [say("Rows shown"), *[None] * (len(table.formats) - 1)]
            for column in columns:
                shown[column] = sum(formulas.figure(cells[column]) for cells in visible.values())
            subtotals = {(0, column): formulas.total_shown(body, column) for column in columns}
            self._next_row(writer.cells(self._row, 0, shown, subtotals, _SHOWN))
        header_height = writer.header(header) + LINE_HEIGHT - 3  # with room for the filter's buttons
        self._next_row(header_height)
        self._sheet.autofilter(header, 0, body.stop - 1, len(table.formats) - 1)
        if chosen is not None:
            self._sheet.filter_column_list(0, [plain_text(chosen)])
        if self._used < _MOST_FROZEN:
            self._sheet.freeze_panes(header + 1, 0)
        self._run_on(table, header)
        if self._used + len(rows) * LINE_HEIGHT > self._page_height:  # even if that puts it over the charts too
            self._sheet.repeat_rows(header)
            self._repeated = header_height
        for index, cells in enumerate(rows):
            self._keep_together(writer.height(cells))
            self._next_row(writer.cells(self._row, index, cells, {}))
        self._next_row(_GAP)
        for index, cells in enumerate(totals.rows() if totals and rows else ()):
            named = {(index, column): formulas.total_named(body, column, self._row) for column in columns}
            self._keep_together(writer.height(cells))
            self._next_row(writer.cells(self._row, index, cells, named, TOTAL))
        self._next_row(_GAP)

    def _add_half(self, tables: Sequence[ResultTable], top: int, left: int) -> None:
        needed: list[float] = []
        for table in tables:
            writer, sums = self._writer(table, left), formulas.sum_rows(table)
            needed += [LINE_HEIGHT] * bool(needed)
            write_cell(self._sheet, top + len(needed), left, table.title, self._file.format(look_of(Voice.HEADING)))
            needed += [LINE_HEIGHT + 2, writer.header(top + len(needed) + 1) - 4]
            totals = formulas.totals_of(table, top + len(needed), left)
            for index, cells in enumerate(table.rows()):
                needed.append(writer.cells(top + len(needed), index, cells, totals, TOTAL if index in sums else None))
        self.heights += [0] * (top + len(needed) - self._row)
        for row, height in enumerate(needed, top):
            self.heights[row] = max(self.heights[row], height)

    def _add_charts(self, charts: Sequence[Chart]) -> None:
        """Two abreast, unless their labels or lines need the full width."""
        is_wide = any(chart.needs_full_width or chart.kind is ChartKind.LINES for chart in charts)
        abreast = 1 if is_wide and self._pixels < 2 * _WIDE_CHART else 2
        for group in (charts[at : at + abreast] for at in range(0, len(charts), abreast)):
            rows = max(map(_rows_for, group))
            self._keep_together(rows * LINE_HEIGHT)
            self._heading, width = None, self._pixels // len(group)
            for place, chart in enumerate(group):
                made = self._charts.make(chart, width - 6, rows * 20 - 6)
                self._sheet.insert_chart(
                    self._row, 0, made, {"x_offset": place * width + 1, "y_offset": 2, "description": chart.title}
                )
            for _ in range(rows):
                self._next_row(LINE_HEIGHT)
            self._next_row(_GAP)

    def _set_up_printing(self) -> None:
        self._sheet.print_area(0, 0, self._row - 1, len(self.widths) - 1)
        if self._is_landscape:
            self._sheet.set_landscape()
        if self._page.is_one_page:
            self._sheet.fit_to_pages(1, 1)
            self._sheet.set_margins(left=0.3, right=0.3, top=0.4, bottom=0.6)
            return
        self._sheet.set_h_pagebreaks(self._breaks)
        if self._is_too_wide:
            self._sheet.fit_to_pages(self._pages_across, 0)
            self._sheet.repeat_columns(0)

    def _run_on(self, table: ResultTable, header: int) -> None:
        """The sheet's last table breaks wherever the paper ends, filtered or not, and repeats its header."""
        *_, last = (block for block in self._page.blocks if not isinstance(block, Text))
        if isinstance(last, Table | Listing) and last.table is table and not self._page.is_one_page:
            self._sheet.repeat_rows(header)
            self._page_height = math.inf

    def _writer(self, table: ResultTable, left: int = 0) -> TableWriter:
        return TableWriter(self._file, self._sheet, table, self.widths, left)

    def _keep_together(self, height: float) -> None:
        """Start a new printed page unless that much fits. A heading moves along with what follows it."""
        start = self._row if self._heading is None else self._heading
        if self._used + height > self._page_height and start > max(self._breaks[-1:], default=0):
            self._breaks.append(start)
            self._used = self._repeated + sum(self.heights[start:])

    def _next_row(self, height: float) -> None:
        self.heights.append(height)
        self._used += height


def _has_values(chart: Chart) -> bool:
    return any(math.isfinite(value) for series in chart.series for value in series.values)


def _rows_for(chart: Chart) -> int:
    if chart.kind is ChartKind.TORNADO:
        return max(_CHART_ROWS, len(chart.labels) + 9)
    return _CHART_ROWS + 6 * (chart.kind is ChartKind.SQUARES or len(chart.series) > 5)


def look_of(voice: Voice) -> Look:
    return {"bold": voice.value.is_bold, "font_size": voice.value.size, "font_color": voice.value.colour}
