"""500 kg or 80 hours in a cell that is merged over three weeks may be for each of them, or for all."""

from collections.abc import Iterator, Sequence

from clothing_gui.files.cells.values import is_number
from clothing_gui.files.readers.sheet import Sheet, cell_name
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import translatable, translated
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.tables.columns import Column

_HOW_IT_IS_READ = {
    "kg": translatable(
        "A weight in merged cells counts only for the first of them: {cells}. Unmerge them, and fill in each."
    ),
    "h": translatable("Hours in merged cells count in full for each of them: {cells}. Unmerge them, and fill in each."),
}


def merged_amounts(sheet: Sheet, rows: Sequence[int], theirs: int | None, ours: Column) -> Iterator[InputProblem]:
    """Where a weight is required, its blank is a fault already. No hours are the same for each as for all."""
    if not sheet.merged or ours.unit not in _HOW_IT_IS_READ or (ours.unit == "kg" and ours.required):
        return
    read = set(rows)
    spans = [
        f"{cell_name(top, left)}:{cell_name(bottom, right)}"
        for (top, left), (bottom, right) in sheet.merged
        if top in read
        and left == theirs
        and is_number(figure := sheet.rows[top][left])
        and (figure != 0 or ours.unit == "kg")
        and (right > left or not read.isdisjoint(range(top + 1, bottom + 1)))
    ]
    if spans:
        message = translated(_HOW_IT_IS_READ[ours.unit], cells=listed(spans, 3))
        yield InputProblem.doubt(message, place=sheet.name)
