"""What typing into a cell means on this computer: its decimal mark, its order of day and month, and sums."""

import datetime as dt
import re
import unicodedata

from PySide6.QtCore import QLocale

from clothing_gui.files.cells.arithmetic import is_arithmetic, worked_out
from clothing_gui.files.cells.values import typed_value
from clothing_gui.study.tables.cells import Cell
from clothing_gui.study.tables.columns import Column, Kind

_THREE_PARTS = re.compile(r"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d\d?|\d{4})\.?")


def decimal_mark() -> str:
    return "," if QLocale().decimalPoint() == "," else "."


def typed_cell(text: str, column: Column) -> Cell:
    if is_arithmetic(text, column):
        return worked_out(text, column, decimal_mark())
    if column.kind is Kind.DATE and (date := _local_date(text)):
        return date
    return typed_value(text, column, decimal_mark())


def _local_date(text: str) -> dt.date | None:
    found = _THREE_PARTS.fullmatch(unicodedata.normalize("NFKC", text).strip())
    if not found:
        return None
    order = sorted("dMy", key=QLocale().dateFormat(QLocale.FormatType.ShortFormat).find)
    parts = dict(zip(order, found.groups(), strict=True))
    try:
        year = int(parts["y"]) + 2000 * (len(parts["y"]) == 2)
        return dt.date(year, int(parts["M"]), int(parts["d"])) if len(parts["y"]) > 1 else None
    except ValueError:
        return None
