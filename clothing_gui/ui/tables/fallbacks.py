"""The value that a blank cell stands for, where that is kept in another cell or is worth showing."""

from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Cell, is_blank, number_in
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position

USUAL_FIGURES = {
    plant_schema.ORDERS_BY_PERIOD: schema.ORDERS,
    plant_schema.DEMAND_BY_PERIOD: schema.DEMAND,
    plant_schema.PRICES_BY_PERIOD: schema.SELLING_PRICE,
    plant_schema.HOURS_BY_PERIOD: plant_schema.HOURS,
}


def cell_in_force(study: Study, spec: TableSpec, position: Position) -> Cell:
    """For a blank, the figure that shows in grey."""
    cell = study[spec].rows[position[0]][position[1]]
    usual = fallback(study, spec, position) if is_blank(cell) else None
    return cell if usual is None else usual


def fallback(study: Study, spec: TableSpec, position: Position) -> Cell:
    place = position[1] - len(spec.columns)
    if place < 0:
        column = spec.columns[position[1]]
        if column is plant_schema.PRODUCT_HOLDING_COST:
            return study.optional_number(settings.HOLDING_COST)
        return schema.RECYCLING.identifier if column is schema.USE else None
    if spec.across and spec in USUAL_FIGURES and place < len(owners := study[spec.across]):
        return number_in(owners.rows[place][owners.index(USUAL_FIGURES[spec])])
    return None
