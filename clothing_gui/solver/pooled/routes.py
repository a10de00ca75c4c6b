"""The unknowns of a pooled plan: for each route, the fraction of its category that takes it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.model.schedule import Decisions


@dataclass(frozen=True, eq=False)
class Routes:
    """Each figure is for a route that takes its whole category."""

    problem: Problem
    category: Indices  # ascending
    product: Indices
    recovered: Floats  # kg of clothes that end in the product
    new_material: Floats
    output: Floats
    added_cost: Floats  # over sending the category to waste

    @property
    def size(self) -> int:
        return len(self.category)

    @cached_property
    def added_net_cost(self) -> Floats:
        return np.asarray(self.added_cost - self.problem.selling_prices[0, self.product] * self.output)

    def by_product(self, values: Floats) -> Floats:
        """Products by routes."""
        return np.asarray((np.arange(len(self.problem.products))[:, None] == self.product) * values)

    def decisions(self, fractions: Floats) -> Decisions:
        """Everything is sorted, what is not sent is discarded, and what is made is sold."""
        problem = self.problem
        flows = np.zeros(problem.yields.shape)
        flows[self.category, self.product] = fractions * problem.supply[self.category]
        unsent = problem.supply - flows.sum(axis=1)
        unsent[unsent <= 1e-11 * problem.supply] = 0
        sold = np.bincount(self.product, fractions * self.output, len(problem.products)).astype(float, copy=False)
        firm = problem.heaps.firm
        return Decisions(0 * firm, firm[..., None], flows[problem.is_open][None], unsent[None], sold[None], firm[:, :0])

    def fractions(self, flows: Floats) -> Floats:
        return flows[self.category, self.product] / self.problem.supply[self.category]


def routes_of(problem: Problem) -> Routes:
    """The open routes of the categories that hold any clothes."""
    is_usable = problem.is_open & (problem.supply > 0)[:, None]
    category, product = is_usable.nonzero()
    kg, yields, needs = problem.supply[category], problem.yields[is_usable], problem.needs[is_usable]
    output, new_material = (yields + needs) * kg, needs * kg
    added_cost = (
        problem.remanufacturing_costs[is_usable] * output
        + np.vecdot(problem.recipes.T, problem.material_prices.T)[product] * new_material
        - problem.disposal_cost * yields * kg
    )
    return Routes(problem, category, product, yields * kg, new_material, output, added_cost)


def sorting_outlay(problem: Problem) -> float:
    """What every plan pays before anything is made or thrown away."""
    purchases = float(problem.heaps.firm[0] @ problem.heaps.prices)
    return problem.intake * (problem.processing_cost + problem.sorting_costs.item()) + purchases


def all_waste_cost(problem: Problem) -> float:
    return sorting_outlay(problem) + problem.intake * problem.disposal_cost
