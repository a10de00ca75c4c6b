"""Figures that are fine alone, but do not fit together as a plant."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Assumed, is_blank
from clothing_gui.study.tables.table import key_of

_FORBIDDING = 1e5  # times the usual cost
_NEGLIGIBLE = 1e-7  # of the clothes
_OUTGROWN = 0.5  # of the clothes


def product_problems(study: Study) -> Iterator[InputProblem]:
    products = study[schema.PRODUCTS]
    capacity = products.numbers(schema.CAPACITY, blank=np.inf)
    for row in np.flatnonzero((products.numbers(schema.MINIMUM) > capacity) & (capacity >= 0)).tolist():
        fault = Fault(
            "{subject} is above the capacity of {kg} kg. Lower it, or raise the capacity.", kg=amount(capacity[row])
        )
        yield cell_problem(products, row, products.index(schema.MINIMUM), fault)


def route_problems(study: Study) -> Iterator[InputProblem]:
    categories, products = study[schema.CATEGORIES], study[schema.PRODUCTS]
    yields, costs = study[schema.YIELDS], study[schema.REMANUFACTURING]
    is_open = np.isfinite(yields.grid()[: len(categories), : len(products)])
    for row, product in np.argwhere(is_open & np.isnan(costs.grid()[: len(categories), : len(products)])).tolist():
        if is_blank(costs.rows[row][column := costs.across_index(product)]):
            fault = Fault("{subject} is blank, but the route has a yield. Enter the cost, or 0, or clear the yield.")
            yield cell_problem(costs, row, column, fault)
    for product in np.flatnonzero(~is_open.any(axis=0)).tolist() if categories.rows else ():
        message = say(
            "{product} has no yield from any pile, so none can be made. Enter one.", product=products.names()[product]
        )
        yield InputProblem(message, schema.YIELDS, 0, yields.across_index(product), is_notice=True)
    places = {key: place for place, key in enumerate(products.keys())}
    for row, current in enumerate(categories.cells(schema.CURRENT_PRODUCT)):
        place = None if is_blank(current) else places.get(key_of((current,)))
        if products.rows and not is_open[row].any():
            fault = Fault(
                "{subject} has no yield for any product, so all of it is waste. Enter a yield if it has a use."
            )
            yield cell_problem(yields, row, yields.index(schema.CATEGORY), fault, is_notice=True)
        elif place is not None and not is_open[row, place]:
            fault = Fault("{subject} has no yield, so current practice counts this pile as waste. Enter the yield.")
            yield cell_problem(categories, row, categories.index(schema.CURRENT_PRODUCT), fault, is_notice=True)


def material_problems(study: Study) -> Iterator[InputProblem]:
    prices, recipes, products = study[schema.PRICES], study[schema.RECIPES], study[schema.PRODUCTS].names()
    routes = np.s_[: len(study[schema.CATEGORIES]), : len(products)]
    needs = study[schema.NEEDS].grid()[routes] * np.isfinite(study[schema.YIELDS].grid()[routes])
    needed = (needs > 0).any(axis=0)
    used = recipes.grid()[: len(prices), : len(products)] > 0
    for product in np.flatnonzero(needed & ~used.any(axis=0)).tolist():
        message = say(
            "The recipe of {product} adds up to 0%, but Material needs adds new material to it. "
            "Enter the recipe, or set those needs to 0.",
            product=products[product],
        )
        yield InputProblem(message, schema.RECIPES, 0 if prices.rows else None, recipes.across_index(product))
    for row, product in np.argwhere(used & needed).tolist():
        if is_blank(prices.rows[row][column := prices.across_index(product)]):
            yield cell_problem(
                prices, row, column, Fault("{subject} is blank, but the recipe uses it. Enter the price, or 0.")
            )
    batches = study.included_batches()
    if study.is_on(settings.LIMIT_TO_STOCK) and len(batches):
        delivered = np.nansum(study[schema.DELIVERIES].grid()[batches, : len(prices)], axis=0)
        if lacking := [prices.names()[row] for row in np.flatnonzero((used & needed).any(axis=1) & (delivered == 0))]:
            message = say(
                "There is no stock of {materials}, so no product can use any. "
                "Enter deliveries, or turn off Limit materials to stock.",
                materials=listed(lacking),
            )
            yield InputProblem(message, schema.DELIVERIES, is_notice=True)
        yield from _outgrown_deliveries(study, delivered, needs)


def _outgrown_deliveries(
    study: Study, delivered: NDArray[np.float64], needs: NDArray[np.float64]
) -> Iterator[InputProblem]:
    """The template's stock stays behind when real weights are typed in, and then quietly closes its routes."""
    table, batches, intake = study[schema.DELIVERIES], study.included_batches().tolist(), study.included_weights().sum()
    recipes = study[schema.RECIPES].grid()[:, : needs.shape[1]]
    for material in np.flatnonzero(delivered > 0).tolist():
        column, for_a_kg = table.across_index(material), needs * recipes[material]
        enough_for = max(delivered[material] / for_a_kg[for_a_kg > 0], default=np.inf)
        given = (row for row in batches if table.rows[row][column])
        if enough_for < _OUTGROWN * intake and all(isinstance(table.rows[row][column], Assumed) for row in given):
            message = say(
                "The {kg} kg of {material} are assumed, and are enough for at most {clothes} kg of the clothes. "
                "Enter your deliveries, or turn off Limit materials to stock.",
                kg=amount(delivered[material]),
                material=table.across[material],
                clothes=amount(enough_for),
            )
            yield InputProblem.doubt(message, schema.DELIVERIES)


def far_apart_figures(study: Study) -> Iterator[InputProblem]:
    """Figures that are allowed, but are unlikely to do what was meant, and can cost a plan its proof."""
    for table in (study[schema.REMANUFACTURING], study[schema.PRICES]):
        costs = np.sort(table.grid()[table.grid() > 0])
        if len(costs) and costs[-1] > _FORBIDDING * (usual := costs[len(costs) // 4]):
            row, place = np.argwhere(table.grid() == costs[-1])[0].tolist()
            fault = Fault(
                "{subject} is far above the usual {usual}. A high cost does not forbid a route, since the recycle "
                "rate comes first. To close a route, leave its yield blank.",
                usual=amount(usual),
            )
            yield cell_problem(table, row, table.across_index(place), fault, is_notice=True)
    products, intake = study[schema.PRODUCTS], study.included_weights().sum()
    for limit in (schema.MINIMUM, schema.CAPACITY):
        kg = products.numbers(limit)
        for row in np.flatnonzero((kg > 0) & (kg < _NEGLIGIBLE * intake)).tolist():
            fault = Fault(
                "{subject} is too small to plan exactly beside {kg} kg of clothes. Check both, or enter 0.",
                kg=amount(intake),
            )
            yield cell_problem(products, row, products.index(limit), fault, is_notice=True)
