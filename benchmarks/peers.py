"""The model as a competent analyst would write it in PuLP, for CBC or for HiGHS at its defaults."""

from dataclasses import dataclass

import numpy as np
import pulp

from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.materials import MATERIAL_STOCK, ONE_PRODUCT_PER_MATERIAL
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY, WASTE_BELOW_OUTPUT


@dataclass(frozen=True)
class PeerResult:
    best_rate: float | None
    net_cost: float | None


def solve_with_pulp(problem: Problem, engine: str, seconds_per_solve: float, gap: float = 1e-5) -> PeerResult:
    """Dinkelbach's iteration for the rate, then the least cost. The model is built once."""
    model, output, taken_in, net_cost = _build(problem)

    def solve(objective: pulp.LpAffineExpression, absolute_gap: float | None) -> bool:
        model.setObjective(objective)
        options = {
            "msg": False,
            "timeLimit": seconds_per_solve,
            "gapRel": 0 if absolute_gap else gap,
            "gapAbs": absolute_gap,
        }
        model.solve(pulp.PULP_CBC_CMD(**options) if engine == "CBC" else pulp.HiGHS(**options))
        return model.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)

    rate, best = 0.9, None
    for _ in range(8):
        if not solve(rate * taken_in - output, gap / 100 * problem.intake):
            break
        rate = output.value() / taken_in.value()
        if best is not None and rate <= best + 1e-7:
            break
        best = rate
    if best is None:
        return PeerResult(None, None)
    floor = problem.goal.rate_floor(best)
    model += output >= (floor - 1e-7) * taken_in
    return PeerResult(best, net_cost.value() if solve(net_cost, None) else None)


def _build(
    problem: Problem,
) -> tuple[pulp.LpProblem, pulp.LpAffineExpression, pulp.LpAffineExpression, pulp.LpAffineExpression]:
    model = pulp.LpProblem("plant", pulp.LpMinimize)
    routes = [(int(category), int(product)) for category, product in np.argwhere(problem.is_open)]
    flow = {(j, k): model.add_variable(f"flow_{j}_{k}", 0, float(problem.supply[j])) for j, k in routes}

    def total(per_kg: np.ndarray, some: list[tuple[int, int]]) -> pulp.LpAffineExpression:
        return pulp.LpAffineExpression([(flow[route], float(per_kg[route])) for route in some])

    made_per_kg, needs = problem.yields + problem.needs, problem.needs
    for j, supply in enumerate(problem.supply.tolist()):
        own = [(j, int(k)) for k in np.flatnonzero(problem.is_open[j])]
        model += pulp.lpSum(flow[route] for route in own) <= supply
        if problem.keeps(WASTE_BELOW_OUTPUT):
            model += total(problem.yields + made_per_kg, own) >= supply
        if problem.keeps(ONE_PRODUCT_PER_CATEGORY):
            chosen = [model.add_variable(f"route_{j}_{k}", cat=pulp.LpBinary) for _, k in own]
            model += pulp.lpSum(chosen) <= 1
            for route, switch in zip(own, chosen, strict=True):
                model += flow[route] <= supply * switch
    drawn = []
    for k in range(len(problem.products)):
        own = [route for route in routes if route[1] == k]
        drawn.append(total(needs, own))
        if problem.amounts(MINIMUM)[k]:
            model += total(made_per_kg, own) >= float(problem.amounts(MINIMUM)[k])
        if np.isfinite(problem.amounts(CAPACITY)[k]):
            model += total(made_per_kg, own) <= float(problem.amounts(CAPACITY)[k])
    _add_material_rules(model, problem, drawn)
    price = (problem.recipes * problem.material_prices).sum(axis=0)
    per_kg = problem.remanufacturing_costs * made_per_kg + price * needs - problem.disposal_cost * problem.yields
    cost = total(per_kg, routes) + problem.intake * (
        problem.processing_cost + problem.sorting_costs.item() + problem.disposal_cost
    )
    if BUDGET.applies_to(problem):
        model += cost <= problem.amounts(BUDGET).item()
    net_cost = cost - total(problem.selling_prices * made_per_kg, routes)
    return model, total(made_per_kg, routes), total(needs, routes) + problem.intake, net_cost


def _add_material_rules(model: pulp.LpProblem, problem: Problem, drawn: list[pulp.LpAffineExpression]) -> None:
    for m, recipe in enumerate(problem.recipes):
        users = np.flatnonzero(recipe).tolist()
        if problem.keeps(MATERIAL_STOCK):
            model += pulp.lpSum(float(recipe[k]) * drawn[k] for k in users) <= float(problem.amounts(MATERIAL_STOCK)[m])
        if problem.keeps(ONE_PRODUCT_PER_MATERIAL):
            chosen = [model.add_variable(f"material_{m}_{k}", cat=pulp.LpBinary) for k in users]
            model += pulp.lpSum(chosen) <= 1
            for k, switch in zip(users, chosen, strict=True):
                model += drawn[k] <= float(problem.supply @ problem.needs[:, k]) * switch
