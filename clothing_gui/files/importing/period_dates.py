"""A forecast of loads has weeks or months where tickets have dates. Each load gets the last day of its period."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from clothing_gui.files.cells.header_words import PLANT_HEADERS
from clothing_gui.files.cells.matching import before_brackets
from clothing_gui.files.cells.time_words import is_paperwork
from clothing_gui.files.cells.units.times import rate_in
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.cells.vocabulary import WEIGHT, Words
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.years import year_column, year_of_title, years_by_column, years_by_row
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import column_cells
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.table import Table

Place = tuple[int, int | None]  # a row and a column
_NO_ARRIVAL = Words("day days storage lead age")


class Dating(NamedTuple):
    days: list[dt.date | None]
    problems: list[InputProblem]
    columns: set[int | None]  # that told the periods


def dates_by_period(
    around: Surroundings, mapping: Mapping, loads: Sequence[Place], periods: PeriodNames
) -> Dating | None:
    """`loads` are the places of their weights. None where nothing names a period of the study."""
    sheet, titles = around.sheet, around.titles
    if mapping.months:
        named = periods.headed(titles, years_by_column(sheet, mapping.header))
        columns = [column or 0 for _, column in loads]
        places: list[Place] = [(mapping.header.end - 1, column) for column in columns]
        texts = [titles[column] for column in columns]
        return _dating(sheet, [named[column] for column in columns], texts, places, periods, set())
    for column in (each for each, title in enumerate(titles) if _heads_periods(title)):
        years, rows = years_by_row(sheet, mapping), [row for row, _ in loads]
        raw = column_cells(sheet, rows, column, fill_merged=True)
        cells = [(text_from(cell).strip(), years[row]) for cell, row in zip(raw, rows, strict=True)]
        found = {(text, year): periods.named(text, titles[column], year) for text, year in set(cells)}
        places, used = [(row, column) for row in rows], {column, year_column(sheet, mapping)}
        texts = [text for text, _ in cells]
        if dating := _dating(sheet, [found[cell] for cell in cells], texts, places, periods, used):
            dating.problems.extend(_other_years(around, found.values(), periods))
            return dating
    return None


def with_exact_dates(new: Table, old: Table, periods: PeriodNames) -> Table:
    """In an update, a batch keeps its date unless the file names another period for it."""
    dates, column = dict(zip(old.keys(), old.cells(DATE), strict=True)), new.index(DATE)
    kept = {
        (row, column): had
        for row, (key, day) in enumerate(zip(new.keys(), new.cells(DATE), strict=True))
        if isinstance(had := dates.get(key), dt.date)
        and (not isinstance(day, dt.date) or periods.holding(had) == periods.holding(day))
    }
    return new.with_cells(kept)


def _heads_periods(title: str) -> bool:
    """`Pickup week` does, and `Weight (t/week)`, `Day of week` and `Truck (kW)` do not."""
    is_of_others = is_paperwork(title) or rate_in(title) or _NO_ARRIVAL.stands_in(title) or WEIGHT.appears_in(title)
    return PLANT_HEADERS["Period"].stands_in(before_brackets(title)) and not is_of_others


def _other_years(around: Surroundings, names: Iterable[str | None], periods: PeriodNames) -> Iterator[InputProblem]:
    """A title's year may be that of the weeks, or that in which they were forecast."""
    used = set(filter(None, names))
    for _, note in around.notes:
        if not all(periods.reaches_into(name, year_of_title(note)) for name in used):
            message = say("{text} names another year than the study's periods. Check the dates.", text=quoted(note))
            yield InputProblem.doubt(message, place=around.sheet.name)


def _dating(
    sheet: Sheet,
    names: list[str | None],
    texts: list[str],
    places: list[Place],
    periods: PeriodNames,
    columns: set[int | None],
) -> Dating | None:
    """Each list has an item for each load: its period, and the text and the cell that tell it."""
    unknown = [load for load, name in enumerate(names) if name is None and texts[load]]
    if not any(names):
        return None
    first = next(load for load, name in enumerate(names) if name)
    message = say(
        "Each batch is dated the last day of its period: {text} is {period}.",
        text=quoted(texts[first]),
        period=names[first],
    )
    problems = [InputProblem(message, is_notice=True, place=sheet.place(*places[first]))]
    if unknown:
        message = say_counted(
            "{text} is no period of the study, so it gives {count} batch no date. "
            "Add the period and import again, since a batch with no date arrives in the first.",
            "{text} is no period of the study, and in all {count} batches get no date. "
            "Add their periods and import again, since a batch with no date arrives in the first.",
            len(unknown),
            text=quoted(texts[unknown[0]]),
        )
        problems.append(InputProblem.doubt(message, place=sheet.place(*places[unknown[0]])))
    return Dating([periods.last_day(name) if name else None for name in names], problems, columns)
