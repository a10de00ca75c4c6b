"""A quick first plan for a large study, from around the relaxation."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.pricing import price_routes
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.subproblem import search_routes
from clothing_gui.solver.pooled.tree import material_children


class _Try(NamedTuple):
    extra_routes: int  # beyond one for each category
    most_nodes: int
    most_plans: int | None
    lean: bool


_TRIES = (_Try(10, 1, None, lean=True), _Try(60, 100, 1, lean=True))
_RIVAL_TRIES = (_TRIES[0], _Try(60, 30, None, lean=True))  # any plan will not do, since there is one to beat
_LAST_RESORT = _Try(200, 100, 1, lean=False)  # slow, so only when there is no plan at all


def round_relaxation(search: Search, deadline: Deadline, within: Flags | None = None) -> None:
    """Keep the categories that the relaxation leaves whole, and place the few that it splits.

    `within` is an allotment of materials to try against the best plan's.
    """
    form, relaxation = search.form, search.relaxation
    allowed = _settle_materials(search, deadline, search.all_routes if within is None else within)
    if allowed is None:
        return
    fractions = relaxation.fractions()
    is_split = (form.per_category(fractions > 0) > 1)[form.category]
    if not form.problem.keeps(ONE_PRODUCT_PER_CATEGORY) or not is_split.any():
        search.offer(fractions)
        return
    allowed = allowed & ~form.shut_out_by(fractions > 0)
    reduced_costs = price_routes(form, search.estimate.costs, relaxation.limit_prices(), allowed).reduced_costs
    routes = (fractions > 0) | (is_split & allowed)
    before = search.score
    for each in (*(_TRIES if within is None else _RIVAL_TRIES), *[_LAST_RESORT] * (search.best is None)):
        routes[np.argsort(reduced_costs)[: form.category_count + each.extra_routes]] = True
        search_routes(search, routes & allowed, deadline, each.most_nodes, each.lean, each.most_plans)
        if search.score < before:
            return


def _settle_materials(search: Search, deadline: Deadline, allowed: Flags) -> Flags | None:
    """Give each contested material to one product. The relaxation is left solved for the result."""
    while search.relaxation.solve(allowed, deadline) < np.inf:
        children = material_children(search.form, allowed, search.relaxation.fractions())
        if not children:
            return allowed
        allowed = min(children, key=lambda routes: search.relaxation.solve(routes, deadline))
    return None
