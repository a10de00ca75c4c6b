"""Which row of an earlier study each row of a later one is, though it may have another name."""

from functools import lru_cache

from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Key, Row
from clothing_gui.study.tables.schema import BATCHES
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


def earlier_names(before: Study, after: Study, spec: TableSpec) -> dict[Key, Key]:
    """Of each row that both studies have."""
    old, new = before[spec], after[spec]
    pairs = zip(new.keys(), earlier_rows(old, new), strict=True)
    return {key: old.keys()[row] for key, row in pairs if row is not None}


@lru_cache(maxsize=16)
def earlier_rows(old: Table, new: Table) -> list[int | None]:
    """A new name is a rename of a row that is gone and had the same cells, or else of the one that was in its place.

    Loads come and go all the time, so for them the place is no evidence.
    """
    places, width = match_by_name(new.keys(), old.keys()), new.spec.key_width
    gone = {row: old.rows[row][width:] for row in sorted(set(range(len(old))).difference(places))}
    for row, place in enumerate(places):
        if place is None and gone.get(row) == new.rows[row][width:]:
            places[row] = row
            del gone[row]
    alike: dict[Row, int] = {cells: row for row, cells in gone.items() if any(cells)}
    for row, place in enumerate(places):
        if place is None and (twin := alike.pop(new.rows[row][width:], None)) is not None:
            places[row] = twin
            del gone[twin]
    if new.spec is BATCHES:
        return places
    return [row if place is None and row in gone else place for row, place in enumerate(places)]
