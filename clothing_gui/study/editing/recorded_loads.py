"""Keep the sorting records true when the batches that they name are renamed, replaced or removed."""

from collections.abc import Sequence

from clothing_gui.study.records.sorted_loads import batches_lending_suppliers
from clothing_gui.study.tables.cells import name_key
from clothing_gui.study.tables.record_schema import RECORD_BATCH, RECORD_SUPPLIER
from clothing_gui.study.tables.schema import BATCH_SUPPLIER
from clothing_gui.study.tables.table import Table


def follow_batches(records: Table, old: Table, new: Table, origins: Sequence[int | None]) -> Table:
    """Records follow one batch whose name alone changes. Rows that are typed or pasted over hold other loads."""
    old_keys, new_keys = old.keys(), new.keys()
    successors = {origin: row for row, origin in enumerate(origins) if origin is not None}
    staying = {
        key for key, origin in zip(new_keys, origins, strict=True) if origin is not None and key == old_keys[origin]
    }
    gone = [row for row, key in enumerate(old_keys) if key not in staying]
    records = _with_suppliers(records, old, gone)
    if len(gone) != 1 or (row := successors.get(gone[0])) is None:
        return records
    (was,), (key,), (name, *rest) = old_keys[gone[0]], new_keys[row], new.rows[row]
    if not (was and key) or (key,) in old_keys or tuple(rest) != old.rows[gone[0]][1:]:
        return records
    loads, column = enumerate(records.cells(RECORD_BATCH)), records.index(RECORD_BATCH)
    return records.with_cells({(place, column): name for place, load in loads if name_key(load) == was})


def _with_suppliers(records: Table, batches: Table, gone: Sequence[int]) -> Table:
    """A record that names no supplier takes its batch's, so that is written in before the batch goes."""
    suppliers, column = batches.cells(BATCH_SUPPLIER), records.index(RECORD_SUPPLIER)
    lenders = batches_lending_suppliers(records, batches, gone)
    cells = {(record, column): suppliers[batch] for record, batch in lenders.items()}
    return records.with_cells(cells) if cells else records
