"""Copy rows, but not the clothes that are on hand or the orders that were taken."""

from collections.abc import Collection

from clothing_gui.study.editing.cascade import with_new_rows
from clothing_gui.study.editing.new_rows import copied_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.spec import TableSpec

_THERE_ONCE = (
    (schema.CATEGORIES, schema.PILE_STOCK),
    (schema.PRODUCTS, schema.ORDERS),
    (plant_schema.PRODUCT_STOCK, plant_schema.OPENING),
    (plant_schema.PRODUCT_STOCK, plant_schema.CLOSING),
)


def duplicate_rows(study: Study, spec: TableSpec, rows: Collection[int]) -> Study:
    """Append a copy of each row, with everything else that belongs to it."""
    table = study[spec.master]
    originals = sorted(row for row in rows if row < len(table))
    copies = copied_rows(study, table.spec, originals)
    larger = with_new_rows(study, table.spec, [*table.rows, *copies], [*range(len(table)), *originals])
    return _without_copied_orders(study, _without_copied_amounts(study, larger))


def _without_copied_amounts(before: Study, after: Study) -> Study:
    for spec, column in _THERE_ONCE:
        table, new = after[spec], range(len(before[spec.master]), len(after[spec.master]))
        after = after.with_tables(table.with_cells({(row, table.index(column)): None for row in new})) if new else after
    return after


def _without_copied_orders(before: Study, after: Study) -> Study:
    """Of a product. The copy of a period is another week like it, and has its orders."""
    orders, new = after[plant_schema.ORDERS_BY_PERIOD], range(len(before[schema.PRODUCTS]), len(after[schema.PRODUCTS]))
    cells = {(row, orders.across_index(product)): None for row in range(len(orders)) for product in new}
    return after.with_tables(orders.with_cells(cells)) if cells else after
