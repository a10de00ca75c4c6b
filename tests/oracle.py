"""Brute force: one linear program, in kg, for every choice of routes. It shares nothing with the solver."""

from itertools import product as every

import highspy
import numpy as np


def brute_force(arrays):
    """The best rate and the least net cost, or None where there is no plan."""
    choices = list(_route_sets(arrays))
    rates = [rate for routes in choices if (rate := _solve(arrays, routes, None)) is not None]
    if not rates:
        return None
    best = max(rates)
    floor = best - arrays.rate_allowance if arrays.target_rate is None else min(arrays.target_rate, best)
    return best, min(cost for routes in choices if (cost := _solve(arrays, routes, floor - 1e-10)) is not None)


def _route_sets(arrays):
    categories, products = arrays.yields.shape
    picks = every(range(products), repeat=categories) if arrays.rules.one_product_per_category else [None]
    drawers = list(every([False, True], repeat=products)) if arrays.rules.one_product_per_material else [None]
    seen = set()
    for pick, draws in every(picks, drawers):
        if draws and ((arrays.recipes > 0) @ np.array(draws, dtype=int) > 1).any():
            continue
        routes = tuple(
            (j, k)
            for j, k in np.argwhere(arrays.is_open).tolist()
            if (pick is None or pick[j] == k) and (draws is None or draws[k] or arrays.needs[j, k] == 0)
        )
        if routes not in seen:
            seen.add(routes)
            yield routes


def _solve(arrays, routes, floor):
    """Without a floor, the best rate by Charnes and Cooper's change of variables. With one, the least cost."""
    lp, intake = highspy.Highs(), arrays.supply.sum()
    lp.silent()
    lp.setOptionValue("primal_feasibility_tolerance", 1e-9)
    one = lp.addVariable(0, 1) if floor is None else lp.addVariable(1, 1)
    flow = {route: lp.addVariable() for route in routes}

    def total(per_kg, j=None, k=None):
        return sum((float(per_kg[r]) * flow[r] for r in routes if j in (None, r[0]) and k in (None, r[1])), 0 * one)

    made, needs, rules = arrays.yields + arrays.needs, arrays.needs, arrays.rules
    for j, supply in enumerate(arrays.supply.tolist()):
        lp.addConstr(total(np.ones_like(made), j=j) <= supply * one)
        if rules.waste_below_output:
            lp.addConstr(supply * one - total(arrays.yields, j=j) <= total(made, j=j))
    for k in range(made.shape[1]):
        lp.addConstr(total(made, k=k) >= float(arrays.minimums[k]) * one)
        lp.addConstr(total(made, k=k) <= float(min(arrays.capacities[k], 1e3 * intake)) * one)
    for recipe, stock in zip(arrays.recipes, arrays.stock.tolist(), strict=True):
        if rules.limit_to_stock:
            lp.addConstr(total(needs * recipe) <= stock * one)
    cost = float((arrays.processing_cost + arrays.sorting_cost) * intake) * one + total(
        arrays.remanufacturing_costs * made
    )
    cost += total(needs * (arrays.recipes * arrays.material_prices).sum(axis=0))
    cost += arrays.disposal_cost * (float(intake) * one - total(arrays.yields))
    if arrays.budget is not None:
        lp.addConstr(cost <= arrays.budget * one)
    taken_in = float(intake) * one + total(needs)
    if floor is None:
        lp.addConstr(taken_in == float(intake))
        lp.maximize(total(made))
    else:
        lp.addConstr(total(made) >= float(floor) * taken_in)
        lp.minimize(cost - total(made * arrays.selling_prices))
    if lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return lp.getObjectiveValue() / (intake if floor is None else 1)
