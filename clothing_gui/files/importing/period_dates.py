"""A forecast of loads has weeks or months where tickets have dates. Each load gets the last day of its period."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from clothing_gui.files.cells.header_words import PLANT_HEADERS
from clothing_gui.files.cells.time_words import is_paperwork
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.years import year_column, years_by_column, years_by_row
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem

Place = tuple[int, int | None]  # the row and the column of a load's weight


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
    years = years_by_row(sheet, mapping)
    for column in _period_columns(titles):
        cells = [(text_from(sheet.rows[row][column]).strip(), years[row]) for row, _ in loads]
        found = {(text, year): periods.named(text, titles[column], year) for text, year in set(cells)}
        places, used = [sheet.place(row, column) for row, _ in loads], {column, year_column(sheet, mapping)}
        if dating := _dating([found[cell] for cell in cells], [text for text, _ in cells], places, periods, used):
            return dating
    return None


def _period_columns(titles: Sequence[str]) -> Iterator[int]:
    for column, title in enumerate(titles):
        if PLANT_HEADERS["Period"].stands_in(title) and not is_paperwork(title):
            yield column


def _dating(
    names: list[str | None], texts: list[str], places: list[str], periods: PeriodNames, columns: set[int | None]
) -> Dating | None:
    """Each list has an item for each load: its period, and the text and the cell that tell it."""
    unknown = [load for load, name in enumerate(names) if name is None]
    if len(unknown) == len(names):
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
            "{text} is no period of the study, so {count} batch has no date, and arrives in the first. "
            "Add the period and import again, or untick the batch.",
            "{text} is no period of the study. In all, {count} batches have no date, and arrive in the first. "
            "Add their periods and import again, or untick them.",
            len(unknown),
            text=quoted(texts[unknown[0]]),
        )
        problems.append(InputProblem.doubt(message, place=places[unknown[0]]))
    return Dating([periods.last_day(name) if name else None for name in names], problems, columns)
