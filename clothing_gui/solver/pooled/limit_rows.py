"""The limits that categories compete for, as scaled rows over the routes."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.model.program import ROUNDING

_DEAREST = 1e9  # in a budget's row. A dearer route can carry nothing but noise, and HiGHS would refuse it


class LimitKind(Enum):
    MINIMUM = auto()
    CAPACITY = auto()
    STOCK = auto()
    BUDGET = auto()
    RATE_FLOOR = auto()


# Other routes can make up for a minimum or a budget, but never give back kilograms.
IN_KG = (LimitKind.CAPACITY, LimitKind.STOCK)


@dataclass(frozen=True)
class Limit:
    kind: LimitKind
    index: int  # of the product or material
    amount: float  # in the planner's units
    scale: float  # row units for one of those


def limit_rows(
    problem: Problem, product: Indices, output: Floats, new_material: Floats, added_cost: Floats
) -> tuple[tuple[Limit, ...], Floats, Floats]:
    """The limits that could bind, with `usage` and `room` such that usage @ fractions <= room."""
    per_kg, rows = row_scale(problem), list[tuple[Limit, Floats, float]]()
    made = output * (product == np.arange(len(problem.products))[:, None])
    at_most = made.sum(axis=1).tolist()
    for index, (minimum, capacity) in enumerate(
        zip(problem.minimums.tolist(), problem.capacities.tolist(), strict=True)
    ):
        if minimum > 0:
            rows.append((Limit(LimitKind.MINIMUM, index, minimum, per_kg), -made[index], -minimum))
        if capacity < at_most[index]:
            rows.append((Limit(LimitKind.CAPACITY, index, capacity, per_kg), made[index], capacity))
    if problem.rules.limit_to_stock:
        drawn = new_material * problem.recipes[:, product]
        for index, (stock, wanted) in enumerate(zip(problem.stock.tolist(), drawn.sum(axis=1).tolist(), strict=True)):
            if stock < wanted:
                rows.append((Limit(LimitKind.STOCK, index, stock, per_kg), drawn[index], stock))
    if problem.budget is not None:
        unit = min(typical(added_cost), max(problem.budget, problem.all_waste_cost) or np.inf)
        limit = Limit(LimitKind.BUDGET, 0, problem.budget, 1 / unit)
        rows.append((limit, np.minimum(added_cost, _DEAREST * unit), budget_room(problem)))
    limits = tuple(limit for limit, _, _ in rows)
    scales = np.array([limit.scale for limit in limits])
    usage = np.array([row for _, row, _ in rows]).reshape(len(rows), len(product))
    return limits, usage * scales[:, None], scales * [room for _, _, room in rows]


def budget_room(problem: Problem) -> float:
    """What the routes may add to the cost of wasting everything. Rounding never makes it too little."""
    return np.inf if problem.budget is None else problem.budget - problem.all_waste_cost * (1 - ROUNDING)


def row_scale(problem: Problem) -> float:
    """Row units for one kg. An average category counts for about 1, whatever the plant's size."""
    return len(problem.supply) / (problem.intake or 1)


def typical(values: Floats) -> float:
    """A size by which to scale values toward 1."""
    return float(np.abs(values).sum()) / (len(values) or 1) or 1.0
