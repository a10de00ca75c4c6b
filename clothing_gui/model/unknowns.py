"""What a plan decides, as a program's columns, and the figures that follow from those."""

from functools import cached_property

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Indices, Problem
from clothing_gui.model.program import ROUNDING
from clothing_gui.model.schedule import Decisions
from clothing_gui.model.sums import Sums

_NOISE = 1e-11  # a smaller fraction of a column's ceiling is rounding


class Unknowns:
    """All are in kg or hours, periods by items. A column is the fraction of a ceiling that no plan can pass."""

    def __init__(self, problem: Problem, closing_stock: Floats) -> None:
        self.problem, self.size = problem, 0
        heaps, self._periods = problem.heaps, len(problem.periods)
        category, product = problem.routes
        self.route_yields, self.route_needs = problem.yields[problem.is_open], problem.needs[problem.is_open]
        is_early = (np.arange(self._periods) < self._periods - 1)[:, None]
        arrived = (heaps.firm + heaps.offered).cumsum(axis=0)
        in_heap = arrived[-1] * (arrived > 0)
        most_made = problem.supply @ ((problem.yields + problem.needs) * problem.is_open)

        self.sent = self._add(problem.supply[category])  # by routes
        self.bought = self._add(heaps.offered)
        self.unsorted = self._add(in_heap * is_early)
        self.piled = self._add(problem.supply * is_early)
        self.output = (self.sent * (self.route_yields + self.route_needs)).gathered(product, len(problem.products))
        self.new_material = (self.sent * self.route_needs).gathered(product, len(problem.products))

        # By heaps, and within each by methods. Where nothing is left to choose, it is known.
        self.has_sorting_choice = self._periods > 1 or not problem.has_fixed_piles
        most_sorted = in_heap.repeat(len(problem.methods), axis=1)
        self.sorted = self._add(most_sorted) if self.has_sorting_choice else self._add(0 * most_sorted) + most_sorted

        most_stock = most_made + problem.opening_stock
        self.stocked = self._add(most_stock * (is_early | (problem.opening_stock + closing_stock > 0)))
        self.has_sales_choice = bool(len(self.stocked.columns))
        self.sold = self._add(most_stock) if self.has_sales_choice else self.output
        # The same as the output, by the stock's balance, and far fewer terms for any rule that counts it.
        self.made = self.sold + self.stocked.rise(problem.opening_stock) if self.has_sales_choice else self.output

        centres = problem.centres
        self.overtime = self._add(
            arrived[-1].sum() * centres.sorting_hours.max(axis=0) + most_made @ centres.making_hours
        )

    @cached_property
    def sorted_by_method(self) -> Sums:
        count = len(self.problem.methods)
        return self.sorted.gathered(np.arange(self.sorted.shape[1]) % count, count)

    @cached_property
    def sorted_from_heap(self) -> Sums:
        return self.sorted.gathered(np.arange(self.sorted.shape[1]) // len(self.problem.methods), self.bought.shape[1])

    @cached_property
    def filled(self) -> Sums:
        """What sorting puts on each pile."""
        return self.sorted @ self.problem.heaps.shares.reshape(-1, len(self.problem.categories))

    @cached_property
    def hours(self) -> Sums:
        centres = self.problem.centres
        return self.sorted_by_method @ centres.sorting_hours + self.made @ centres.making_hours

    @cached_property
    def clothes(self) -> Sums:
        return self.sorted.total() + float(self.problem.opening_piles.sum())

    @cached_property
    def recycled(self) -> Sums:
        """The recycle rate's numerator."""
        return (self.made * ~self.problem.is_burnt).total()

    @cached_property
    def taken_in(self) -> Sums:
        """Its denominator."""
        return self.clothes + self.new_material.total()

    @cached_property
    def total_cost(self) -> Sums:
        problem, yields, needs = self.problem, self.route_yields, self.route_needs
        material_price = np.vecdot(problem.recipes.T, problem.material_prices.T)[problem.routes.product]
        # Every kg is charged as waste, and what is recovered earns that back.
        per_kg_sent = (
            problem.remanufacturing_costs[problem.is_open] * (yields + needs)
            + material_price * needs
            - problem.disposal_cost * yields
        )
        parts = (
            (self.bought + problem.heaps.firm) * problem.heaps.prices,
            self.sorted_by_method * (problem.processing_cost + problem.sorting_costs),
            self.sent * per_kg_sent,
            self.unsorted * problem.holding_cost,
            self.piled * problem.holding_cost,
            self.stocked * problem.product_holding_costs,
            self.overtime * problem.centres.overtime_costs,
        )
        return sum((part.total() for part in parts), self.clothes * problem.disposal_cost)

    @cached_property
    def net_cost(self) -> Sums:
        problem = self.problem
        return self.total_cost - (self.sold * problem.selling_prices).total() - self.sorted.total() * problem.subsidy

    @cached_property
    def least_net_cost(self) -> float:
        """A bound that needs no solver: every unknown is at whichever of its ends is cheaper."""
        gains = np.minimum(self.net_cost.coefficients(self.size), 0)
        return float(self.net_cost.constant.item() + gains.sum() * (1 + ROUNDING))

    def by_category(self, by_route: Sums) -> Sums:
        return by_route.gathered(self.problem.routes.category, len(self.problem.categories))

    def columns_of(self, routes: Flags) -> Indices:
        return self.sent.columns[routes[self.sent.items]]

    def decisions(self, solution: Floats, regular_hours: Floats) -> Decisions:
        """With no more overtime than is needed, and with what will never be used discarded at once."""
        solution = np.where(solution > _NOISE, solution, 0)
        sent = self.sent.at(solution)
        shortfall = self.by_category(self.sent).at(solution) - self.filled.at(solution)
        shortfall[0] -= self.problem.opening_piles
        discarded, needed_later = np.zeros(shortfall.shape), np.zeros(shortfall.shape[1])
        for period in reversed(range(self._periods)):
            needed = needed_later + shortfall[period]
            discarded[period], needed_later = np.maximum(-needed, 0), np.maximum(needed, 0)
        discarded[discarded <= _NOISE * self.problem.supply] = 0
        return Decisions(
            bought=self.bought.at(solution),
            sorted=self.sorted.at(solution).reshape(self._periods, -1, len(self.problem.methods)),
            sent=sent,
            discarded=discarded,
            sold=self._sold(solution),
            overtime=np.minimum(self.overtime.at(solution), np.maximum(self.hours.at(solution) - regular_hours, 0)),
        )

    def _sold(self, solution: Floats) -> Floats:
        """From what is made and stocked, so that no rounding sells what is not there."""
        sold = self.output.at(solution) - self.stocked.rise(self.problem.opening_stock).at(solution)
        return np.where(self.sold.at(solution) > 0, np.maximum(sold, 0), 0)

    def _add(self, ceilings: Floats) -> Sums:
        """What can only be 0 gets no column."""
        grid = np.broadcast_to(ceilings, (self._periods, ceilings.shape[-1]))
        periods, items = grid.nonzero()
        first, self.size = self.size, self.size + len(items)
        return Sums(periods, items, np.arange(first, self.size), grid[periods, items], np.zeros(grid.shape))
