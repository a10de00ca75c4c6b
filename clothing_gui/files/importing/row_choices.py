"""Rows that were left out, or may have to be, as choices that the planner can turn round."""

from dataclasses import dataclass, replace

from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import RowNote
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import Plural, say
from clothing_gui.study.checks.problems import InputProblem

_LEFT_OUT = Plural("It is left out unless you put it back.", "They are left out unless you put them back.")
_KEPT = Plural("It is kept unless you leave it out.", "They are kept unless you leave them out.")


@dataclass(frozen=True)
class RowChoice(InputProblem):
    rows: frozenset[tuple[str, int]] = frozenset()  # each with its sheet
    is_left_out: bool = False


def is_left_out(note: RowNote, sheet: Sheet, row: int, mapping: Mapping) -> bool:
    if (sheet.name, row) in mapping.kept_rows or (note.is_hidden and mapping.keeps_hidden):
        return False
    return note.is_left_out or (sheet.name, row) in mapping.skipped_rows


def choice_of(note: RowNote, sheet: Sheet, mapping: Mapping, is_first_sheet: bool) -> RowChoice:
    is_out = all(is_left_out(note, sheet, row, mapping) for row in note.rows)
    if is_out != note.is_left_out:
        outcome, flag = say("Left out, as you chose.") if is_out else say("Kept, as you chose."), ""
    else:
        outcome = (_LEFT_OUT if is_out else _KEPT).of(len(note.rows))
        flag = _flag_to_turn(note, is_out) if note.is_hidden or is_first_sheet else ""
    return RowChoice(
        sentences(note.fact, outcome),
        flag=flag,
        is_notice=True,
        is_doubt=note.is_doubt,
        place=sheet.name if note.is_hidden else sheet.place(note.rows[0]),
        rows=frozenset((sheet.name, row) for row in note.rows),
        is_left_out=is_out,
    )


def _flag_to_turn(note: RowNote, is_out: bool) -> str:
    if note.is_hidden:
        return "--hidden keep" if is_out else "--hidden skip"
    option = "--keep-row" if is_out else "--skip-row"
    return " ".join(f"{option} {row + 1}" for row in note.rows)


def turned_round(mapping: Mapping, choice: RowChoice) -> Mapping:
    if choice.is_left_out:
        return replace(
            mapping, kept_rows=mapping.kept_rows | choice.rows, skipped_rows=mapping.skipped_rows - choice.rows
        )
    return replace(mapping, kept_rows=mapping.kept_rows - choice.rows, skipped_rows=mapping.skipped_rows | choice.rows)
