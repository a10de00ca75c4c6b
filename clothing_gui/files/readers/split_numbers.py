"""An unquoted 1,744 in a comma-separated file reads as 1, and pushes the rest of its row beyond the header."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from clothing_gui.files.readers.sheet import Raw
from clothing_gui.language.messages import Fault
from clothing_gui.study.tables.cells import Unreadable

_SPLIT_NUMBER = Fault(
    "{subject} is split by a comma into more cells than the header has. Put it in quotes, or remove the comma."
)
_THOUSANDS, _DECIMAL = re.compile(r"[1-9]\d{0,2},\d{3}(?:\.\d+)?"), re.compile(r"[\d.]+,\d[\d.]*")


def flag_split_numbers(rows: list[list[Raw]], lengths: Sequence[int]) -> None:
    """`lengths` count the blanks at a row's end too."""

    @cache
    def holds_no_figures(column: int, length: int) -> bool:
        """In the rows of data that are as long as the header. Some programs end every row with one more comma."""
        regular = [cells for cells, own in zip(rows, lengths, strict=False) if own == length and _has_figure(cells)]
        return bool(regular) and not any(_has_figure(cells[column : column + 1]) for cells in regular)

    width = length = 0  # of the header
    for cells, own in zip(rows, lengths, strict=False):
        if len(cells) > width and not _has_figure(cells):
            width, length = len(cells), max(own, len(cells))
        elif len(cells) > width > 1:
            # Any two numbers side by side could be a decimal, so only the last pair is blamed for that.
            is_shifted = _has_figure(cells[width - 1 : width])
            _flag(cells, _pairs(cells, _DECIMAL)[-1:] + (_pairs(cells, _THOUSANDS) if is_shifted else []))
        elif own > length > 1 and _has_figure(cells[-1:]) and holds_no_figures(len(cells) - 1, length):
            _flag(cells, _pairs(cells, _THOUSANDS))


def _has_figure(cells: Sequence[Raw]) -> bool:
    return any(str(cell)[:1].isdigit() for cell in cells)


def _pairs(cells: Sequence[Raw], form: re.Pattern[str]) -> list[tuple[int, str]]:
    """The neighbours that together have that form, each with its first column."""
    joined = (f"{one},{other}" for one, other in pairwise(cells))
    return [(column, text) for column, text in enumerate(joined) if form.fullmatch(text)]


def _flag(cells: list[Raw], pairs: list[tuple[int, str]]) -> None:
    for column, text in pairs:
        cells[column] = Unreadable(text, _SPLIT_NUMBER)
