"""A text file whose header has one cell fewer than its rows, as R and databases write them."""

from collections.abc import Sequence

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.units.names import PACKS
from clothing_gui.files.cells.values import is_number, text_from
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Raw

_SAMPLE_ROWS = 200


def align_header(rows: list[list[Raw]], lengths: Sequence[int], has_quoted_counter: bool) -> bool:
    """Move the header right if it is the first column that lacks one. Returns whether that cannot be told."""
    for row, cells in enumerate(rows[:ROWS_AROUND_A_TABLE]):
        below = [each for each in rows[row + 1 : row + _SAMPLE_ROWS] if len(each) > 1]
        is_short = len(cells) == lengths[row] and sum(len(each) == len(cells) + 1 for each in below) > 0.8 * len(below)
        if any(map(is_number, cells)):
            break
        if not (cells and is_short and any(map(is_number, below[0]))):
            continue
        whole = [each for each in below if len(each) == len(cells) + 1]
        numeric = [sum(map(is_number, column)) * 2 > len(column) for column in zip(*whole, strict=True)]
        figures = [column for column, title in enumerate(cells) if _names_a_figure(text_from(title))]
        fits_as_is, fits_moved = (all(numeric[column + shift] for column in figures) for shift in (0, 1))
        if not figures:  # in an unknown language, the numbers at least have some header
            fits_as_is, fits_moved = any(numeric[1:-1]), numeric[-1]
        if fits_moved and (has_quoted_counter or not fits_as_is) and len(cells) > 1:
            cells.insert(0, "")
            return False
        return fits_as_is and fits_moved
    return False


def _names_a_figure(title: str) -> bool:
    is_weight = vocabulary.WEIGHT.appears_in(title) or vocabulary.NET.stands_in(title)
    if vocabulary.COUNT.equals(title) or (PACKS.equals(title) and title.endswith("s")):
        return True
    return len(title) < 40 and bool(is_weight or phrases.mass_in_header(title).unit or phrases.names_money(title))
