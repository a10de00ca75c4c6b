"""A weighbridge does not delete a wrong ticket. It prints another that takes it back."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.date_forms import date_readings
from clothing_gui.files.cells.values import text_from, yes_or_no
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import Header, column_titles
from clothing_gui.study.tables.cells import name_key

_REVERSAL = vocabulary.Words(
    "reversal reversed void voided cancelled canceled storno storniert annulé annulation anulado estorno annullato "
    "作廢 作废 沖銷 冲销 取消 취소"
)
_FLAG = vocabulary.Words("cancel cancellation deleted isvoid iscancelled isdeleted")  # as a header only
_NEGATED = re.compile(r"\b(?:not|non|nicht)\b|未", re.IGNORECASE)
_TICKS = {"-1", "t", "v", "☒"}


@dataclass(frozen=True)
class Ticket:
    name: str
    kg: float | None
    texts: Sequence[str]  # the row's other cells


@dataclass(frozen=True)
class Reversal:
    row: int
    cancels: int | None  # None where it is marked as void, but has no ticket to cancel
    is_by_name: bool = False


def flagged_rows(sheet: Sheet, header: Header) -> set[int]:
    flagged = set[int]()
    for column, title in enumerate(column_titles(sheet, header)):
        if heads_voids(title):
            texts = [text_from(cells[column]).strip() for cells in sheet.rows[header.end :]]
            marks = void_marks(texts)
            flagged.update(row for row, text in enumerate(texts, header.end) if text in marks)
    return flagged


def heads_voids(title: str) -> bool:
    bare = re.sub(r"[(（].*", "", title)  # without a key, as in Status (1=OK 2=void)
    return (says_void(bare) or _FLAG.stands_in(bare)) and not _NEGATED.search(bare)


def void_marks(texts: Sequence[str]) -> set[str]:
    """A yes, a tick or a date, under a header such as Cancelled. A date that most rows have is a placeholder."""
    return {
        text
        for text, count in Counter(texts).items()
        if text.casefold() in _TICKS or yes_or_no(text) or (2 * count <= len(texts) and _is_a_day(text))
    }


def _is_a_day(text: str) -> bool:
    return not text.isdigit() and bool(date_readings(text))


def possible_reversals(weights: Sequence[object], rows: Sequence[Sequence[object]]) -> list[int]:
    """The places of the rows that are below zero, or say that they are void."""
    texts = [cell for cell in chain.from_iterable(rows) if isinstance(cell, str)]
    # Without their digits, thousands of tickets and weights are a few texts, and mostly none is marked.
    is_any_marked = any(map(_speaks_of_reversal, set("\0".join(texts).translate(vocabulary.NO_DIGITS).split("\0"))))
    marked = set(filter(says_void, set(texts))) if is_any_marked else set()
    return [
        place
        for place, (kg, cells) in enumerate(zip(weights, rows, strict=True))
        if (isinstance(kg, float) and kg < 0) or not marked.isdisjoint(cells)
    ]


def find_reversals(tickets: Sequence[Ticket], suspects: Sequence[int]) -> Iterator[Reversal]:
    """A reversal has its ticket's weight, below zero or under a word such as void, and mostly names it."""
    by_weight: defaultdict[float | None, list[int]] = defaultdict(list)
    for row, ticket in enumerate(tickets):
        by_weight[ticket.kg].append(row)
    used: set[int] = set()
    for row in sorted(suspects, key=lambda each: (tickets[each].kg or 0) >= 0):
        kg = tickets[row].kg
        if not kg or row in used:
            continue
        alike = [each for each in by_weight[abs(kg)] if each != row and each not in used]
        nearest = sorted(alike, key=lambda each: (each > row, abs(each - row)))[:200]
        named = next((each for each in nearest if _names(tickets[row], tickets[each].name)), None)
        if named is not None or (kg < 0 and nearest):
            original = nearest[0] if named is None else named
            used |= {row, original}
            yield Reversal(row, original, named is not None)
        elif kg > 0:
            yield Reversal(row, None)


def _names(reversal: Ticket, name: str) -> bool:
    whole = re.compile(rf"(?<![a-z\d]){re.escape(name.casefold())}(?!\d)")
    return bool(name_key(name)) and any(whole.search(text.casefold()) for text in (reversal.name, *reversal.texts))


def says_void(text: str) -> bool:
    return len(text) > 1 and _speaks_of_reversal(text.translate(vocabulary.NO_DIGITS))


@lru_cache(maxsize=1_024)
def _speaks_of_reversal(text: str) -> bool:
    return _REVERSAL.appears_in(text)
