"""Figures so far from their like that they seem to be in another unit, as a price per tonne among prices per kg."""

from collections.abc import Iterator

import numpy as np

from clothing_gui.language.figures import exact_amount
from clothing_gui.language.messages import Fault, Plural
from clothing_gui.study.checks.cells import cell_problem, notice_of_first
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Derived
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.spec import TableSpec

_MORE_ROWS = Plural("{count} more row is like it.", "{count} more rows are like it.")
_IN_TONNES = 300  # times: under 1,000, since true figures differ too
_APART = 50  # times, which also takes in a price in cents
_FEWEST_LOADS = 5  # to know what a load weighs
_ABOVE_ANY_PRICE, _ABOVE_OTHER_PRICES = 5, 20  # times
_COST_ABOVE_COSTS, _PRICE_ABOVE_COSTS = 20, 500  # times the study's typical cost of a kg
_PLANT_FIGURES = (settings.PROCESSING_COST, settings.DISPOSAL_COST, settings.SUBSIDY, settings.HOLDING_COST)
_ROW_COSTS = (
    (schema.SUPPLIERS, schema.PURCHASE_PRICE),
    (schema.METHODS, schema.SORTING_COST),
    (plant_schema.PRODUCT_STOCK, plant_schema.PRODUCT_HOLDING_COST),
)


def unit_slips(study: Study) -> Iterator[InputProblem]:
    yield from _odd_loads(study)
    yield from _odd_periods(study, plant_schema.PRICES_BY_PERIOD, schema.SELLING_PRICE, 1 / _APART, _APART)
    # A huge demand means no limit, and a huge order leaves no plan, which is explained.
    yield from _odd_periods(study, plant_schema.ORDERS_BY_PERIOD, schema.ORDERS, 1 / _IN_TONNES, np.inf)
    yield from _odd_periods(study, plant_schema.DEMAND_BY_PERIOD, schema.DEMAND, 1 / _IN_TONNES, np.inf)
    if study.setting(settings.AIM) == settings.PROFIT_FIRST.identifier and (typical := _typical_cost(study)):
        yield from _odd_prices(study, typical)
        yield from _odd_costs(study, typical)


def _odd_loads(study: Study) -> Iterator[InputProblem]:
    """A plant that takes in bags as well as lorries has loads of every size between, so only a wide gap counts."""
    batches, included = study[schema.BATCHES], study.included_batches()
    kg, column = batches.numbers(schema.WEIGHT), batches.index(schema.WEIGHT)
    rows = included[kg[included] > 0]
    if len(rows) < _FEWEST_LOADS:
        return
    usual = float(np.sort(kg[rows])[len(rows) // 2])
    is_far = (kg[rows] * _IN_TONNES < usual) | (kg[rows] > _IN_TONNES * usual)
    near, far = kg[rows[~is_far]], rows[is_far]
    apart = far[(kg[far] * _APART < near.min()) | (kg[far] > _APART * near.max())]
    # What an earlier period left of a load may be any size.
    if odd := [row for row in apart.tolist() if not isinstance(batches.rows[row][column], Derived)]:
        fault = Fault(
            "{subject} is far from the {kg} kg of a usual batch. Check that it is in kg.", kg=exact_amount(usual)
        )
        yield notice_of_first(batches, odd, column, fault, _MORE_ROWS)


def _odd_periods(study: Study, spec: TableSpec, usual: Column, least: float, most: float) -> Iterator[InputProblem]:
    """A period's figure may be between `least` and `most` times the product's own, or else its middle one."""
    table = study[spec]
    for product, own in enumerate(study[schema.PRODUCTS].numbers(usual).tolist() if table.rows else ()):
        figures = np.nan_to_num(table.grid()[:, product])
        given = np.sort(figures[figures != 0])
        if len(given) and (like := own or float(given[len(given) // 2])):
            times = np.abs(figures / like)
            if rows := np.flatnonzero((times > 0) & ((times < least) | (times > most))).tolist():
                fault = Fault(
                    "{subject} is far from that product's usual {usual}. Check the unit of both.", usual=f"{like:,g}"
                )
                yield notice_of_first(table, rows, table.across_index(product), fault, _MORE_ROWS)


def _typical_cost(study: Study) -> float:
    """The lower middle one, so that a few slips do not move it."""
    handling = [study.number(each) for each in (settings.PROCESSING_COST, settings.DISPOSAL_COST)]
    costs = np.concatenate(
        (study[schema.REMANUFACTURING].grid().ravel(), study[schema.METHODS].numbers(schema.SORTING_COST), handling)
    )
    costs = np.sort(costs[costs > 0])
    return float(costs[(len(costs) - 1) // 2]) if len(costs) else 0.0


def _odd_prices(study: Study, typical_cost: float) -> Iterator[InputProblem]:
    products = study[schema.PRODUCTS]
    prices = np.abs(products.numbers(schema.SELLING_PRICE))
    rising = np.unique(prices[prices > 0])
    is_leap = (rising[1:] > _ABOVE_OTHER_PRICES * rising[:-1]) & (rising[1:] > _PRICE_ABOVE_COSTS * typical_cost)
    if is_leap.any():
        rows = np.flatnonzero(prices > rising[is_leap.argmax()]).tolist()
        fault = Fault("{subject} is far above the other products' prices. Check that it is for one kg.")
        yield notice_of_first(products, rows, products.index(schema.SELLING_PRICE), fault, _MORE_ROWS)


def _odd_costs(study: Study, typical_cost: float) -> Iterator[InputProblem]:
    by_period = np.nan_to_num(study[plant_schema.PRICES_BY_PERIOD].grid())
    best_price = max(study[schema.PRODUCTS].numbers(schema.SELLING_PRICE).max(initial=0), by_period.max(initial=0))
    most = max(_ABOVE_ANY_PRICE * best_price, _COST_ABOVE_COSTS * typical_cost) if best_price else np.inf
    fault = Fault("{subject} is far above what any product sells for. Check that it is for one kg.")
    for setting in (each for each in _PLANT_FIGURES if abs(study.number(each)) > most):
        yield cell_problem(study[schema.SETTINGS], *setting_position(setting), fault, is_notice=True)
    for spec, column in _ROW_COSTS:
        if rows := np.flatnonzero(np.abs(study[spec].numbers(column)) > most).tolist():
            yield notice_of_first(study[spec], rows, study[spec].index(column), fault, _MORE_ROWS)
