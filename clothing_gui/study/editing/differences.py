"""Which inputs differ between two studies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from clothing_gui.language.messages import say
from clothing_gui.study.checks.cells import describe_cell
from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Key, Row, name_key
from clothing_gui.study.tables.spec import Reference, TableSpec
from clothing_gui.study.tables.table import Table, key_of

Renames = dict[Reference, set[tuple[Key, Key]]]  # each old name with its new one


@dataclass(frozen=True)
class Difference:
    table: str
    what: str
    before: str
    after: str


def differences(before: Study, after: Study) -> Iterator[Difference]:
    for new in after:
        if new is not before[new.spec]:
            yield from _table_differences(before[new.spec], new, _renames(before, after, new.spec))


def counterparts(new: Sequence[Key], old: Sequence[Key]) -> list[int | None]:
    """The old place of each name. A new name in the place of one that is gone is a rename."""
    places = match_by_name(new, old)
    gone = set(range(len(old))).difference(places)
    return [index if place is None and index in gone else place for index, place in enumerate(places)]


def _renames(before: Study, after: Study, spec: TableSpec) -> Renames:
    renames: Renames = {}
    for reference in spec.references:
        old, new = before[reference.target].keys(), after[reference.target].keys()
        places = counterparts(new, old) if new != old else ()
        renames[reference] = {(old[at], key) for key, at in zip(new, places, strict=False) if at is not None}
    return renames


def _follows_a_rename(was: Row, now: Row, column: int, renames: Renames) -> bool:
    """A name is listed where it is kept, and not again in each row that uses it."""
    return any(
        each.first <= column < each.span.stop and (key_of(was[each.span]), key_of(now[each.span])) in pairs
        for each, pairs in renames.items()
    )


def _table_differences(old: Table, new: Table, renames: Renames) -> Iterator[Difference]:
    title, width = new.spec.label, new.spec.key_width
    rows = counterparts(new.keys(), old.keys())
    old_headers, new_headers = ([(name_key(each.header),) for each in table.columns] for table in (old, new))
    columns = counterparts(new_headers, old_headers)
    if not new.spec.follows:
        for row in sorted(set(range(len(old))).difference(rows)):
            yield Difference(title, old.row_label(row), say("present"), say("removed"))
    for row, old_row in enumerate(rows):
        if old_row is None:
            if not new.spec.follows:
                yield Difference(title, new.row_label(row), say("absent"), say("added"))
        elif old.rows[old_row] is not new.rows[row]:
            first = width if new.spec.follows else 0
            for column, old_column in enumerate(columns[first:], first):
                was, now = None if old_column is None else old.rows[old_row][old_column], new.rows[row][column]
                if was != now and not _follows_a_rename(old.rows[old_row], new.rows[row], column, renames):
                    text = new.column_at(row, column).shown_exactly
                    yield Difference(
                        title, describe_cell(new, row, column), text(was) or say("blank"), text(now) or say("blank")
                    )
