"""The period that each figure of a file is for, by its own name for it and by the year beside that."""

import datetime as dt
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.period_forms import month_in
from clothing_gui.files.cells.time_words import counts_months, counts_weeks
from clothing_gui.files.importing.mapping import Layout, Mapping, sample_of
from clothing_gui.files.importing.period_doubts import PeriodDoubts
from clothing_gui.files.importing.sheet_reading import SheetReading
from clothing_gui.files.importing.years import Years, years_by_column, years_by_row
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputError, InputProblem
from clothing_gui.study.tables.cells import is_blank, text_of
from clothing_gui.study.tables.table import Table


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


def place_in_periods(reading: SheetReading, sheet: Sheet, mapping: Mapping, grid: Table, periods: PeriodNames) -> None:
    """Give the rows the study's own names for periods, and leave out the figures of other years."""
    years = years_by_row(sheet, mapping)
    if mapping.layout is Layout.TURNED:
        _clear_other_years(reading, years, years_by_column(sheet, mapping.header), grid.names(), periods)
    elif (column := mapping.columns[0]) is not None:
        _name_periods(reading, years, column_titles(sheet, mapping.header)[column], periods)
    reading.problems += PeriodDoubts(reading, sheet, mapping, grid, periods).found()


def _name_periods(reading: SheetReading, years: Years, title: str, periods: PeriodNames) -> None:
    """Failing a name, the year joins the text. Or else last year's Week 3 would pass for ours."""
    named = cache(periods.named)  # a long order book has few periods
    for place, ((cell, *rest), origin) in enumerate(zip(reading.rows, reading.origins, strict=True)):
        if text := text_of(cell):
            year = years[origin.row]
            reading.rows[place] = (named(text, title, year) or (f"{text} ({year})" if year else cell), *rest)


def _clear_other_years(
    reading: SheetReading, by_row: Years, by_column: Years, across: Sequence[str], periods: PeriodNames
) -> None:
    cleared = []
    for place, origin in enumerate(reading.origins):
        cells = list(reading.rows[place])
        for column, name in enumerate(across, 1):
            year = by_column[origin.columns[column] or 0] or by_row[origin.row]
            if not (is_blank(cells[column]) or periods.reaches_into(name, year)):
                cells[column] = None
                cleared.append(origin.place(column))
        reading.rows[place] = tuple(cells)
    message = say_counted(
        "This figure is left out, since it is for another year than its period.",
        "{count} figures are left out, since they are for other years than their periods.",
        len(cleared),
    )
    reading.problems += [InputProblem(message, is_notice=True, is_doubt=True, place=place) for place in cleared[:1]]
