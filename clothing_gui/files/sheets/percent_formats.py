"""A warning where an amount was typed as a percentage. Excel keeps 80% as 0.8, and only the format tells."""

import re
from collections.abc import Iterator, Sequence

from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.language.lists import quoted, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.cells import text_of
from clothing_gui.study.tables.columns import Column

_ONLY_SHOWN = re.compile(r'"[^"]*"|[\\_*].')


def is_percent_format(code: str) -> bool:
    return "%" in _ONLY_SHOWN.sub("", code)


def amounts_as_percent(sheet: Sheet, rows: Sequence[int], column: int | None, ours: Column) -> Iterator[InputProblem]:
    if column is None or not ours.is_number or ours.may_be_percent:
        return
    formatted = sheet.formats(column, is_percent_format)
    cells = ((row, sheet.rows[row][column]) for row in rows if row in formatted)
    if found := [(row, cell) for row, cell in cells if isinstance(cell, int | float) and cell]:
        (row, number), more = found[0], len(found) - 1
        message = say(
            "{value} is a percentage, which does not belong here, and is read as {number}. "
            "Format the cell as a number, and enter the amount itself.",
            value=quoted(f"{number * 100:.12g}%"),
            number=text_of(float(number)),
        )
        others = say_counted("{count} more cell is like it.", "{count} more cells are like it.", more) if more else ""
        yield InputProblem(sentences(message, others), is_notice=True, is_doubt=True, place=sheet.place(row, column))
