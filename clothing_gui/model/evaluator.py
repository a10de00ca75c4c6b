"""Recompute every figure from a plan's flows and check every rule.

This shares no code with the solver's matrices, so a mistake there cannot hide itself here.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.model.problem import Floats, Problem

_RELATIVE_TOLERANCE = 1e-7


@dataclass(frozen=True, eq=False)
class Schedule:
    flows: Floats  # kg of clothes, categories by products
    output: Floats  # kg made, categories by products
    new_material: Floats  # kg, materials by products
    waste: Floats  # kg in each category
    intake: float
    costs: dict[str, float]
    sales: float

    @cached_property
    def recycle_rate(self) -> float:
        taken_in = self.intake + self.new_material.sum()
        return min(float(self.output.sum() / taken_in), 1.0) if taken_in else 0.0

    @property
    def clothes_recovered(self) -> float:
        return float(1 - self.waste.sum() / self.intake) if self.intake else 0.0

    @property
    def total_cost(self) -> float:
        return sum(self.costs.values())

    @property
    def cost_per_kg(self) -> float:
        return self.total_cost / self.intake if self.intake else 0.0

    @property
    def net_cost(self) -> float:
        return self.total_cost - self.sales


def evaluate(problem: Problem, flows: Floats) -> Schedule:
    recovered, added = flows * problem.yields, flows * problem.needs
    output, new_material = recovered + added, problem.recipes * added.sum(axis=0)
    waste = problem.supply - recovered.sum(axis=1)
    waste[waste <= 1e-11 * problem.supply] = 0
    costs = {
        "Processing": problem.processing_cost * problem.intake,
        "Sorting": problem.sorting_cost * problem.intake,
        "Remanufacturing": float(np.vdot(problem.remanufacturing_costs, output)),
        "New material": float(np.vdot(problem.material_prices, new_material)),
        "Disposal": problem.disposal_cost * float(waste.sum()),
    }
    sales = float(problem.selling_prices @ output.sum(axis=0))
    return Schedule(flows, output, new_material, waste, problem.intake, costs, sales)


def broken_rules(problem: Problem, plan: Schedule) -> list[str]:
    rules, made, is_used = problem.rules, plan.output.sum(axis=0), plan.flows != 0
    stretch, slack = 1 + _RELATIVE_TOLERANCE, min(1e-10 * plan.intake, 1e-7)

    def exceeds(amounts: Floats, limits: Floats) -> bool:
        return not all((amounts <= limits * stretch + slack).tolist())

    is_broken = {
        "no negative flow": np.count_nonzero(plan.flows < 0),
        "open routes only": np.count_nonzero(is_used > problem.is_open),
        "no more than was collected": exceeds(plan.flows.sum(axis=1), problem.supply),
        "minimums": exceeds(problem.minimums, made),
        "capacities": exceeds(made, problem.capacities),
        "budget": problem.budget is not None and plan.total_cost > problem.budget * stretch + slack,
        "one product per category": rules.one_product_per_category and (is_used.sum(axis=1) > 1).any(),
        "one product per material": rules.one_product_per_material and ((plan.new_material > 0).sum(axis=1) > 1).any(),
        "waste below output": rules.waste_below_output and exceeds(plan.waste, plan.output.sum(axis=1)),
        "stock": rules.limit_to_stock and exceeds(plan.new_material.sum(axis=1), problem.stock),
    }
    return [rule for rule, broken in is_broken.items() if broken]
