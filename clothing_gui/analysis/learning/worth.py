"""What a kg on each pile earns where the plans send it: on average, and at the margin."""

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


def marginal_worths(study: Study, problem: Problem, gains: Floats) -> Worths:
    """Of the problem's piles and the routes in use, from what one more kg on each pile gains over wasting it.

    Where a market is full, that is far less than the average.
    """
    count, rows, waste = len(study[schema.CATEGORIES]), pile_rows(study, problem), problem.disposal_cost
    worths = Worths(np.zeros(count), np.zeros((count, len(problem.products))))
    worths.piles[rows] = gains - waste
    # A route that is in use earns just its pile's gain, which settles what its output is worth.
    of_output = gains[:, None] + _material_prices(problem) * problem.needs - waste * problem.yields
    output = problem.yields + problem.needs
    worths.recovered[rows] = of_output / np.where(output > 0, output, 1) + waste
    return worths


def pile_rows(study: Study, problem: Problem) -> Indices:
    """The row in Categories of each of the problem's piles."""
    rows = {key: row for row, key in enumerate(study[schema.CATEGORIES].keys())}
    return np.array([rows[key_of(pile)] for pile in zip(problem.category_methods, problem.categories, strict=True)])


def _of_output(problem: Problem) -> Floats:
    return np.asarray(problem.selling_prices.mean(axis=0) - problem.remanufacturing_costs)


def _material_prices(problem: Problem) -> Floats:
    """For each product's recipe."""
    return np.asarray((problem.recipes * problem.material_prices).sum(axis=0))


def _of_routes(problem: Problem) -> Floats:
    sold = _of_output(problem) * (problem.yields + problem.needs)
    return np.asarray(sold - _material_prices(problem) * problem.needs - problem.disposal_cost * (1 - problem.yields))
