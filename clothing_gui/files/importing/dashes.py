"""What a plant's lists write in place of a figure: a dash for none, or a word for no limit."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.cells.values import DASHES
from clothing_gui.files.cells.vocabulary import Words
from clothing_gui.files.importing.layouts import ADDING_UP
from clothing_gui.files.importing.sheet_reading import Origin
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.table import Table

_AMOUNTS = (schema.ORDERS, schema.PILE_STOCK, plant.OPENING, plant.CLOSING, plant.OVERTIME, plant.OVERTIME_COST)
_LIMITS = (schema.DEMAND, plant.MOST_STOCK)
_UNLIMITED = Words("unlimited no-limit unbegrenzt illimité ilimitado 不限 無上限 无上限")


def grid_without_dashes(read: Table) -> Table:
    """A dash is no kg or hours, which a blank is not: that stands for the usual figure. A price must be written."""
    unit, width = read.columns[-1].unit, read.spec.key_width
    if unit == "¤/kg":
        return read
    nothing = 0.0 if unit in ADDING_UP else None
    return read.with_rows(
        (*row[:width], *(nothing if cell in DASHES else cell for cell in row[width:])) for row in read.rows
    )


def without_dashes(read: Table) -> Table:
    cells = {
        (row, read.index(column)): _meant(column, cell)
        for column in (*_AMOUNTS, *_LIMITS)
        if column in read.columns
        for row, cell in enumerate(read.cells(column))
        if isinstance(cell, str)
    }
    return read.with_cells(cells) if cells else read


def _meant(column: Column, text: str) -> Cell:
    if column in _LIMITS:
        return None if text in DASHES or _UNLIMITED.equals(text) else text
    return 0.0 if text in DASHES else text


def dashes_for_limits(read: Table, origins: Sequence[Origin]) -> Iterator[InputProblem]:
    for column in (each for each in _LIMITS if each in read.columns):
        if rows := [row for row, cell in enumerate(read.cells(column)) if cell in DASHES]:
            message = say(
                "In {column}, a dash is read as no limit. Enter 0 where it means none at all.",
                column=quoted(column.name),
            )
            yield InputProblem.doubt(message, place=origins[rows[0]].place(read.index(column)))
