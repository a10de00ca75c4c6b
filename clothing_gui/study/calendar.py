"""Make the rows of Periods: weeks from Monday to Sunday, or calendar months."""

import datetime as dt
import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from clothing_gui.language.catalogue import language_in_use
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study.rhythm import (
    days_later,
    month_end,
    months_apart,
    months_later,
    usual_days,
    without_leading_weeks,
)
from clothing_gui.study.tables.cells import Row, name_key, text_of, unused_name

LAST_START = dt.date(9000, 1, 1)  # so that every period ends on a day that there is
_FIRST_END = dt.date(3, 1, 1)  # and so does the one before it
SHORTEST_MONTH = 26  # days, where weeks have taken its first few
HALF_A_YEAR = 183  # days. A date that is further out more likely has the wrong year
_DAY, _WEEK = dt.timedelta(days=1), dt.timedelta(days=7)
_MOST_STRAYS = 5  # tickets. More are a plant that has started again
_LONGEST_PAUSE = 8 * _WEEK  # in the tickets of a plant at work
_LOOKED_AT = 6  # periods, to tell how long they usually are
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
        ends = [month_end(first, later) for later in range(count)]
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
            return periods_covering(*_span_of_most([day for _, day in by_place[start:end]]), length)
    return []


def _span_of_most(days: Sequence[dt.date]) -> tuple[dt.date, dt.date]:
    """Of days in order, without a few at either end that are further from the rest than the rest last."""
    few = min(math.ceil(len(days) / 15), _MOST_STRAYS) if len(days) >= 10 else 0
    widest = max(days[-1 - few] - days[few], _LONGEST_PAUSE)
    first = max((place for place in range(1, few + 1) if days[place] - days[place - 1] > widest), default=0)
    last = max((place for place in range(1, few + 1) if days[-place] - days[-place - 1] > widest), default=0)
    return days[first], days[-1 - last]


def start_of(period: Period, length: Length) -> dt.date:
    return period.ends_on.replace(day=1) if length is Length.MONTH else period.ends_on - 6 * _DAY


def following_period(periods: Sequence[Row]) -> Period | None:
    """As long as they usually are, and named in their manner. None unless the last ones have dates, in order."""
    names, ends = [text_of(row[0]) for row in periods], without_leading_weeks(_last_ends(periods))
    if not ends:
        return None
    last, taken = ends[-1], set(map(name_key, names))
    months = months_apart(ends) if len(ends) > 1 else int(last == month_end(last) and not _is_week(names[-1], last))
    days = 0 if months else usual_days(ends)
    if days > (LAST_START - last).days:
        return None
    end = months_later(ends, months) if months else days_later(ends, days)
    if days == _WEEK.days and _is_week(names[-1], last):
        with_year = names[-1] == _week_name(last, True) or name_key(_week_name(end, False)) in taken
        name = _week_name(end, with_year)
    elif counted_on := _counted_on(names[-2:], end, months, days):
        name = counted_on
    elif months == 1:
        name = _month_name(end)
    else:
        name = _week_name(end, False) if days == _WEEK.days else say("To {date}", date=end.isoformat())
    return Period(unused_name(name, taken), end)


def following_periods(periods: Sequence[Row]) -> Iterator[Period]:
    """For as long as the last ones show how to go on."""
    rows = list(periods)
    while period := following_period(rows):
        rows.append(tuple(period))
        yield period


def day_before(periods: Sequence[Row]) -> dt.date | None:
    """The end of the period that would come before the first. A lone period must be named as we name one."""
    names, ends = [text_of(row[0]) for row in periods], _last_ends(periods[:3])
    if not ends:
        return None
    if len(ends) == 1 and not _is_week(names[0], ends[0]):
        return month_end(ends[0], -1) if names[0] == _month_name(ends[0]) else None
    if months := months_apart(ends):
        return months_later(ends, -months, after=ends[0])
    return dt.date.fromordinal(max(ends[0].toordinal() - usual_days(ends), 1))


def _last_ends(periods: Sequence[Row]) -> list[dt.date]:
    """As far back as they are dates in order. None at all, unless the last two are."""
    ends: list[dt.date] = []
    for end in (row[1] for row in reversed(periods[-_LOOKED_AT:])):
        if not (isinstance(end, dt.date) and _FIRST_END <= end < min(ends, default=LAST_START)):
            break
        ends.insert(0, end)
    return ends if len(ends) >= min(len(periods), 2) else []


def _is_week(name: str, end: dt.date) -> bool:
    return name in (_week_name(end, False), _week_name(end, True))


def _counted_on(names: Sequence[str], end: dt.date, months: int, days: int) -> str:
    """W14 after W12 and W13. One name alone proves no count of months, since it may be Nov 26."""
    found = [match for name in names if (match := _NUMBERED.fullmatch(name))]
    if len(found) < len(names) or len({match.group(1, 3) for match in found}) > 1 or (len(found) < 2 and months):
        return ""
    before, number, after = found[-1].groups()
    rise = int(number) - int(found[0].group(2))
    if rise > 1 and rise == days:  # they are days of a month, as in "w/c 22 Mar"
        return ""
    step = rise if rise > 1 and rise * _WEEK.days == days else 1
    in_a_year, in_calendar = (12 / months, -(-end.month // months)) if months else (52, _week_of(end)[1])
    is_last_of_year = in_a_year > 1 and in_a_year - step + 1 <= int(number) <= in_a_year + 1
    has_year_turned = is_last_of_year and in_calendar <= (1 if months else 3)
    following = in_calendar if has_year_turned else f"{int(number) + step:0{len(number)}}"
    return f"{before}{following}{after}"


def _week_of(end: dt.date) -> tuple[int, int]:
    """Its year and its number."""
    return (end - 3 * _DAY).isocalendar()[:2]  # its middle, whichever day the plant's week ends on


def _week_name(end: dt.date, with_year: bool) -> str:
    year, number = _week_of(end)
    if with_year:
        return say("Week {number}, {year}", number=number, year=year)
    return say("Week {number}", number=number)


def _month_name(end: dt.date) -> str:
    from babel.dates import format_skeleton  # here, so that the window need not wait for it to open

    return format_skeleton("yMMM", dt.datetime(end.year, end.month, 1), locale=language_in_use().code)
