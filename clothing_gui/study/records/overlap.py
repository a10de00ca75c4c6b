"""Append records so that none counts twice."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Row
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.table import Table


class Appended(NamedTuple):
    table: Table
    repeated: int  # and so left out
    corrected: list[int]  # rows of the new table that replace an old weight
    doubled: list[int]  # those that are added beside an old weight of the same pile and load


def append_records(old: Table, new: Table) -> Appended:
    """Two alike in one file are two weighings. Each old record stands for one new one.

    A load that comes again with some weights unchanged is a corrected copy, whose other weights replace the old. With
    no batch it may be the day's second load, so at least half of its weights must be unchanged, not counting 0.
    """
    load_width = old.index(schema.CATEGORY) if old.spec is SORTING_RECORDS else old.spec.key_width
    unmatched = defaultdict[tuple[object, ...], list[int]](list)
    for row, record in enumerate(_records(old)):
        unmatched[record].append(row)
    fresh, unchanged = [], Counter[tuple[object, ...]]()
    for row, record in enumerate(_records(new)):
        if unmatched.get(record):
            unmatched[record].pop()
            unchanged[record[:load_width]] += bool(record[1]) or any(record[old.spec.key_width :])
        else:
            fresh.append(row)
    earlier = defaultdict[tuple[object, ...], list[int]](list)
    for record, places in unmatched.items():
        earlier[record[: old.spec.key_width]] += places
    rows, keys, corrected, doubled = list(old.rows), new.keys(), [], []
    old_counts = Counter(old.keys())  # of several bales, nothing shows which was corrected
    changed = Counter(keys[row][:load_width] for row in fresh if earlier.get(keys[row]))
    for row in fresh:
        load = keys[row][:load_width]
        is_a_copy = unchanged[load] >= (1 if load[1] else changed[load])
        places = earlier.get(keys[row], []) if old.spec is SORTING_RECORDS and any(keys[row][:2]) else []
        if places and is_a_copy and old_counts[keys[row]] == 1:
            rows[places.pop()] = new.rows[row]
            corrected.append(row)
        else:
            rows.append(new.rows[row])
            doubled += [row] * bool(places)
    return Appended(old.with_rows(rows), len(new) - len(fresh), corrected, doubled)


def _records(table: Table) -> Iterator[tuple[object, ...]]:
    width = table.spec.key_width
    return (key + _weights(row[width:]) for key, row in zip(table.keys(), table.rows, strict=True))


def _weights(cells: Row) -> tuple[object, ...]:
    """To the gram, so that a change of unit is no change. A blank is none."""
    return tuple(round(cell, 3) if isinstance(cell, float) else cell or 0.0 for cell in cells)
