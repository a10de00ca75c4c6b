"""The month that a text stands for: `Sep 2027`, `Sep-27`, `September`, `2027-09`, `09/2027` or `2027年9月`."""

import re
import unicodedata
from typing import NamedTuple

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import date_readings

_IN_FIGURES = (
    re.compile(r"(?P<year>\d{4}) ?[-/.M年년]? ?(?P<month>\d\d?) ?[月월]?"),
    re.compile(r"(?P<month>\d\d?) ?[-/.] ?(?P<year>\d{4})"),
    re.compile(r"(?P<month>\d\d?) ?[月월](?P<year>)"),
)
_BY_NAME = re.compile(r"(?P<before>\d{4})?\W*(?P<name>[^\W\d_]+)\W*(?P<after>\d\d|\d{4})?")


class Month(NamedTuple):
    year: int | None
    number: int


def month_in(text: str, is_told: bool = False) -> Month | None:
    """A first day counts too, since Excel makes one of a typed month. Where a header tells, so does any day or 9."""
    text = unicodedata.normalize("NFKC", text).strip()
    if (day := date_readings(text).get(None)) is not None:
        return Month(day.year, day.month) if is_told or day.day == 1 else None
    if found := next(filter(None, (form.fullmatch(text) for form in _IN_FIGURES)), None):
        return _month(found["year"], int(found["month"]))
    if (found := _BY_NAME.fullmatch(text)) and (words := vocabulary.words_of(found["name"])):
        return _month(found["before"] or found["after"], vocabulary.month_named("".join(words)) or 0)
    return _month(None, int(text)) if is_told and text.isdecimal() and len(text) <= 2 else None


def _month(year: str | None, number: int) -> Month | None:
    whole_year = int(year) + 2000 * (len(year) == 2) if year else None
    return Month(whole_year, number) if 1 <= number <= 12 else None
