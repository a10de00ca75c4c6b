"""Carry a change in one table's rows through every table that depends on them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Self

from clothing_gui.study.editing.recorded_loads import follow_batches
from clothing_gui.study.study import Study
from clothing_gui.study.tables.catalogue import ALL_TABLES, references_to
from clothing_gui.study.tables.cells import Key, Row, is_blank, text_of
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from clothing_gui.study.tables.schema import BATCHES
from clothing_gui.study.tables.spec import Reference, TableSpec
from clothing_gui.study.tables.table import Table, key_of

Origins = Sequence[int | None]


class _Unsettled(str):
    """A blank or repeated name. Other tables keep to the former one until this is put right."""

    former: Key

    def __new__(cls, text: str, former: Key) -> Self:
        name = super().__new__(cls, text)
        name.former = former
        return name


def with_new_rows(study: Study, spec: TableSpec, rows: Sequence[Row], origins: Origins) -> Study:
    """Replace a table's rows. `origins` gives the old row that each one continues or copies."""
    old = study[spec]
    table = old.with_rows(rows)
    if spec is BATCHES and study[SORTING_RECORDS].rows:
        study = study.with_tables(follow_batches(study[SORTING_RECORDS], old, table, origins))
    referrers = references_to(spec)
    if any(study[other].rows for other, _ in referrers):
        table, successors = _successors(old, table, origins)
        for other, reference in referrers:
            study = _follow_names(study, study[other], reference, successors)
    changed = [table]
    for other in ALL_TABLES:
        if other.follows is spec:
            changed.append(_follow_rows(study[other], table, origins, len(old)))
        elif other.across is spec:
            changed.append(_follow_columns(study[other], table, origins, len(old)))
    return study.with_tables(*changed)


def match_by_name(wanted: Sequence[Key], found: Sequence[Key]) -> list[int | None]:
    """The place of each wanted name among those found. Repeats pair off in order."""
    places: defaultdict[Key, list[int]] = defaultdict(list)
    for place in reversed(range(len(found))):
        places[found[place]].append(place)
    return [places[key].pop() if places.get(key) else None for key in wanted]


def _follow_rows(table: Table, master: Table, origins: Origins, old_count: int) -> Table:
    width = table.spec.key_width
    blank = (None,) * (len(table.columns) - width)
    values = [blank if origin is None else table.rows[origin][width:] for origin in origins]
    strays = _adopt(values, master, [(row[:width], row[width:]) for row in table.rows[old_count:]])
    followers = [row[:width] + cells for row, cells in zip(master.rows, values, strict=True)]
    return table.with_rows(followers + [name + cells for name, cells in strays])


def _follow_columns(table: Table, master: Table, origins: Origins, old_count: int) -> Table:
    if not table.rows and len(table.across) == old_count:
        return Table(table.spec, (), tuple(master.names()))
    width, blank = table.spec.key_width, (None,) * len(table)
    columns = list(zip(*table.rows, strict=True)) or [()] * len(table.columns)
    values = [blank if origin is None else columns[width + origin] for origin in origins]
    named = zip(table.across[old_count:], columns[width + old_count :], strict=True)
    strays = _adopt(values, master, [((name,), cells) for name, cells in named])
    rows = zip(*columns[:width], *values, *(cells for _, cells in strays), strict=True)
    return Table(table.spec, tuple(rows), (*master.names(), *(text_of(name[0]) for name, _ in strays)))


def _adopt(values: list[Row], master: Table, strays: list[tuple[Row, Row]]) -> list[tuple[Row, Row]]:
    """Move each stray's cells to the empty place that now bears its name, and return the rest."""
    if not strays:
        return []
    left = []
    places = match_by_name([key_of(name) for name, _ in strays], master.keys())
    for (name, cells), place in zip(strays, places, strict=True):
        if place is not None and all(map(is_blank, values[place])):
            values[place] = cells
        else:
            left.append((name, cells))
    return left


def _successors(old: Table, new: Table, origins: Origins) -> tuple[Table, dict[Key, list[Row | None]]]:
    """What each old name has become: nothing, one name, or several. None is "wait"."""
    last = old.spec.key_width - 1
    former = [getattr(row[last], "former", key) for row, key in zip(old.rows, old.keys(), strict=True)]
    successors: dict[Key, list[Row | None]] = {key: [] for key in former}
    uses, continued = Counter(new.keys()), set()
    pairs = zip(reversed(new.keys()), reversed(origins), strict=True)
    keepers = {key: origin for key, origin in pairs if origin is not None and former[origin] == key}
    rows = list(new.rows)
    for index, (key, origin) in enumerate(zip(new.keys(), origins, strict=True)):
        if origin is None:
            continue
        row, was = rows[index], former[origin]
        settled = key == was or (all(key) and uses[key] == 1)
        if not settled or isinstance(row[last], _Unsettled):
            name = text_of(row[last])
            rows[index] = (*row[:last], name if settled else _Unsettled(name, was), *row[last + 1 :])
        # Of two old rows with one name, the references stay with one that keeps it, or else follow the first.
        if origin in continued or (not successors[was] and keepers.get(was, origin) == origin):
            successors[was].append(rows[index][: last + 1] if settled else None)
            continued.add(origin)
    return new.with_rows(rows), successors


def _fate(key: Key, spec: TableSpec, reference: Reference, successors: dict[Key, list[Row | None]]) -> list[Row | None]:
    """The name in each row that a referring row turns into. None leaves it as it is."""
    if not any(key) and (spec.is_log or not reference.owns_row):
        return [None]  # a cell that was left blank does not mean a row that has no name yet
    names = successors.get(key, [None])
    if not reference.owns_row:
        return names[:1] or [None if reference.may_be_unlisted else (None,)]
    return names[:1] if spec.is_log else names  # what was weighed once is not weighed again for a copy


def _follow_names(study: Study, table: Table, reference: Reference, successors: dict[Key, list[Row | None]]) -> Study:
    span = reference.span
    kept: list[tuple[Row, int]] = []
    copies: list[tuple[Row, int]] = []
    fates = {name: _fate(key_of(name), table.spec, reference, successors) for name in {row[span] for row in table.rows}}
    for origin, row in enumerate(table.rows):
        for number, name in enumerate(fates[row[span]]):
            renamed = row if name is None else row[: span.start] + name + row[span.stop :]
            (copies if number else kept).append((renamed, origin))
    rows = [row for row, _ in kept + copies]
    if tuple(rows) == table.rows:
        return study
    return with_new_rows(study, table.spec, rows, [origin for _, origin in kept + copies])
