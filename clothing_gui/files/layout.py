"""Find a table on a sheet: its header, its rows, and the rows that only look like its rows."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from clothing_gui.files import vocabulary
from clothing_gui.files.numbers import read_written
from clothing_gui.files.readers.sheet import ROWS_AROUND_A_TABLE, Raw, Sheet
from clothing_gui.files.values import is_empty, is_number, text_from
from clothing_gui.study.cells import name_key
from clothing_gui.study.phrases import quoted
from clothing_gui.study.problems import Problem

_FOOTNOTE = re.compile(
    r"\s*(?:[*※†#]|\(\d\)|\d\)|(?:notes?|source|sources|quelle|fuente|n\.?b\.?|註|注|備註|备注|資料來源|出典|출처|주|자료)\s*\d?\s*[:：)])",
    re.IGNORECASE,
)
_UNIT_NOTE = re.compile(
    r"(?:\bunits?|\bin|\ben|einheit|unité|unidad|單位|单位|単位|단위)\b\W*(.{1,20})|\((.{1,12})\)", re.IGNORECASE
)


@dataclass(frozen=True)
class Header:
    """`height` rows from `row` on. A height of 0 means that the data starts at `row`."""

    row: int
    height: int = 1

    @property
    def end(self) -> int:
        return self.row + self.height


@dataclass
class Body:
    """The sheet's rows that hold data, and a notice for each that was left out."""

    rows: list[int] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)


