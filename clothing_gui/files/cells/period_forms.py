"""The week, month or year that a text stands for: `KW 3/2027`, `Sep-27`, `2027-09` or `116年9月`."""

import re
import unicodedata
from typing import NamedTuple

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import DateOrder, date_readings
from clothing_gui.files.cells.time_words import WEEK

_YEAR_FIRST = r"(?P<year>20\d\d|1[01]\d) ?[-/.M年년]? ?0?(?P<number>\d\d?)"
_YEAR_LAST = r"0?(?P<number>\d\d?) ?[-/., ] ?(?P<year>20\d\d)"
_BARE = r"(?P<number>\d\d?)(?P<year>)"
_SHORT_YEAR = r"(?P<number>\d\d?)[-/.](?P<year>\d\d)"
_MONTH_BY_NAME = re.compile(r"(?P<before>\d{4})?\W*(?P<name>[^\W\d_]+)\W*(?P<after>\d\d|\d{4})?")
_MONTH_SIGN = re.compile(r" ?(?:月份?|월)$")
_LETTERS = re.compile(r"[^\W\d_年년]+")


class InYear(NamedTuple):
    """A week or a month."""

    year: int | None
    number: int


def week_in(text: str, is_told: bool = False) -> InYear | None:
    """It needs a word for a week, unless its header has one."""
    text = _plain(text)
    words = "".join(_LETTERS.findall(text))
    if not (WEEK.equals(words) or words.casefold() == "s" if words else is_told):
        return None
    figures = re.sub(r"[\s,./-]+", "-", _LETTERS.sub(" ", text).replace("年", " ").strip(" .-_"))
    return _numbered(figures, (_BARE, _YEAR_LAST, _YEAR_FIRST, _SHORT_YEAR), most=53)


def month_in(text: str, is_told: bool = False) -> InYear | None:
    """A first day counts too, since Excel makes one of a typed month. Where a header tells, so does any day or 9."""
    text = _plain(text)
    if days := date_readings(text):
        fitting = [day for order, day in days.items() if day.day == 1 and order is not DateOrder.YMD]
        months = {InYear(day.year, day.month) for day in fitting or (days.values() if is_told else ())}
        return months.pop() if len(months) == 1 else None
    figures = _MONTH_SIGN.sub("", text)
    forms = (_YEAR_FIRST, _YEAR_LAST, *((_BARE, _SHORT_YEAR) if is_told or figures != text else ()))
    if month := _numbered(figures, forms, most=12):
        return month
    found = _MONTH_BY_NAME.fullmatch(text)
    number = vocabulary.month_named("".join(vocabulary.words_of(found["name"]))) if found else None
    return InYear(year_in(found["before"] or found["after"] or ""), number) if found and number else None


def year_in(text: str) -> int | None:
    """Also as 27, or Taiwan's 116."""
    found = re.fullmatch(r"(?:FY ?)?(\d{2,4}) ?(?:年度?|년)?", _plain(text))
    first_day = date_readings(f"{found[1]}年1月1日").get(None) if found else None
    return first_day.year if first_day and 2000 <= first_day.year < 2100 else None


def is_bare(text: str) -> bool:
    return re.fullmatch(_BARE, _plain(text)) is not None


def _plain(text: str) -> str:
    """Some exports write every number with decimals, a week's and a year's too."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", unicodedata.normalize("NFKC", text).strip())


def _numbered(figures: str, forms: tuple[str, ...], most: int) -> InYear | None:
    found = next(filter(None, (re.fullmatch(form, figures) for form in forms)), None)
    return InYear(year_in(found["year"]), int(found["number"])) if found and 1 <= int(found["number"]) <= most else None
