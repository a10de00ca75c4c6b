"""A weighbridge's export often overlaps the last one, and may number its tickets in another way."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

from clothing_gui.files.cells.numbers import rough_number
from clothing_gui.files.importing.mapping import Mode
from clothing_gui.files.importing.sheet_reading import Origin
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.records.sorted_loads import UNDATED, days_of
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, name_key, number_in
from clothing_gui.study.tables.table import Table

_LATEST = 4  # days that a promised load may be off. Some weighbridges start their numbers again each week
_OFFER_ESTIMATE = 0.1  # how far off its ticket the weight of an offer may be
_MOST_NAMED = 3
_WIDEST_STEP = 9  # in a running number, over rows that are left out


class _Load(NamedTuple):
    name: str
    key: str
    day: int
    supplier: str
    kg: Cell
    is_offer: bool

    def days_from(self, other: "_Load") -> int | None:
        return None if UNDATED in (self.day, other.day) else abs(self.day - other.day)

    def is_other_than(self, other: "_Load") -> bool:
        has_other_supplier = len({self.supplier, other.supplier} - {""}) > 1
        return has_other_supplier or (self.days_from(other) or 0) > _LATEST

    @property
    def marks(self) -> list[tuple[object, ...]]:
        """What else it may be known by. Excel drops a ticket's leading zeros."""
        number = self.key.lstrip("0")
        return [(number, self.kg)] if self.day == UNDATED else [(self.day, self.kg), (number,)]


def overlap_doubts(new: Table, origins: Sequence[Origin], old: Table, mode: Mode) -> list[InputProblem]:
    """`new` has the names that the file gives."""
    coming = _loads(new)
    known = {} if mode is Mode.REPLACE else {each.key: each for each in _loads(old)}
    namesakes = [(each, known[each.key]) for each in coming if each.key in known]
    doubts = [*_under_other_names(coming, known), *_offers_weighed(coming, known)] if known else []
    if mode is Mode.UPDATE:
        doubts += _overwritten(namesakes)
    else:
        doubts += [*_twice_in_the_file(coming, origins), *_counted_twice(namesakes), *_weighed_again(namesakes)]
    return [InputProblem.doubt(doubt) for doubt in doubts]


def _loads(batches: Table) -> list[_Load]:
    keys, days = (key for (key,) in batches.keys()), days_of(batches.cells(schema.DATE)).tolist()
    suppliers = map(name_key, batches.cells(schema.BATCH_SUPPLIER))
    are_offers = (cell is True for cell in batches.cells(schema.OFFER))
    return list(map(_Load, batches.names(), keys, days, suppliers, batches.cells(schema.WEIGHT), are_offers))


def _named(loads: list[_Load]) -> str:
    return listed([quoted(each.name) for each in loads], _MOST_NAMED)


def _counted_twice(namesakes: list[tuple[_Load, _Load]]) -> list[str]:
    count = sum(bool(new.kg) and new.kg == old.kg for new, old in namesakes)
    message = say_counted(
        "{count} batch is already in the table, with the same name and weight. Update the rows to count it only once.",
        "{count} batches are already in the table, with the same names and weights. "
        "Update the rows to count them only once.",
        count,
    )
    return [message] if count else []


def _weighed_again(namesakes: list[tuple[_Load, _Load]]) -> list[str]:
    """A load that was promised at one weight arrives at another, and a partly sorted one is down to what is left."""
    again = [new for new, old in namesakes if new.days_from(old) in range(_LATEST + 1) and new.kg != old.kg]
    message = say(
        "Already in the table, with the same name and much the same date, but another weight: {batches}. "
        "To count a load only once, leave its row out, or update the rows to take the new weight.",
        batches=_named(again),
    )
    return [message] if again else []


def _under_other_names(coming: list[_Load], known: dict[str, _Load]) -> list[str]:
    """A batch that the file has under its own name is accounted for, however many loads are like it."""
    named = {each for each in coming if each.key in known and not each.is_other_than(known[each.key])}
    keys, unnamed = {each.key for each in named}, defaultdict(list)
    for old in (each for each in known.values() if each.kg and each.key not in keys):
        for mark in old.marks:
            unnamed[mark].append(old)
    alike = (
        next((old for mark in new.marks for old in unnamed.get(mark, ()) if not new.is_other_than(old)), None)
        for new in coming
        if new not in named
    )
    twins = list(dict.fromkeys(filter(None, alike)))
    message = say(
        "The file may have {batches} again, under another name, since the rest is the same. "
        "To count a load only once, remove one of the two.",
        batches=_named(twins),
    )
    return [message] if twins else []


def _offers_weighed(coming: list[_Load], known: dict[str, _Load]) -> list[str]:
    """An offer that was bought comes over the weighbridge with a ticket of its own."""
    offers = [old for old in known.values() if old.is_offer and old.supplier and old.day != UNDATED]
    arrived = defaultdict(list)
    for new in (each for each in coming if offers and not each.is_offer and each.key not in known):
        arrived[new.supplier, new.day].append(number_in(new.kg) or 0)

    def has_arrived(offer: _Load) -> bool:
        kg, days = number_in(offer.kg) or 0, range(offer.day - _LATEST, offer.day + _LATEST + 1)
        return any(
            abs(each - kg) < _OFFER_ESTIMATE * kg for day in days for each in arrived.get((offer.supplier, day), ())
        )

    weighed = list(filter(has_arrived, offers))
    message = say(
        "The file has a load much like the offer {batches}, from the same supplier. "
        "If it is that offer, remove the offer, or it can be bought a second time.",
        batches=_named(weighed),
    )
    return [message] if weighed else []


def _twice_in_the_file(coming: list[_Load], origins: Sequence[Origin]) -> list[str]:
    """Rows that are alike in every column, even those that are not read, but for one that numbers the rows."""
    counts, is_numbered = Counter(coming), cache(partial(_has_running_number, origins))
    rows = Counter(
        (load, tuple(sheet.rows[row][is_numbered(sheet) :]))
        for load, (sheet, row, _) in zip(coming, origins, strict=True)
        if counts[load] > 1 and load.key and load.kg
    )
    repeated = [load for (load, _), count in rows.items() if count > 1]
    message = say(
        "The file has {batches} more than once, with the same weight. Each row counts, so remove any that is a copy.",
        batches=_named(repeated),
    )
    return [message] if repeated else []


def _has_running_number(origins: Sequence[Origin], sheet: Sheet) -> bool:
    """In its first column."""
    rows = dict.fromkeys(each.row for each in origins if each.sheet is sheet)
    numbers = (rough_number(sheet.rows[row][0], ".") or 0 for row in rows)
    return all(0 < later - earlier <= _WIDEST_STEP for earlier, later in pairwise(numbers))


def _overwritten(namesakes: list[tuple[_Load, _Load]]) -> list[str]:
    others = [old for new, old in namesakes if new.is_other_than(old)]
    message = say(
        "This overwrites {batches} with another supplier, or a date that is days away. "
        "If the file has other loads under the same names, append the rows.",
        batches=_named(others),
    )
    return [message] if others else []
