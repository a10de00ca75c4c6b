"""An order book's subtotals that no word gives away: they name the product, but leave the customer or number blank."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from clothing_gui.files.cells.numbers import rough_number
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import Body
from clothing_gui.files.sheets.layout import column_cells
from clothing_gui.language.messages import say_counted
from clothing_gui.study.tables.cells import name_key


class _Order(NamedTuple):
    row: int
    product: str
    kg: float
    gaps: set[int]  # among the columns that most rows fill


def doubt_bare_subtotals(sheet: Sheet, body: Body, mapping: Mapping, key_width: int) -> None:
    """Equal orders are common, so the rows are left out only if one of them adds up several others."""
    groups = [list(own) for _, own in groupby(_orders(sheet, body, mapping, key_width), attrgetter("product"))]
    above, below = (dict(pair for own in groups for pair in _sums(own[::step])) for step in (1, -1))
    if sums := max(above, below, key=lambda found: sum(found.values())):
        fact = say_counted(
            "This row has blanks, and equals the sum of the rows next to it, so it may be a subtotal.",
            "{count} rows have blanks, and equal the sum of the rows next to them, so they may be subtotals.",
            len(sums),
        )
        body.notes = [note for note in body.notes if not sums.keys() >= set(note.rows)]
        body.note(sorted(sums), fact, is_left_out=max(sums.values()) > 1, is_doubt=True)


def _orders(sheet: Sheet, body: Body, mapping: Mapping, key_width: int) -> Iterator[_Order]:
    rows, product, mark = body.kept_rows(), mapping.columns[key_width - 1], mapping.decimal_mark or "."
    figures = [column for column in mapping.columns[key_width:] if column is not None]
    usual = [
        column
        for column in range(sheet.width)
        if column not in mapping.columns and 0 < 2 * sum(is_empty(sheet.rows[row][column]) for row in rows) <= len(rows)
    ]
    if usual and product is not None:
        for row, name in zip(rows, column_cells(sheet, rows, product, fill_merged=True), strict=True):
            cells = sheet.rows[row]
            kg = sum(rough_number(cells[column], mark) or 0 for column in figures)
            yield _Order(row, name_key(text_from(name)), kg, {column for column in usual if is_empty(cells[column])})


def _sums(orders: Sequence[_Order]) -> Iterator[tuple[int, int]]:
    """Each row that adds up the fuller rows before it, and how many those are."""
    for place, order in enumerate(orders):
        total = 0.0
        for count, other in enumerate(map(orders.__getitem__, reversed(range(place))), 1):
            total += other.kg
            if not other.gaps < order.gaps:
                break
            if total and math.isclose(total, order.kg):
                yield order.row, count
                break
