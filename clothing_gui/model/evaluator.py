"""Recompute every figure from a plan's flows, and check every rule.

This restates the rules on purpose. It shares no arithmetic with their rows, so a mistake there cannot hide itself here.
"""

from collections.abc import Callable

import numpy as np

from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules import budget, intake, materials, products, sorting
from clothing_gui.model.rules.catalogue import RULES
from clothing_gui.model.rules.rule import Rule
from clothing_gui.model.schedule import Costs, Schedule

_RELATIVE_TOLERANCE = 1e-7


def evaluate(problem: Problem, flows: Floats) -> Schedule:
    recovered, added = flows * problem.yields, flows * problem.needs
    output, new_material = recovered + added, problem.recipes * added.sum(axis=0)
    waste = problem.supply - recovered.sum(axis=1)
    waste[waste <= 1e-11 * problem.supply] = 0
    costs = Costs(
        processing=problem.processing_cost * problem.intake,
        sorting=problem.sorting_cost * problem.intake,
        remanufacturing=float(np.vdot(problem.remanufacturing_costs, output)),
        new_material=float(np.vdot(problem.material_prices, new_material)),
        disposal=problem.disposal_cost * float(waste.sum()),
    )
    sales = float(problem.selling_prices @ output.sum(axis=0))
    return Schedule(problem, flows, recovered, output, new_material, waste, costs, sales)


def valid_plan(problem: Problem, flows: Floats, rate_floor: float = 0.0) -> Schedule | None:
    """The plan, if it reaches the floor and keeps every rule."""
    plan = evaluate(problem, flows)
    return plan if plan.reaches(rate_floor) and not broken_rules(problem, plan) else None


def broken_rules(problem: Problem, plan: Schedule) -> list[Rule]:
    made, is_used, amounts = plan.made, plan.flows != 0, problem.amounts
    stretch, slack = 1 + _RELATIVE_TOLERANCE, min(1e-10 * plan.intake, 1e-7)

    def within(used: Floats | float, most: Floats) -> bool:
        return all((used <= most * stretch + slack).tolist())

    is_kept: dict[Rule, Callable[[], bool | np.bool_]] = {
        intake.OPEN_ROUTES: lambda: not np.count_nonzero((plan.flows < 0) | (is_used > problem.is_open)),
        intake.SUPPLY: lambda: within(plan.flows.sum(axis=1), problem.supply),
        products.MINIMUM: lambda: within(amounts(products.MINIMUM), made),
        products.CAPACITY: lambda: within(made, amounts(products.CAPACITY)),
        budget.BUDGET: lambda: within(plan.total_cost, amounts(budget.BUDGET)),
        sorting.WASTE_BELOW_OUTPUT: lambda: within(plan.waste, plan.output.sum(axis=1)),
        sorting.ONE_PRODUCT_PER_CATEGORY: lambda: (is_used.sum(axis=1) <= 1).all(),
        materials.ONE_PRODUCT_PER_MATERIAL: lambda: ((plan.new_material > 0).sum(axis=1) <= 1).all(),
        materials.MATERIAL_STOCK: lambda: within(plan.drawn, amounts(materials.MATERIAL_STOCK)),
    }
    return [rule for rule in RULES if problem.keeps(rule) and not is_kept[rule]()]
