"""What a kg on each pile earns where the plans send it: on average, and at the margin."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.model.rules.sales import DEMAND
from clothing_gui.solver.outcome import Outcome
from clothing_gui.solver.replanning import Gains
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.table import key_of


class Worths(NamedTuple):
    """By the rows of Categories."""

    piles: Floats  # after making and disposal
    recovered: Floats  # one more kg that ends up in each product, and not as waste


def worths_of(comparison: Comparison) -> Worths:
    """By the winner's plan, else by that of the pile's own method, and else by its best route that has a market."""
    study, winner = comparison.study, comparison.winner
    count = len(study[schema.CATEGORIES])
    worths = Worths(np.zeros(count), np.zeros((count, len(study[schema.PRODUCTS]))))
    for outcome in comparison.outcomes:
        problem, rows, prices = outcome.problem, pile_rows(study, outcome.problem), _prices(winner or outcome)
        has_room = [problem.amounts(each).reshape(-1, len(problem.products)).any(axis=0) for each in (DEMAND, CAPACITY)]
        routes = np.where(problem.is_open & has_room[0] & has_room[1], _of_routes(problem, prices), -np.inf)
        worths.piles[rows] = routes.max(axis=1, initial=-problem.disposal_cost)
        worths.recovered[rows] = prices - problem.remanufacturing_costs + problem.disposal_cost
    for outcome in sorted(comparison.planned, key=lambda each: (each is winner, not each.problem.is_mix)):
        assert outcome.plan
        problem, flows, discarded = outcome.problem, outcome.plan.flows, outcome.plan.decisions.discarded.sum(axis=0)
        earned = (flows * _of_routes(problem, _prices(outcome))).sum(axis=1) - discarded * problem.disposal_cost
        kg = flows.sum(axis=1) + discarded
        worths.piles[pile_rows(study, problem)[kg > 0]] = earned[kg > 0] / kg[kg > 0]
    return worths


def marginal_worths(study: Study, problem: Problem, gains: Sequence[Gains]) -> Worths:
    """Of the problem's piles, on average over some plans. Where a market is full, they are far under the usual ones."""
    count, rows, waste = len(study[schema.CATEGORIES]), pile_rows(study, problem), problem.disposal_cost
    worths = Worths(np.zeros(count), np.zeros((count, len(problem.products))))
    worths.piles[rows] = np.mean([each.piles for each in gains], axis=0) - waste
    worths.recovered[rows] = np.mean([each.products for each in gains], axis=0) - problem.remanufacturing_costs + waste
    return worths


def pile_rows(study: Study, problem: Problem) -> Indices:
    """The row in Categories of each of the problem's piles."""
    rows = {key: row for row, key in enumerate(study[schema.CATEGORIES].keys())}
    return np.array([rows[key_of(pile)] for pile in zip(problem.category_methods, problem.categories, strict=True)])


def material_prices(problem: Problem) -> Floats:
    """Of a kg of new material in each product."""
    return np.asarray((problem.recipes * problem.material_prices).sum(axis=0))


def _prices(outcome: Outcome) -> Floats:
    """Of each product, over the periods in which it is sold."""
    prices = outcome.problem.selling_prices
    sold = outcome.plan.decisions.sold if outcome.plan else np.zeros(prices.shape)
    return np.asarray(np.average(prices, axis=0, weights=np.where(sold.any(axis=0), sold, 1)))


def _of_routes(problem: Problem, prices: Floats) -> Floats:
    sold = (prices - problem.remanufacturing_costs) * (problem.yields + problem.needs)
    return np.asarray(sold - material_prices(problem) * problem.needs - problem.disposal_cost * (1 - problem.yields))
