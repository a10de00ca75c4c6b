"""Recompute every figure from a plan's flows and check every rule.

This shares no code with the solver's matrices, so a mistake there cannot hide itself here.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.solver.arrays import Arrays, Floats

_RELATIVE_TOLERANCE = 1e-7


@dataclass(frozen=True, eq=False)
class Plan:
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


def evaluate(arrays: Arrays, flows: Floats) -> Plan:
    recovered, added = flows * arrays.yields, flows * arrays.needs
    output, new_material = recovered + added, arrays.recipes * added.sum(axis=0)
    waste = arrays.supply - recovered.sum(axis=1)
    waste[waste <= 1e-11 * arrays.supply] = 0
    costs = {
        "Processing": arrays.processing_cost * arrays.intake,
        "Sorting": arrays.sorting_cost * arrays.intake,
        "Remanufacturing": float(np.vdot(arrays.remanufacturing_costs, output)),
        "New material": float(np.vdot(arrays.material_prices, new_material)),
        "Disposal": arrays.disposal_cost * float(waste.sum()),
    }
    sales = float(arrays.selling_prices @ output.sum(axis=0))
    return Plan(flows, output, new_material, waste, arrays.intake, costs, sales)


def broken_rules(arrays: Arrays, plan: Plan) -> list[str]:
    rules, made, is_used = arrays.rules, plan.output.sum(axis=0), plan.flows != 0
    stretch, slack = 1 + _RELATIVE_TOLERANCE, min(1e-10 * plan.intake, 1e-7)

    def exceeds(amounts: Floats, limits: Floats) -> bool:
        return not all((amounts <= limits * stretch + slack).tolist())

    is_broken = {
        "no negative flow": np.count_nonzero(plan.flows < 0),
        "open routes only": np.count_nonzero(is_used > arrays.is_open),
        "no more than was collected": exceeds(plan.flows.sum(axis=1), arrays.supply),
        "minimums": exceeds(arrays.minimums, made),
        "capacities": exceeds(made, arrays.capacities),
        "budget": arrays.budget is not None and plan.total_cost > arrays.budget * stretch + slack,
        "one product per category": rules.one_product_per_category and (is_used.sum(axis=1) > 1).any(),
        "one product per material": rules.one_product_per_material and ((plan.new_material > 0).sum(axis=1) > 1).any(),
        "waste below output": rules.waste_below_output and exceeds(plan.waste, plan.output.sum(axis=1)),
        "stock": rules.limit_to_stock and exceeds(plan.new_material.sum(axis=1), arrays.stock),
    }
    return [rule for rule, broken in is_broken.items() if broken]
