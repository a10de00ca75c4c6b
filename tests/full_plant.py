"""A small study with something in every table, column and setting of format 2."""

import datetime as dt

from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import record_schema as records
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Assumed, Derived
from clothing_gui.study.tables.table import Table

PRODUCTS, METHODS, CENTRES = ("Vintage", "Wipers", "Fuel"), ("Quick", "Fine"), ("Hall", "Baler")
PILES = [("Quick", "Good"), ("Quick", "Worn"), ("Fine", "Cream"), ("Fine", "Rest")]


def january(day):
    return dt.date(2027, 1, day)


def _table(spec, *rows, across=()):
    return Table(spec, tuple(tuple(float(cell) if type(cell) is int else cell for cell in row) for row in rows), across)


def _routes(spec, *rows):
    return _table(spec, *(pile + row for pile, row in zip(PILES, rows, strict=True)), across=PRODUCTS)


def full_plant():
    study, _ = assemble([*_clothes(), *_hours_and_periods(), *_records()])
    for setting, value in (
        (settings.PROCESSING_COST, 0.05),
        (settings.DISPOSAL_COST, 0.15),
        (settings.ONE_PRODUCT_PER_CATEGORY, False),
        (settings.AIM, "profit"),
        (settings.MIX_METHODS, True),
        (settings.SUBSIDY, Assumed(0.125)),
        (settings.HOLDING_COST, 0.002),
        (settings.WAREHOUSE, 20_000.0),
        (settings.LEAST_REUSE, 0.1),
    ):
        study = study.with_setting(setting, value)
    return study


def _clothes():
    yield _table(
        schema.BATCHES,
        ("T1", 4000, True, None, january(4), "Banks", False),
        ("T2", 3000, True, None, january(12), "Shops", True),
        ("T3", 2000, True, None, january(13), "Banks", False),
    )
    yield _table(
        schema.PRODUCTS,
        ("Vintage", None, None, 3, None, "reuse", 100, 1500),
        ("Wipers", None, None, 0.5, None, "recycling", None, 4000),
        ("Fuel", None, None, -0.06, None, "energy", None, None),
    )
    yield _table(schema.METHODS, ("Quick", 0.1), ("Fine", 0.2))
    shares_and_stock = zip(PILES, (0.4, 0.6, 0.3, 0.7), (250, None, None, None), strict=True)
    yield _table(schema.CATEGORIES, *((*pile, share, None, kg) for pile, share, kg in shares_and_stock))
    yield _routes(schema.REMANUFACTURING, *[(0.1, 0.08, 0)] * 4)
    yield _routes(schema.YIELDS, (0.8, 0.9, 1), (None, 0.8, 1), (0.95, 0.9, 1), (None, 0.85, 1))
    yield _table(schema.SUPPLIERS, ("Banks", 0.2), ("Shops", -0.05))
    yield _table(schema.SUPPLIER_MIX, ("Shops", "Quick", "Good", 0.25), ("Shops", "Quick", "Worn", 0.75))


def _hours_and_periods():
    yield _table(plant.WORK_CENTRES, ("Hall", 40, 8, 12), ("Baler", 30, None, None))
    yield _table(plant.SORTING_SPEEDS, ("Hall", 300, Assumed(120)), across=METHODS)
    yield _table(plant.MAKING_SPEEDS, ("Baler", 500, 900, None), across=PRODUCTS)
    yield _table(plant.PERIODS, ("Week 1", january(10)), ("Week 2", january(17)))
    yield _table(plant.ORDERS_BY_PERIOD, ("Week 2", 200, 300, None), across=PRODUCTS)
    yield _table(plant.DEMAND_BY_PERIOD, ("Week 1", 900, None, None), across=PRODUCTS)
    yield _table(plant.PRICES_BY_PERIOD, ("Week 2", 3.5, None, -0.08), across=PRODUCTS)
    yield _table(plant.HOURS_BY_PERIOD, ("Week 2", 32, None), across=CENTRES)
    yield _table(plant.PRODUCT_STOCK, ("Wipers", 100, 50, 800, 0.01))


def _records():
    good, worn = (january(2), "S9", "Banks", "Quick", "Good"), (None, None, None, "Quick", "Worn")
    yield _table(records.SORTING_RECORDS, (*good, 410), (*good, Assumed(410)), (*good, Derived(35)), (*worn, 590))
    yield _table(records.MAKING_RECORDS, (january(3), "Quick", "Worn", "Wipers", 500, 10, 420))


def monthly_plant():
    months = {(0, 0): "Aug 2027", (0, 1): dt.date(2027, 8, 31), (1, 0): "Sept 2027", (1, 1): dt.date(2027, 9, 30)}
    return set_cells(full_plant(), plant.PERIODS, months)


def short_of_orders_and_money(orders_differ=False):
    """Over 13 weeks, of which only the first two have loads."""
    weeks = [(f"Week {week}", january(3) + dt.timedelta(7 * week)) for week in range(3, 14)]
    study = set_cells(append_rows(full_plant(), plant.PERIODS, weeks), schema.PRODUCTS, {(0, 6): 800.0})
    study = set_cells(study, plant.ORDERS_BY_PERIOD, {(1, 1): 900.0 if orders_differ else None})
    return study.with_setting(settings.BUDGET, 100.0)
