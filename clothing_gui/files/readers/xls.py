"""The old .xls format, through xlrd, which reports error cells and loads a sheet at a time."""

import datetime as dt
import io

import xlrd

from clothing_gui.files.readers.sheet import Book, Raw, Sheet, Survey, formats_by_style
from clothing_gui.language.messages import translatable


def open_xls(data: bytes) -> Book:
    try:
        workbook = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise PermissionError from error
        raise
    names = [sheet.name for sheet in sorted(workbook.sheets(), key=lambda sheet: sheet.visibility)]
    formats = {key: each.format_str or "" for key, each in workbook.format_map.items()}
    codes = [formats.get(style.format_key, "") for style in workbook.xf_list]
    return Book(
        names,
        lambda name: _load(workbook.sheet_by_name(name), workbook.datemode, codes),
        [translatable("the .xls format")],
    )


def _load(sheet: xlrd.sheet.Sheet, date_mode: int, codes: list[str]) -> Sheet:
    def styles_in(column: int) -> list[tuple[int, int]]:
        return [(row, sheet.cell_xf_index(row, column)) for row in range(sheet.nrows) if column < sheet.row_len(row)]

    survey = Survey(sheet.name, formats=formats_by_style(codes, styles_in))
    survey.hidden_rows = {row for row, layout in sheet.rowinfo_map.items() if layout.hidden}
    fonts = {font.font_index for font in sheet.book.font_list if font.struck_out}
    if struck := {place for place, style in enumerate(sheet.book.xf_list) if style.font_index in fonts}:
        survey.struck = {(row, at) for at in range(sheet.ncols) for row, style in styles_in(at) if style in struck}
    survey.is_filtered = any(
        each.name == "_FilterDatabase" and each.scope == sheet.number for each in sheet.book.name_obj_list
    )
    rows: list[list[Raw]] = []
    for row in range(sheet.nrows):
        cells = sheet.row_values(row)
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                survey.note_error(row, column, xlrd.error_text_from_code.get(cells[column], "#N/A"))
            elif kind == xlrd.XL_CELL_DATE and 0 <= cells[column] < 2_958_000:
                is_length = "[h" in codes[sheet.cell_xf_index(row, column)].lower()
                days = cells[column]
                cells[column] = dt.timedelta(days) if is_length else xlrd.xldate_as_datetime(days, date_mode)
            elif kind == xlrd.XL_CELL_BOOLEAN:
                cells[column] = bool(cells[column])
        while cells and cells[-1] == "":
            cells.pop()
        survey.filled += len(cells)
        survey.note_cell(row if cells else 0, len(cells) - 1)
        rows.append(cells)
    survey.check_size()
    survey.merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
    return survey.sheet(rows[: survey.lowest[0] + 1])
