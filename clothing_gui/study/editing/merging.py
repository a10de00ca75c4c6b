"""Bring named rows into a table: the common end of importing and of pasting with names."""

from collections.abc import Sequence

from clothing_gui.study.editing.cascade import match_by_name, with_new_rows
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Row
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import key_of


def replace_rows(study: Study, spec: TableSpec, rows: Sequence[Row]) -> Study:
    """A row that keeps its name keeps what other tables hold for it."""
    keys = [key_of(row[: spec.key_width]) for row in rows]
    return with_new_rows(study, spec, rows, match_by_name(keys, study[spec].keys()))


def ensure_rows(study: Study, spec: TableSpec, names: Sequence[Row]) -> tuple[Study, list[int]]:
    """The row of each name in a table, after adding the names that it lacks."""
    table = study[spec.master]
    places = match_by_name([key_of(name) for name in names], table.keys())
    defaults = tuple(column.default for column in table.columns[spec.key_width :])
    missing = [name + defaults for name, place in zip(names, places, strict=True) if place is None]
    if missing:
        study = append_rows(study, table.spec, missing)
    added = iter(range(len(table), len(table) + len(missing)))
    return study, [next(added) if place is None else place for place in places]
