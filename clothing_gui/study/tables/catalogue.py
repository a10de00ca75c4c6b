"""Every table of a study, in the order of a workbook's sheets."""

from functools import cache

from clothing_gui.study.tables import plant_schema, record_schema, schema
from clothing_gui.study.tables.spec import Reference, TableSpec

ALL_TABLES = (
    schema.SETTINGS,
    schema.BATCHES,
    schema.DELIVERIES,
    schema.PRODUCTS,
    schema.PRICES,
    schema.RECIPES,
    schema.METHODS,
    schema.CATEGORIES,
    schema.REMANUFACTURING,
    schema.YIELDS,
    schema.NEEDS,
    schema.BATCH_MIX,
    schema.SCENARIOS,
    schema.SUPPLIERS,
    schema.SUPPLIER_MIX,
    plant_schema.WORK_CENTRES,
    plant_schema.SORTING_SPEEDS,
    plant_schema.MAKING_SPEEDS,
    plant_schema.PERIODS,
    plant_schema.ORDERS_BY_PERIOD,
    plant_schema.DEMAND_BY_PERIOD,
    plant_schema.PRICES_BY_PERIOD,
    plant_schema.HOURS_BY_PERIOD,
    plant_schema.PRODUCT_STOCK,
    record_schema.SORTING_RECORDS,
    record_schema.MAKING_RECORDS,
)


@cache
def references_to(target: TableSpec) -> tuple[tuple[TableSpec, Reference], ...]:
    return tuple((spec, each) for spec in ALL_TABLES for each in spec.references if each.target is target)


def table_titled(title: str) -> TableSpec:
    return {spec.title: spec for spec in ALL_TABLES}[title]
