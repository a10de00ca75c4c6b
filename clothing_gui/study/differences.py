"""Which inputs differ between two studies."""

from collections.abc import Iterator
from dataclasses import dataclass

from clothing_gui.study.cascade import match_by_name
from clothing_gui.study.cells import name_key
from clothing_gui.study.checks import describe_cell
from clothing_gui.study.study import Study
from clothing_gui.study.table import Table


@dataclass(frozen=True)
class Difference:
    table: str
    what: str
    before: str
    after: str


def differences(before: Study, after: Study) -> Iterator[Difference]:
    for new in after:
        if new is not before[new.spec]:
            yield from _table_differences(before[new.spec], new)


def _table_differences(old: Table, new: Table) -> Iterator[Difference]:
    title, width = new.spec.title, new.spec.key_width
    rows = match_by_name(new.keys(), old.keys())
    old_headers, new_headers = ([(name_key(each.header),) for each in table.columns] for table in (old, new))
    columns = match_by_name(new_headers, old_headers)
    if not new.spec.follows:
        for row in sorted(set(range(len(old))).difference(rows)):
            yield Difference(title, old.row_label(row), "present", "removed")
    for row, old_row in enumerate(rows):
        if old_row is None:
            if not new.spec.follows:
                yield Difference(title, new.row_label(row), "absent", "added")
        elif old.rows[old_row] is not new.rows[row]:
            for column, old_column in enumerate(columns[width:], width):
                was, now = None if old_column is None else old.rows[old_row][old_column], new.rows[row][column]
                if was != now:
                    text = new.column_at(row, column).exact_text
                    yield Difference(title, describe_cell(new, row, column), text(was) or "blank", text(now) or "blank")
