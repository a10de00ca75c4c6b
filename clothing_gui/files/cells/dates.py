"""Read a column of dates. Whether the day or the month comes first is never guessed."""

import datetime as dt
import re
import unicodedata
from collections.abc import Sequence

from clothing_gui.files.readers.sheet import Raw
from clothing_gui.language.messages import Fault
from clothing_gui.study.tables.cells import Cell, Unreadable

_TIME = r"(?:[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AaPp][Mm]|Z|[+-]\d\d:?\d\d)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.](\d\d?)[-/.](\d\d?){_TIME}")
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.](\d{{4}}){_TIME}")

Readings = dict[str, dt.date]  # what a text can mean, by the order of its parts: "ymd", "dmy" or "mdy"


def read_dates(cells: Sequence[Raw]) -> dict[Raw, Cell]:
    """What each cell that holds a date means, without its time of day.

    03/04/2026 takes the order that the other cells prove, as 25/04/2026 does.
    """
    readings = {cell: _readings(cell) for cell in set(cells)}
    proven = {order for found in readings.values() if len(found) == 1 for order in found} - {"ymd"}
    order = proven.pop() if len(proven) == 1 else None
    return {cell: _settled(cell, found, order) for cell, found in readings.items() if found}


def _readings(cell: Raw) -> Readings:
    if isinstance(cell, dt.date):
        return {"ymd": dt.date(cell.year, cell.month, cell.day)}
    text = unicodedata.normalize("NFKC", cell).strip() if isinstance(cell, str) else ""
    if found := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, found.groups())
        dates = {"ymd": _date(year, month, day)}
    elif found := _YEAR_LAST.fullmatch(text):
        first, second, year = map(int, found.groups())
        dates = {"dmy": _date(year, second, first), "mdy": _date(year, first, second)}
    else:
        return {}
    return {order: date for order, date in dates.items() if date}


def _date(year: int, month: int, day: int) -> dt.date | None:
    try:
        return dt.date(year, month, day)
    except ValueError:
        return None


def _settled(cell: Raw, readings: Readings, order: str | None) -> Cell:
    dates = sorted(set(readings.values()))
    if len(dates) == 1:
        return dates[0]
    if order:
        return readings[order]
    one, other = (date.isoformat() for date in dates)
    fault = Fault(
        "{subject} could be {one} or {other}. Write it as one of those, with the year first.", one=one, other=other
    )
    return Unreadable(str(cell), fault)