def find_header(sheet: Sheet, recognises: Callable[[str], bool], prefer_words: bool = True) -> Header:
    """The header among the top rows: the best recognised one, or else the last before the data."""
    top = {row: cells for row, cells in enumerate(sheet.rows[: ROWS_AROUND_A_TABLE * 2]) if _filled(cells)}
    if not top:
        return Header(next((row for row, cells in enumerate(sheet.rows) if _filled(cells)), 0))
    counts = sorted(_filled(cells) for cells in top.values())
    usual = counts[len(counts) // 2]
    scores = {row: _header_score(cells, recognises, usual) for row, cells in top.items()}
    row = max(scores, key=scores.__getitem__)
    if prefer_words and not any(map(_is_word, top[row])):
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


def unit_above(sheet: Sheet, header: Header) -> str | None:
    """The unit that a title states, as in `Unit: tonnes`."""
    for cells in reversed(sheet.rows[: header.row]):
        for match in _UNIT_NOTE.finditer(" ".join(map(text_from, cells)).strip()):
            if unit := vocabulary.mass_unit_in(match[1] or match[2]):
                return unit
    return None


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


def find_body(sheet: Sheet, header: Header, needs_number: bool) -> Body:
    """The rows under the header, without empty rows, repeats of the header, and footnotes."""
    titles = {tuple(cells) for cells in sheet.rows[header.row : header.end] if _filled(cells) > 1}
    body = Body()
    for row in range(header.end, len(sheet.rows)):
        cells = sheet.rows[row]
        if tuple(cells) in titles:
            body.notices.append(_left_out(sheet, row, "repeats the header"))
        elif not all(map(is_empty, cells)):
            body.rows.append(row)
    notes = len(body.rows)
    while notes and _is_remark(sheet.rows[body.rows[notes - 1]]):
        notes -= 1
    for first in range(notes, len(body.rows)):
        row = body.rows[first]
        text = "".join(map(text_from, sheet.rows[row]))
        is_apart = first > 0 and body.rows[first - 1] < row - 1
        words, is_sentence = len(text.split()), any(sign in text for sign in ":：。") or text.endswith(".")
        is_prose = is_sentence or words >= (4 if is_apart else 6) or len(text) > 60
        if _FOOTNOTE.match(text) or sum((is_prose, is_apart, needs_number)) >= 2:
            body.notices += [_left_out(sheet, each, "is a footnote") for each in body.rows[first:]]
            del body.rows[first:]
            break
    return body


def drop_totals(
    sheet: Sheet,
    body: Body,
    name_column: int | None,
    number_columns: Sequence[int],
    only_sums: bool,
    certain: Collection[int] = (),
) -> None:
    """Leave out totals. With `only_sums`, a row named Total that is not the sum is kept, as `certain` rows are."""
    kept: list[int] = []
    labels = [column for column in range(sheet.width) if column not in number_columns]
    for row in body.rows:
        cells = sheet.rows[row]
        first = next((cells[column] for column in labels if not is_empty(cells[column])), "")
        name = first if name_column is None else cells[name_column]
        label = next((each for each in (name, first) if isinstance(each, str) and vocabulary.mentions_total(each)), "")
        label = "" if row in certain else label
        is_plain = (
            label and vocabulary.TOTAL.equals(bare := re.sub(r"\(.*\)", "", label)) and not re.search(r"\d", bare)
        )
        if label and ((is_plain and not only_sums) or _is_sum(sheet, row, kept, number_columns)):
            body.notices.append(_left_out(sheet, row, f"is a totals row ({quoted(label.strip())})"))
            continue
        kept.append(row)
        if label and not only_sums and vocabulary.TOTAL.stands_in(label):
            message = (
                f"{quoted(label.strip())} sounds like a total, but is not the sum of the rows above, so it is kept."
            )
            body.notices.append(Problem(message, is_notice=True, place=sheet.place(row)))
    body.rows = kept


def sum_among(weights: Sequence[float]) -> int | None:
    """The place of a number that equals the sum of the others, give or take their rounding."""
    if sum(weight > 0 for weight in weights) < 3:
        return None
    largest = max(weights)
    return weights.index(largest) if abs(sum(weights) - 2 * largest) <= 1e-3 * largest else None


def _is_sum(sheet: Sheet, row: int, above: Sequence[int], number_columns: Sequence[int]) -> bool:
    """Whether the row adds up two or more rows just above it, under either decimal mark."""
    for column in number_columns:
        for mark in ".,":
            left = total = _rough_number(sheet.rows[row][column], mark)
            for count, other in enumerate(reversed(above), 1):
                left -= _rough_number(sheet.rows[other][column], mark)
                if total > 0 and abs(left) <= 2e-4 * total and count > 1:
                    return True
                if left <= 0:
                    break
    return False


def _rough_number(cell: Raw, mark: str) -> float:
    if isinstance(cell, str):
        return (number.value(mark) or 0.0) if (number := read_written(cell)) else 0.0
    return float(cell) if isinstance(cell, int | float) else 0.0


def _left_out(sheet: Sheet, row: int, why: str) -> Problem:
    return Problem(f"This row {why}, so it is left out.", is_notice=True, place=sheet.place(row))


def _filled(cells: Sequence[Raw]) -> int:
    return sum(not is_empty(cell) for cell in cells)


def _is_word(cell: Raw) -> bool:
    return isinstance(cell, str) and any(map(str.isalpha, cell)) and not is_number(cell)


def _is_remark(cells: Sequence[Raw]) -> bool:
    filled = [cell for cell in cells if not is_empty(cell)]
    if not all(map(_is_word, filled)):
        return False
    return len(filled) == 1 or bool(_FOOTNOTE.match(text_from(filled[0])))


def _header_score(cells: Sequence[Raw], recognises: Callable[[str], bool], usual: int) -> tuple[bool, bool, int, bool]:
    words = {name_key(text_from(cell)): text_from(cell) for cell in cells if _is_word(cell)}
    known = sum(map(recognises, words.values()))
    is_wide = _filled(cells) >= min(usual, max(2, usual // 4))
    is_wordy = len(words) > 0 and not any(map(is_number, cells))
    is_full = _filled(cells) >= usual * 0.6 and not any(text.endswith(":") for text in words.values())
    return is_wide, is_wordy or known > 1, known if is_full or known > 1 else 0, is_full


def _is_upper_row(sheet: Sheet, row: int) -> bool:
    """Whether the row completes the header under it, unlike a title."""
    cells, under = sheet.rows[row], sheet.rows[row + 1]
    filled = [column for column, cell in enumerate(cells) if not is_empty(cell)]
    if not all(_is_word(cells[column]) for column in filled) or any(text_from(cell).endswith(":") for cell in cells):
        return False
    first = next(column for column, cell in enumerate(under) if not is_empty(cell))
    fills_gap = any(
        is_empty(under[column]) and any(not is_empty(each[column]) for each in sheet.rows[row + 2 : row + 30])
        for column in filled
    )
    return (
        fills_gap
        or (filled[-1] > first and filled[-1] < sheet.width - 1)
        or (len(filled) > 1 and len(filled) == _filled(under))
    )


def _is_lower_row(sheet: Sheet, row: int) -> bool:
    """Whether the row holds sub-headers or units: words that stand over columns of numbers."""
    cells, below = sheet.rows[row], sheet.rows[row + 1 : row + 30]
    filled = [column for column, cell in enumerate(cells) if not is_empty(cell)]
    if not all(_is_word(cells[column]) for column in filled):
        return False
    over_numbers = [column for column in filled if any(is_number(each[column]) for each in below)]
    has_unit = any(vocabulary.mass_unit(text_from(cells[column])) for column in over_numbers)
    first = next(column for column, cell in enumerate(sheet.rows[row - 1]) if not is_empty(cell))
    return has_unit or (bool(over_numbers) and len(filled) > 1 and is_empty(cells[first]))
