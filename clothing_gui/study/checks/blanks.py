"""Batches that lack a date or a supplier that the study would use, as when an export prints each only once a day."""

from collections.abc import Iterator, Sequence

from clothing_gui.language.messages import Plural, translatable, translated
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import BATCH_SUPPLIER, BATCHES, DATE, INCLUDE, PURCHASE_PRICE, SUPPLIERS, WEIGHT
from clothing_gui.study.tables.table import Table

_UNDATED = Plural(
    "{count} batch has no date, unlike the others, so it arrives in the first period. Enter its date.",
    "{count} batches have no date, unlike the others, so they arrive in the first period. Enter their dates.",
)
_UNNAMED = Plural(
    "{count} batch names no supplier, unlike the others, so it is free. Enter its supplier.",
    "{count} batches name no supplier, unlike the others, so they are free. Enter their suppliers.",
)
_NONE_DATED = translatable("No batch has a date, so all arrive in the first period. Enter their dates.")
_NONE_NAMED = translatable("No batch names a supplier, so all are free. Enter their suppliers.")


def blank_notices(study: Study, among: Sequence[int] | None = None) -> Iterator[InputProblem]:
    """Of all rows of Batches, or of some."""
    batches = study[BATCHES]
    rows = range(len(batches)) if among is None else among
    if len(study[PERIODS]) > 1:
        yield from _lacking(batches, rows, DATE, _UNDATED, _NONE_DATED)
    if study[SUPPLIERS].numbers(PURCHASE_PRICE).any():
        yield from _lacking(batches, rows, BATCH_SUPPLIER, _UNNAMED, _NONE_NAMED)


def _lacking(batches: Table, among: Sequence[int], column: Column, some: Plural, every: str) -> Iterator[InputProblem]:
    cells, weights, include = batches.cells(column), batches.numbers(WEIGHT), batches.index(INCLUDE)
    rows = [row for row in among if not cells[row] and weights[row] > 0 and batches.rows[row][include] is not False]
    if rows and len(batches) > 1:  # a lone batch may be the stock on hand
        message = some.of(len(rows)) if any(cells) else translated(every)
        yield InputProblem(message, BATCHES, rows[0], batches.index(column), is_notice=True)
