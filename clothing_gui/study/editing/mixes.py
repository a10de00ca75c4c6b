"""Give a batch or a supplier a mix of its own. It starts as the shares that it had, so that no answer moves."""

from collections.abc import Collection, Iterable

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables.cells import Cell, Key, Row, name_key
from clothing_gui.study.tables.schema import (
    BATCH_MIX,
    BATCH_SUPPLIER,
    BATCHES,
    CATEGORIES,
    SHARE,
    SUPPLIER_MIX,
    SUPPLIERS,
)
from clothing_gui.study.tables.spec import TableSpec


def give_own_mix(study: Study, batch_rows: Collection[int]) -> Study:
    """For the methods where a batch has none yet."""
    batches, suppliers = study[BATCHES], study[BATCHES].cells(BATCH_SUPPLIER)
    return _give_mix(study, BATCH_MIX, ((batches.rows[row][0], suppliers[row]) for row in sorted(batch_rows)))


def give_supplier_mix(study: Study, supplier_rows: Collection[int]) -> Study:
    return _give_mix(study, SUPPLIER_MIX, ((study[SUPPLIERS].rows[row][0], None) for row in sorted(supplier_rows)))


def _give_mix(study: Study, spec: TableSpec, owners: Iterable[tuple[Cell, Cell]]) -> Study:
    """Each owner comes with its supplier, if it has one."""
    categories, has_mix = study[CATEGORIES], {key[:2] for key in study[spec].keys()}
    by_supplier: dict[Key, dict[str, Cell]] = {}
    for key, share in zip(study[SUPPLIER_MIX].keys(), study[SUPPLIER_MIX].cells(SHARE), strict=True):
        by_supplier.setdefault(key[:2], {})[key[2]] = share
    piles = list(zip(categories.rows, categories.keys(), categories.cells(SHARE), strict=True))
    rows: list[Row] = []
    for owner, supplier in owners:
        for names, (method, category), usual in piles:
            if (name_key(owner), method) not in has_mix:
                own = by_supplier.get((name_key(supplier), method))
                rows.append((owner, *names[:2], own.get(category, 0.0) if own else usual))
    return append_rows(study, spec, rows) if rows else study
