"""Make the rows of Periods: weeks from Monday to Sunday, or calendar months."""

import datetime as dt
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from enum import Enum
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.tables.cells import Row, name_key, text_of, unused_name

LAST_START = dt.date(9000, 1, 1)  # so that every period ends on a day that there is
_DAY, _WEEK = dt.timedelta(days=1), dt.timedelta(days=7)
_NUMBERED = re.compile(r"(\D*)(\d{1,3})(\D*)")


class Length(Enum):
    WEEK = translatable("Weeks")
    MONTH = translatable("Months")

    @property
    def label(self) -> str:
        return translated(self.value)

    @property
    def weeks(self) -> float:
        """On average."""
        return 52 / 12 if self is Length.MONTH else 1


class Period(NamedTuple):
    """A row of Periods."""

    name: str
    ends_on: dt.date


def periods_from(first: dt.date, count: int, length: Length) -> list[Period]:
    """Beginning with the one that holds the day `first`. Weeks name their year only if a number comes twice."""
    if length is Length.MONTH:
        ends = [_month_end(first, later) for later in range(count)]
        return [Period(_month_name(end), end) for end in ends]
    sunday = first + _DAY * (6 - first.weekday())
    ends = [sunday + _WEEK * later for later in range(count)]
    with_year = len({_week_name(end, False) for end in ends}) < count
    return [Period(_week_name(end, with_year), end) for end in ends]


def count_covering(first: dt.date, last: dt.date, length: Length) -> int:
    """How many periods it takes to hold both days."""
    if length is Length.MONTH:
        return (last.year - first.year) * 12 + last.month - first.month + 1
    return ((last - first).days + first.weekday()) // 7 + 1


def periods_covering(first: dt.date, last: dt.date, length: Length) -> list[Period]:
    return periods_from(first, count_covering(first, last, length), length)


def periods_for(days: Iterable[dt.date], length: Length, most: int) -> list[Period]:
    """At most so many, that hold the latest of the days. A few stray ones, as of a mistyped year, are passed over."""
    by_place = sorted((count_covering(dt.date.min, day, length), day) for day in days if day < LAST_START)
    places = [place for place, _ in by_place]
    spans = [(bisect_left(places, last - most + 1), bisect_right(places, last)) for last in sorted(set(places))]
    fullest = max((end - start for start, end in spans), default=0)
    for start, end in reversed(spans):
        if 2 * (end - start) >= fullest:
            return periods_covering(by_place[start][1], by_place[end - 1][1], length)
    return []


def start_of(period: Period, length: Length) -> dt.date:
    return period.ends_on.replace(day=1) if length is Length.MONTH else period.ends_on - 6 * _DAY


def following_period(periods: Sequence[Row]) -> Period | None:
    """As long as the last one, and named in its manner. None unless the last ones have dates, in order."""
    names = [text_of(row[0]) for row in periods]
    ends = [end for row in periods[-2:] if isinstance(end := row[1], dt.date) and end < LAST_START]
    if not ends or len(ends) < len(periods[-2:]) or ends != sorted(set(ends)):
        return None
    taken, last = set(map(name_key, names)), ends[-1]
    months = _months_in_last(ends, names[-1])
    step = last - ends[0] or _WEEK
    if step > LAST_START - last:
        return None
    if usual := _usual_end_of_week(periods):
        last, step = usual, _WEEK
    end = _month_end(last, months) if months else _a_month_later(ends) or last + step
    if not months and step == _WEEK and names[-1] in (_week_name(last, False), _week_name(last, True)):
        with_year = names[-1] == _week_name(last, True) or name_key(_week_name(end, False)) in taken
        name = _week_name(end, with_year)
    elif counted_on := _counted_on(names[-2:], is_weekly=not months):
        name = counted_on
    elif months == 1:
        name = _month_name(end)
    else:
        name = _week_name(end, False) if step == _WEEK else say("To {date}", date=end.isoformat())
    return Period(unused_name(name, taken), end)


def _usual_end_of_week(periods: Sequence[Row]) -> dt.date | None:
    """Where the periods are weeks: the day on which the last would end, had no holiday moved it."""
    ends = [end for row in periods[-5:] if isinstance(end := row[1], dt.date)]
    weekdays = [end.weekday() for end in ends]
    are_weeks = all(abs(later - earlier - _WEEK) <= 3 * _DAY for earlier, later in pairwise(ends))
    if len(ends) < 3 or not are_weeks or 2 * weekdays.count(usual := mode(weekdays)) <= len(ends):
        return None
    return ends[-1] + _DAY * ((usual - weekdays[-1] + 3) % 7 - 3)


def _a_month_later(ends: Sequence[dt.date]) -> dt.date | None:
    """Where the last two end on the same day of months that follow each other, such as the 25th."""
    day, is_next = ends[-1].day, count_covering(ends[0], ends[-1], Length.MONTH) == 2
    following = _month_end(ends[-1], 1)
    return following.replace(day=min(day, following.day)) if is_next and ends[0].day == day else None


def _months_in_last(ends: Sequence[dt.date], name: str) -> int:
    """0 where the periods are not whole months."""
    if any(end != _month_end(end, 0) for end in ends):
        return 0
    if len(ends) > 1:
        return count_covering(ends[0], ends[1], Length.MONTH) - 1
    return 0 if name in (_week_name(ends[0], False), _week_name(ends[0], True)) else 1


def _counted_on(names: Sequence[str], is_weekly: bool) -> str:
    """W14 after W12 and W13. One name alone proves no count of months, since it may be Nov 26."""
    found = [match for name in names if (match := _NUMBERED.fullmatch(name))]
    if len(found) < len(names) or len({match.group(1, 3) for match in found}) > 1 or (len(found) < 2 and not is_weekly):
        return ""
    before, number, after = found[-1].groups()
    return f"{before}{int(number) + 1:0{len(number)}}{after}"


def _month_end(day: dt.date, months_later: int) -> dt.date:
    year, month = divmod(day.year * 12 + day.month + months_later, 12)
    return dt.date(year, month + 1, 1) - _DAY


def _week_name(end: dt.date, with_year: bool) -> str:
    year, number, _ = (end - 3 * _DAY).isocalendar()  # its middle, whichever day the plant's week ends on
    if with_year:
        return say("Week {number}, {year}", number=number, year=year)
    return say("Week {number}", number=number)


def _month_name(end: dt.date) -> str:
    from babel.dates import format_skeleton  # here, so that the window need not wait for it to open

    return format_skeleton("yMMM", dt.datetime(end.year, end.month, 1), locale=language_in_use().code)
