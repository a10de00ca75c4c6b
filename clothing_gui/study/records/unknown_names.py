"""Names in the records that match no pile, product or supplier, and the planner's answers to them."""

import difflib
from collections import Counter
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from operator import itemgetter
from typing import NamedTuple

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Key, Row, text_of
from clothing_gui.study.tables.record_schema import MAKING_RECORDS, SORTING_RECORDS
from clothing_gui.study.tables.spec import Reference, TableSpec
from clothing_gui.study.tables.table import Table, key_of

_MOST_COMPARED = 1_000


class UnknownName(NamedTuple):
    target: TableSpec  # that should list it
    cells: Row  # a pile's are its method and its name
    records: int
    first: tuple[TableSpec, int, int]  # the table, row and column

    @property
    def label(self) -> str:
        return label_of(self.cells)


class Answer(Enum):
    """Or else the cells of the name that was meant."""

    LATER = auto()
    ADD = auto()
    REMOVE = auto()


def label_of(cells: Row) -> str:
    return " / ".join(filter(None, map(text_of, cells)))


def unknown_names(study: Study) -> list[UnknownName]:
    found: dict[tuple[TableSpec, Key], UnknownName] = {}
    for table, reference in _references(study):
        known, names = _known(study, reference.target), list(map(itemgetter(reference.span), table.rows))
        unknown = {
            cells: count for cells, count in Counter(names).items() if key_of(cells)[-1] and key_of(cells) not in known
        }
        rows = {cells: row for row, cells in reversed(list(enumerate(names)))} if unknown else {}
        for cells, count in unknown.items():
            first = UnknownName(reference.target, cells, 0, (table.spec, rows[cells], reference.span.stop - 1))
            earlier = found.get(key := (reference.target, key_of(cells)), first)
            found[key] = earlier._replace(records=earlier.records + count)
    return list(found.values())


def candidates(study: Study, name: UnknownName) -> list[Row]:
    """What may have been meant, the likeliest first."""
    names = list(_known(study, name.target).values())
    if len(names) > _MOST_COMPARED:
        return names
    return sorted(names, key=lambda cells: -difflib.SequenceMatcher(None, label_of(cells), name.label).ratio())


def with_answers(study: Study, answers: Mapping[UnknownName, Row | Answer]) -> Study:
    """Only a supplier can be added from its name alone."""
    given = {(name.target, key_of(name.cells)): each for name, each in answers.items() if each is not Answer.LATER}
    for table, reference in _references(study):
        rows, span = study[table.spec].rows, reference.span
        own = {cells: given.get((reference.target, key_of(cells))) for cells in {row[span] for row in rows}}
        if any(own.values()):
            kept = (
                row[: span.start] + answer + row[span.stop :] if isinstance(answer, tuple) else row
                for row in rows
                if (answer := own[row[span]]) is not Answer.REMOVE
            )
            study = study.with_tables(table.with_rows(kept))
    added = [(*name.cells, None) for name, answer in answers.items() if answer is Answer.ADD]
    return append_rows(study, schema.SUPPLIERS, added) if added else study


def _references(study: Study) -> Iterator[tuple[Table, Reference]]:
    return ((study[spec], each) for spec in (SORTING_RECORDS, MAKING_RECORDS) for each in spec.references)


def _known(study: Study, target: TableSpec) -> dict[Key, Row]:
    """A supplier is also known by its batches, or by a mix of its own."""
    names = [row[: target.key_width] for row in study[target].rows]
    if target is schema.SUPPLIERS:
        others = (
            *study[schema.BATCHES].cells(schema.BATCH_SUPPLIER),
            *study[schema.SUPPLIER_MIX].cells(schema.SUPPLIER),
        )
        names = [*((name,) for name in dict.fromkeys(others) if name), *names]
    return {key_of(cells): cells for cells in names}
