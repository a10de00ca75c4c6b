"""Names and dates that are written once for several rows, as in a pivot table or on a tally sheet."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.importing.mapping import Layout, Mapping
from clothing_gui.files.importing.selection import is_our_export
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import column_cells, column_titles, is_word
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
    return replace(sheet, rows=whole), [InputProblem.doubt(message, place=place)]


def _dittos(sheet: Sheet, rows: range, column: int, keys: Collection[int]) -> dict[int, Raw]:
    """What each blank stands for, if the column's blanks look like those of a pivot table."""
    cells = dict(zip(rows, column_cells(sheet, rows, column, fill_merged=True), strict=True))
    carried = _carried_down(sheet, cells, column, keys) if any(map(is_empty, cells.values())) else {}
    remarks = {row: _remarks(sheet, row, keys) for row in carried}
    found = {row: name for row, name in carried.items() if not any(map(_says_sum, remarks[row]))}
    named = [row for row, cell in cells.items() if not (is_empty(cell) or _says_sum(text_from(cell)))] if found else []
    if not named or len(found) < _LEAST_BLANK * (len(found) + len(named)):
        return {}
    is_a_footer = len(named) > 1 and min(found) > named[-1]
    # Such as `last year`, under each product.
    is_one_remark = len(found) > 1 and column == max(keys) and len({remarks[row] for row in found}) == 1
    return {} if is_a_footer or is_one_remark else found


def _carried_down(sheet: Sheet, cells: dict[int, Raw], column: int, keys: Collection[int]) -> dict[int, Raw]:
    """Nothing, where the column repeats a name, since its blanks then mean something else."""
    carried: dict[int, Raw] = {}
    for upper, row in pairwise(cells):
        if not is_empty(above := carried.get(upper, cells[upper])) and _goes_on(sheet, row, column, keys):
            if is_empty(cells[row]):
                carried[row] = above
            elif cells[row] == cells[upper]:
                return {}
    return carried


def _goes_on(sheet: Sheet, row: int, column: int, keys: Collection[int]) -> bool:
    """Whether nothing new starts left of the column, and something is named right of it."""
    cells, above = sheet.rows[row], sheet.rows[row - 1]
    is_same = all(is_empty(cells[left]) or cells[left] == above[left] for left in range(column))
    right = enumerate(cells[column + 1 :], column + 1)
    return is_same and any(not is_empty(cell) if at in keys else is_word(cell) for at, cell in right)


def _remarks(sheet: Sheet, row: int, keys: Collection[int]) -> tuple[str, ...]:
    return tuple(text_from(cell) for at, cell in enumerate(sheet.rows[row]) if at not in keys and is_word(cell))


def _says_sum(text: str) -> bool:
    return vocabulary.mentions_summary(text) or vocabulary.OF_WHICH.match(text) is not None
