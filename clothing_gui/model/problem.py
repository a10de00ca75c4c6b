"""One sorting method of a study as arrays, with its batches pooled."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.columns import Column

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Rules:
    one_product_per_category: bool
    one_product_per_material: bool
    waste_below_output: bool
    limit_to_stock: bool


RULE_FIELDS = {
    settings.WASTE_BELOW_OUTPUT: "waste_below_output",
    settings.ONE_PRODUCT_PER_MATERIAL: "one_product_per_material",
    settings.ONE_PRODUCT_PER_CATEGORY: "one_product_per_category",
    settings.LIMIT_TO_STOCK: "limit_to_stock",
}


@dataclass(frozen=True, eq=False)
class Problem:
    """Grids are categories by products, except recipes and prices: materials by products."""

    method: str
    categories: tuple[str, ...]
    products: tuple[str, ...]
    materials: tuple[str, ...]
    supply: Floats  # kg in each category
    is_open: Flags
    yields: Floats
    needs: Floats
    remanufacturing_costs: Floats
    recipes: Floats
    material_prices: Floats
    stock: Floats
    minimums: Floats
    capacities: Floats
    selling_prices: Floats
    processing_cost: float
    sorting_cost: float
    disposal_cost: float
    rules: Rules
    budget: float | None
    target_rate: float | None
    rate_allowance: float

    @cached_property
    def intake(self) -> float:
        return float(self.supply.sum())

    @property
    def all_waste_cost(self) -> float:
        return self.intake * (self.processing_cost + self.sorting_cost + self.disposal_cost)

    def rate_floor(self, best_rate: float) -> float:
        """The rate that a plan must reach before its cost counts, where this method has no rival."""
        return best_rate - self.rate_allowance if self.target_rate is None else min(self.target_rate, best_rate)

    def without_rules(self, rules: Iterable[Column]) -> "Problem":
        return replace(self, rules=replace(self.rules, **{RULE_FIELDS[rule]: False for rule in rules}))


def problems_of(study: Study) -> Iterator[Problem]:
    """The arrays of each method of a study that has no errors."""
    batches, products, methods = study.included_batches(), study[schema.PRODUCTS], study[schema.METHODS]
    recipes = _blank_as_zero(study[schema.RECIPES].grid())
    totals = recipes.sum(axis=0)
    of_method = partial(
        Problem,
        products=tuple(products.names()),
        materials=tuple(study[schema.PRICES].names()),
        recipes=recipes / np.where(totals, totals, 1),
        material_prices=_blank_as_zero(study[schema.PRICES].grid()),
        stock=_blank_as_zero(study[schema.DELIVERIES].grid()[batches]).sum(axis=0),
        minimums=products.numbers(schema.MINIMUM),
        capacities=products.numbers(schema.CAPACITY, blank=np.inf),
        selling_prices=products.numbers(schema.SELLING_PRICE),
        processing_cost=study.number(settings.PROCESSING_COST),
        disposal_cost=study.number(settings.DISPOSAL_COST),
        rules=Rules(**{name: study.is_on(rule) for rule, name in RULE_FIELDS.items()}),
        budget=study.optional_number(settings.BUDGET),
        target_rate=study.optional_number(settings.TARGET_RATE),
        rate_allowance=study.number(settings.RATE_ALLOWANCE),
    )
    weights = np.zeros(len(study[schema.BATCHES]))
    weights[batches] = study[schema.BATCHES].numbers(schema.WEIGHT)[batches]
    names, is_open = study[schema.CATEGORIES].names(), np.isfinite(study[schema.YIELDS].grid())
    yields, needs, remanufacturing_costs = (
        _blank_as_zero(study[spec].grid()) for spec in (schema.YIELDS, schema.NEEDS, schema.REMANUFACTURING)
    )
    sorting_costs = methods.numbers(schema.SORTING_COST).tolist()
    for index, method in enumerate(methods.names()):
        rows = np.array(category_rows(study, index), dtype=np.intp)
        yield of_method(
            method=method,
            categories=tuple(names[row] for row in rows.tolist()),
            supply=_pooled_supply(weights, *batch_shares(study, index)),
            is_open=is_open[rows],
            yields=yields[rows],
            needs=needs[rows],
            remanufacturing_costs=remanufacturing_costs[rows],
            sorting_cost=sorting_costs[index],
        )


def _pooled_supply(weights: Floats, usual: Floats, own: dict[int, Floats]) -> Floats:
    """From the weight of each batch row, which is 0 where it is left out."""
    supply = usual * float(np.delete(weights, list(own)).sum() if own else weights.sum())
    for batch, shares in own.items():
        supply += shares * weights[batch]
    return supply


def _blank_as_zero(grid: Floats) -> Floats:
    return np.where(np.isnan(grid), 0, grid)


def category_rows(study: Study, method: int) -> list[int]:
    """A method's rows in the Categories table and in those that follow it."""
    (wanted,) = study[schema.METHODS].keys()[method]
    return [row for row, key in enumerate(study[schema.CATEGORIES].keys()) if key[0] == wanted]


def batch_shares(study: Study, method: int) -> tuple[Floats, dict[int, Floats]]:
    """A method's usual shares, and those of each batch row with its own mix. All sum to 1."""
    categories, mixes, rows = study[schema.CATEGORIES], study[schema.BATCH_MIX], category_rows(study, method)
    usual = categories.numbers(schema.SHARE)[rows]
    own: dict[int, Floats] = {}
    if mixes.rows:
        places = {categories.keys()[row]: place for place, row in enumerate(rows)}
        batches = {key[0]: row for row, key in enumerate(study[schema.BATCHES].keys())}
        for key, share in zip(mixes.keys(), mixes.numbers(schema.SHARE), strict=True):
            if key[1:] in places:
                own.setdefault(batches[key[0]], np.zeros(len(rows)))[places[key[1:]]] = share
    return usual / usual.sum(), {batch: shares / shares.sum() for batch, shares in own.items()}
