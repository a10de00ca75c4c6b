"""Turn a study into one problem for each sorting method, and one for their mix."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from clothing_gui.language.messages import say
from clothing_gui.model.goal import Goal
from clothing_gui.model.loads import Loads, category_rows, loads_of
from clothing_gui.model.problem import Centres, Floats, Problem
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.model.rules.materials import MATERIAL_STOCK
from clothing_gui.model.rules.sources import ByPeriod, period_names
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import name_key, text_of, unused_name

_PRICES = ByPeriod(plant_schema.PRICES_BY_PERIOD, schema.SELLING_PRICE)


def problems_of(study: Study) -> Iterator[Problem]:
    """The study must have no errors."""
    loads, names = loads_of(study), study[schema.METHODS].names()
    of_plant, categories = _of_plant(study, loads), study[schema.CATEGORIES]
    category_names, in_stock = categories.names(), categories.numbers(schema.PILE_STOCK)
    spelt = {name_key(name): name for name in names}
    owners = [spelt[method] for method, _ in categories.keys()]
    is_open = np.isfinite(study[schema.YIELDS].grid())
    yields, needs, remanufacturing_costs = (
        _blank_as_zero(study[spec].grid()) for spec in (schema.YIELDS, schema.NEEDS, schema.REMANUFACTURING)
    )
    sorting_costs, centres = study[schema.METHODS].numbers(schema.SORTING_COST), _centres(study)
    stocked = in_stock.nonzero()[0].tolist()

    def sorting_by(name: str, methods: Sequence[int]) -> Problem:
        listed = sorted({*stocked, *(row for method in methods for row in category_rows(study, method))})
        rows, chosen = np.array(listed, np.intp), np.array(methods)
        return of_plant(
            method=name,
            methods=tuple(names[method] for method in methods),
            categories=tuple(category_names[row] for row in listed),
            category_methods=tuple(owners[row] for row in listed),
            heaps=loads.heaps(methods, rows),
            centres=centres._replace(sorting_hours=centres.sorting_hours[chosen]),
            opening_piles=in_stock[rows],
            is_open=is_open[rows],
            yields=yields[rows],
            needs=needs[rows],
            remanufacturing_costs=remanufacturing_costs[rows],
            sorting_costs=sorting_costs[chosen],
        )

    for method, name in enumerate(names):
        yield sorting_by(name, [method])
    if len(names) > 1 and study.is_on(settings.MIX_METHODS):
        yield sorting_by(unused_name(say("Mix of methods"), set(spelt)), range(len(names)))


def goal_of(study: Study) -> Goal:
    is_profit_first = study.setting(settings.AIM) == settings.PROFIT_FIRST.identifier
    return Goal(study.optional_number(settings.TARGET_RATE), study.number(settings.RATE_ALLOWANCE), is_profit_first)


def _of_plant(study: Study, loads: Loads) -> partial[Problem]:
    """With all that the methods have in common."""
    products, stock, periods = study[schema.PRODUCTS], study[plant_schema.PRODUCT_STOCK], period_names(study)
    recipes, holding_cost = _blank_as_zero(study[schema.RECIPES].grid()), study.number(settings.HOLDING_COST)
    totals, uses = recipes.sum(axis=0), list(map(text_of, products.cells(schema.USE)))
    limits = {limit.name: limit.read(study) for limit in LIMITS}
    return partial(
        Problem,
        periods=periods,
        products=tuple(products.names()),
        materials=tuple(study[schema.PRICES].names()),
        opening_stock=stock.numbers(plant_schema.OPENING),
        recipes=recipes / np.where(totals, totals, 1),
        material_prices=_blank_as_zero(study[schema.PRICES].grid()),
        deliveries_to_come=_deliveries_to_come(limits[MATERIAL_STOCK.name], loads, len(periods)),
        is_reused=np.array([use == schema.REUSE.identifier for use in uses]),
        is_burnt=np.array([use == schema.ENERGY.identifier for use in uses]),
        selling_prices=_PRICES.amounts(study, 0.0).reshape(len(periods), -1),
        product_holding_costs=stock.numbers(plant_schema.PRODUCT_HOLDING_COST, holding_cost),
        holding_cost=holding_cost,
        processing_cost=study.number(settings.PROCESSING_COST),
        disposal_cost=study.number(settings.DISPOSAL_COST),
        subsidy=study.number(settings.SUBSIDY),
        limits=limits,
        rules_off=tuple(sorted(rule.name for rule in RULES if rule.switch and not study.is_on(rule.switch))),
        goal=goal_of(study),
    )


def _centres(study: Study) -> Centres:
    centres = study[plant_schema.WORK_CENTRES]
    if not centres.rows:
        sorting, making = (np.zeros((len(study[spec]), 0)) for spec in (schema.METHODS, schema.PRODUCTS))
        return Centres((), sorting, making, np.zeros(0))
    sorting, making = (
        _blank_as_zero(1 / study[speeds].grid().T)
        for speeds in (plant_schema.SORTING_SPEEDS, plant_schema.MAKING_SPEEDS)
    )
    return Centres(tuple(centres.names()), sorting, making, centres.numbers(plant_schema.OVERTIME_COST))


def _deliveries_to_come(in_all: Floats, loads: Loads, periods: int) -> Floats:
    """Taken off the limit's own amounts, so that before the first delivery the stock is exactly 0."""
    to_come, delivered = np.zeros((periods, len(in_all))), loads.study[schema.DELIVERIES].grid()
    for period in range(periods - 1):
        to_come[period] = in_all - np.nansum(delivered[loads.rows[loads.periods <= period]], axis=0)
    return np.maximum(to_come, 0)


def _blank_as_zero(grid: Floats) -> Floats:
    return np.where(np.isnan(grid), 0, grid)
