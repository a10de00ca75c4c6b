"""Small plants with a random mix of everything that a study can have."""

import datetime as dt

import numpy as np

from benchmarks.plants import synthetic_plant
from benchmarks.tables import numbered, table_from
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.table import Table

PRODUCTS, SUPPLIERS, CENTRES = numbered("Product", 4), ("Banks", "Shops", "Doors"), ("Hall", "Baler")


def random_plant(seed, one_product=None):
    """`one_product` says whether the one-product rules may be on. By default, they may in one plant of three."""
    random = np.random.default_rng(seed)
    weeks = int(random.integers(1, 5))
    base = synthetic_plant(seed, [2, 3], len(PRODUCTS), 7, materials=2)
    weekly = base[schema.BATCHES].numbers(schema.WEIGHT).sum() / weeks
    tables = {table.spec: table for table in base if table.rows}
    for table in (*_clothes(random, base, weeks), *_markets(random, weeks, weekly), *_hours(random, weeks, weekly)):
        tables[table.spec] = table
    study, _ = assemble(list(tables.values()))
    may_choose = seed % 3 == 0 if one_product is None else one_product
    for setting, chance, value in (
        (settings.AIM, 0.75, "profit"),
        (settings.MIX_METHODS, 0.8, True),
        (settings.TARGET_RATE, 0.6, random.uniform(0.4, 0.9)),
        (settings.RATE_ALLOWANCE, 0.4, 0.03),
        (settings.SUBSIDY, 0.5, 0.8),
        (settings.HOLDING_COST, 0.7, 0.1),
        (settings.WAREHOUSE, 0.5, weekly * random.uniform(0.3, 1.5)),
        (settings.LEAST_REUSE, 0.3, random.uniform(0.05, 0.3)),
        (settings.BUDGET, 0.25, weekly * weeks * random.uniform(8, 13)),
        (settings.WASTE_BELOW_OUTPUT, 0.7, False),
        (settings.LIMIT_TO_STOCK, 0.5, False),
        (settings.ONE_PRODUCT_PER_CATEGORY, 0.25 if may_choose else 1, False),
        (settings.ONE_PRODUCT_PER_MATERIAL, 0.4 * may_choose, True),
    ):
        if random.random() < chance:
            study = study.with_setting(setting, value if isinstance(value, bool | str) else float(value))
    return study


def _sometimes(random, chance, values):
    return np.where(random.random(np.shape(values)) < chance, np.round(values, 2), np.nan)


def _rows(names):
    return [(name,) for name in names]


def _clothes(random, base, weeks):
    days = [dt.date(2027, 1, 4) + dt.timedelta(int(day)) for day in random.integers(7 * weeks, size=7)]
    sellers = [[*SUPPLIERS, None][each] for each in random.integers(4, size=7)]
    yield base[schema.BATCHES].with_rows(
        (*row[:4], day, seller, bool(random.random() < 0.35))
        for row, day, seller in zip(base[schema.BATCHES].rows, days, sellers, strict=True)
    )
    yield table_from(schema.SUPPLIERS, _rows(SUPPLIERS), random.uniform(-1, 5, (3, 1)).round(2))
    piles = [row[:2] for row in base[schema.CATEGORIES].rows]
    for spec, owner, own in ((schema.SUPPLIER_MIX, "Shops", piles[2:]), (schema.BATCH_MIX, "2", piles[:2])):
        yield table_from(spec, [(owner, *pile) for pile in own], random.dirichlet(np.ones(len(own)))[:, None])
    yield base[schema.CATEGORIES].with_rows(
        (*row[:4], 300.0 if random.random() < 0.15 else None) for row in base[schema.CATEGORIES].rows
    )


def _markets(random, weeks, weekly):
    by_week, shape = _rows(numbered("Week", weeks)), (weeks, len(PRODUCTS))
    limits = _sometimes(
        random, [0.1, 0.4, 0.2, 0.6], weekly * random.uniform([0, 0.3, 0, 0.15], [0.05, 1, 0.1, 0.6], (4, 4))
    )
    least, most, orders, demand = ([None if np.isnan(kg) else kg for kg in column] for column in limits.T.tolist())
    prices, uses = [-0.4, *random.uniform(6, 22, 3).round(2).tolist()], ["energy", "reuse", "recycling", "reuse"]
    rows = zip(PRODUCTS, least, most, prices, [None] * 4, uses, orders, demand, strict=True)
    yield Table(schema.PRODUCTS, tuple(rows))
    stock = _sometimes(random, 0.3, random.uniform([0, 0, 600, 0], [500, 500, 3000, 0.5], (4, 4)))
    yield table_from(plant.PRODUCT_STOCK, _rows(PRODUCTS), stock)
    if weeks > 1 or random.random() < 0.5:
        yield Table(plant.PERIODS, tuple((*week, dt.date(2027, 1, 10 + 7 * n)) for n, week in enumerate(by_week)))
        for spec, chance, values in (
            (plant.ORDERS_BY_PERIOD, 0.1, weekly * random.uniform(0, 0.1, shape)),
            (plant.DEMAND_BY_PERIOD, 0.3, weekly * random.uniform(0.1, 0.6, shape)),
            (plant.PRICES_BY_PERIOD, 0.4, prices * random.uniform(0.7, 1.3, shape)),
        ):
            yield table_from(spec, by_week, _sometimes(random, chance, values), PRODUCTS)


def _hours(random, weeks, weekly):
    hours = (weekly / np.array([170, 700]) * random.uniform(0.9, 1.6, 2)).round()
    yield table_from(
        plant.WORK_CENTRES, _rows(CENTRES), np.column_stack((hours, [hours[0] // 4, np.nan], [150, np.nan]))
    )
    yield table_from(plant.SORTING_SPEEDS, _rows(CENTRES[:1]), np.array([[260.0, 150.0]]), numbered("Method", 2))
    yield table_from(plant.MAKING_SPEEDS, _rows(CENTRES[1:]), np.array([[np.nan, 600, 900, 700]]), PRODUCTS)
    if weeks > 1:
        own = _sometimes(random, 0.3, hours * random.uniform(0.3, 1.2, (weeks, 2)))
        yield table_from(plant.HOURS_BY_PERIOD, _rows(numbered("Week", weeks)), own, CENTRES)
