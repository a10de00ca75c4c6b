"""Which row of an earlier study each row of a later one is, though it may have another name."""

from collections.abc import Hashable, Sequence

from clothing_gui.study.editing.cascade import match_by_name
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Key, name_key
from clothing_gui.study.tables.spec import TableSpec


def earlier_names(before: Study, after: Study, spec: TableSpec) -> dict[Key, Key]:
    """Of each row that both studies have."""
    old, pairs = before[spec].keys(), zip(after[spec].keys(), earlier_rows(before, after, spec), strict=True)
    return {key: old[row] for key, row in pairs if row is not None}


def earlier_rows(before: Study, after: Study, spec: TableSpec) -> list[int | None]:
    """A new name is a rename of a row that is gone and was just like it, or else of the one that was in its place."""
    old, new = before[spec].keys(), _with_earlier_owners(before, after, spec)
    places = match_by_name(new, old)
    added = [row for row, place in enumerate(places) if place is None]
    gone = set(range(len(old))).difference(places) - _still_in_use(before, after, spec) if added else set()
    was = {row: _likeness(before, spec, row, old) for row in gone}
    now = {row: _likeness(after, spec, row, new) for row in added}
    twins = {likeness: row for row, likeness in was.items()}
    pairs = [(row, row) for row in added if was.get(row) == now[row]]
    pairs += [(row, twins[now[row]]) for row in added if now[row] in twins]
    if spec is not schema.BATCHES:  # loads come and go all the time, so their place is no evidence
        pairs += [(row, row) for row in added if row in gone and (spec.is_log or old[row][:-1] == new[row][:-1])]
    for row, earlier in pairs:
        if places[row] is None and earlier in gone:
            places[row] = earlier
            gone.remove(earlier)
    return places


def _with_earlier_owners(before: Study, after: Study, spec: TableSpec) -> Sequence[Key]:
    """The later rows' keys, with the names that they take from other tables as those were."""
    keys: Sequence[Key] = after[spec].keys()
    for span, target in ((each.span, each.target) for each in spec.references if each.span.stop <= spec.key_width):
        earlier = earlier_names(before, after, target)
        keys = [key[: span.start] + earlier.get(key[span], key[span]) + key[span.stop :] for key in keys]
    return keys


def _likeness(study: Study, spec: TableSpec, row: int, keys: Sequence[Key]) -> Hashable:
    """All but its own name. A method is known by its categories."""
    if spec is schema.METHODS:
        return frozenset(key[1] for key in study[schema.CATEGORIES].keys() if key[:1] == keys[row])
    return keys[row][:-1], study[spec].rows[row][spec.key_width :]


def _still_in_use(before: Study, after: Study, spec: TableSpec) -> set[int]:
    """A rename would have reached the batches, which keep the name of a supplier that is removed."""
    if spec is not schema.SUPPLIERS:
        return set()
    named = set(map(name_key, set(after[schema.BATCHES].cells(schema.BATCH_SUPPLIER))))
    return {row for row, (key,) in enumerate(before[spec].keys()) if key in named}
