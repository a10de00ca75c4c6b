"""The period that each figure of a file is for, by its own name for it and by the year beside that."""

from collections.abc import Sequence
from functools import cache

from clothing_gui.files.importing.mapping import Layout, Mapping
from clothing_gui.files.importing.period_doubts import PeriodDoubts
from clothing_gui.files.importing.sheet_reading import SheetReading
from clothing_gui.files.importing.years import Years, years_by_column, years_by_row
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import column_titles
from clothing_gui.files.sheets.period_names import PeriodNames
from clothing_gui.language.messages import say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.cells import is_blank, text_of
from clothing_gui.study.tables.table import Table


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
    reading.problems += [InputProblem.doubt(message, place=place) for place in cleared[:1]]
