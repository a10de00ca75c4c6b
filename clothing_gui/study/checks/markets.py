"""Orders that are above demand, and stock that cannot be held."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from clothing_gui.language.figures import exact_amount
from clothing_gui.language.messages import Fault
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema
from clothing_gui.study.tables.plant_schema import CLOSING, DEMAND_BY_PERIOD, MOST_STOCK, ORDERS_BY_PERIOD, PERIODS
from clothing_gui.study.tables.schema import DEMAND, ORDERS, PRODUCTS
from clothing_gui.study.tables.spec import TableSpec


def order_problems(study: Study) -> Iterator[InputProblem]:
    """Of the two cells that clash, a period's own is taken to be at fault, and else the order."""
    products = study[PRODUCTS]
    own_orders, own_demand = _by_period(study, ORDERS_BY_PERIOD), _by_period(study, DEMAND_BY_PERIOD)
    orders = np.where(np.isnan(own_orders), products.numbers(ORDERS), own_orders)
    demand = np.where(np.isnan(own_demand), products.numbers(DEMAND, blank=np.inf), own_demand)
    reported = set()
    for period, product in np.argwhere((orders > demand) & (demand >= 0)).tolist():
        too_high = Fault(
            "{subject} is above the demand of {kg} kg. Lower it, or raise the demand.",
            kg=exact_amount(demand[period, product]),
        )
        if not np.isnan(own_orders[period, product]):
            table = study[ORDERS_BY_PERIOD]
            yield cell_problem(table, period, table.across_index(product), too_high)
        elif not np.isnan(own_demand[period, product]):
            table = study[DEMAND_BY_PERIOD]
            too_low = Fault(
                "{subject} is below the orders of {kg} kg. Raise it, or lower that period's order in Orders by period.",
                kg=exact_amount(orders[period, product]),
            )
            yield cell_problem(table, period, table.across_index(product), too_low)
        elif product not in reported:
            reported.add(product)
            yield cell_problem(products, product, products.index(ORDERS), too_high)


def _by_period(study: Study, spec: TableSpec) -> NDArray[np.float64]:
    """NaN where the figure in Products holds, as it does in the one period of a study that lists none."""
    periods, products = len(study[PERIODS]), len(study[PRODUCTS])
    return study[spec].grid()[:periods, :products] if periods else np.full((1, products), np.nan)


def stock_problems(study: Study) -> Iterator[InputProblem]:
    stock = study[plant_schema.PRODUCT_STOCK]
    closing, most = stock.numbers(CLOSING), stock.numbers(MOST_STOCK, blank=np.inf)
    for row in np.flatnonzero((closing > most) & (most >= 0)).tolist():
        fault = Fault(
            "{subject} is above the most that may be held, {kg} kg. Lower it, or raise the most.",
            kg=exact_amount(most[row]),
        )
        yield cell_problem(stock, row, stock.index(CLOSING), fault)
    for row in np.flatnonzero((stock.numbers(plant_schema.OPENING) > most) & (most >= 0)).tolist():
        fault = Fault(
            "{subject} is above the most that may be held, {kg} kg, so the rest must be sold at once. Check both.",
            kg=exact_amount(most[row]),
        )
        yield cell_problem(stock, row, stock.index(plant_schema.OPENING), fault, is_notice=True)
