"""Cuts from the most that a route can carry, if it has its pile and its product to itself.

These rest on the limits as they stand, so they are no part of a rule, whose limits a remedy may ease.
"""

import numpy as np

from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.program import SparseRows
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.model.rules.sales import DEMAND
from clothing_gui.model.rules.stock import CLOSING_STOCK, WAREHOUSE
from clothing_gui.model.unknowns import Unknowns


class CeilingCuts:
    """Each route of a pile has used a share of its ceiling. Only one is above 0, so they add up to at most 1."""

    def __init__(self, unknowns: Unknowns) -> None:
        self._sent, self._category = unknowns.sent, unknowns.problem.routes.category
        self._ceilings = most_carried(unknowns)

    def broken_by(self, values: Floats, least_depths: Floats) -> SparseRows:
        """For each pile its deepest cut, if the shares pass 1 by more than the pile's least depth."""
        sent, periods = self._sent, np.arange(len(self._ceilings))
        shares = sent.at(values).cumsum(axis=0) / self._ceilings
        fullest = periods[-1] - shares[::-1].argmax(axis=0)  # the last, so that the cut spans most periods
        own = sent * ((periods[:, None] <= fullest) / self._ceilings[fullest, np.arange(len(fullest))])
        cuts = SparseRows(self._category[own.items], own.columns, own.values, np.ones(len(least_depths)))
        return cuts.only(-cuts.room(values) > least_depths)


def most_carried(plan: Unknowns) -> Floats:
    """The kg on each route from the first period to the end of each, with room for rounding, and never quite 0.

    Clothes that wait on the pile count as carried, as they are in a plan's twin that holds no piles.
    """
    problem = plan.problem
    category, product = problem.routes
    per_kg = np.maximum(plan.route_yields + plan.route_needs, 1e-9)
    sold = problem.amounts(DEMAND).reshape(len(problem.periods), -1).cumsum(axis=0)
    sold_or_stored = sold[:, product] / per_kg + problem.amounts(WAREHOUSE) / np.minimum(per_kg, 1)
    most = np.minimum(sold_or_stored, _most_made(problem, sold[-1])[product] / per_kg)
    most = np.minimum(most, _most_filled(problem)[:, category])
    return np.asarray(np.maximum(most * (1 + 1e-9), 1e-4 * problem.supply[category] + 1e-9))


def _most_made(problem: Problem, sold: Floats) -> Floats:
    """Over all the periods."""
    by_market = sold + np.maximum(problem.amounts(CLOSING_STOCK) - problem.opening_stock, 0)
    by_capacity = len(problem.periods) * problem.amounts(CAPACITY)
    return np.asarray(np.min([by_market, by_capacity, _most_kg(problem, problem.centres.making_hours)[-1]], axis=0))


def _most_filled(problem: Problem) -> Floats:
    """If a method's hours all went to the heaps that are richest in the category."""
    heaps = problem.heaps
    shares, method = heaps.shares.sum(axis=1), heaps.shares.sum(axis=0).argmax(axis=0)
    order = np.argsort(-shares, axis=0)
    richest = np.take_along_axis(shares, order, axis=0)
    filled = []
    come = (heaps.firm + heaps.offered).cumsum(axis=0)
    for waiting, sortable in zip(come, _most_kg(problem, problem.centres.sorting_hours), strict=True):
        kg = waiting[order]
        filled.append((np.clip(sortable[method] - (kg.cumsum(axis=0) - kg), 0, kg) * richest).sum(axis=0))
    return np.asarray(np.array(filled) + problem.opening_piles)


def _most_kg(problem: Problem, hours_per_kg: Floats) -> Floats:
    """Of each method or product by the end of each period, if it had every work centre to itself."""
    hours = (problem.amounts(HOURS).reshape(len(problem.periods), -1) + problem.amounts(OVERTIME)).cumsum(axis=0)
    kg = np.full((len(hours), *hours_per_kg.shape), np.inf)
    np.divide(hours[:, None], hours_per_kg, out=kg, where=hours_per_kg > 0)
    return np.asarray(kg.min(axis=2, initial=np.inf))
