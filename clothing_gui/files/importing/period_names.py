"""What other people call a study's periods: `W03`, `KW 3`, `2027-W03`, a bare 3, or a day in it."""

import datetime as dt
import re
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.vocabulary import Words
from clothing_gui.study.calendar import day_before
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.plant_schema import ENDS_ON
from clothing_gui.study.tables.table import Table

_WEEK = Words("w wk week cw kw woche semaine semana settimana 週 周 第週 第周 주 주차")
_NUMBERED = re.compile(r"(\D*)(\d{1,2})(\D*)")
_ISO_WEEK = re.compile(r"(\d{4})-?W(\d\d)", re.IGNORECASE)
_THURSDAY = 4


class PeriodNames:
    def __init__(self, periods: Table) -> None:
        self._names = periods.names()
        self._ends = [end if isinstance(end, dt.date) else dt.date.min for end in periods.cells(ENDS_ON)]
        self._before = day_before(periods.rows) or dt.date.min
        self._by_key = {name_key(name): name for name in self._names}
        weeks = [_week_in(name, may_be_bare=False) for name in self._names]
        self._by_week = {week: name for week, name in zip(weeks, self._names, strict=True) if weeks.count(week) == 1}

    def named(self, text: str) -> str | None:
        if name := self._by_key.get(name_key(text)):
            return name
        if iso := _ISO_WEEK.fullmatch(text.strip()):
            with suppress(ValueError):
                return self.holding(dt.date.fromisocalendar(int(iso[1]), int(iso[2]), _THURSDAY))
        return self._by_week.get(_week_in(text, may_be_bare=True) or -1)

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


def _week_in(text: str, may_be_bare: bool) -> int | None:
    found = _NUMBERED.fullmatch(text.strip())
    if found and (_WEEK.equals(words := found[1] + found[3]) or (may_be_bare and not words)):
        return int(found[2])
    return None
