"""A plant's model as a competent analyst would write it in PuLP: a supplier's batches wait in one heap."""

import math
from collections import defaultdict
from itertools import count

import numpy as np
import pulp

from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.rules.sales import DEMAND, ORDERS
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.model.rules.stock import WAREHOUSE

Terms = list[tuple[pulp.LpVariable, float]]


def net_cost_by_cbc(problem: Problem, seconds: float) -> float:
    """At the target rate. It has what the generated sorters use: no new material, and no opening or closing stock."""
    plant = _Plant(problem)
    for period in range(len(problem.periods)):
        plant.add_period(period)
    plant.model += pulp.LpAffineExpression(plant.surplus) >= 0
    if problem.keeps(ONE_PRODUCT_PER_CATEGORY):
        plant.choose_routes()
    firm_cost = float((problem.heaps.firm @ problem.heaps.prices).sum())
    plant.model.setObjective(pulp.LpAffineExpression(plant.costs, constant=firm_cost))
    plant.model.solve(pulp.PULP_CBC_CMD(msg=False, timeLimit=seconds))
    is_solved = plant.model.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)
    return float(plant.model.objective.value()) if is_solved else math.nan


class _Plant:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.model = problem, pulp.LpProblem("plant", pulp.LpMinimize)
        self.costs: Terms = []
        self.surplus: Terms = []  # of what is recycled, over the target's share of the clothes
        self._numbers = count()
        self._stocks: dict[tuple[str, int], pulp.LpVariable] = {}
        self._sent: defaultdict[tuple[int, int], Terms] = defaultdict(list)

    def add_period(self, period: int) -> None:
        problem = self.problem
        self._flows: defaultdict[tuple[str, int], Terms] = defaultdict(list)  # into each stock
        self._hours: list[Terms] = [[] for _ in problem.centres.names]
        self._sort(period)
        self._make(period)
        held = self._carry(period)
        if WAREHOUSE.applies_to(problem):
            self.model += pulp.lpSum(held) <= problem.amounts(WAREHOUSE).item()
        hours = problem.amounts(HOURS).reshape(len(problem.periods), -1)[period]
        for centre, worked in enumerate(self._hours):
            overtime = self._add(problem.centres.overtime_costs[centre], problem.amounts(OVERTIME)[centre])
            self.model += pulp.LpAffineExpression([*worked, (overtime, -1.0)]) <= float(hours[centre])

    def choose_routes(self) -> None:
        switches = defaultdict(list)
        for (pile, _), sent in self._sent.items():
            switches[pile].append(self.model.add_variable(f"z{next(self._numbers)}", cat=pulp.LpBinary))
            self.model += pulp.LpAffineExpression(sent) <= float(self.problem.supply[pile]) * switches[pile][-1]
        for own in switches.values():
            self.model += pulp.lpSum(own) <= 1

    def _add(self, cost: float, most: float = math.inf, least: float = 0.0) -> pulp.LpVariable:
        variable = self.model.add_variable(
            f"x{next(self._numbers)}", float(least), float(most) if most < math.inf else None
        )
        self.costs.append((variable, float(cost)))
        return variable

    def _work(self, kg: pulp.LpVariable, hours_per_kg: Floats) -> None:
        for centre in np.flatnonzero(hours_per_kg).tolist():
            self._hours[centre].append((kg, float(hours_per_kg[centre])))

    def _sort(self, period: int) -> None:
        problem, heaps = self.problem, self.problem.heaps
        for heap in np.flatnonzero((heaps.firm + heaps.offered).any(axis=0)).tolist():
            self._flows["heap", heap].append((self._add(heaps.prices[heap], heaps.offered[period, heap]), 1.0))
            for method, shares in enumerate(heaps.shares[heap]):
                kg = self._add(problem.processing_cost + problem.sorting_costs[method] - problem.subsidy)
                self._flows["heap", heap].append((kg, -1.0))
                self.surplus.append((kg, -(problem.goal.target_rate or 0)))
                self._work(kg, problem.centres.sorting_hours[method])
                for pile in np.flatnonzero(shares).tolist():
                    self._flows["pile", pile].append((kg, float(shares[pile])))

    def _make(self, period: int) -> None:
        problem = self.problem
        for pile in range(len(problem.categories)):
            self._flows["pile", pile].append((self._add(problem.disposal_cost), -1.0))
        for pile, product in np.argwhere(problem.is_open).tolist():
            kept = float(problem.yields[pile, product])
            kg = self._add(problem.remanufacturing_costs[pile, product] * kept + problem.disposal_cost * (1 - kept))
            self._flows["pile", pile].append((kg, -1.0))
            self._flows["product", product].append((kg, kept))
            self._sent[pile, product].append((kg, 1.0))
            self._work(kg, problem.centres.making_hours[product] * kept)
            self.surplus += [] if problem.is_burnt[product] else [(kg, kept)]
        orders, demand = (problem.amounts(each).reshape(len(problem.periods), -1)[period] for each in (ORDERS, DEMAND))
        for product, price in enumerate(problem.selling_prices[period]):
            self._flows["product", product].append((self._add(-price, demand[product], orders[product]), -1.0))

    def _carry(self, period: int) -> list[pulp.LpVariable]:
        problem, before = self.problem, self._stocks
        most = math.inf if period < len(problem.periods) - 1 else 0.0
        self._stocks = {stock: self._add(problem.holding_cost, most) for stock in self._flows}
        for (kind, item), flows in self._flows.items():
            terms = [*flows, (self._stocks[kind, item], -1.0)] + ([(before[kind, item], 1.0)] if before else [])
            come = float(problem.heaps.firm[period, item]) if kind == "heap" else 0.0
            self.model += pulp.LpAffineExpression(terms) == -come
        return list(self._stocks.values())
