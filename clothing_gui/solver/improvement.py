"""Improve a plan and prove it, through sub-problems over the routes that the relaxation likes.

A route's regret is what taking it costs at the relaxation's prices. A core holds the routes of
least regret, and grows until every route outside it is too dear to matter, which is the proof.
Between cores, small random neighbourhoods find most of the improvements.
"""

import numpy as np

from clothing_gui.solver.arrays import Flags, Floats
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pricing import price_routes
from clothing_gui.solver.search import Search
from clothing_gui.solver.subproblem import search_routes

_FIRST_CORE = 50  # routes beyond one for each category
_CORE_GROWTH = 1.7
_CORE_NODES = 400
_FIRST_NEIGHBOURHOOD = 40
_NEIGHBOURHOOD_NODES = 100
_PATIENCE = 5  # fruitless neighbourhoods before the next core
_SMALL_ENOUGH = 150  # routes that HiGHS settles at once


def improve(search: Search, deadline: Deadline, seed: int) -> None:
    form, random = search.form, np.random.default_rng(seed)
    has_regrets = form.arrays.rules.one_product_per_category and form.size > _SMALL_ENOUGH
    core, neighbourhood = float(_FIRST_CORE), float(_FIRST_NEIGHBOURHOOD)
    while not search.is_settled and not deadline.has_passed:
        before = search.score
        if search.best is None or not has_regrets:
            is_whole = True
            search.raise_bound(search_routes(search, search.all_routes, deadline, lean=form.size <= _SMALL_ENOUGH))
        else:
            is_whole = _search_core(search, int(core), deadline)
            core *= _CORE_GROWTH
        if is_whole and search.score == before:
            return
        if not is_whole:
            neighbourhood = _search_neighbourhoods(search, neighbourhood, random, deadline)


def _regrets(search: Search, allowed: Flags, deadline: Deadline) -> tuple[Floats, float]:
    """Each route's regret and a bound, both in the score's units."""
    search.relaxation.solve(allowed, deadline)
    pricing = price_routes(search.form, search.estimate.costs, search.relaxation.limit_prices(), allowed)
    return pricing.regrets * search.estimate.unit, search.estimate.offset + search.estimate.unit * pricing.value


def _search_core(search: Search, extra: int, deadline: Deadline) -> bool:
    """Returns whether the core held every route that could improve the plan."""
    regrets, bound = _regrets(search, search.all_routes, deadline)
    routes, size = bound + regrets < search.score, search.form.category_count
    is_whole = routes.sum() <= size + 2 * extra
    if not is_whole:
        routes[np.argsort(regrets, kind="stable")[size + extra :]] = False
    outside = bound + regrets[~routes].min(initial=np.inf)
    anchor = search.estimate.anchor
    inside = search_routes(search, routes, deadline, None if is_whole else _CORE_NODES, lean=False)
    search.raise_bound(max(min(inside, outside, anchor), min(bound, anchor)))
    return bool(is_whole)


def _search_neighbourhoods(search: Search, size: float, random: np.random.Generator, deadline: Deadline) -> float:
    """Returns the size that HiGHS has lately been able to settle."""
    form, failures = search.form, 0
    assert search.best is not None
    if search.is_settled or deadline.has_passed:
        return size
    regrets, bound = _regrets(search, ~form.outbid_by(search.best > 0), deadline)
    while failures < _PATIENCE and not search.is_settled and not deadline.has_passed:
        before, room = search.score, search.score - bound
        # Luck is drawn by category and by product, so that the chosen routes interlock.
        luck = (
            random.lognormal(size=form.category_count)[form.category]
            * random.lognormal(size=len(form.rivals))[form.product]
        )
        order = np.where((search.best > 0) | (regrets >= room), np.inf, (regrets + room / 200) * luck)
        routes = np.zeros(form.size, dtype=bool)
        routes[np.argsort(order)[: int(size)]] = True
        reached = search_routes(search, routes & (order < np.inf), deadline, _NEIGHBOURHOOD_NODES)
        failures = 0 if search.score < before else failures + 1
        size *= 0.9 if reached < search.cutoff and failures else 1.08 if failures else 1
    return size
