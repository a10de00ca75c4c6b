"""The limits that categories compete for, as dense, scaled rows over the routes."""

from dataclasses import dataclass

import numpy as np

from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.program import LARGEST, ROUNDING
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.materials import MATERIAL_STOCK
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.rules.rule import Limit
from clothing_gui.solver.highs.precision import typical
from clothing_gui.solver.pooled.routes import Routes, all_waste_cost

# Other routes can make up for a minimum or a budget, but never give back kilograms.
USED_UP = (CAPACITY, MATERIAL_STOCK)


@dataclass(frozen=True)
class LimitRow:
    limit: Limit | None  # None is the rate floor
    index: int  # of the product or material
    amount: float  # in the planner's units
    scale: float  # row units for one of those


def limit_rows(routes: Routes) -> tuple[tuple[LimitRow, ...], Floats, Floats]:
    """The limits that could bind, with `usage` and `room` such that usage @ fractions <= room."""
    problem = routes.problem
    per_kg, rows = row_scale(problem), list[tuple[LimitRow, Floats, float]]()
    output = routes.by_product(routes.output)
    for limit in (each for each in (MINIMUM, *USED_UP) if problem.keeps(each)):
        amounts = problem.amounts(limit).tolist()
        if limit.is_least and not any(amounts):
            continue
        sign = limit.direction
        usage = problem.recipes[:, routes.product] * routes.new_material if limit is MATERIAL_STOCK else sign * output
        at_most = [0.0] * len(usage) if limit.is_least else usage.sum(axis=1).tolist()
        for index, amount in enumerate(amounts):
            if sign * amount < at_most[index]:
                rows.append((LimitRow(limit, index, amount, per_kg), usage[index], sign * amount))
    if (budget := problem.amounts(BUDGET).item()) < np.inf:
        unit = min(typical(routes.added_cost), max(budget, all_waste_cost(problem)) or np.inf)
        row = LimitRow(BUDGET, 0, budget, 1 / unit)
        rows.append((row, np.minimum(routes.added_cost, LARGEST * unit), budget_room(routes)))
    limits = tuple(row for row, _, _ in rows)
    scales = np.array([row.scale for row in limits])
    usage = np.array([values for _, values, _ in rows]).reshape(len(rows), routes.size)
    return limits, usage * scales[:, None], scales * [room for _, _, room in rows]


def budget_room(routes: Routes) -> float:
    """What the routes may add to the cost of wasting everything."""
    # Rounded, so that a budget of exactly that cost is met.
    return routes.problem.amounts(BUDGET).item() - all_waste_cost(routes.problem) * (1 - ROUNDING)


def row_scale(problem: Problem) -> float:
    """Row units for one kg. An average category counts for about 1, whatever the plant's size."""
    return len(problem.supply) / (problem.intake or 1)
