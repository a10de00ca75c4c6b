"""Refuse a file whose periods cannot be the study's, since no choice of columns would read it rightly."""

import datetime as dt
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.matching import before_brackets
from clothing_gui.files.cells.period_forms import month_in, week_in
from clothing_gui.files.cells.time_words import counts_months, counts_weeks
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.mapping import Layout, Mapping, sample_of
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem


def refuse_other_periods(sheet: Sheet, mapping: Mapping, periods: PeriodNames) -> None:
    if reason := _reason(sheet, mapping, periods):
        raise InputError([InputProblem(reason, place=sheet.name)])


def _reason(sheet: Sheet, mapping: Mapping, periods: PeriodNames) -> str:
    if periods.is_empty and mapping.layout is not Layout.OURS:
        return say("Periods is empty. Give the study its weeks or months first, under Add to this study.")
    if periods.are_shorter_than_months and _is_by_month(sheet, mapping):
        return say(
            "This file is by month, and the study's periods are shorter. "
            "Give a figure for each period, or plan in months."
        )
    if periods.are_all_long and _is_by_week(sheet, mapping, periods):
        return say(
            "This file is by week, and the study's periods are longer. "
            "Give a figure for each period, or a list with a date on each row, or plan in weeks."
        )
    if sharing := periods.sharing_a_period(_unread_across(sheet, mapping)):
        return say(
            "The columns {headers} are all in one of the study's periods. "
            "Give one column for each period, or a list with a date on each row.",
            headers=listed([quoted(title) for title in sharing], 3),
        )
    return ""


def _unread_across(sheet: Sheet, mapping: Mapping) -> list[str]:
    """The headers of a file with its periods across, unless one of them is taken for ours."""
    is_unread = mapping.layout is Layout.TURNED and set(mapping.columns[1:]) == {None}
    return [before_brackets(title) for title in column_titles(sheet, mapping.header) if is_unread]


def _is_by_week(sheet: Sheet, mapping: Mapping, periods: PeriodNames) -> bool:
    """A list may give its weeks with their years, as `2027-W32`, and then each has its place."""
    if mapping.layout is Layout.TURNED:
        return sum(week_in(title) is not None for title in _unread_across(sheet, mapping)) > 1
    if (column := mapping.columns[0]) is None:
        return False
    title, cells = column_titles(sheet, mapping.header)[column], sample_of(sheet, mapping.header, column)
    texts = list(map(text_from, cells))
    is_placed = any(periods.knows(text, title) for text in texts)
    return not is_placed and any(week_in(text, counts_weeks(title)) for text in texts)


def _is_by_month(sheet: Sheet, mapping: Mapping) -> bool:
    if mapping.layout is Layout.TURNED:
        return _are_months(_unread_across(sheet, mapping))
    titles = column_titles(sheet, mapping.header)

    @cache
    def days_in(column: int) -> set[dt.date]:
        return {day for cell in sample_of(sheet, mapping.header, column) for day in [*date_readings(cell).values()][:1]}

    placing = mapping.columns[: 2 if mapping.layout is Layout.LIST else 1]
    telling = [column for column in placing if column is not None] or [
        column for column, title in enumerate(titles) if counts_months(title) or counts_weeks(title) or days_in(column)
    ]
    return bool(telling) and all(counts_months(titles[each]) and _is_one_a_month(days_in(each)) for each in telling)


def _is_one_a_month(days: set[dt.date]) -> bool:
    return len({(day.year, day.month) for day in days}) == len(days)


def _are_months(titles: Sequence[str]) -> bool:
    """They must run in order, since `Jan 11` may also be a day, and so may a first."""
    months = [month_in(title) for title in titles if month_in(title) or date_readings(title)]
    steps = {(later.number - earlier.number) % 12 if earlier and later else 0 for earlier, later in pairwise(months)}
    return steps == {1}
