"""Rows that were left out, or may have to be, as choices that the planner can turn round."""

from dataclasses import dataclass, replace

from clothing_gui.files.importing.mapping import Mapping
from clothing_gui.files.readers.sheet import Sheet
from clothing_gui.files.sheets.body import RowNote
from clothing_gui.study.checks.problems import InputProblem


@dataclass(frozen=True)
class RowChoice(InputProblem):
    rows: frozenset[tuple[str, int]] = frozenset()  # each with its sheet
    is_left_out: bool = False


def is_left_out(note: RowNote, sheet: Sheet, row: int, mapping: Mapping) -> bool:
    if (sheet.name, row) in mapping.kept_rows or (note.is_hidden and mapping.keeps_hidden):
        return False
    return note.is_left_out or (sheet.name, row) in mapping.skipped_rows


def choice_of(note: RowNote, sheet: Sheet, mapping: Mapping, is_first_sheet: bool) -> RowChoice:
    is_out, is_one = all(is_left_out(note, sheet, row, mapping) for row in note.rows), len(note.rows) == 1
    if note.is_hidden:
        flag = f" (--hidden {'keep' if is_out else 'skip'})"
    else:
        option = "--keep-row" if is_out else "--skip-row"
        flag = f" ({' '.join(f'{option} {row + 1}' for row in note.rows)})" * is_first_sheet
    if is_out != note.is_left_out:
        outcome = "Left out, as you chose." if is_out else "Kept, as you chose."
    elif is_out:
        outcome = (
            f"It is left out unless you put it back{flag}."
            if is_one
            else f"They are left out unless you put them back{flag}."
        )
    else:
        outcome = (
            f"It is kept unless you leave it out{flag}."
            if is_one
            else f"They are kept unless you leave them out{flag}."
        )
    return RowChoice(
        f"{note.fact} {outcome}",
        is_notice=True,
        is_doubt=note.is_doubt,
        place=sheet.name if note.is_hidden else sheet.place(note.rows[0]),
        rows=frozenset((sheet.name, row) for row in note.rows),
        is_left_out=is_out,
    )


def turned_round(mapping: Mapping, choice: RowChoice) -> Mapping:
    if choice.is_left_out:
        return replace(
            mapping, kept_rows=mapping.kept_rows | choice.rows, skipped_rows=mapping.skipped_rows - choice.rows
        )
    return replace(mapping, kept_rows=mapping.kept_rows - choice.rows, skipped_rows=mapping.skipped_rows | choice.rows)
