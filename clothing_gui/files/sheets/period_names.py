"""What other people call a study's periods: `W03`, `KW 3`, `2027-W03`, a bare 3, `Sep-27`, or a day in it."""

import datetime as dt
import re
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.header_words import MONTH, PLANT_HEADERS, WEEK
from clothing_gui.files.cells.month_forms import Month, month_in
from clothing_gui.study.calendar import day_before
from clothing_gui.study.rhythm import month_end
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.plant_schema import ENDS_ON
from clothing_gui.study.tables.table import Table

_NUMBERED = re.compile(r"(\D*)(\d{1,2})(\D*)")
_ISO_WEEK = re.compile(r"(\d{4})-?W(\d\d)", re.IGNORECASE)
_THURSDAY = 4
_SHORTEST_MONTH = 28  # days


class PeriodNames:
    def __init__(self, periods: Table) -> None:
        self._names = periods.names()
        self._ends = [end if isinstance(end, dt.date) else dt.date.min for end in periods.cells(ENDS_ON)]
        self._before = day_before(periods.rows) or dt.date.min
        self._by_key = {name_key(name): name for name in self._names}
        weeks = [_week_in(name, may_be_bare=False) for name in self._names]
        self._by_week = {week: name for week, name in zip(weeks, self._names, strict=True) if weeks.count(week) == 1}
        self._spans = dict(zip(self._names, pairwise([self._before, *self._ends]), strict=True))
        self._months = {name: month for name, span in self._spans.items() if (month := _month_between(*span))}
        lengths = [(end - before).days for before, end in self._spans.values() if before < end]
        self.are_shorter_than_months = max(lengths, default=_SHORTEST_MONTH) < _SHORTEST_MONTH

    def named(self, text: str, title: str = "", year: int | None = None) -> str | None:
        """`title` heads the text's column, and `year` stands beside it."""
        is_month = counts_months(title)
        if is_month and self.are_shorter_than_months:
            return None
        name, text = self._by_key.get(name_key(text)), without_point(text)
        name = name or (None if is_month else self._of_week(text)) or self._of_month(text, year, is_month)
        return name if name and (year is None or self._reaches_into(name, year)) else None

    def headed(self, titles: Sequence[str]) -> list[str | None]:
        """Dates count only if they go period by period, since one that heads a month does not mean its first week."""
        texts = [title.partition("(")[0].strip() for title in titles]
        days = {text: found.pop() for text in texts if len(found := set(date_readings(text).values())) == 1}
        dated = {text: name for text, day in days.items() if (name := self.holding(day))}
        places = sorted(map(self._names.index, dated.values()))
        is_in_step = all(later == place + 1 for place, later in pairwise(places)) and len(places) >= min(len(days), 2)
        return [self.named(text) or (dated.get(text) if is_in_step else None) for text in texts]

    def holding(self, day: dt.date) -> str | None:
        place = bisect_left(self._ends, day)
        return self._names[place] if place < len(self._ends) and not self.is_past(day) else None

    def is_past(self, day: dt.date) -> bool:
        return day <= self._before

    def _of_week(self, text: str) -> str | None:
        if iso := _ISO_WEEK.fullmatch(text.strip()):
            with suppress(ValueError):
                return self.holding(dt.date.fromisocalendar(int(iso[1]), int(iso[2]), _THURSDAY))
        return self._by_week.get(_week_in(text, may_be_bare=True) or -1)

    def _of_month(self, text: str, year: int | None, is_told: bool) -> str | None:
        """Among the periods that are calendar months. With no year, there must be only one such."""
        if (month := month_in(text, is_told)) is None:
            return None
        year = month.year or year
        found = [name for name, own in self._months.items() if own.number == month.number and year in (None, own.year)]
        return found[0] if len(found) == 1 else None

    def _reaches_into(self, name: str, year: int) -> bool:
        before, end = self._spans[name]
        return year == end.year or (before != dt.date.min and year == (before + dt.timedelta(1)).year)


def without_point(text: str) -> str:
    """Some exports write every number with decimals, a week's and a year's too."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", text.strip())


def counts_months(title: str) -> bool:
    return MONTH.stands_in(title) and not (WEEK.stands_in(title) or PLANT_HEADERS["Date"].stands_in(title))


def _month_between(before: dt.date, end: dt.date) -> Month | None:
    is_month = before < end == month_end(end) and (end - before).days == end.day
    return Month(end.year, end.month) if is_month else None


def _week_in(text: str, may_be_bare: bool) -> int | None:
    found = _NUMBERED.fullmatch(text.strip())
    if found and (WEEK.equals(words := found[1] + found[3]) or (may_be_bare and not words)):
        return int(found[2])
    return None
