"""Warnings where a percentage may not mean what Excel keeps of it, such as 0.8 for 80%. Only the format tells."""

import re
from collections.abc import Iterator, Sequence

from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.columns import Column

_ONLY_SHOWN = re.compile(r'"[^"]*"|[\\_*].')
_MOST_LIKELY_RISE = 0.5


def is_percent_format(code: str) -> bool:
    return "%" in _ONLY_SHOWN.sub("", code)


def doubtful_percentages(sheet: Sheet, rows: Sequence[int], column: int | None, ours: Column) -> Iterator[InputProblem]:
    if column is None or not ours.is_number or (ours.may_be_percent and not ours.is_factor):
        return
    formatted = sheet.formats(column, is_percent_format)
    cells = ((row, sheet.rows[row][column]) for row in rows if row in formatted)
    found = [(row, float(cell)) for row, cell in cells if isinstance(cell, int | float) and cell]
    if ours.is_factor:
        found = [(row, number) for row, number in found if 0 < number <= _MOST_LIKELY_RISE]
    if found:
        (row, number), more = found[0], len(found) - 1
        message = _may_be_a_rise(number) if ours.is_factor else _is_no_amount(number)
        others = say_counted("{count} more cell is like it.", "{count} more cells are like it.", more) if more else ""
        yield InputProblem.doubt(sentences(message, others), place=sheet.place(row, column))


def _is_no_amount(number: float) -> str:
    return say(
        "{value} is a percentage, which does not belong here, and is read as {number}. "
        "Format the cell as a number, and enter the amount itself.",
        value=quoted(_in_percent(number)),
        number=text_of(number),
    )


def _may_be_a_rise(number: float) -> str:
    """Excel drops the sign of +10%."""
    return say(
        "{value} is read as {less} less than usual. For {more} more, enter {factor}. "
        "If less is meant, format the cell as a number.",
        value=quoted(_in_percent(number)),
        less=_in_percent(1 - number),
        more=_in_percent(number),
        factor=_in_percent(1 + number),
    )


def _in_percent(number: float) -> str:
    return f"{number * 100:.12g}%"
