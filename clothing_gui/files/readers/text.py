"""CSV and TSV files."""

import csv
import io
import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from clothing_gui.files.cells.formula_guard import unguard_field
from clothing_gui.files.readers.encoding import decode
from clothing_gui.files.readers.sheet import EXCEL_ERROR, Book, Raw, Sheet, Survey
from clothing_gui.files.readers.short_header import align_header
from clothing_gui.files.readers.split_numbers import flag_split_numbers
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.tables.cells import Unreadable

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_DELIMITERS = "\t;,|"  # a tie goes to the one least likely to stand inside a number
_ERROR = re.compile(r"#(?:DIV/0!|NAME\?|VALUE!|NULL!|REF!|NUM!|N/A)")
_KEPT_AS_TEXT = re.compile(r'="(.*)"', re.DOTALL)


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
        flag_split_numbers(rows, lengths)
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
