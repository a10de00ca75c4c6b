"""Write workbooks in which text stays text and numbers keep every digit."""

import datetime as dt
import io
import math
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from clothing_gui.files.excel_text import storable
from clothing_gui.files.saving import replacing
from clothing_gui.language.messages import say

Look = dict[str, Any]  # XlsxWriter's format properties

INK = "#1F3B57"
HEADER: Look = {"bold": True, "font_color": "#FFFFFF", "bg_color": INK, "text_wrap": True, "valign": "vcenter"}
UNMEASURED: Look = {"italic": True, "bg_color": "#FFF2CC"}
FAULTY: Look = {"bg_color": "#F8CBAD"}
LINE_HEIGHT = 15

_A4 = 9


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, and some need 17."""

    def __format__(self, _: str) -> str:
        return repr(float(self)).removesuffix(".0")


class ExcelFile:
    """A workbook built in memory, and then saved in one step."""

    def __init__(self) -> None:
        self._packed = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._packed, {"in_memory": True})
        self.workbook.set_properties({"author": "Clothing Planner"})
        self._formats: dict[tuple[tuple[str, Any], ...], Format] = {}

    def format(self, *looks: Look, **more: Any) -> Format:
        look = {key: value for each in (*looks, more) for key, value in each.items()}
        key = tuple(look.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(look)
        return self._formats[key]

    def add_sheet(self, title: str) -> Worksheet:
        """A sheet that prints one page wide."""
        sheet = self.workbook.add_worksheet(title)
        sheet.set_paper(_A4)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.7)
        sheet.set_footer("&C" + say("{sheet}, page {page} of {pages}", sheet="&A", page="&P", pages="&N"))
        return sheet

    def save(self, path: Path) -> None:
        self.workbook.close()
        with replacing(path) as stream:
            stream.write(self._packed.getvalue())


def write_cell(sheet: Worksheet, row: int, column: int, value: object, style: Format | None = None) -> None:
    """The one way in which a cell is written."""
    if isinstance(value, str) and value:
        text = storable(value)
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for its own markup
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], *([style] if style else []))
        else:
            sheet.write_string(row, column, text, style)
    elif isinstance(value, (float, int)) and math.isfinite(value):
        sheet.write_number(row, column, _Exact(value), style)
    elif isinstance(value, dt.date):
        sheet.write_datetime(row, column, value, style)
    elif style:
        sheet.write_blank(row, column, None, style)


def write_formula(sheet: Worksheet, row: int, column: int, formula: str, value: float, style: Format) -> None:
    """With its value, for viewers that do not calculate. It may name cells, but must never quote their text."""
    sheet.write_formula(row, column, formula, style, float(value))


def write_header(
    file: ExcelFile,
    sheet: Worksheet,
    row: int,
    headers: Sequence[str],
    widths: Sequence[float],
    are_numbers: Sequence[bool],
    first_column: int = 0,
) -> float:
    """Returns the row's height."""
    for column, (header, is_number) in enumerate(zip(headers, are_numbers, strict=True), first_column):
        write_cell(
            sheet,
            row,
            column,
            header,
            file.format(HEADER, align="right" if is_number else "left", indent=int(not is_number)),
        )
    height = 5 + LINE_HEIGHT * max(map(lines_needed, headers, widths), default=1)
    sheet.set_row(row, height)
    return height


def plain_text(text: str) -> str:
    """For the names of sheets and charts, where XlsxWriter escapes no control character."""
    return re.sub(r"[\x00-\x1f]", " ", storable(text))


def text_width(text: str) -> int:
    """In Excel's column widths, where a Chinese character takes two."""
    return len(text) if text.isascii() else sum(2 if char >= "\u2e80" else 1 for char in text)


def lines_needed(text: str, width: float) -> int:
    """Excel does not grow a row whose height is set, so wrapping is worked out here."""
    lines = 0
    for paragraph in text.split("\n"):
        used = width
        for word in map(text_width, paragraph.split(" ")):
            if used + 1 + word > width - 1:
                lines, used = lines + 1 + int(word // width), word % width
            else:
                used += 1 + word
    return min(lines, 26)
