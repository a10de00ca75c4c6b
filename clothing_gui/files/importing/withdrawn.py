"""The rows that a file takes back, by a reversal or by striking them through, and what is said of them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from clothing_gui.files.cells.values import text_from
from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.importing.reversals import Reversal, Ticket, find_reversals, possible_reversals
from clothing_gui.files.importing.row_choices import choice_of, is_left_out
from clothing_gui.files.importing.sheet_reading import Origin
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import RowNote, struck_notes
from clothing_gui.language.figures import exact_amount
from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Row, name_key, number_in, text_of
from clothing_gui.study.tables.table import Table

_NAME, _WEIGHT, _INCLUDE = map(schema.BATCHES.columns.index, (schema.BATCH, schema.WEIGHT, schema.INCLUDE))


class Standing(NamedTuple):
    """The tickets that no reversal has cancelled."""

    rows: list[Row]
    origins: list[Origin]
    problems: list[InputProblem]


def without_reversals(
    rows: list[Row], origins: list[Origin], mapping: Mapping, flagged: dict[Sheet, set[int]], staying: Table
) -> Standing:
    """`flagged` are the rows that a column marks as void. `staying` are the batches that the study keeps."""
    cells = [[*sheet.rows[row], "void"] if row in flagged[sheet] else sheet.rows[row] for sheet, row, _ in origins]
    suspects = possible_reversals([row[_WEIGHT] for row in rows], cells)
    if not suspects or mapping.months or mapping.columns[_INCLUDE] is not None:
        return Standing(rows, origins, [])
    tickets = [
        Ticket(text_of(row[_NAME]), number_in(row[_WEIGHT]), list(map(text_from, texts)))
        for row, texts in zip(rows, cells, strict=True)
    ]
    ticks = zip(staying.keys(), staying.cells(schema.INCLUDE), strict=True)
    entered, gone, problems = {key for (key,), tick in ticks if tick is not False}, set[int](), []
    for reversal in find_reversals(tickets, suspects):
        (sheet, row, _), note = origins[reversal.row], _note_on(reversal, tickets, origins)
        if reversal.cancels is not None and name_key(ticket := tickets[reversal.cancels].name) in entered:
            message = say(
                "The file takes back {ticket}, which stays in Batches. Untick it there.", ticket=quoted(ticket)
            )
            problems.append(InputProblem.doubt(message, place=sheet.place(row)))
        problems.append(choice_of(note, sheet, mapping, sheet is origins[0].sheet))
        if is_left_out(note, sheet, row, mapping):
            both = (each for each in (reversal.row, reversal.cancels) if each is not None)
            gone |= {each for each in both if is_left_out(note, origins[each].sheet, origins[each].row, mapping)}
    kept = [index for index in range(len(rows)) if index not in gone]
    return Standing([rows[index] for index in kept], [origins[index] for index in kept], problems)


def _note_on(reversal: Reversal, tickets: Sequence[Ticket], origins: Sequence[Origin]) -> RowNote:
    sheet, row, _ = origins[reversal.row]
    if reversal.cancels is None:
        return RowNote((row,), say("This row is marked as void or reversed."), False, is_doubt=True)
    ticket, original = tickets[reversal.cancels], origins[reversal.cancels]
    fact = say(
        "This row takes back {ticket}, {weight} kg, at {cell}, so the two cancel.",
        ticket=quoted(ticket.name),
        weight=exact_amount(ticket.kg or 0),
        cell=original.place(_WEIGHT),
    )
    return RowNote((row, original.row) if original.sheet is sheet else (row,), fact, True, not reversal.is_by_name)


def struck_rows(sheet: Sheet, mapping: Mapping, origins: list[Origin], is_first: bool) -> Iterator[InputProblem]:
    """Of those that no reversal has cancelled."""
    if sheet.struck:
        rows = {each.row for each in origins if each.sheet is sheet}
        rows |= {row for name, row in mapping.skipped_rows if name == sheet.name}
        columns = [*mapping.columns, mapping.tare, *mapping.months, *(each.column for each in mapping.piles)]
        yield from (choice_of(note, sheet, mapping, is_first) for note in struck_notes(sheet, sorted(rows), columns))
