"""Save a study as a workbook that is pleasant to fill in Excel."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from clothing_gui.files import excel
from clothing_gui.files.cells.values import Conventions, RawColumn, convert
from clothing_gui.files.cells.vocabulary import mentions_summary
from clothing_gui.files.excel import ExcelFile, Look, lines_needed, write_cell, write_header
from clothing_gui.files.sheets.settings_reading import FORMAT_SETTING
from clothing_gui.files.workbook.assumptions import ASSUMPTION_HEADERS, ASSUMPTIONS_SHEET, assumption_rows
from clothing_gui.files.workbook.contents import Contents
from clothing_gui.files.workbook.seals import seal_name, seal_of
from clothing_gui.language.lists import either, quoted
from clothing_gui.language.messages import say, translated
from clothing_gui.language.wrapping import text_width
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell, Row, Unconverted, Unmeasured, Unreadable, is_blank, text_of
from clothing_gui.study.tables.columns import EXAMPLE_DATE, FIRST_DATE, LARGEST_NUMBER, Column, Kind
from clothing_gui.study.tables.settings import ALL_SETTINGS
from clothing_gui.study.tables.table import VALUE_COLUMN, Table

_SPARE_ROWS = 500  # validated under the last row, for the planner to fill
_LONG_TABLE = 10_000
_VALUE_WIDTH = 60
_LONGEST_PROMPT = 255  # Excel's limit, past which XlsxWriter drops the whole validation
_STORED_AS_THEY_ARE = (Kind.NAME, Kind.TEXT, Kind.NUMBER, Kind.DATE)  # unless faulty or unmeasured


def save_study(study: Study, path: str | Path) -> None:
    """Write a study workbook. If that fails, an older file at `path` is left whole."""
    file = ExcelFile()
    add_study_sheets(file, study)
    file.save(Path(path))


def add_study_sheets(file: ExcelFile, study: Study) -> None:
    contents = Contents.of(study)
    for table in contents.tables(study):
        add_table_sheet(file, table, contents)
    if assumptions := list(assumption_rows(study)):
        sheet = file.add_sheet(translated(ASSUMPTIONS_SHEET))
        longest = max(text_width(text_of(label)) for _, label, *_ in assumptions[:: len(assumptions) // 500 + 1])
        widths = [24, min(max(36, longest + 4), 100), 24, 12, 12]
        _start(file, sheet, list(map(translated, ASSUMPTION_HEADERS)), widths, [False] * 5, 0)
        left = file.format(align="left", indent=1)
        for row, cells in enumerate(assumptions, 1):
            for column, cell in enumerate(cells):
                write_cell(sheet, row, column, cell, left)


def add_table_sheet(file: ExcelFile, table: Table, contents: Contents) -> None:
    sheet = file.add_sheet(table.spec.label)
    if table.spec is schema.SETTINGS:
        _write_settings(file, sheet, table, contents)
        return
    places, rows = contents.columns(table), _rows_to_write(table)
    columns = [table.columns[place] for place in places]
    seal = seal_of(table.spec, [column.name for column in columns], rows)
    file.workbook.set_custom_property(seal_name(table.spec), seal)
    widths = [_width(table.columns[place], [row[place] for row in rows[:500]]) for place in places]
    _start(
        file,
        sheet,
        [each.name for each in columns],
        widths,
        [each.is_number for each in columns],
        table.spec.key_width,
    )
    for index, (place, column) in enumerate(zip(places, columns, strict=True)):
        look = _look(column)
        usual = file.format(look)
        sheet.set_column(index, index, widths[index], usual)
        if rule := _validation(column):
            sheet.data_validation(1, index, len(rows) + _SPARE_ROWS, index, rule)
        cells = [row[place] for row in rows]
        if len(cells) > _LONG_TABLE and column.blank is False:  # a blank says no as well
            cells = [None if cell is False else cell for cell in cells]
        is_plain = column.kind in _STORED_AS_THEY_ARE and column.accepts_all(cells)
        for row, cell in enumerate(cells, 1):
            if cell is not None:
                stored, style = (cell, usual) if is_plain else _stored(file, column, cell, look, usual)
                write_cell(sheet, row, index, stored, style)


def _rows_to_write(table: Table) -> Sequence[Row]:
    """A long table leaves out what a blank says as well, since every cell takes time to write."""
    if len(table) > _LONG_TABLE // 10 and table.spec is schema.DELIVERIES:
        return [row for row in table.rows if not all(map(is_blank, row[table.across_index(0) :]))]
    if len(table) > _LONG_TABLE and table.spec is schema.BATCHES:
        name, weight, include = map(table.index, (schema.BATCH, schema.WEIGHT, schema.INCLUDE))
        # The "yes" stays where it shows the reader that the row is a batch, and no total or footnote.
        return [
            (*row[:include], None, *row[include + 1 :])
            if row[include] is True and row[weight] and not mentions_summary(text_of(row[name]))
            else row
            for row in table.rows
        ]
    return table.rows


def _write_settings(file: ExcelFile, sheet: Worksheet, table: Table, contents: Contents) -> None:
    _start(file, sheet, [column.name for column in table.columns], [30, _VALUE_WIDTH], [False, False], 0)
    write_cell(sheet, 1, 0, translated(FORMAT_SETTING), file.format(align="left", indent=1))
    write_cell(sheet, 1, 1, contents.version, file.format(align="left", indent=1))
    for row, place in enumerate(contents.rows(table), 2):
        setting, cell = ALL_SETTINGS[place], table.rows[place][VALUE_COLUMN]
        look = _look(setting) | {"align": "left", "valign": "top", "text_wrap": True, "indent": 1}
        write_cell(sheet, row, 0, setting.name, file.format(valign="top", align="left", indent=1))
        write_cell(sheet, row, 1, *_stored(file, setting, cell, look, file.format(look)))
        sheet.set_row(row, excel.LINE_HEIGHT * lines_needed(text_of(cell), _VALUE_WIDTH))
        if rule := _validation(setting):
            sheet.data_validation(row, 1, row, 1, rule)


def _start(
    file: ExcelFile,
    sheet: Worksheet,
    headers: Sequence[str],
    widths: Sequence[float],
    are_numbers: Sequence[bool],
    frozen: int,
) -> None:
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    write_header(file, sheet, 0, headers, widths, are_numbers)
    sheet.freeze_panes(1, frozen)
    sheet.repeat_rows(0)
    if sum(widths) > 115:
        sheet.set_landscape()
    if sum(widths) > 200:
        sheet.fit_to_pages(0, 0)
        sheet.repeat_columns(0, frozen - 1)


def _stored(file: ExcelFile, column: Column, cell: Cell, look: Look, usual: Format) -> tuple[Cell, Format]:
    if column.fault(cell):
        # As a bare number, 150% would be read back as 1.5%, and a date that is too early as another.
        is_text = column.kind in (Kind.PERCENT, Kind.DATE)
        text = column.exact_text(cell) if is_text else cell
        return f"{text}{Unconverted.MARK}" if _would_pass(column, cell) else text, file.format(look, excel.FAULTY)
    if isinstance(cell, Unmeasured):
        return cell, file.format(look, excel.UNMEASURED)
    return column.shown_exactly(cell) if isinstance(cell, bool) or column.choices else cell, usual


def _would_pass(column: Column, cell: Cell) -> bool:
    """A figure that only its neighbours made unclear, which are saved in a form that no longer does."""
    if not (isinstance(cell, Unreadable) and column.is_number):
        return False
    return not column.fault(convert([RawColumn(column, [str(cell)])], Conventions()).columns[0][0])


def _look(column: Column) -> Look:
    if column.kind is Kind.DATE:
        return {"num_format": "yyyy-mm-dd", "align": "left", "indent": 1}
    if column.kind is Kind.PERCENT:
        return {"num_format": "0.0##%"}
    if column.kind is Kind.NUMBER:
        return {"num_format": "#,##0.0##" if column.unit in ("kg", "s") else "#,##0.00##"}
    return {"num_format": "0"} if column.kind is Kind.WHOLE else {"num_format": "@", "align": "left", "indent": 1}


def _width(column: Column, cells: list[Cell]) -> float:
    longest = 0 if column.is_number else max((text_width(column.shown_exactly(cell)) for cell in cells), default=0)
    return min(max(14, text_width(column.name) + 4, longest + 4), 66)


def _validation(column: Column) -> dict[str, Any] | None:
    if column.kind is Kind.YES_NO:
        yes, no = say("yes"), say("no")
        return {"validate": "list", "source": [yes, no], "error_message": say("Enter {yes} or {no}.", yes=yes, no=no)}
    if column.kind is Kind.CHOICE:
        spellings = [choice.label for choice in column.choices]
        cure = say("Enter {choices}.", choices=either([quoted(spelling) for spelling in spellings]))
        return {"validate": "list", "source": spellings, "error_message": cure[:_LONGEST_PROMPT]}
    if column.kind is Kind.DATE:
        cure = say("Enter a date, such as {example}.", example=EXAMPLE_DATE)
        return {"validate": "date", "criteria": ">=", "value": FIRST_DATE, "error_message": cure}
    if not column.is_number:
        return None
    if is_percent := column.kind is Kind.PERCENT:
        cure = say("Enter a percentage from 0% to 100%.")
    elif column.unit == "kg/h":
        cure = say("Enter a speed above 0, or leave it blank.")
    elif column.least == -LARGEST_NUMBER:
        cure = say("Enter a number.")
    else:
        cure = say("Enter a number, {least} or more.", least=f"{column.least:,g}")
    return {
        "validate": "integer" if column.kind is Kind.WHOLE else "decimal",
        "criteria": "between",
        "minimum": column.least,
        "maximum": 1 if is_percent else column.most,
        "input_message": translated(column.help)[:_LONGEST_PROMPT],
        "error_message": cure,
    }
