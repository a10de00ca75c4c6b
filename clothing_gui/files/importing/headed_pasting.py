"""Paste a block that may have a header row: each column goes where its header says, and is read in its unit."""

from collections.abc import Sequence
from dataclasses import replace

from clothing_gui.files.cells.pasting import Block, Target, paste, place_rows, rows_of, without_totals
from clothing_gui.files.cells.values import Conventions
from clothing_gui.files.importing.pasted_headers import Places, header_places, is_turned
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.foreign_money import foreign_money
from clothing_gui.files.sheets.layout import Header
from clothing_gui.files.sheets.table_reading import Field, fields_of, read_fields
from clothing_gui.files.sheets.unit_evidence import Surroundings
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.problems import InputError
from clothing_gui.study.editing.pasted_names import Pasted
from clothing_gui.study.study import Study
from clothing_gui.study.tables.schema import SETTINGS


def paste_under_headers(study: Study, target: Target, block: Block, usual_mark: str) -> Pasted:
    """As `paste`, but a column goes where its header says, even to one that is not shown."""
    table, notices = study[target.spec], []
    if is_turned(table, block):
        block = [list(column) for column in zip(*block, strict=True)]
        block[0][0] = ""  # it named what now stands across
        notices.append(say("The copied range was turned, since its rows are this table's columns."))
    under = dict(zip(range(len(block[0])), target.columns_in(table), strict=False))
    places, remarks = header_places(table, block, under, study.currency)
    if not places:
        return paste(study, target, block, usual_mark)
    if target.spec is SETTINGS:
        pasted = paste(study, target, block[1:], usual_mark)
    else:
        pasted = _paste_columns(study, target, block, places, usual_mark)
    return replace(pasted, notices=[*pasted.notices, *notices, *remarks])


def _paste_columns(study: Study, target: Target, block: Block, places: Places, usual_mark: str) -> Pasted:
    table, order = study[target.spec], sorted(places, key=places.__getitem__)
    columns = [places[place] for place in order]
    body, notices = without_totals(table, columns, [[row[place] for place in order] for row in block[1:]])
    sheet, rows = Sheet(say("The clipboard"), [[block[0][place] for place in order], *body]), range(1, len(body) + 1)
    around = Surroundings(sheet, Header(0), rows, (), range(len(columns)))
    theirs = [columns.index(ours) if ours in columns else None for ours in range(len(table.columns))]
    fields = [each for each in fields_of(around, table, theirs) if each.theirs is not None]
    notices += _conversions(sheet, fields)
    notices += [each.message for each in foreign_money(around, rows, fields, study.currency)]
    cells, remarks = rows_of(read_fields(sheet, rows, fields, Conventions(usual_mark=usual_mark)), usual_mark)
    pasted = place_rows(study, Target(target.spec, target.rows, columns[0], columns=columns), cells)
    return replace(pasted, notices=[*pasted.notices, *notices, *remarks])


def _conversions(sheet: Sheet, fields: Sequence[Field]) -> list[str]:
    """Raises `InputError` for a header whose unit cannot be converted."""
    notices, converted, odd = [], [], []
    for header, each in zip(map(str, sheet.rows[0]), fields, strict=True):
        mass, timing = each.units and each.units.usual, each.timing and each.timing.usual
        if (mass and mass.unit is None) or (timing and isinstance(timing.factor, Fault)):
            odd.append(quoted(header))
        elif mass and mass.unit and mass.unit.kg != 1:
            converted.append(quoted(header))
        if timing and (notice := timing.notice(each.ours.name, "")):
            notices.append(notice.message)
    if odd:
        raise InputError(
            say(
                "Nothing was pasted: the unit of {headers} cannot be converted. "
                "Give the figures in the unit that this table shows, and change the header.",
                headers=listed(odd),
            )
        )
    if converted:
        notices.append(say("The figures under {headers} were converted.", headers=listed(converted, 3)))
    return notices
