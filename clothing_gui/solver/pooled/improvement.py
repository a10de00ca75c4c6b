"""Improve a plan and prove it, through sub-problems over the routes that the relaxation likes.

A route's reduced cost is what taking it costs at the relaxation's prices. A core holds the routes of
least reduced cost, and grows until every route outside it is too dear to matter, which is the proof.
Between cores, small random neighbourhoods find most of the improvements.
"""

from contextlib import suppress

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.rules.sorting import ONE_PRODUCT_PER_CATEGORY
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs.simplex import OutOfTimeError
from clothing_gui.solver.pooled.materials import allot_materials
from clothing_gui.solver.pooled.packing.packer import pack
from clothing_gui.solver.pooled.pricing import price_routes
from clothing_gui.solver.pooled.search import Search
from clothing_gui.solver.pooled.subproblem import search_routes

_FIRST_CORE = 40  # routes beyond one for each category
_CORE_GROWTH = 1.7
_CORE_NODES = 300
_FIRST_NEIGHBOURHOOD = 40
_NEIGHBOURHOOD_NODES = 100
_PATIENCE = 10  # fruitless neighbourhoods before the next core
_PACKING_SHARE = 0.85  # of the time, which leaves some for the cases that suit HiGHS better
_MATERIALS_SHARE = 0.6
_SMALL_ENOUGH = 150  # routes that HiGHS settles at once


def improve(search: Search, deadline: Deadline, seed: int) -> None:
    """Until the search is settled or the deadline passes."""
    form = search.form
    is_packing = form.is_all_or_nothing and search.objective.is_linear and search.objective.trusts(search.bound)
    if is_packing and search.best is not None and not search.is_settled:
        pack(search, deadline.share(_PACKING_SHARE), seed)
    if form.size > _SMALL_ENOUGH and form.is_contested.any() and not search.is_settled:
        with suppress(OutOfTimeError):
            allot_materials(search, deadline.share(_MATERIALS_SHARE))
    has_reduced_costs = form.problem.keeps(ONE_PRODUCT_PER_CATEGORY) and form.size > _SMALL_ENOUGH
    if has_reduced_costs and search.best is None and not search.is_settled:
        search.raise_bound(search_routes(search, search.all_routes, deadline, lean=False, most_plans=1))
    if has_reduced_costs and search.best is not None:
        _Improver(search, deadline, seed).run()
        return
    before = np.nan
    while not search.is_settled and not deadline.has_passed and search.score != before:
        before = search.score
        search.raise_bound(search_routes(search, search.all_routes, deadline, lean=form.size <= _SMALL_ENOUGH))


class _Improver:
    def __init__(self, search: Search, deadline: Deadline, seed: int) -> None:
        self._search, self._deadline, self._random = search, deadline, np.random.default_rng(seed)
        self._neighbourhood = float(_FIRST_NEIGHBOURHOOD)

    def run(self) -> None:
        search, extra = self._search, float(_FIRST_CORE)
        while self._goes_on():
            before = search.score
            if not self._search_core(int(extra)):
                self._search_neighbourhoods()
            elif search.score == before:
                return
            extra *= _CORE_GROWTH

    def _goes_on(self) -> bool:
        return not self._search.is_settled and not self._deadline.has_passed

    def _reduced_costs(self, allowed: Flags) -> tuple[Floats, float]:
        """Each route's reduced cost and a bound, both in the score's units."""
        search, estimate = self._search, self._search.estimate
        search.relaxation.solve(allowed, self._deadline)
        pricing = price_routes(search.form, estimate.costs, search.relaxation.limit_prices(), allowed)
        return pricing.reduced_costs * estimate.unit, estimate.offset + estimate.unit * pricing.value

    def _search_core(self, extra: int) -> bool:
        """Returns whether the core held every route that could improve the plan."""
        search, anchor = self._search, self._search.estimate.anchor
        reduced_costs, bound = self._reduced_costs(search.all_routes)
        search.raise_bound(min(bound, anchor))
        if search.is_settled:
            return True
        routes = bound + reduced_costs < search.cutoff
        is_whole = bool(routes.sum() <= search.form.category_count + 2 * extra)
        if not is_whole:
            routes[np.argsort(reduced_costs, kind="stable")[search.form.category_count + extra :]] = False
        outside = bound + reduced_costs[~routes].min(initial=np.inf)
        inside = search_routes(
            search, routes | search.best_routes, self._deadline, None if is_whole else _CORE_NODES, lean=False
        )
        search.raise_bound(min(inside, outside, anchor))
        return is_whole

    def _search_neighbourhoods(self) -> None:
        search, form, failures = self._search, self._search.form, 0
        if not self._goes_on():
            return
        reduced_costs, bound = self._reduced_costs(~form.shut_out_by(search.best_routes))
        while failures < _PATIENCE and self._goes_on():
            before, room = search.score, search.score - bound
            # The noise is drawn by category and by product, so that the chosen routes interlock.
            by_category, by_product = (self._random.lognormal(np.zeros(count)) for count in form.problem.yields.shape)
            order = (reduced_costs + room / 200) * by_category[form.category] * by_product[form.product]
            order[search.best_routes | (reduced_costs >= room)] = np.inf
            routes = np.zeros(form.size, dtype=bool)
            routes[np.argsort(order)[: int(self._neighbourhood)]] = True
            reached = search_routes(
                search, (routes & (order < np.inf)) | search.best_routes, self._deadline, _NEIGHBOURHOOD_NODES
            )
            failures = 0 if search.score < before else failures + 1
            if failures:  # grow while HiGHS settles them, and shrink when it cannot
                self._neighbourhood *= 1.08 if reached >= search.cutoff else 0.9
