"""Turn a study into one problem for each sorting method."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from clothing_gui.model.goal import Goal
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings


def problems_of(study: Study) -> Iterator[Problem]:
    """The study must have no errors."""
    batches, products, methods = study.included_batches(), study[schema.PRODUCTS], study[schema.METHODS]
    recipes = _blank_as_zero(study[schema.RECIPES].grid())
    totals = recipes.sum(axis=0)
    of_method = partial(
        Problem,
        products=tuple(products.names()),
        materials=tuple(study[schema.PRICES].names()),
        recipes=recipes / np.where(totals, totals, 1),
        material_prices=_blank_as_zero(study[schema.PRICES].grid()),
        selling_prices=products.numbers(schema.SELLING_PRICE),
        processing_cost=study.number(settings.PROCESSING_COST),
        disposal_cost=study.number(settings.DISPOSAL_COST),
        limits={limit.name: limit.read(study) for limit in LIMITS},
        rules_off=tuple(sorted(rule.name for rule in RULES if rule.switch and not study.is_on(rule.switch))),
        goal=Goal(study.optional_number(settings.TARGET_RATE), study.number(settings.RATE_ALLOWANCE)),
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
