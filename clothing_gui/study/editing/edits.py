"""The planner's edits. Each returns a new study."""

from collections.abc import Collection, Mapping, Sequence

from clothing_gui.language.messages import say_counted
from clothing_gui.study.editing.cascade import with_new_rows
from clothing_gui.study.editing.new_rows import new_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Cell, Row, is_blank, same_cell
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position, Table


def set_cells(study: Study, spec: TableSpec, changes: Mapping[Position, Cell]) -> Study:
    """Changing a name renames the thing in every table."""
    table = study[spec]
    changes = {(row, col): cell for (row, col), cell in changes.items() if not same_cell(table.rows[row][col], cell)}
    if not changes:
        return study
    names = {(row, col): cell for (row, col), cell in changes.items() if col < spec.key_width}
    if not names:
        return study.with_tables(table.with_cells(changes))
    master = study[spec.master]
    # A master's figures change with its names, so that a row that is typed over is seen as it was.
    in_master = changes if table is master else {at: cell for at, cell in names.items() if at[0] < len(master)}
    if rest := {at: cell for at, cell in changes.items() if at not in in_master}:
        study = study.with_tables(table.with_cells(rest))
    return with_new_rows(study, master.spec, master.with_cells(in_master).rows, range(len(master)))


def add_rows(study: Study, spec: TableSpec, how_many: int = 1, beside: int | None = None) -> Study:
    """Append rows with fresh names. A new category joins the method of the row `beside`."""
    return append_rows(study, spec.master, new_rows(study, spec.master, how_many, beside))


def append_rows(study: Study, spec: TableSpec, rows: Sequence[Row]) -> Study:
    old = study[spec].rows
    return with_new_rows(study, spec, [*old, *rows], [*range(len(old)), *[None] * len(rows)])


def remove_rows(study: Study, spec: TableSpec, rows: Collection[int]) -> Study:
    """Remove rows, with everything that belongs to them. A row that a stray repeats only gives way to that."""
    doomed, master, table = set(rows), study[spec.master], study[spec]
    if len(table) > len(master):
        strays = [row for row in range(len(master), len(table)) if row not in doomed]
        keys, figures = table.keys(), range(spec.key_width, len(table.columns))
        repeated = {keys[row] for row in strays}
        giving_way = {row for row in doomed if row < len(master) and keys[row] in repeated}
        table = table.with_cells({(row, column): None for row in giving_way for column in figures})
        study = study.with_tables(table.with_rows(table.rows[row] for row in [*range(len(master)), *strays]))
        doomed -= giving_way
    kept = [row for row in range(len(master)) if row not in doomed]
    return with_new_rows(study, master.spec, [master.rows[row] for row in kept], kept)


def values_lost(before: Study, after: Study, apart_from: TableSpec) -> list[str]:
    """What a removal took from the other tables, such as `2 records in Sorting records` or `3 values in Yields`."""
    changed = [table for table in before if table.spec is not apart_from and table is not after[table.spec]]
    return records_lost(before, after, apart_from) + [
        say_counted("{count} value in {table}", "{count} values in {table}", lost, table=table.spec.label)
        for table in changed
        if not table.spec.is_log and (lost := _filled_cells(table) - _filled_cells(after[table.spec])) > 0
    ]


def records_lost(before: Study, after: Study, apart_from: TableSpec | None = None) -> list[str]:
    return [
        say_counted("{count} record in {table}", "{count} records in {table}", lost, table=table.spec.label)
        for table in before
        if table.spec.is_log and table.spec is not apart_from and (lost := len(table) - len(after[table.spec])) > 0
    ]


def _filled_cells(table: Table) -> int:
    width = table.spec.key_width
    return sum(not is_blank(cell) for row in table.rows for cell in row[width:])
