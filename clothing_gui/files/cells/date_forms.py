"""What one cell may mean as a date, however it is written."""

import datetime as dt
import re
import unicodedata
from enum import StrEnum
from functools import lru_cache

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.readers.sheet import Raw


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


Readings = dict[DateOrder | None, dt.date]  # under None where the cell says itself which part is which

_CLOCK = (
    r"(?:at |um |à |[上下]午 ?|오[전후] ?|午[前後] ?)?"
    r"\d\d?(?:[:h時时]\d\d分?(?::\d\d(?:[.,]\d+)?|\d\d秒)?|\.\d\d(?:\.\d\d)?|(?= ?(?:[ap]\.?m|uhr)))"
    r" ?(?:[ap]\.? ?m\.?|uhr|h|[上下]午)? ?(?:z|utc|[a-z]{2,3}t)? ?(?:[+-]\d\d?(?::?\d\d)?)?"
)
_TIME_AFTER = re.compile(rf"(?:(?<=\d)T|,? (?:[-–/@] )?|,|(?<=[日일)])){_CLOCK}$", re.IGNORECASE)
_TIME_BEFORE = re.compile(rf"^{_CLOCK},? ", re.IGNORECASE)
_WEEKDAY = re.compile(
    r"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so)\.?,? |\s*\(\w{1,3}\)$|\s*(?:星期|週|周)\w$",
    re.IGNORECASE,
)
_IN_FIGURES = re.compile(r"(\d{1,4}) ?[-/.] ?(\d\d?) ?[-/.] ?(\d{1,4})\.?")
_EASTERN = re.compile(
    r"(?:中[華华])?(民[國国]|令和|平成)? ?(\d{1,4}) ?[年년/.-] ?(\d\d?) ?[月월/.-] ?(\d\d?) ?[日號号일]?"
)
_RUN_TOGETHER = re.compile(r"((?:19|20)\d\d|1[0-4]\d)(\d\d)(\d\d)(?:[T ]?[0-2]\d[0-5]\d[0-5]\d)?")
_FILLERS = vocabulary.Words("st nd rd th of de del er г r")
_TAIWAN = 1911
_ERAS = {"民國": _TAIWAN, "民国": _TAIWAN, "令和": 2018, "平成": 1988}
_THAI_YEARS, _THAI_LEAD = range(2500, 2700), 543


def date_readings(cell: Raw) -> Readings:
    """Without the time of day. Empty where it is no date."""
    if isinstance(cell, dt.date):
        return {None: dt.date(cell.year, cell.month, cell.day)}
    if isinstance(cell, int | float):
        return _readings(f"{cell:.15g}")
    text = " ".join(unicodedata.normalize("NFKC", cell).split()) if isinstance(cell, str) else ""
    if not 0 < len(text) < 80:
        return {}
    return _readings(_TIME_AFTER.sub("", text)) or _readings(_TIME_BEFORE.sub("", text)) or _readings(text)


@lru_cache(maxsize=2_048)
def _readings(text: str) -> Readings:
    text = _WEEKDAY.sub("", text)
    found: dict[DateOrder | None, dt.date | None]
    if parts := _IN_FIGURES.fullmatch(text):
        first, second, third = parts.groups()
        found = {
            DateOrder.DMY: _date(third, second, first),
            DateOrder.MDY: _date(third, first, second),
            DateOrder.YMD if len(first) < 3 else None: _date(first, second, third),
        }
    elif parts := _EASTERN.fullmatch(text):
        era, year, month, day = parts.groups()
        # With no era, 99年 may be Taiwan's 2010 or 1999.
        is_clear = era or len(year) > 2 or int(year) < 70
        found = {None: _date(str(_ERAS[era] + int(year)) if era else year, month, day) if is_clear else None}
    elif parts := _RUN_TOGETHER.fullmatch(text):
        found = {None: _date(*parts.groups())}
    else:
        found = _with_month_name(text)
    return {order: date for order, date in found.items() if date}


def _with_month_name(text: str) -> dict[DateOrder | None, dt.date | None]:
    words, numbers = [word for word in vocabulary.words_of(text) if word not in _FILLERS], re.findall(r"\d+", text)
    if len(words) != 1 or len(numbers) != 2:
        return {}
    # Slavic languages give the month an ending.
    month = vocabulary.month_named(words[0]) or (vocabulary.month_named(words[0][:-1]) if len(words[0]) > 4 else None)
    day, year = reversed(numbers) if len(numbers[0]) > 2 else numbers
    return {None: _date(year, str(month), day)} if month else {}


def _date(year: str, month: str, day: str) -> dt.date | None:
    if not 2 <= len(year) <= 4 or len(month) > 2 or len(day) > 2:
        return None
    number = int(year)
    if len(year) == 2:
        number += 2000 if number < 70 else 1900
    elif len(year) == 3:
        number = number + _TAIWAN if number < 150 else 0
    elif number in _THAI_YEARS:
        number -= _THAI_LEAD
    try:
        return dt.date(number, int(month), int(day))
    except ValueError:
        return None
