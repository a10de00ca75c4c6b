"""Which inputs differ between two studies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from clothing_gui.language.messages import say
from clothing_gui.study.checks.cells import describe_cell
from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.editing.renames import earlier_names, earlier_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Key, Row, name_key
from clothing_gui.study.tables.spec import Reference, TableSpec
from clothing_gui.study.tables.table import key_of


@dataclass(frozen=True)
class Difference:
    table: str
    what: str
    before: str
    after: str


def differences(before: Study, after: Study) -> Iterator[Difference]:
    for new in after:
        if new is not before[new.spec]:
            yield from _table_differences(before, after, new.spec)


def _table_differences(before: Study, after: Study, spec: TableSpec) -> Iterator[Difference]:
    old, new, title = before[spec], after[spec], spec.label
    rows, columns = _earlier_rows(before, after, spec), _earlier_columns(before, after, spec)
    renames = {each: earlier_names(before, after, each.target) for each in spec.references}
    if not spec.follows:
        for row in sorted(set(range(len(old))).difference(rows)):
            yield Difference(title, old.row_label(row), say("present"), say("removed"))
    for row, old_row in enumerate(rows):
        if old_row is None:
            if not spec.follows:
                yield Difference(title, new.row_label(row), say("absent"), say("added"))
        elif old.rows[old_row] is not new.rows[row]:
            first = spec.key_width if spec.follows else 0
            for column, old_column in enumerate(columns[first:], first):
                was, now = None if old_column is None else old.rows[old_row][old_column], new.rows[row][column]
                if was != now and not _follows_a_rename(old.rows[old_row], new.rows[row], column, renames):
                    text = new.column_at(row, column).shown_exactly
                    yield Difference(
                        title, describe_cell(new, row, column), text(was) or say("blank"), text(now) or say("blank")
                    )


def _earlier_rows(before: Study, after: Study, spec: TableSpec) -> list[int | None]:
    if spec.follows is None:
        return earlier_rows(before, after, spec)
    return _places(after[spec].keys(), before[spec].keys(), earlier_names(before, after, spec.follows))


def _earlier_columns(before: Study, after: Study, spec: TableSpec) -> list[int | None]:
    old, new = ([(name_key(name),) for name in study[spec].across] for study in (before, after))
    across = _places(new, old, earlier_names(before, after, spec.across) if spec.across else {})
    fixed = len(spec.columns)
    return [*range(fixed), *(None if place is None else fixed + place for place in across)]


def _places(new: Sequence[Key], old: Sequence[Key], earlier: dict[Key, Key]) -> list[int | None]:
    return match_by_name([earlier.get(key, key) for key in new], old)


def _follows_a_rename(was: Row, now: Row, column: int, renames: dict[Reference, dict[Key, Key]]) -> bool:
    """A name is listed where it is kept, and not again in each row that uses it."""
    return any(
        each.first <= column < each.span.stop and earlier.get(key_of(now[each.span])) == key_of(was[each.span])
        for each, earlier in renames.items()
    )
