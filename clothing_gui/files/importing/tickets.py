"""Read a file of weighbridge tickets as batches, before there is a study to put them in."""

from dataclasses import replace

from clothing_gui.files.cells.date_forms import DateOrder
from clothing_gui.files.importing.mapping import Mode, guess_header, guess_mapping, guess_sheet
from clothing_gui.files.importing.reading import Imported, read_import
from clothing_gui.files.readers.sheet import Book
from clothing_gui.study.study import Study
from clothing_gui.study.tables.schema import BATCHES


def read_tickets(
    book: Book, *, unit: str | None = None, decimal_mark: str | None = None, date_order: DateOrder | None = None
) -> Imported:
    """The rows of Batches, with their dates and suppliers. Raises `InputError` where no weights are found.

    Where the result `lacks_unit`, `is_ambiguous` or `lacks_date_order`, ask the planner and read it again.
    """
    study = Study()
    target = study[BATCHES]
    sheet = book.load(guess_sheet(book, target))
    guess = guess_mapping(sheet, guess_header(sheet, target), target)
    mapping = replace(guess, unit=unit, decimal_mark=decimal_mark, date_order=date_order)
    return read_import(book, sheet, mapping, study, target, Mode.REPLACE)
