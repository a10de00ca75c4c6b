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
    METHODS,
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


def methods_without_usual_loads(study: Study) -> list[str]:
    """Those whose own shares count for nothing, since every included batch has a mix by them."""
    by_batch, by_supplier = ({key[:2] for key in study[spec].keys()} for spec in (BATCH_MIX, SUPPLIER_MIX))
    if not (by_batch or by_supplier):
        return []
    names, suppliers, mixed = study[BATCHES].keys(), study[BATCHES].cells(BATCH_SUPPLIER), {key[0] for key in by_batch}
    kinds = {
        (names[row][0] if names[row][0] in mixed else "", suppliers[row]) for row in study.included_batches().tolist()
    }
    return [
        name
        for name, (method,) in zip(study[METHODS].names(), study[METHODS].keys(), strict=True)
        if kinds and all((batch, method) in by_batch or (name_key(who), method) in by_supplier for batch, who in kinds)
    ]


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
