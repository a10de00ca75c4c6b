"""What a kg on each pile earns, on average, where the plans send it."""

from typing import NamedTuple

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.table import key_of


class Worths(NamedTuple):
    """By the rows of Categories."""

    piles: Floats  # after making and disposal
    recovered: Floats  # one more kg that ends up in each product, and not as waste


def worths_of(comparison: Comparison) -> Worths:
    """By the winner's plan, else by that of the pile's own method, and else by the pile's best route."""
    study, winner = comparison.study, comparison.winner
    count = len(study[schema.CATEGORIES])
    worths = Worths(np.zeros(count), np.zeros((count, len(study[schema.PRODUCTS]))))
    for outcome in comparison.outcomes:
        problem, rows = outcome.problem, pile_rows(study, outcome.problem)
        routes = np.where(problem.is_open, _of_routes(problem), -np.inf)
        worths.piles[rows] = routes.max(axis=1, initial=-problem.disposal_cost)
        worths.recovered[rows] = _of_output(problem) + problem.disposal_cost
    for outcome in sorted(comparison.planned, key=lambda each: (each is winner, not each.problem.is_mix)):
        assert outcome.plan
        problem, flows, discarded = outcome.problem, outcome.plan.flows, outcome.plan.decisions.discarded.sum(axis=0)
        earned = (flows * _of_routes(problem)).sum(axis=1) - discarded * problem.disposal_cost
        kg = flows.sum(axis=1) + discarded
        worths.piles[pile_rows(study, problem)[kg > 0]] = earned[kg > 0] / kg[kg > 0]
    return worths


def pile_rows(study: Study, problem: Problem) -> Indices:
    """The row in Categories of each of the problem's piles."""
    rows = {key: row for row, key in enumerate(study[schema.CATEGORIES].keys())}
    return np.array([rows[key_of(pile)] for pile in zip(problem.category_methods, problem.categories, strict=True)])


def _of_output(problem: Problem) -> Floats:
    return np.asarray(problem.selling_prices.mean(axis=0) - problem.remanufacturing_costs)


def _of_routes(problem: Problem) -> Floats:
    material_price = (problem.recipes * problem.material_prices).sum(axis=0)
    sold = _of_output(problem) * (problem.yields + problem.needs)
    return np.asarray(sold - material_price * problem.needs - problem.disposal_cost * (1 - problem.yields))
