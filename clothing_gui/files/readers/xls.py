"""The old .xls format, through xlrd, which reports error cells and loads a sheet at a time."""

import io

import xlrd

from clothing_gui.files.readers.sheet import Book, Raw, Sheet, Survey


def open_xls(data: bytes) -> Book:
    try:
        workbook = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise PermissionError from error
        raise
    names = [sheet.name for sheet in sorted(workbook.sheets(), key=lambda sheet: sheet.visibility)]
    return Book(names, lambda name: _load(workbook.sheet_by_name(name), workbook.datemode), ["the .xls format"])


def _load(sheet: xlrd.sheet.Sheet, date_mode: int) -> Sheet:
    survey = Survey(sheet.name)
    rows: list[list[Raw]] = []
    for row in range(sheet.nrows):
        cells = sheet.row_values(row)
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                survey.note_error(row, column, xlrd.error_text_from_code.get(cells[column], "#N/A"))
            elif kind == xlrd.XL_CELL_DATE and 0 <= cells[column] < 2_958_000:
                cells[column] = xlrd.xldate_as_datetime(cells[column], date_mode)
            elif kind == xlrd.XL_CELL_BOOLEAN:
                cells[column] = bool(cells[column])
        while cells and cells[-1] == "":
            cells.pop()
        survey.filled += len(cells)
        survey.note_cell(row if cells else 0, len(cells) - 1)
        rows.append(cells)
    survey.check_size()
    merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
    return survey.sheet(rows[: survey.lowest[0] + 1], merged)
