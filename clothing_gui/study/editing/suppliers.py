"""List the suppliers that the batches name, and say what removing one would do."""

from clothing_gui.language.messages import say_counted
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import name_key, text_of
from clothing_gui.study.tables.schema import BATCH_SUPPLIER, BATCHES, PURCHASE_PRICE, SUPPLIERS


def unlisted_suppliers(study: Study) -> list[str]:
    """Each once, as it is first spelt, and no more than Suppliers has room for."""
    listed = {"", *map(name_key, study[SUPPLIERS].names())}
    unlisted: dict[str, str] = {}
    for cell in dict.fromkeys(study[BATCHES].cells(BATCH_SUPPLIER)):
        if (key := name_key(cell)) not in listed:
            unlisted.setdefault(key, text_of(cell))
    return list(unlisted.values())[: max(SUPPLIERS.most_rows - len(study[SUPPLIERS]), 0)]


def list_suppliers(study: Study) -> Study:
    defaults = tuple(column.default for column in SUPPLIERS.columns[1:])
    rows = [(name, *defaults) for name in unlisted_suppliers(study)]
    return append_rows(study, SUPPLIERS, rows) if rows else study


def loads_made_free(before: Study, after: Study) -> list[str]:
    """A sentence, if a supplier that has a price and loads was removed."""
    listed, kept = before[SUPPLIERS], set(after[SUPPLIERS].keys())
    gone = {
        key[0]
        for key, price in zip(listed.keys(), listed.cells(PURCHASE_PRICE), strict=True)
        if price and key not in kept
    }
    count = sum(name_key(cell) in gone for cell in before[BATCHES].cells(BATCH_SUPPLIER)) if gone else 0
    message = say_counted(
        "{count} batch will then have no price, and count as free.",
        "{count} batches will then have no price, and count as free.",
        count,
    )
    return [message] if count else []
