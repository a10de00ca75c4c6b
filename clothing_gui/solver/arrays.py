"""One sorting method of a study as arrays, with its batches pooled."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study import schema, settings
from clothing_gui.study.columns import Column
from clothing_gui.study.study import Study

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
class Arrays:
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

    @property
    def intake(self) -> float:
        return float(self.supply.sum())

    def rate_floor(self, best_rate: float) -> float:
        """The rate that a plan must reach before its cost counts."""
        return best_rate - self.rate_allowance if self.target_rate is None else min(self.target_rate, best_rate)

    def without_rules(self, rules: Iterable[Column]) -> "Arrays":
        return replace(self, rules=replace(self.rules, **{RULE_FIELDS[rule]: False for rule in rules}))


def method_arrays(study: Study) -> Iterator[Arrays]:
    """The arrays of each method of a study that has no errors."""
    batches, products, methods = study.included_batches(), study[schema.PRODUCTS], study[schema.METHODS]
    weights = study[schema.BATCHES].numbers(schema.WEIGHT)[batches]
    recipes = np.nan_to_num(study[schema.RECIPES].grid())
    recipes /= np.where(recipes.any(axis=0), recipes.sum(axis=0), 1)
    stock = np.nansum(study[schema.DELIVERIES].grid()[batches], axis=0)
    names = study[schema.CATEGORIES].names()
    for index, method in enumerate(methods.names()):
        rows = category_rows(study, index)
        usual, own = batch_shares(study, index)
        own_weights = (
            {batch: weights[place] for place, batch in enumerate(batches.tolist()) if batch in own} if own else {}
        )
        supply = usual * max(weights.sum() - sum(own_weights.values()), 0)
        supply += sum(own[batch] * weight for batch, weight in own_weights.items())
        yields = study[schema.YIELDS].grid()[rows]
        yield Arrays(
            method=method,
            categories=tuple(names[row] for row in rows),
            products=tuple(products.names()),
            materials=tuple(study[schema.PRICES].names()),
            supply=np.where(supply > 1e-12 * weights.sum(), supply, 0),
            is_open=np.isfinite(yields),
            yields=np.nan_to_num(yields),
            needs=np.nan_to_num(study[schema.NEEDS].grid()[rows]),
            remanufacturing_costs=np.nan_to_num(study[schema.REMANUFACTURING].grid()[rows]),
            recipes=recipes,
            material_prices=np.nan_to_num(study[schema.PRICES].grid()),
            stock=stock,
            minimums=products.numbers(schema.MINIMUM),
            capacities=products.numbers(schema.CAPACITY, blank=np.inf),
            selling_prices=products.numbers(schema.SELLING_PRICE),
            processing_cost=study.number(settings.PROCESSING_COST),
            sorting_cost=float(methods.numbers(schema.SORTING_COST)[index]),
            disposal_cost=study.number(settings.DISPOSAL_COST),
            rules=Rules(**{name: study.is_on(rule) for rule, name in RULE_FIELDS.items()}),
            budget=study.optional_number(settings.BUDGET),
            target_rate=study.optional_number(settings.TARGET_RATE),
            rate_allowance=study.number(settings.RATE_ALLOWANCE),
        )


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
