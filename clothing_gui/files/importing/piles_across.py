"""Sorting records and suppliers' mixes that have a column for each pile, and mixes that have one for each supplier."""

import re
from collections.abc import Callable, Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.matching import same_header, spellings
from clothing_gui.files.cells.units import phrases
from clothing_gui.files.cells.units.names import PACKS
from clothing_gui.files.cells.values import is_empty, is_number
from clothing_gui.files.importing.weighing import is_money
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.layout import Header, header_parts
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key, text_of

_NO_PILE = vocabulary.Words(
    "hours hour time week year month day shift table line team difference diff variance check "
    "stunden woche schicht differenz 工時 週 班別 差異 差額"
)
_WEIGHINGS = (vocabulary.TOTAL, vocabulary.NET, vocabulary.GROSS, vocabulary.TARE, vocabulary.WEIGHT)
_ENDING = re.compile(r"\s*(?:[(\[（][^(\[（]*[)\]）]|[\s_,](?:kgs?|t|lbs?|tonnes?)|_?(?<!\d)[%％])$", re.IGNORECASE)


class PileColumn(NamedTuple):
    column: int
    name: str
    method: str = ""  # where the header has that too


class PileNames:
    """Finds a study's piles and suppliers in headers."""

    def __init__(self, study: Study) -> None:
        self._piles = {name_key(name): name for name in study[schema.CATEGORIES].names() if name}
        self._methods = {name_key(name): name for name in study[schema.METHODS].names()}
        self._study = study

    @cached_property
    def _suppliers(self) -> dict[str, str]:
        of_batches = dict.fromkeys(self._study[schema.BATCHES].cells(schema.BATCH_SUPPLIER))
        names = [*map(text_of, of_batches), *self._study[schema.SUPPLIERS].names()]
        return {name_key(name): name for name in names if name}

    def __contains__(self, header: str) -> bool:
        return self.pile_in([header]) is not None

    def pile_in(self, parts: list[str]) -> str | None:
        return _name_in(parts, self._piles)

    def supplier_in(self, parts: list[str]) -> str | None:
        return _name_in(parts, self._suppliers)

    def method_in(self, parts: list[str]) -> str:
        return self._methods.get(name_key(parts[0]), "") if len(parts) > 1 else ""


def _name_in(parts: list[str], names: dict[str, str]) -> str | None:
    texts = [*spellings(parts), *map(without_unit, reversed(parts))]
    return next((names[key] for key in map(name_key, texts) if key in names), None)


def known_suppliers(sheet: Sheet, header: Header, names: PileNames) -> list[PileColumn]:
    parts = header_parts(sheet, header)
    return [PileColumn(column, name) for column, own in enumerate(parts) if (name := names.supplier_in(own))]


def known_piles(sheet: Sheet, header: Header, names: PileNames) -> list[PileColumn]:
    """None where the sheet has a row for each pile."""
    parts = header_parts(sheet, header)
    found = [
        PileColumn(column, name, names.method_in(own))
        for column, own in enumerate(parts)
        if (name := names.pile_in(own))
    ]
    others = [" ".join(own) for own in parts if not names.pile_in(own)]
    return [] if any(same_header(schema.CATEGORY, title) for title in others) else found


def weights_among(piles: list[PileColumn], titles: list[str]) -> list[PileColumn]:
    return _preferring(
        lambda unit: not (_is_percentage(unit) or is_money(unit) or PACKS.stands_in(unit)), piles, titles
    )


def shares_among(piles: list[PileColumn], titles: list[str]) -> list[PileColumn]:
    return _preferring(_is_percentage, piles, titles)


def _preferring(is_wanted: Callable[[str], bool], piles: list[PileColumn], titles: list[str]) -> list[PileColumn]:
    """A sheet may give a pile both in kg and in percent. One that has only the wrong kind stays, to get its message."""
    wanted = [each for each in piles if is_wanted(_ending_of(titles[each.column]))]
    served = {(each.name, each.method) for each in wanted}
    return [each for each in piles if each in wanted or (each.name, each.method) not in served]


def without_unit(title: str) -> str:
    return _ENDING.sub("", title)


def _ending_of(title: str) -> str:
    """Only that tells the unit, since a pile may be called Bags, or 100% cotton."""
    return ending[0] if (ending := _ENDING.search(title)) else ""


def _is_percentage(text: str) -> bool:
    return "%" in text or "％" in text


def unknown_piles(
    sheet: Sheet, header: Header, names: PileNames, taken: Collection[int | None]
) -> Iterator[PileColumn]:
    """Any other column of figures may be a pile under another name, so it comes in to be asked about."""
    for column, parts in _figure_columns(sheet, header, taken):
        name, title = without_unit(parts[-1]) or parts[-1], " ".join(parts)
        is_other = vocabulary.is_a_numbering(name) or _NO_PILE.stands_in(name) or vocabulary.COUNT.stands_in(name)
        if not (is_other or is_money(title) or _is_percentage(title) or _is_whole_load(parts[-1])):
            yield PileColumn(column, name, names.method_in(parts))


def ticket_column(sheet: Sheet, header: Header, taken: Collection[int | None]) -> int | None:
    """The weight of the whole load. The weighbridge's is a better check than a total of the piles."""
    titles = {
        column: parts[-1]
        for column, parts in _figure_columns(sheet, header, taken)
        if _is_whole_load(parts[-1])
        and not (is_money(parts[-1]) or vocabulary.GROSS.stands_in(parts[-1]) or vocabulary.TARE.stands_in(parts[-1]))
    }
    return min(titles, key=lambda column: vocabulary.TOTAL.stands_in(titles[column]), default=None)


def _is_whole_load(title: str) -> bool:
    """`Net (kg)` and `Ticket weight` are, and `Light weight coats` is not."""
    words = vocabulary.words_of(without_unit(title))
    kinds = [(any(word in each for each in _WEIGHINGS), word in vocabulary.HEADERS["Batch"]) for word in words]
    is_in_mass = phrases.mass_in_header(title).unit is not None
    if words and all(is_weight or (is_load and is_in_mass) for is_weight, is_load in kinds):
        return True
    is_weighed = any(is_weight for is_weight, _ in kinds)
    return vocabulary.TOTAL.stands_in(title) or (is_weighed and len(words) <= 2 and kinds[-1][0])


def _figure_columns(sheet: Sheet, header: Header, taken: Collection[int | None]) -> Iterator[tuple[int, list[str]]]:
    for column, parts in enumerate(header_parts(sheet, header)):
        if parts and column not in taken:
            cells = [cell for row in sheet.rows[header.end :] if not is_empty(cell := row[column]) and cell != "-"]
            if 2 * sum(map(is_number, cells[:200])) >= len(cells[:200]) > 0:
                yield column, parts
