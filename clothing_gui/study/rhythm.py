"""How the ends of some periods recur, though a holiday may have moved one. The ends are in order."""

import datetime as dt
from collections.abc import Sequence
from itertools import pairwise
from statistics import mode

_WEEK, _LONGEST_MONTH = 7, 31


def month_end(day: dt.date, later: int = 0) -> dt.date:
    year, month = divmod(day.year * 12 + day.month + later, 12)
    return dt.date(year, month + 1, 1) - dt.timedelta(1)


def without_leading_weeks(ends: Sequence[dt.date]) -> Sequence[dt.date]:
    """A calendar may plan the near future in weeks, and the rest in months."""
    are_long = [days >= 4 * _WEEK for days in _lengths(ends)]
    first = are_long.index(True) if any(are_long) else 0
    return ends[first:] if all(are_long[first:]) else ends


def months_apart(ends: Sequence[dt.date]) -> int:
    """0 unless they are evenly spaced, and end on one day of the month. Of three or more, one may not."""
    gaps = {(later.year - earlier.year) * 12 + later.month - earlier.month for earlier, later in pairwise(ends)}
    day = _usual_day(ends)
    is_regular = sum(end == _on_day(end, day) for end in ends) >= max(len(ends) - 1, 2)
    is_in_weeks = len(ends) > 2 and len(set(_lengths(ends))) == 1 and _lengths(ends)[0] % _WEEK == 0
    return gaps.pop() if len(gaps) == 1 and max(gaps) <= 12 and is_regular and not is_in_weeks else 0


def months_later(ends: Sequence[dt.date], months: int, after: dt.date | None = None) -> dt.date:
    """On the usual day, after the last end unless another is given."""
    return _on_day(month_end(after or ends[-1], months), _usual_day(ends))


def usual_days(ends: Sequence[dt.date]) -> int:
    """A week, if any is one or the only one nearly is. Otherwise the commonest length, and of those the latest."""
    lengths = _lengths(ends)
    usual = mode(reversed(lengths)) if lengths else _WEEK
    is_lone = lengths.count(usual) == 1
    return _WEEK if is_lone and (_WEEK in lengths or abs(usual - _WEEK) <= 2) else usual


def days_later(ends: Sequence[dt.date], days: int) -> dt.date:
    """The next end. Weeks go back to their usual weekday, however long or short the last one was."""
    if days != _WEEK:
        return ends[-1] + dt.timedelta(days)
    earliest = max([ends[-1] + dt.timedelta(4), *(end + dt.timedelta(_WEEK + 1) for end in ends[-2:-1])])
    return earliest + dt.timedelta((mode(end.weekday() for end in ends) - earliest.weekday()) % _WEEK)


def _lengths(ends: Sequence[dt.date]) -> list[int]:
    return [(later - earlier).days for earlier, later in pairwise(ends)]


def _usual_day(ends: Sequence[dt.date]) -> int:
    days = (_LONGEST_MONTH, *(end.day for end in ends))
    return max(days, key=lambda day: sum(end == _on_day(end, day) for end in ends))


def _on_day(month: dt.date, day: int) -> dt.date:
    return month.replace(day=min(day, month_end(month).day))
