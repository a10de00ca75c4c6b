"""CSV and TSV files."""

import csv
import io
import re
from collections import Counter
from dataclasses import replace
from itertools import islice, pairwise

from clothing_gui.files.cells.formula_guard import unguard_field
from clothing_gui.files.readers.encoding import decode
from clothing_gui.files.readers.sheet import EXCEL_ERROR, Book, Raw, Sheet, Survey
from clothing_gui.files.readers.short_header import align_header
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables.cells import Unreadable

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_DELIMITERS = "\t;,|"  # a tie goes to the one least likely to stand inside a number
_ERROR = re.compile(r"#(?:DIV/0!|NAME\?|VALUE!|NULL!|REF!|NUM!|N/A)")
_KEPT_AS_TEXT = re.compile(r'="(.*)"', re.DOTALL)
_SPLIT_NUMBER = Fault(
    "{subject} is split by a comma into more cells than the header has. Put it in quotes, or remove the comma."
)


def open_text(data: bytes, name: str, encoding: str | None) -> Book:
    text, used, is_guess = decode(data, name, encoding)
    text = text.rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError(say("{file} is neither a spreadsheet nor text. Save the table as .xlsx or CSV.", file=name))
    sheet = _parse(text, name)
    return Book([name], lambda _: sheet, encoding=used, encoding_is_guess=is_guess)


def _parse(text: str, name: str) -> Sheet:
    stated = _SEPARATOR_LINE.match(text)
    text = text[stated.end() :] if stated else text
    delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda each: _regularity(text[:200_000], each))
    survey = Survey(name)
    rows: list[list[Raw]] = []
    lengths: list[int] = []  # with the blank cells at the end
    has_special_cells = any(sign in text for sign in "#='")
    lines = io.StringIO(text + "\n\x00", newline="")  # the last record is ours, unless a quote swallowed it
    try:
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            lengths.append(len(cells))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                survey.filled += len(cells)
                survey.note_cell(len(rows), len(cells) - 1)
                survey.check_size()
            rows.append([_cell(cell) for cell in cells] if has_special_cells else list(cells))
    except csv.Error:
        rows.append([])
    if rows.pop() != ["\x00"]:
        raise InputError(
            say(
                '{file}, row {row}: a quotation mark (") is never closed, so the file may be cut off. '
                "Remove the mark, or save the file again.",
                file=name,
                row=len(rows) + 1,
            )
        )
    while rows and not rows[-1]:
        rows.pop()
    is_unclear = align_header(rows, lengths, re.search(r'(?m)^"1"', text[:5_000]) is not None)
    if delimiter == ",":
        _flag_split_numbers(rows, lengths)
    return replace(survey.sheet(rows), has_short_header=is_unclear)


def _regularity(text: str, delimiter: str) -> tuple[float, bool]:
    """How well a delimiter splits the lines, the header too, into the same number of cells."""
    try:
        lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        rows = [cells for cells in islice(lines, 200) if any(cells)]
    except csv.Error:
        return 0, False
    widths = Counter(len(cells) for cells in rows if len(cells) > 1)
    if not widths:
        return 0, False
    # A lone column of decimal commas splits evenly too, but its header does not.
    if all(re.fullmatch(r"[\d.,\s]*", "".join(cells)) for cells in rows if len(cells) > 1) and delimiter == ",":
        return (-1, False) if len(rows[0]) == 1 else (len(rows), False)
    return widths.most_common(1)[0][1] + widths.total(), delimiter != ","


def _cell(text: str) -> Raw:
    if _ERROR.fullmatch(text):
        return Unreadable(text, EXCEL_ERROR)
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return kept[1] if kept else unguard_field(text)


def _flag_split_numbers(rows: list[list[Raw]], lengths: list[int]) -> None:
    """An unquoted 1,744 in a comma-separated file reads as 1, and pushes the rest of its row beyond the header.

    `lengths` count the blanks at a row's end too. Some programs end every row with one more, which proves nothing.
    """
    widest = longest = 0
    counts = Counter(lengths)
    for cells, length in zip(rows, lengths, strict=False):
        is_pushed = len(cells) > widest or (length > longest and counts[longest] > 1)
        texts = list(map(str, cells)) if is_pushed else []
        if texts and not any(text[:1].isdigit() for text in texts):
            widest, longest = max((widest, longest), (len(cells), max(length, len(cells))))
        elif texts and widest > 1:
            pairs = dict(enumerate(map(",".join, pairwise(texts))))
            for column in _split_thousands(pairs) or (_split_decimal(pairs) if len(cells) > widest else []):
                cells[column] = Unreadable(pairs[column], _SPLIT_NUMBER)


def _split_thousands(pairs: dict[int, str]) -> list[int]:
    return [column for column, pair in pairs.items() if re.fullmatch(r"[1-9]\d{0,2},\d{3}(?:\.\d+)?", pair)]


def _split_decimal(pairs: dict[int, str]) -> list[int]:
    """Any two numbers side by side could be one, so only the last pair is blamed."""
    return [column for column, pair in pairs.items() if re.fullmatch(r"[\d.]+,\d[\d.]*", pair)][-1:]
