"""Mend a column whose header is repeated, or names no product, material, method or work centre."""

from dataclasses import replace

from clothing_gui.study.editing.cascade import with_new_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import is_blank, name_key
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table


def stray_columns(study: Study, spec: TableSpec) -> range:
    table = study[spec]
    count = len(table.columns)
    return range(table.across_index(len(study[spec.across])) if spec.across else count, count)


def is_in_doubt(study: Study, spec: TableSpec, column: int) -> bool:
    """A stray, or the first of two columns with one name."""
    keys = [name_key(each.header) for each in study[spec].columns]
    return column >= len(spec.columns) and keys[column] in [keys[each] for each in stray_columns(study, spec)]


def unfilled_names(study: Study, spec: TableSpec) -> list[str]:
    """Those whose own columns are empty, so that a stray's figures can go there."""
    table, known = study[spec], range(len(spec.columns), stray_columns(study, spec).start)
    return [table.columns[column].header for column in known if all(is_blank(row[column]) for row in table.rows)]


def rename_column(study: Study, spec: TableSpec, column: int, name: str) -> Study:
    table, offset = study[spec], column - len(spec.columns)
    return _settled(study, replace(table, across=(*table.across[:offset], name, *table.across[offset + 1 :])))


def remove_column(study: Study, spec: TableSpec, column: int) -> Study:
    """The first of two with one name gives way to the second."""
    table, offset = study[spec], column - len(spec.columns)
    if column not in stray_columns(study, spec):
        return _settled(study, table.with_cells({(row, column): None for row in range(len(table))}))
    rows = tuple(row[:column] + row[column + 1 :] for row in table.rows)
    return study.with_tables(replace(table, rows=rows, across=table.across[:offset] + table.across[offset + 1 :]))


def _settled(study: Study, table: Table) -> Study:
    """With each stray moved to the empty column of its name."""
    assert table.spec.across
    master = study[table.spec.across]
    return with_new_rows(study.with_tables(table), master.spec, master.rows, range(len(master)))
