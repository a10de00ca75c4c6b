"""Names and dates that are written once for several rows, as in a pivot table or on a tally sheet."""

from collections.abc import Collection
from dataclasses import replace

from clothing_gui.files.cells.values import is_empty
from clothing_gui.files.importing.mapping import Layout, Mapping
from clothing_gui.files.importing.selection import is_our_export
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import column_cells, column_titles, filled, is_word
from clothing_gui.language.lists import either, quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.table import Table

_LEAST_BLANK = 0.25  # of the rows. Fewer blanks are more likely forgotten


def with_dittos(sheet: Sheet, mapping: Mapping, target: Table) -> tuple[Sheet, list[InputProblem]]:
    """The sheet with such names on every row, and a warning if there are any."""
    if mapping.piles or is_our_export(sheet, mapping, target):  # each row stands by itself
        return sheet, []
    keys = [column for column in mapping.columns[: target.spec.key_width] if column is not None]
    shared = keys[:-1] if mapping.layout is Layout.OURS else keys
    rows = range(mapping.header.end, len(sheet.rows))
    dittos = {column: found for column in sorted(shared) if (found := _dittos(sheet, rows, column, keys))}
    if not dittos:
        return sheet, []
    whole, titles = list(map(list, sheet.rows)), column_titles(sheet, mapping.header)
    for column, names in dittos.items():
        for row, name in names.items():
            whole[row][column] = name
    message = say(
        "A blank under {headers} is read as the cell above it, as in a pivot table. Fill in any that is not.",
        headers=either([quoted(titles[column]) for column in dittos]),
    )
    place = sheet.place(*min((min(names), column) for column, names in dittos.items()))
    return replace(sheet, rows=whole), [InputProblem(message, is_notice=True, is_doubt=True, place=place)]


def _dittos(sheet: Sheet, rows: range, column: int, keys: Collection[int]) -> dict[int, Raw]:
    """What each blank stands for. A column that repeats a name has none, since its blanks mean something else."""
    cells = dict(zip(rows, column_cells(sheet, rows, column, fill_merged=True), strict=True))
    found: dict[int, Raw] = {}
    for row in rows[1:] if any(map(is_empty, cells.values())) else ():
        if not is_empty(above := found.get(row - 1, cells[row - 1])) and _goes_on(sheet, row, column, keys):
            if cells[row] == cells[row - 1] and not is_empty(cells[row]):
                return {}
            if is_empty(cells[row]):
                found[row] = above
    return found if found and len(found) >= _LEAST_BLANK * sum(filled(sheet.rows[row]) > 0 for row in rows) else {}


def _goes_on(sheet: Sheet, row: int, column: int, keys: Collection[int]) -> bool:
    """Whether nothing new starts left of the column, and something is named right of it."""
    cells, above = sheet.rows[row], sheet.rows[row - 1]
    is_same = all(is_empty(cells[left]) or cells[left] == above[left] for left in range(column))
    return is_same and any(
        not is_empty(cells[right]) if right in keys else is_word(cells[right])
        for right in range(column + 1, sheet.width)
    )
