"""List the suppliers that the batches name."""

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import name_key, text_of
from clothing_gui.study.tables.schema import BATCH_SUPPLIER, BATCHES, SUPPLIERS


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
