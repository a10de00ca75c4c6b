"""The rows under a header: those that hold data, and a note on each that does not, or may not."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.readers.sheet import Raw, Sheet
from clothing_gui.files.sheets.layout import Header, filled, is_word
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem

_FOOTNOTE = re.compile(
    r"\s*(?:[*※†#]|\(\d\)|\d\)|(?:notes?|source|sources|quelle|fuente|n\.?b\.?|註|注|備註|备注|資料來源|出典|출처|주|자료)\s*\d?\s*[:：)])",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class RowNote:
    """A fact about some rows, and what is done with them unless the planner says otherwise."""

    rows: tuple[int, ...]
    fact: str
    is_left_out: bool
    is_doubt: bool = False
    is_hidden: bool = False


@dataclass
class Body:
    rows: list[int] = field(default_factory=list)  # the notes' rows too, until they are taken out
    notes: list[RowNote] = field(default_factory=list)
    footnotes: list[int] = field(default_factory=list)

    def note(self, rows: Sequence[int], fact: str, is_left_out: bool, is_doubt: bool = False) -> None:
        self.notes.append(RowNote(tuple(rows), fact, is_left_out, is_doubt))

    def kept_rows(self) -> list[int]:
        left_out = {row for note in self.notes if note.is_left_out for row in note.rows}
        return [row for row in self.rows if row not in left_out]


def find_body(
    sheet: Sheet, header: Header, needs_number: bool, is_known: Callable[[int], bool] = lambda row: False
) -> Body:
    """Without empty rows, repeats of the header and footnotes. A row that `is_known` is none of those."""
    titles = {tuple(cells) for cells in sheet.rows[header.row : header.end] if filled(cells) > 1}
    body = Body()
    for row in range(header.end, len(sheet.rows)):
        cells = sheet.rows[row]
        if tuple(cells) in titles and not is_known(row):
            body.note([row], say("This row repeats the header."), is_left_out=True)
        elif not all(map(is_empty, cells)):
            body.rows.append(row)
    remarks = len(body.rows)
    while remarks and _is_remark(sheet.rows[body.rows[remarks - 1]]) and not is_known(body.rows[remarks - 1]):
        remarks -= 1
    for first in range(remarks, len(body.rows)):
        row = body.rows[first]
        text = " ".join(map(text_from, sheet.rows[row])).strip()
        is_apart = first > 0 and body.rows[first - 1] < row - 1
        words, is_sentence = len(text.split()), any(sign in text for sign in ":：。") or text.endswith(".")
        is_prose = is_sentence or words >= (4 if is_apart else 6) or len(text) > 60 or _states_unit(text)
        if _FOOTNOTE.match(text) or sum((is_prose, is_apart, needs_number)) >= 2:
            body.footnotes, body.rows = body.rows[first:], body.rows[:first]
            break
    for row in body.footnotes:
        body.note([row], say("This row is a footnote."), is_left_out=True)
    return body


def _in_spans(rows: Sequence[int]) -> str:
    spans: list[list[int]] = []
    for row in rows:
        if spans and spans[-1][1] == row:
            spans[-1][1] = row + 1
        else:
            spans.append([row + 1, row + 1])
    return listed(
        [str(first) if first == last else say("{first} to {last}", first=first, last=last) for first, last in spans], 8
    )


def struck_notes(sheet: Sheet, rows: Iterable[int], columns: Collection[int | None]) -> Iterator[RowNote]:
    """Of the rows in which a cell that is read is struck through."""
    if not sheet.struck:
        return
    read = [column for column in columns if column is not None]
    found = [row for row in rows if any((row, at) in sheet.struck and not is_empty(sheet.rows[row][at]) for at in read)]
    if found:
        fact = say("Rows with a cell that is struck through: {rows}.", rows=_in_spans(found))
        yield RowNote(tuple(found), fact, is_left_out=False, is_doubt=True)


def hidden_note(rows: Sequence[int], are_filtered: bool, is_left_out: bool) -> RowNote:
    which = _in_spans(rows)
    if are_filtered:
        fact = say("Rows hidden by the sheet's filter: {rows}.", rows=which)
    else:
        fact = say("Rows hidden in the sheet: {rows}.", rows=which)
    return RowNote(tuple(rows), fact, is_left_out, is_doubt=True, is_hidden=True)


def left_out_notice(sheet: Sheet, note: RowNote) -> InputProblem:
    """For where the planner has no way to put the row back."""
    return InputProblem(sentences(note.fact, say("It is left out.")), is_notice=True, place=sheet.place(note.rows[0]))


def _is_remark(cells: Sequence[Raw]) -> bool:
    texts = [cell for cell in cells if not is_empty(cell)]
    if not all(map(is_word, texts)):
        return False
    first = text_from(texts[0])
    return len(texts) == 1 or bool(_FOOTNOTE.match(first)) or (first.endswith((":", "：")) and len(texts) == 2)


def _states_unit(text: str) -> bool:
    return bool(phrases.mass_in_note(text) or phrases.price_in_note(text))
