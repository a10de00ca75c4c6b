"""An order book's subtotals that no word gives away: they name the product, but no customer and no number."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from operator import attrgetter
from typing import NamedTuple

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.numbers import rough_number
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.sheets.body import Body
from clothing_gui.files.sheets.layout import column_cells
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.messages import say_counted
from clothing_gui.study.tables.cells import name_key


class _Order(NamedTuple):
    row: int
    product: str
    kg: float
    is_bare: bool  # it has nothing in the columns that are not read


def doubt_bare_subtotals(around: Surroundings, body: Body, mapping: Mapping, key_width: int) -> None:
    """Round orders often add up by chance. So most bare rows must, and all before any is left out."""
    orders = list(_orders(around, body, mapping, key_width))
    groups = [list(own) for _, own in groupby(orders, attrgetter("product"))]
    above, below = (dict(pair for own in groups for pair in _sums(own[::step])) for step in (1, -1))
    sums = max(above, below, key=lambda found: sum(found.values()))
    if 2 * len(sums) > (bare := sum(each.is_bare for each in orders)):
        fact = say_counted(
            "This row has blanks, and equals the sum of the rows next to it, so it may be a subtotal.",
            "{count} rows have blanks, and equal the sum of the rows next to them, so they may be subtotals.",
            len(sums),
        )
        body.notes = [note for note in body.notes if not sums.keys() >= set(note.rows)]
        body.note(sorted(sums), fact, is_left_out=len(sums) == bare and max(sums.values()) > 1, is_doubt=True)


def _orders(around: Surroundings, body: Body, mapping: Mapping, key_width: int) -> Iterator[_Order]:
    sheet, rows, product = around.sheet, body.kept_rows(), mapping.columns[key_width - 1]
    figures = [column for column in mapping.columns[key_width:] if column is not None]
    titles = enumerate(around.titles)
    others = [at for at, title in titles if at not in mapping.columns and not vocabulary.TOTAL.stands_in(title)]
    bare = {row for row in rows if all(is_empty(sheet.rows[row][column]) for column in others)}
    if product is not None and 0 < 2 * len(bare) <= len(rows):
        mark = around.decimal_mark(*figures) or "."
        for row, name in zip(rows, column_cells(sheet, rows, product, fill_merged=True), strict=True):
            kg = sum(rough_number(sheet.rows[row][column], mark) or 0 for column in figures)
            yield _Order(row, name_key(text_from(name)), kg, row in bare)


def _sums(orders: Sequence[_Order]) -> Iterator[tuple[int, int]]:
    """Each bare row that adds up the full rows before it, and how many those are."""
    full: list[float] = []
    for order in orders:
        if not order.is_bare:
            full.append(order.kg)
            continue
        totals = enumerate(accumulate(reversed(full)), 1)
        if count := next((count for count, total in totals if total and math.isclose(total, order.kg)), 0):
            yield order.row, count
        full = []
