"""Write a table's rows into a sheet."""

from collections.abc import Sequence

from xlsxwriter.worksheet import Worksheet

from clothing_gui.analysis.finding import Format, ResultTable
from clothing_gui.files.excel import (
    LINE_HEIGHT,
    ExcelFile,
    Look,
    lines_needed,
    write_cell,
    write_formula,
    write_header,
)
from clothing_gui.files.report.formulas import Formulas, figure
from clothing_gui.language.wrapping import text_width

TOTAL: Look = {"bold": True, "top": 1}


class TableWriter:
    def __init__(
        self, file: ExcelFile, sheet: Worksheet, table: ResultTable, widths: Sequence[float], left: int = 0
    ) -> None:
        self._file, self._sheet, self._table, self._left = file, sheet, table, left
        self._widths = widths[left : left + len(table.formats)]
        self._looks = [_cell_look(style) for style in table.formats]
        self._usual = [file.format(look) for look in self._looks]

    def header(self, row: int) -> float:
        """Returns the height that it needs, as `cells` does."""
        are_numbers = [style is not Format.TEXT for style in self._table.formats]
        return write_header(self._file, self._sheet, row, self._table.headers, self._widths, are_numbers, self._left)

    def cells(
        self, row: int, index: int, cells: Sequence[object], formulas: Formulas, look: Look | None = None
    ) -> float:
        """The table's row of that index, in that row of the sheet."""
        for column, cell in enumerate(cells):
            style = self._usual[column]
            if (colour := self._table.colours.get((index, column))) or look:
                style = self._file.format(self._looks[column], look or {}, {"bg_color": colour} if colour else {})
            if formula := formulas.get((index, column)):
                write_formula(self._sheet, row, self._left + column, formula, figure(cell), style)
            else:
                write_cell(self._sheet, row, self._left + column, _unsigned(cell, self._table.formats[column]), style)
        return self.height(cells)

    def height(self, cells: Sequence[object]) -> float:
        wrapped = (
            lines_needed(cell, width - 1)
            for cell, width in zip(cells, self._widths, strict=True)
            if isinstance(cell, str) and (text_width(cell) > width - 2 or "\n" in cell)
        )
        return LINE_HEIGHT * max(wrapped, default=1)


def _unsigned(cell: object, style: Format) -> object:
    """Excel would show a change that rounds to nothing as -0.00 or +0.00."""
    is_a_change = style.excel.startswith("+") and isinstance(cell, float)
    return 0.0 if is_a_change and style.show(cell) == style.show(0.0) else cell


def _cell_look(style: Format) -> Look:
    look: Look = {"num_format": style.excel, "bottom": 1, "bottom_color": "#E3E3E3", "valign": "top"}
    return look | ({"align": "left", "indent": 1, "text_wrap": True} if style is Format.TEXT else {})
