"""Paste sorting records that have their piles across. They are read as a file would be, and appended."""

from dataclasses import replace

from clothing_gui.files.cells.pasting import Block, guessed_mark_notice
from clothing_gui.files.importing.applying import apply_import
from clothing_gui.files.importing.mapping import Mode, guess_header, guess_mapping
from clothing_gui.files.importing.piles_across import PileNames
from clothing_gui.files.importing.reading import read_import
from clothing_gui.files.readers.sheet import Book, Sheet
from clothing_gui.language.messages import say
from clothing_gui.study.editing.pasted_names import Pasted
from clothing_gui.study.study import Study
from clothing_gui.study.tables.record_schema import SORTING_RECORDS

_MOST_NOTICES = 3


def paste_piles_across(study: Study, block: Block, usual_mark: str) -> Pasted | None:
    """None where the block has no such header."""
    sheet, table, names = Sheet(say("The clipboard"), block), study[SORTING_RECORDS], PileNames(study)
    if len(block) < 2 or not any(sum(cell in names for cell in row) > 1 for row in block[:2]):
        return None
    mapping = guess_mapping(sheet, guess_header(sheet, table, piles=names), table, piles=names)
    if not mapping.piles:
        return None
    book, notices = Book([sheet.name], lambda _: sheet), [say("Each pile of each load became a record.")]
    imported = read_import(book, sheet, mapping, study, table, Mode.APPEND)
    if imported.is_ambiguous:
        imported = read_import(book, sheet, replace(mapping, decimal_mark=usual_mark), study, table, Mode.APPEND)
        notices.append(guessed_mark_notice(usual_mark))
    if imported.lacks_unit:
        notices.append(say("The weights are taken as kg."))
    pasted, consequences = apply_import(study, imported, Mode.APPEND)
    problems = [each for each in (*consequences, *imported.problems) if each.is_notice and not each.flag]
    return Pasted(pasted, [*notices, *(each.message for each in problems[:_MOST_NOTICES])])
