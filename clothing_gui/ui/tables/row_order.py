"""Which rows of a table a filter lets through, and their order when sorted."""

import math
import re
from collections.abc import Sequence
from itertools import compress

from clothing_gui.study.tables.cells import Cell, is_blank, name_key, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.table import Table


def rows_holding(text: str, table: Table, rows: Sequence[int], columns: Sequence[int]) -> list[int]:
    """Each different cell of a column is put into words only once, since a long table repeats most of them."""
    wanted, found = name_key(text), set[int]()
    for column in columns:
        cells = [row[column] for row in table.rows]
        hits = {cell for cell in set(cells) if wanted in _searched_text(table.columns[column], cell)}
        if hits:
            found.update(compress(range(len(cells)), map(hits.__contains__, cells)))
    return [row for row in rows if row in found]


def sorted_rows(table: Table, rows: Sequence[int], column: int, descending: bool) -> list[int]:
    """Blanks come last either way, as in Excel."""
    cells = [row[column] for row in table.rows]
    keys = {cell: _sort_key(cell) for cell in set(cells) if not is_blank(cell)}
    filled, blanks = [row for row in rows if cells[row] in keys], [row for row in rows if cells[row] not in keys]
    return sorted(filled, key=lambda row: keys[cells[row]], reverse=descending) + blanks


def _searched_text(column: Column, cell: Cell) -> str:
    """Every digit of a number, and a choice, yes or no as it is shown."""
    return name_key(text_of(cell) if isinstance(cell, float) else column.shown_exactly(cell))


def _sort_key(cell: Cell) -> tuple[float, str]:
    """Numbers first, then text with its digits in numeric order: Grade 2 before Grade 10."""
    if isinstance(cell, float):
        return cell, ""
    text = text_of(cell).casefold()
    return math.inf, text.zfill(12) if text.isdigit() else re.sub(r"\d+", lambda digits: digits[0].zfill(12), text)
