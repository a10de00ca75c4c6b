"""The year that a sheet gives apart from its weeks or months: in a column, above the header, or in a title."""

import re
from collections.abc import Iterable

from clothing_gui.files.cells.period_forms import year_in
from clothing_gui.files.cells.time_words import YEAR
from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.mapping import Mapping, sample_of
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import Header, column_titles

Years = list[int | None]

_WHOLE_YEAR = re.compile(r"\b20\d\d\b")


def year_column(sheet: Sheet, mapping: Mapping) -> int | None:
    """`Last year` may head figures, so its cells must be years too."""
    for column, title in enumerate(column_titles(sheet, mapping.header)):
        if column not in mapping.columns and YEAR.appears_in(title):
            years = [year_in(text_from(cell)) for cell in sample_of(sheet, mapping.header, column)]
            known = [year for year in years if year]
            if 2 * len(known) > len(years) and (YEAR.equals(title) or max(known) - min(known) <= 3):
                return column
    return None


def years_by_row(sheet: Sheet, mapping: Mapping) -> Years:
    if (column := year_column(sheet, mapping)) is None:
        return [None] * len(sheet.rows)
    return _carried_on(cells[column] for cells in sheet.rows)


def years_by_column(sheet: Sheet, header: Header) -> Years:
    """In a header's brackets, or in the row above it."""
    above = sheet.rows[header.row - 1] if header.row else [""] * sheet.width
    remarks = (_WHOLE_YEAR.search(title.partition("(")[2]) for title in column_titles(sheet, header))
    return [int(own[0]) if own else year for own, year in zip(remarks, _carried_on(["", *above[1:]]), strict=True)]


def year_of_title(text: str) -> int | None:
    """Beside any other figure, it may be the day of printing."""
    years = _WHOLE_YEAR.findall(text)
    return int(years[0]) if years and re.findall(r"\d+", text) == years[:1] else None


def _carried_on(cells: Iterable[Raw]) -> Years:
    """A pivot table writes a year once."""
    years: Years = [None]
    for cell in cells:
        years.append(year_in(text_from(cell)) or years[-1])
    return years[1:]
