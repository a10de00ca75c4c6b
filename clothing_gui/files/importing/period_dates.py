"""A forecast of loads has weeks or months where tickets have dates. Each load gets the last day of its period."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from clothing_gui.files.cells.header_words import PLANT_HEADERS
from clothing_gui.files.cells.time_words import DUE
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.cells.vocabulary import Words, words_of
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.years import year_column, year_of_title, years_by_column, years_by_row
from clothing_gui.files.sheets.layout import column_cells
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.schema import DATE
from clothing_gui.study.tables.table import Table

Place = tuple[int, int | None]  # the row and the column of a load's weight
_OF_ARRIVAL = Words("arrival arrives expected planned forecast eta collection calendar iso of in no nr number")


class Dating(NamedTuple):
    days: list[dt.date | None]
    problems: list[InputProblem]
    columns: set[int | None]  # that told the periods


def dates_by_period(
    around: Surroundings, mapping: Mapping, loads: Sequence[Place], periods: PeriodNames
) -> Dating | None:
    """None where nothing names a period of the study."""
    sheet, titles = around.sheet, around.titles
    if mapping.months:
        named = periods.headed(titles, years_by_column(sheet, mapping.header))
        columns = [column or 0 for _, column in loads]
        places = [sheet.place(mapping.header.end - 1, column) for column in columns]
        texts = [titles[column] for column in columns]
        return _dating([named[column] for column in columns], texts, places, periods, set())
    in_title = next(filter(None, (year_of_title(note) for _, note in around.notes)), None)
    for column in (each for each, title in enumerate(titles) if _heads_periods(title)):
        years, rows = years_by_row(sheet, mapping), [row for row, _ in loads]
        raw = column_cells(sheet, rows, column, fill_merged=True)
        cells = [(text_from(cell).strip(), years[row] or in_title) for cell, row in zip(raw, rows, strict=True)]
        found = {(text, year): periods.named(text, titles[column], year) for text, year in set(cells)}
        places, used = [sheet.place(row, column) for row in rows], {column, year_column(sheet, mapping)}
        if dating := _dating([found[cell] for cell in cells], [text for text, _ in cells], places, periods, used):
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
    """`Delivery week` does, and `Weight (t/week)` and `Day of week` do not."""
    words = [word for word in words_of(title) if word not in DUE and word not in _OF_ARRIVAL]
    return PLANT_HEADERS["Period"].equals(title) or PLANT_HEADERS["Period"].equals(" ".join(words))


def _dating(
    names: list[str | None], texts: list[str], places: list[str], periods: PeriodNames, columns: set[int | None]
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
    problems = [InputProblem(message, is_notice=True, place=places[first])]
    if unknown:
        message = say_counted(
            "{text} is no period of the study, so it gives {count} batch no date. "
            "Add the period and import again, since a batch with no date arrives in the first.",
            "{text} is no period of the study, and in all {count} batches get no date. "
            "Add their periods and import again, since a batch with no date arrives in the first.",
            len(unknown),
            text=quoted(texts[unknown[0]]),
        )
        problems.append(InputProblem.doubt(message, place=places[unknown[0]]))
    return Dating([periods.last_day(name) if name else None for name in names], problems, columns)
