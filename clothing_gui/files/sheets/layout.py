"""Find a table on a sheet: its header and its columns."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.values import is_empty, is_number, text_from
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Raw, Sheet, column_letters
from clothing_gui.language.messages import say
from clothing_gui.study.tables.cells import name_key


@dataclass(frozen=True)
class Header:
    """`height` rows from `row` on. A height of 0 means that the data starts at `row`."""

    row: int
    height: int = 1

    @property
    def end(self) -> int:
        return self.row + self.height


def find_header(sheet: Sheet, recognises: Callable[[str], bool], prefer_words: bool = True) -> Header:
    """The header among the top rows: the best recognised one, or else the last before the data."""
    top = {row: cells for row, cells in enumerate(sheet.rows[: ROWS_AROUND_A_TABLE * 2]) if filled(cells)}
    if not top:
        return Header(next((row for row, cells in enumerate(sheet.rows) if filled(cells)), 0))
    counts = sorted(filled(cells) for cells in top.values())
    usual = counts[len(counts) // 2]
    scores = {row: _header_score(cells, recognises, usual) for row, cells in top.items()}
    # A title such as `Unit, tonnes` has a header under it, where a header has numbers.
    is_over_text = {row: _heads_another_header(top, row) for row in top}
    row = max(scores, key=lambda each: (not is_over_text[each], scores[each]))
    if prefer_words and not any(map(is_word, top[row])):
        return Header(row, 0)
    if prefer_words and any(map(is_number, top[row])) and not any(recognises(text_from(cell)) for cell in top[row]):
        return Header(next(each for each, cells in top.items() if any(map(is_number, cells))), 0)
    if row - 1 in top and _is_upper_row(sheet, row - 1):
        return Header(row - 1, 2)
    return Header(row, 2 if row + 1 in top and _is_lower_row(sheet, row + 1) else 1)


def header_parts(sheet: Sheet, header: Header) -> list[list[str]]:
    """Each column's header texts from top to bottom, with merged ones repeated."""
    rows = [[" ".join(text_from(cell).split()) for cell in cells] for cells in sheet.rows[header.row : header.end]]
    if len(rows) > 1:
        upper = rows[0]
        for column in range(1, sheet.width):
            if not upper[column] and rows[1][column] and rows[1][column - 1]:
                upper[column] = upper[column - 1]
    return [list(dict.fromkeys(row[column] for row in rows if row[column])) for column in range(sheet.width)]


def column_titles(sheet: Sheet, header: Header, unnamed: bool = True) -> list[str]:
    """With `unnamed`, a column that has no header is called by its letter."""
    return [
        " ".join(parts) or (say("Column {letter}", letter=column_letters(column)) if unnamed else "")
        for column, parts in enumerate(header_parts(sheet, header))
    ]


def column_cells(sheet: Sheet, rows: Sequence[int], column: int, fill_merged: bool) -> list[Raw]:
    """A merged name holds for every row that it covers. A merged weight must count only once."""
    cells = [sheet.rows[row][column] for row in rows]
    covered = {
        row: sheet.rows[top][left]
        for (top, left), (bottom, right) in (sheet.merged if fill_merged else ())
        if left <= column <= right and top < len(sheet.rows) and (left == column or is_number(sheet.rows[top][left]))
        for row in range(top, min(bottom + 1, len(sheet.rows)))
    }
    return [covered.get(row, cell) for row, cell in zip(rows, cells, strict=True)] if covered else cells


def filled(cells: Sequence[Raw]) -> int:
    return sum(not is_empty(cell) for cell in cells)


def is_word(cell: Raw) -> bool:
    return isinstance(cell, str) and any(map(str.isalpha, cell)) and not is_number(cell)


def _heads_another_header(top: dict[int, Sequence[Raw]], row: int) -> bool:
    """Whether a gap follows, or a bracket is left open, and only then a wordy row with numbers under it."""
    later = [each for each in top if each > row][:12]
    header = next((each for each, under in pairwise(later) if any(map(is_number, top[under]))), None)
    if (
        header is None
        or not all(is_empty(cell) or is_word(cell) for cell in top[header])
        or filled(top[header]) < filled(top[row])
    ):
        return False
    return not any(any(map(is_number, top[each])) for each in later if each < header) and (
        any(each not in top for each in range(row, header)) or _is_split_sentence(top[row])
    )


def _is_split_sentence(cells: Sequence[Raw]) -> bool:
    """A title with a comma in it, in a file that parts its cells by commas."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    return any(text.count("(") != text.count(")") or " = " in text for text in texts)


def _header_score(cells: Sequence[Raw], recognises: Callable[[str], bool], usual: int) -> tuple[bool, bool, int, bool]:
    words = {name_key(text_from(cell)): text_from(cell) for cell in cells if is_word(cell)}
    known = sum(map(recognises, words.values()))
    is_wide = filled(cells) >= min(usual, max(2, usual // 4))
    is_wordy = len(words) > 0 and not any(map(is_number, cells))
    is_full = filled(cells) >= usual * 0.6 and not any(text.endswith(":") for text in words.values())
    return is_wide, is_wordy or known > 1, known if is_full or known > 1 else 0, is_full


def _is_upper_row(sheet: Sheet, row: int) -> bool:
    """Whether the row completes the header under it, unlike a title."""
    cells, under = sheet.rows[row], sheet.rows[row + 1]
    used = [column for column, cell in enumerate(cells) if not is_empty(cell)]
    if not all(is_word(cells[column]) for column in used) or any(text_from(cell).endswith(":") for cell in cells):
        return False
    if _is_split_sentence(cells):
        return False
    first = next(column for column, cell in enumerate(under) if not is_empty(cell))
    fills_gap = any(
        is_empty(under[column]) and any(not is_empty(each[column]) for each in sheet.rows[row + 2 : row + 30])
        for column in used
    )
    return (
        fills_gap or (used[-1] > first and used[-1] < sheet.width - 1) or (len(used) > 1 and len(used) == filled(under))
    )


def _is_lower_row(sheet: Sheet, row: int) -> bool:
    """Whether the row holds sub-headers or units: words that stand over columns of numbers."""
    cells, below = sheet.rows[row], sheet.rows[row + 1 : row + 30]
    used = [column for column, cell in enumerate(cells) if not is_empty(cell)]
    if not all(is_word(cells[column]) or _is_scaled_unit(cells[column]) for column in used):
        return False
    over_numbers = [column for column in used if any(is_number(each[column]) for each in below)]
    has_unit = any(_is_unit(text_from(cells[column])) for column in over_numbers)
    first = next(column for column, cell in enumerate(sheet.rows[row - 1]) if not is_empty(cell))
    return has_unit or (bool(over_numbers) and len(used) > 1 and is_empty(cells[first]))


def _is_unit(text: str) -> bool:
    is_short = len(text.split()) <= 3
    return is_short and bool(
        phrases.mass_alone(text).unit or (text.strip()[:1] in "([" and phrases.mass_in_header(text))
    )


def _is_scaled_unit(cell: Raw) -> bool:
    """In brackets, `(1000 t)` is a unit and no negative weight, and `[-]` is no unit at all."""
    return isinstance(cell, str) and re.fullmatch(r"[(\[](?:-|'?[\d,. ]*000 ?[^\W\d]+)[)\]]", cell.strip()) is not None
