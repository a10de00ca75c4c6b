"""Cuts that every plan with one product per category keeps, and that a plan which splits piles may not.

Take for each route of a pile the share that it has used, by some period, of the most that it could carry by then.
Only one of those shares is above 0, so they add up to at most 1, whichever periods are taken.

The smaller that most, the deeper the cut. So it counts only the heaps and offers that the plan largely takes,
and what any plan sorts beyond those loosens the cut by its own share.
"""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import SparseRows
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.general.ceilings import most_carried, never_nothing

_LARGELY = (0.1, 0.5, 0.9)  # of a heap or an offer. Each pile gets the deepest of the cuts that these give


class _Candidates(NamedTuple):
    """One cut for each pile."""

    weights: Floats  # of what is sent, periods by routes
    beyond: Sums  # what is sorted beyond the counted clothes, weighted too
    depths: Floats


class Cuts:
    def __init__(self, unknowns: Unknowns) -> None:
        self._unknowns, self._most = unknowns, most_carried(unknowns)
        self._category = unknowns.problem.routes.category

    def broken_by(self, values: Floats, least_depths: Floats) -> SparseRows:
        """For each pile its deepest cut, if the shares pass 1 by more than the pile's least depth."""
        plan = self._unknowns
        candidates = [self._candidates(values, largely) for largely in _LARGELY]
        depths = np.array([each.depths for each in candidates])
        is_broken = depths.max(axis=0) > least_depths
        is_taken = is_broken & (depths.argmax(axis=0) == np.arange(len(depths))[:, None])
        shares = plan.filled * 0.0
        for each, piles in zip(candidates, is_taken, strict=True):
            shares += (plan.by_category(plan.sent * each.weights) - each.beyond) * piles
        rows, columns, terms = shares.over_periods().merged(plan.size)
        return SparseRows((is_broken.cumsum() - 1)[rows], columns, terms, 1 - shares.constant.sum(axis=0)[is_broken])

    def _candidates(self, values: Floats, largely: float) -> _Candidates:
        plan, category = self._unknowns, self._category
        counted, beyond = self._split_supply(values, largely)
        sent, extra = plan.sent.at(values).cumsum(axis=0), beyond.at(values)
        most = never_nothing(counted[:, category], plan.problem)
        by_counted = (sent - extra.cumsum(axis=0)[:, category]) / most
        is_counted = by_counted > sent / self._most
        most = np.where(is_counted, most, self._most)
        last = _last_argmax(np.maximum(by_counted, sent / self._most)), np.arange(len(category))
        weights = (np.arange(len(sent))[:, None] <= last[0]) / most[last]
        leeway = np.zeros(counted.shape)
        np.maximum.at(leeway.T, category, (weights * is_counted[last]).T)
        depths = np.bincount(category, sent[last] / most[last], counted.shape[1]) - (extra * leeway).sum(axis=0) - 1
        return _Candidates(weights, beyond * leeway, depths)

    def _split_supply(self, values: Floats, largely: float) -> tuple[Floats, Sums]:
        """By the end of a period, a pile has had at most the counted kg, and what has been sorted beyond those."""
        plan, heaps = self._unknowns, self._unknowns.problem.heaps
        bought, by_method = plan.bought.at(values), plan.sorted.at(values).sum(axis=0).reshape(heaps.shares.shape[:2])
        is_bought, is_sorted = bought > largely * heaps.offered, by_method > largely * by_method.sum(axis=1)[:, None]
        counted_shares = (heaps.shares * is_sorted[..., None]).sum(axis=1)
        other_shares = (heaps.shares * ~is_sorted[..., None]).reshape(is_sorted.size, -1)
        counted = (heaps.firm + heaps.offered * is_bought).cumsum(axis=0) @ counted_shares
        beyond = (plan.bought * ~is_bought) @ counted_shares + plan.sorted @ other_shares
        return counted + plan.problem.opening_piles, beyond


def _last_argmax(by_period: Floats) -> Indices:
    return np.asarray(len(by_period) - 1 - by_period[::-1].argmax(axis=0))
