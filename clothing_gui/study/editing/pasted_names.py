"""What a list of names means for the rows that it is pasted over, and for what other tables hold for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say_counted
from clothing_gui.study.category_methods import sole_methods
from clothing_gui.study.editing.cascade import match_by_name, with_new_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Row, name_key, text_of
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Table, key_of

_MOST_NAMED = 3


@dataclass(frozen=True)
class Pasted:
    study: Study
    notices: list[str]
    question: str = ""  # to be agreed to first, where rows would be lost


def with_methods(categories: Table, over: Sequence[int], rows: Sequence[Row], are_known: bool) -> list[Row]:
    """Rows that start with a category take the method of the row they land on, since a new method may reuse a name.

    Where the categories `are_known`, as in Yields, one that only another method has is that method's.
    """
    owners = sole_methods(categories) if are_known else {}
    under = [categories.rows[row][0] for row in over[: len(rows)] if row < len(categories)]
    under += [under[-1] if under else categories.rows[-1][0] if categories.rows else None] * (len(rows) - len(under))
    return [(owners.get(name_key(row[0]), method), *row) for row, method in zip(rows, under, strict=True)]


def is_an_update(table: Table, over: Sequence[int], names: Sequence[Row]) -> bool:
    """Whether names that cover part of a table mean other rows than they land on, as a short price list does."""
    keys, pasted = table.keys(), list(map(key_of, names))
    covered = [keys[row] for row in over if row < len(table)]
    if not covered or len(covered) == len(table) or set(covered) <= set(pasted):
        return False
    known = {key for key in keys if all(key)}
    return any(key in known and (place >= len(covered) or covered[place] != key) for place, key in enumerate(pasted))


def make_way_for(study: Study, spec: TableSpec, names: Mapping[int, Row], had: int) -> Pasted:
    """Ready to take the names at their rows. The rows from `had` on were only added to make room.

    Where no name has moved, a new one renames its row. Otherwise it is a new list: each name takes its own figures
    along, a new one starts empty, and one that is missing goes.
    """
    table, places = study[spec], list(names)
    found = match_by_name(list(map(key_of, names.values())), [table.keys()[place] for place in places])
    kept = {places[index]: place for place, index in zip(places, found, strict=True) if index is not None}
    gone = [place for place in places if place < had and place not in kept and all(table.keys()[place])]
    is_told = bool(gone) and spec.names_its_rows
    if all(old == new or old >= had for old, new in kept.items()):
        return Pasted(study, [_renamed(table, gone, names)] if is_told else [])
    origins: list[int | None] = [None if row in names else row for row in range(len(table))]
    for old, new in kept.items():
        origins[new] = old
    defaults = tuple(column.default for column in table.columns[spec.key_width :])
    rows = [names[row] + defaults if origin is None else table.rows[origin] for row, origin in enumerate(origins)]
    return Pasted(with_new_rows(study, spec, rows, origins), [], _removal_question(table, gone) if is_told else "")


def _renamed(table: Table, rows: list[int], names: Mapping[int, Row]) -> str:
    return say_counted(
        "{old} was renamed {new} in every table, and keeps its other figures.",
        "{count} rows were renamed in every table, such as {old} to {new}, and keep their other figures.",
        len(rows),
        old=quoted(table.names()[rows[0]]),
        new=quoted(text_of(names[rows[0]][-1])),
    )


def _removal_question(table: Table, rows: list[int]) -> str:
    return say_counted(
        "{names} is not in the pasted list. Remove it, with its figures in every table?",
        "{names} are not in the pasted list. Remove them, with their figures in every table?",
        len(rows),
        names=listed([quoted(table.row_label(row)) for row in rows], _MOST_NAMED),
    )
