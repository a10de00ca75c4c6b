"""The columns that later formats added to older tables, such as a batch's date.

A file imported before there was a place for them, so finding them must never be what stops it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.cells.dates import AmbiguousDate
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.sheet_reading import Origin
from clothing_gui.language.lists import listed, quoted, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.cells import Cell, as_written, text_of
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import OFFER, USE
from clothing_gui.study.tables.table import Table

DATE_ORDER_FLAG = "--date-order " + "|".join(DateOrder)
_MOST_FAULTY = 0.2  # of a column's filled cells, beyond which it holds something else


@dataclass
class Sifted:
    table: Table
    left_out: set[int] = field(default_factory=set)
    notices: list[InputProblem] = field(default_factory=list)


def without_unreadable(table: Table, origins: Sequence[Origin], mapping: Mapping, titles: Sequence[str]) -> Sifted:
    """Blank what cannot be read in such columns. In one that the planner chose, it stays as a fault."""
    sifted = Sifted(table)
    for index, theirs in enumerate(mapping.columns):
        ours = table.columns[index]
        if theirs is None or ours.since <= table.spec.since or ours.accepts_all(cells := table.cells(ours)):
            continue
        faulty = [row for row, cell in enumerate(cells) if ours.fault(cell)]
        filled = [row for row, cell in enumerate(cells) if cell is not None]
        unordered = [row for row in faulty if isinstance(cells[row], AmbiguousDate)]
        if not faulty or (index in mapping.chosen and not unordered):
            continue
        first, header = (unordered or faulty)[0], quoted(titles[theirs])
        # One known use shows what the column holds, and to drop the others would count them all as recycling.
        is_other = len(faulty) == len(filled) if ours is USE else len(faulty) > _MOST_FAULTY * len(filled)
        if unordered or is_other:
            sifted.left_out.add(index)
            sifted.notices.append(_column_notice(ours, header, cells[first], origins[first].place(index)))
            faulty = filled
        else:
            sifted.notices.append(_cells_notice(ours, cells[first], [origins[row].place(index) for row in faulty]))
        sifted.table = sifted.table.with_cells({(row, index): ours.blank for row in faulty})
    return sifted


def _column_notice(ours: Column, header: str, cell: Cell, place: str) -> InputProblem:
    value = quoted(as_written(cell))
    if isinstance(cell, AmbiguousDate):
        message = say(
            "The dates in {header} are left out, since nothing shows the order of day, month and year in {value}. "
            "State the order.",
            header=header,
            value=value,
        )
        return InputProblem(message, is_notice=True, place=place, flag=DATE_ORDER_FLAG)
    fault = ours.fault(cell)
    message = sentences(say("The column {header} is left out.", header=header), fault.about(value) if fault else "")
    return InputProblem(message, is_notice=True, is_doubt=ours.is_number or ours is OFFER, place=place)


def _cells_notice(ours: Column, first: Cell, places: list[str]) -> InputProblem:
    message = say_counted(
        "{column} is left blank, since {value} cannot be read. Enter it in the table.",
        "{column} is left blank for {cells}, which cannot be read, such as {value}. Enter them in the table.",
        len(places),
        column=ours.name,
        cells=listed(places),
        value=quoted(text_of(first)),
    )
    return InputProblem.doubt(message, place=places[0])
