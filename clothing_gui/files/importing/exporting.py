"""Export one table in a form that imports again unchanged."""

import re
from pathlib import Path

from clothing_gui.files.cells.formula_guard import guard_field
from clothing_gui.files.cells.numbers import Written
from clothing_gui.files.excel import ExcelFile
from clothing_gui.files.saving import replacing
from clothing_gui.files.workbook.contents import Contents
from clothing_gui.files.workbook.writer import add_table_sheet
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Cell
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import SETTINGS
from clothing_gui.study.tables.table import VALUE_COLUMN, Table


def export_table(table: Table, path: Path) -> None:
    contents = Contents.of(Study([table]))
    if path.suffix.lower() != ".csv":
        file = ExcelFile()
        add_table_sheet(file, table, contents)
        file.save(path)
        return
    columns = contents.columns(table)
    rows = [[_as_text(table.columns[column].name) for column in columns]]
    for row in contents.rows(table):
        cells = table.rows[row]
        if table.spec is SETTINGS:
            cells = (table.column_at(row, VALUE_COLUMN).name, *cells[1:])
        rows.append([_field(table.column_at(row, column), cells[column]) for column in columns])
    text = "".join(",".join(fields) + "\r\n" for fields in rows)
    with replacing(path) as stream:
        stream.write(text.encode("utf-8-sig", "replace"))  # Excel needs the mark to see UTF-8


def _field(column: Column, cell: Cell) -> str:
    text = column.shown_exactly(cell)
    if not isinstance(cell, float):
        return _as_text(text)
    return text + "0" if Written(text.lstrip("-")).is_ambiguous else text  # 1.125 could be 1125


def _as_text(text: str) -> str:
    """The csv module would quote for commas alone, and the reader may split on any of these."""
    text = guard_field(text)
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,;|"\t\r\n]|^ ', text) else text
