"""Put a study together from tables whose rows and columns come in any order."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Key, Row, name_key
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


@dataclass(frozen=True)
class Arrangement:
    """Where each row and column of an assembled table came from. None was not given."""

    rows: Sequence[int | None]
    columns: Sequence[int | None]


def assemble(tables: Iterable[Table]) -> tuple[Study, dict[TableSpec, Arrangement]]:
    """Line up dependent rows and columns with their masters, by name. Nothing is dropped."""
    given = Study(tables)
    arranged = [_arrange(table, given) for table in given]
    return Study(table for table, _ in arranged), {table.spec: arrangement for table, arrangement in arranged}


def _arrange(table: Table, study: Study) -> tuple[Table, Arrangement]:
    spec, fixed = table.spec, len(table.spec.columns)
    rows: Sequence[Row] = table.rows
    across = table.across
    row_order: Sequence[int | None] = range(len(rows))
    columns: list[int | None] = list(range(fixed))
    if spec.across:
        names = study[spec.across].names()
        order = _order(study[spec.across].keys(), [(name_key(name),) for name in across])
        columns += [None if place is None else fixed + place for place in order]
        across = (*names, *(across[place] for place in order[len(names) :] if place is not None))
        if columns != list(range(len(table.columns))):
            rows = [tuple(None if column is None else row[column] for column in columns) for row in rows]
    if spec.follows:
        master, blank = study[spec.follows], (None,) * (len(columns) - spec.key_width)
        row_order = _order(master.keys(), table.keys())
        followers = [
            name[: spec.key_width] + (blank if place is None else rows[place][spec.key_width :])
            for name, place in zip(master.rows, row_order, strict=False)
        ]
        rows = followers + [rows[place] for place in row_order[len(master) :] if place is not None]
    return Table(spec, tuple(rows), across), Arrangement(row_order, columns)


def _order(wanted: Sequence[Key], found: Sequence[Key]) -> list[int | None]:
    """The places of the wanted names, then those of the strays."""
    places = match_by_name(wanted, found)
    used = set(places)
    return places + [place for place in range(len(found)) if place not in used]
