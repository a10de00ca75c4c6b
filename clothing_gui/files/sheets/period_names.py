"""What other people call a study's periods: `W03`, `KW 3`, `2027-W03`, a bare 3, `Sep-27`, or a day in it."""

import datetime as dt
import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.matching import before_brackets
from clothing_gui.files.cells.period_forms import InYear, is_bare, month_in, week_in
from clothing_gui.files.cells.time_words import counts_months, counts_weeks
from clothing_gui.study.calendar import SHORTEST_MONTH, day_before
from clothing_gui.study.rhythm import month_end
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.plant_schema import ENDS_ON
from clothing_gui.study.tables.table import Table

_ISO_WEEK = re.compile(r"(\d{4})-?W(\d\d)", re.IGNORECASE)
_THURSDAY = 4


class PeriodNames:
    def __init__(self, periods: Table) -> None:
        self._names = periods.names()
        self._ends = [end if isinstance(end, dt.date) else dt.date.min for end in periods.cells(ENDS_ON)]
        self._years = {end.year for end in self._ends}
        self._before = day_before(periods.rows) or dt.date.min
        self._by_key = {name_key(name): name for name in self._names}
        self._spans = dict(zip(self._names, pairwise([self._before, *self._ends]), strict=True))
        self._weeks = {name: week.number for name in self._names if (week := week_in(name))}
        self._months = {name: month for name in self._names if (month := self._month_of(name))}
        self.is_empty = not self._names
        self.are_shorter_than_months = bool(self._names) and not any(map(self.is_long, self._names))
        self.are_all_long = self._before > dt.date.min and not self._weeks and all(map(self.is_long, self._names))

    def __contains__(self, text: str) -> bool:
        return name_key(text) in self._by_key

    def named(self, text: str, title: str = "", year: int | None = None) -> str | None:
        """`title` heads the text's column, and `year` stands beside it."""
        is_month, is_week = counts_months(title), counts_weeks(title)
        if is_month and self.are_shorter_than_months:
            return None
        if name := self._by_key.get(name_key(text)) or self._holding_iso_week(text):
            return name if self.reaches_into(name, year) else None
        if _ISO_WEEK.fullmatch(text.strip()):  # it has its own days, whatever the plant calls Week 3
            return None
        if not is_month and (week := week_in(text, is_week or is_bare(text))):
            return self._only(self._weeks, week, year)
        month = None if is_week else month_in(text, is_month)
        return self._only(self._months, month, year) if month else None

    def knows(self, text: str, title: str) -> bool:
        """In one of its years, at least. Over a year, a week's number comes twice."""
        return any(self.named(text, title, year) for year in (None, *self._years))

    def headed(self, titles: Sequence[str], years: Sequence[int | None]) -> list[str | None]:
        """Dates count only if they go period by period, since one that heads a month does not mean its first week."""
        texts = [before_brackets(title) for title in titles]
        days = _days_among(texts)
        dated = {text: name for text, day in days.items() if (name := self.holding(day))}
        places = sorted(map(self._names.index, dated.values()))
        is_in_step = all(later == place + 1 for place, later in pairwise(places)) and len(places) >= min(len(days), 2)

        def period_of(text: str, year: int | None) -> str | None:
            if text in days and text not in self:
                return dated.get(text) if is_in_step else None
            name = self.named(text, year=year)
            return None if name and self.is_week_of_longer(text, name) else name

        return list(map(period_of, texts, years))

    def sharing_a_period(self, texts: Sequence[str]) -> list[str]:
        """The dates among them that are in the first period to hold several."""
        held = {text: name for text, day in _days_among(texts).items() if (name := self.holding(day))}
        groups = ([text for text, its in held.items() if its == name] for name in self._names)
        return next((group for group in groups if len(group) > 1), [])

    def holding(self, day: dt.date) -> str | None:
        place = bisect_left(self._ends, day)
        return self._names[place] if place < len(self._ends) and not self.is_past(day) else None

    def is_past(self, day: dt.date) -> bool:
        return day <= self._before

    def is_long(self, name: str) -> bool:
        """As long as a month, or with no known start."""
        before, end = self._spans[name]
        return (end - before).days >= SHORTEST_MONTH

    def is_week_of_longer(self, text: str, name: str) -> bool:
        return text not in self and name not in self._weeks and week_in(text) is not None and self.is_long(name)

    def last_day(self, name: str) -> dt.date:
        return self._spans[name][1]

    def days_from(self, name: str, day: dt.date) -> int:
        return abs((self.last_day(name) - day).days)

    def reaches_into(self, name: str, year: int | None) -> bool:
        before, end = self._spans[name]
        return year in (None, end.year) or (dt.date.min < before < end and year == (before + dt.timedelta(1)).year)

    def _holding_iso_week(self, text: str) -> str | None:
        if iso := _ISO_WEEK.fullmatch(text.strip()):
            with suppress(ValueError):
                return self.holding(dt.date.fromisocalendar(int(iso[1]), int(iso[2]), _THURSDAY))
        return None

    def _only(self, numbers: Mapping[str, int], wanted: InYear, year: int | None) -> str | None:
        alike = (name for name, number in numbers.items() if number == wanted.number)
        found = [name for name in alike if self.reaches_into(name, wanted.year or year)]
        return found[0] if len(found) == 1 else None

    def _month_of(self, name: str) -> int | None:
        """By its days, or else by its name."""
        before, end = self._spans[name]
        if before < end == month_end(end) and (end - before).days == end.day:
            return end.month
        return month.number if self.is_long(name) and not date_readings(name) and (month := month_in(name)) else None


def _days_among(texts: Sequence[str]) -> dict[str, dt.date]:
    return {text: found.pop() for text in texts if len(found := set(date_readings(text).values())) == 1}
