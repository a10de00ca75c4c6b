"""The period that each row of a file is for, by its own column and by what stands beside that."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.header_words import MONTH, ONWARD, WEEK, YEAR, says_due
from clothing_gui.files.cells.month_forms import month_in
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.mapping import Layout, Mapping, sample_of
from clothing_gui.files.importing.sheet_reading import SheetReading
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.files.sheets.period_names import PeriodNames, counts_months, without_point
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.tables.cells import Cell, is_blank, text_of


class _Placing(NamedTuple):
    """The sheet's columns that are read as the period and as the date."""

    period: int | None
    date: int | None

    @classmethod
    def of(cls, mapping: Mapping) -> "_Placing":
        return cls(mapping.columns[0], mapping.columns[1] if mapping.layout is Layout.LIST else None)


def refuse_months(sheet: Sheet, mapping: Mapping, periods: PeriodNames) -> None:
    """Whichever column were chosen, a month's figure would land in one week."""
    if periods.are_shorter_than_months and _is_by_month(sheet, mapping):
        message = say(
            "This file is by month, and the study's periods are shorter. "
            "Give a figure for each period, or plan in months."
        )
        raise InputError([InputProblem(message, place=sheet.name)])


def _is_by_month(sheet: Sheet, mapping: Mapping) -> bool:
    titles = column_titles(sheet, mapping.header)
    if mapping.layout is Layout.TURNED:
        return set(mapping.columns[1:]) == {None} and _are_months([title.partition("(")[0] for title in titles])
    days = [
        {day for cell in sample_of(sheet, mapping.header, column) for day in [*date_readings(cell).values()][:1]}
        for column in range(sheet.width)
    ]
    telling = [column for column in _Placing.of(mapping) if column is not None] or [
        column for column, title in enumerate(titles) if days[column] or MONTH.stands_in(title) or WEEK.stands_in(title)
    ]
    return bool(telling) and all(counts_months(titles[each]) and _is_one_a_month(days[each]) for each in telling)


def _is_one_a_month(days: set[dt.date]) -> bool:
    return len({(day.year, day.month) for day in days}) == len(days)


def _are_months(titles: Sequence[str]) -> bool:
    """They must run in order, since `Jan 11` may also be a day, and so may a first."""
    months = [month_in(title) for title in titles if month_in(title) or date_readings(title)]
    steps = {(later.number - earlier.number) % 12 if earlier and later else 0 for earlier, later in pairwise(months)}
    return steps == {1}


def name_periods(reading: SheetReading, sheet: Sheet, mapping: Mapping, periods: PeriodNames) -> None:
    """Give the rows the study's own names. For a sheet whose periods run down it."""
    titles, (period, date) = column_titles(sheet, mapping.header), _Placing.of(mapping)
    if period is None:
        reading.problems += _held_onward(sheet, titles, date)
        return
    years = [column for column, title in enumerate(titles) if YEAR.equals(title) and column not in mapping.columns]
    for place, ((cell, *rest), origin) in enumerate(zip(reading.rows, reading.origins, strict=True)):
        year = _year_in(sheet.rows[origin.row][years[0]]) if years else None
        reading.rows[place] = (_our_name(cell, titles[period], year, periods), *rest)
    for column in (at for at, title in enumerate(titles) if says_due(title) and at != period):
        reading.problems += _due_otherwise(reading, column, titles[period], titles[column], periods)


def _year_in(cell: Raw) -> int | None:
    text = without_point(text_from(cell))
    return int(text) + 2000 * (len(text) == 2) if text.isdecimal() and len(text) in (2, 4) else None


def _our_name(cell: Cell, title: str, year: int | None, periods: PeriodNames) -> Cell:
    """Failing one, the year joins the text. Or else last year's Week 3 would pass for ours."""
    if is_blank(cell):
        return cell
    return periods.named(text_of(cell), title, year) or (f"{text_of(cell)} ({year})" if year else cell)


def _due_otherwise(
    reading: SheetReading, column: int, own_title: str, due_title: str, periods: PeriodNames
) -> Iterator[InputProblem]:
    places = [
        sheet.place(row, column)
        for (name, *_), (sheet, row, _) in zip(reading.rows, reading.origins, strict=True)
        if name
        and (days := date_readings(sheet.rows[row][column]).values())
        and periods.named(text_of(name)) not in map(periods.holding, days)
    ]
    message = say_counted(
        "{count} row goes by {period}, though its {date} is in another period. "
        "To go by the date, choose it as Date, and no column as Period.",
        "{count} rows go by {period}, though their {date} is in another period. "
        "To go by the dates, choose them as Date, and no column as Period.",
        len(places),
        period=quoted(own_title),
        date=quoted(due_title),
    )
    if places:
        yield InputProblem(message, is_notice=True, is_doubt=True, place=places[0])


def _held_onward(sheet: Sheet, titles: Sequence[str], date: int | None) -> Iterator[InputProblem]:
    if date is not None and ONWARD.appears_in(titles[date]):
        message = say(
            "Each figure is set only for the period that holds its {date}, and not for later ones. "
            "Give a row for each period, or fill those in afterwards.",
            date=quoted(titles[date]),
        )
        yield InputProblem(message, is_notice=True, is_doubt=True, place=sheet.name)
