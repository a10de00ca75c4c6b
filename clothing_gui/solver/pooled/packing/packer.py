"""Alternate beams and attempts at a proof, until the least cost is proven or time runs out."""

from itertools import count

import numpy as np

from clothing_gui.model.problem import Indices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.pooled.packing.beliefs import Beliefs, form_beliefs
from clothing_gui.solver.pooled.packing.passes import beam_search, full_search
from clothing_gui.solver.pooled.packing.prices import category_prices, priced_bound
from clothing_gui.solver.pooled.packing.problem import packing_of
from clothing_gui.solver.pooled.search import Search

_TEMPERATURES = (1.0, 0.5, 1.5)  # in typical reduced costs
_FIRST_WIDTH = 3_000
_WIDENING = 1.04
_BEAMS_PER_PROOF = 8  # unless one improves the plan
_MOST_STEPS = 25_000_000  # partial plans times categories, which bounds the memory


def pack(search: Search, deadline: Deadline, seed: int) -> None:
    """For the least cost of an all-or-nothing formulation. It returns early where packing cannot settle it."""
    form, estimate, random = search.form, search.estimate, np.random.default_rng(seed)
    search.relaxation.solve(search.all_routes, deadline)
    limit_prices = search.relaxation.limit_prices()
    cautious, generous = (packing_of(form, estimate.costs, limit_prices, generous) for generous in (False, True))
    if cautious is None or generous is None:
        return
    prices = category_prices(generous, deadline.share(0.3))
    search.raise_bound(estimate.bound(priced_bound(generous, prices)))
    most_plans, beliefs = _MOST_STEPS // len(prices), list[Beliefs]()
    for beam in count():
        if search.is_settled or deadline.has_passed or (beam and not generous.is_exact):
            return
        if beam < len(_TEMPERATURES):
            beliefs.append(
                form_beliefs(cautious, _TEMPERATURES[beam] * cautious.typical_reduced_cost, deadline.share(0.3))
            )
        held = beliefs[beam % len(_TEMPERATURES)]
        order, width = held.category_order(random), int(min(_FIRST_WIDTH * _WIDENING**beam, most_plans))
        has_improved = _offer(search, beam_search(cautious, held, order, width, deadline))
        if (has_improved or beam % _BEAMS_PER_PROOF == 0) and not search.is_settled:
            cutoff = (search.cutoff - estimate.offset) / estimate.unit
            if proof := full_search(generous, prices, order, cutoff, most_plans, deadline):
                _offer(search, proof.routes)
                search.raise_bound(search.cutoff if proof.routes is None else estimate.bound(proof.bound))
                return


def _offer(search: Search, routes: Indices | None) -> bool:
    return routes is not None and search.offer(np.bincount(routes, minlength=search.form.size).astype(float))
