"""Rows that every plan with one product per category keeps, and that a plan which splits piles may not.

They rest on the limits as they stand, so they are no part of the rule, whose limits a remedy may ease.
"""

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.model.rules.sales import DEMAND
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.model.rules.stock import CLOSING_STOCK
from clothing_gui.model.unknowns import Unknowns


def add_lone_route_rows(program: PlanProgram) -> None:
    """Σ_k f_jk / (the most that route jk can carry) ≤ 1, since only one of its terms is above 0."""
    plan = program.unknowns
    if plan.problem.keeps(ONE_PRODUCT_PER_CATEGORY):
        most = most_carried(plan)
        program.at_most("Lone routes", plan.by_category(plan.sent * (1 / most)).over_periods(), 1.0)


def most_carried(plan: Unknowns) -> Floats:
    """The kg on each route over all periods, and never quite 0."""
    problem = plan.problem
    category, product = problem.routes
    per_kg = np.maximum(plan.route_yields + plan.route_needs, 1e-9)
    most = np.minimum(_most_made(problem)[product] / per_kg, _most_filled(problem)[category])
    return np.asarray(np.maximum(most * (1 + 1e-9), 1e-4 * problem.supply[category] + 1e-9))


def _most_made(problem: Problem) -> Floats:
    periods = len(problem.periods)
    sold = problem.amounts(DEMAND).reshape(periods, -1).sum(axis=0)
    added_to_stock = np.maximum(problem.amounts(CLOSING_STOCK) - problem.opening_stock, 0)
    by_hours = _most_kg(problem, problem.centres.making_hours)
    return np.asarray(np.minimum(np.minimum(sold + added_to_stock, periods * problem.amounts(CAPACITY)), by_hours))


def _most_filled(problem: Problem) -> Floats:
    """If a method's hours all went to the heaps that are richest in the category."""
    heaps = problem.heaps
    shares, sortable = heaps.shares.sum(axis=1), _most_kg(problem, problem.centres.sorting_hours)
    order = np.argsort(-shares, axis=0)
    kg = (heaps.firm + heaps.offered).sum(axis=0)[order]
    room = sortable[heaps.shares.sum(axis=0).argmax(axis=0)] - (kg.cumsum(axis=0) - kg)
    return np.asarray((np.clip(room, 0, kg) * np.take_along_axis(shares, order, 0)).sum(axis=0) + problem.opening_piles)


def _most_kg(problem: Problem, hours_per_kg: Floats) -> Floats:
    """Of each method or product, if it had every work centre to itself."""
    hours = (problem.amounts(HOURS).reshape(len(problem.periods), -1) + problem.amounts(OVERTIME)).sum(axis=0)
    kg = np.divide(hours, hours_per_kg, out=np.full(hours_per_kg.shape, np.inf), where=hours_per_kg > 0)
    return np.asarray(kg.min(axis=1, initial=np.inf))
