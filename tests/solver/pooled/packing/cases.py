"""Tiny assignment problems, with every plan listed."""

from itertools import product

import numpy as np

from benchmarks.plants import assignment_plant
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.formulation import formulate
from clothing_gui.solver.pooled.objectives import LeastCost
from clothing_gui.solver.pooled.packing.problem import packing_of
from clothing_gui.solver.pooled.search import Search
from tests.studies import first_problem

PATIENCE = Deadline.after(3600)


def assignment(seed, grades=9, products=3):
    return first_problem(assignment_plant(seed, grades, products, "CD"[seed % 2]))


def cost_search(problem):
    return Search(LeastCost(formulate(problem, 1.0)))


def packed(problem, generous=True):
    search = cost_search(problem)
    search.solve_relaxation(PATIENCE)
    return packing_of(search.form, search.estimate.costs, search.relaxation.limit_prices(), generous)


def every_plan(packing):
    """The products that each plan which fits gives to the categories, and its cost."""
    count, products = packing.costs.shape
    plans, categories = np.array(list(product(range(products), repeat=count))), np.arange(count)
    sizes = packing.sizes[categories, plans]
    plans = plans[np.all([(sizes * (plans == each)).sum(axis=1) <= packing.room[each] for each in range(products)], 0)]
    return plans, packing.costs[categories, plans].sum(axis=1)


def cost_of(packing, routes):
    return packing.costs[np.isin(packing.routes, routes) & np.isfinite(packing.costs)].sum()
