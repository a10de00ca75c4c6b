"""Cell values through calamine, which is fast but shows errors as blanks and trusts any size."""

import io
from collections.abc import Callable, Sequence

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from clothing_gui.files.readers.sheet import Book, Sheet, Survey


def surveyed_book(data: bytes, survey: Callable[[str], Survey], extras: Sequence[str] = ()) -> Book:
    """A book whose sheets are each surveyed before they are loaded."""
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError as error:
        raise PermissionError from error
    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sheets.sort(key=lambda sheet: sheet.visible != SheetVisibleEnum.Visible)

    def load(name: str) -> Sheet:
        found = survey(name)
        sheet = workbook.get_sheet_by_name(name)
        rows = sheet.to_python(skip_empty_area=False)
        found.merged = sheet.merged_cell_ranges or found.merged  # calamine knows those of .xlsx alone
        return found.sheet(rows)

    return Book([sheet.name for sheet in sheets], load, extras)
