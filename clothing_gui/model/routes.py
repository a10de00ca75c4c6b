"""The unknowns of a plan: for each route from a category to a product, the fraction of the category that takes it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.model.problem import Floats, Indices, Problem


@dataclass(frozen=True, eq=False)
class Sums:
    """Linear sums of the routes' fractions, such as the kg made of each product, as a sparse matrix."""

    count: int
    rows: Indices
    routes: Indices
    values: Floats
    constant: Floats | float = 0.0

    def at(self, fractions: Floats) -> Floats:
        terms = self.values * fractions[self.routes]
        return np.asarray(np.bincount(self.rows, terms, self.count) + self.constant, dtype=float)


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
        return self.added_cost - self.problem.selling_prices[self.product] * self.output

    def by_category(self, values: Floats, constant: Floats | float = 0.0) -> Sums:
        return Sums(len(self.problem.categories), self.category, np.arange(self.size), values, constant)

    def by_product(self, values: Floats) -> Sums:
        return Sums(len(self.problem.products), self.product, np.arange(self.size), values)

    def by_material(self, values: Floats) -> Sums:
        """Each route's value is shared out by its product's recipe."""
        shares = self.problem.recipes[:, self.product] * values
        materials, routes = shares.nonzero()
        return Sums(len(shares), materials, routes, shares[materials, routes])

    def in_all(self, values: Floats, constant: float = 0.0) -> Sums:
        return Sums(1, np.zeros(self.size, np.intp), np.arange(self.size), values, constant)

    def flows(self, fractions: Floats) -> Floats:
        flows = np.zeros(self.problem.yields.shape)
        flows[self.category, self.product] = fractions * self.problem.supply[self.category]
        return flows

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
