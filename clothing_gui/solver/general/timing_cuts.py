"""Cuts against sending a pile to one product while that is dear, and to another afterwards.

A split pile's routes are put on two sides by their timing, and a plan with one product per category uses only one side.
At any prices, what that side carries is worth at most the clothes and hours that there are, plus what the work adds to
them. The cut allows the larger of the two sides' figures for each, so it holds however rough the prices are.
"""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags, Floats, Indices
from clothing_gui.model.program import NO_ROWS, SparseRows
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.separation import Prices, Splits, prices_of_blend
from clothing_gui.solver.general.sorting_limits import SPANS, SortingLimits
from clothing_gui.solver.highs.precision import NOISE

_MOST_WORK = 20_000  # kinds of work times piles, in one round
_DEPTH_SHARE = 0.1  # of its pile's least depth that a cut must be broken by


class _Sides(NamedTuple):
    routes: Indices  # all those of the split piles
    piles: Indices  # of each route, among the split ones
    sides: Indices  # of each route
    ends: Indices  # of each pile: the period by which its sides are furthest out of step, and the last


class TimingCuts:
    def __init__(self, unknowns: Unknowns) -> None:
        self._unknowns, self._limits = unknowns, SortingLimits(unknowns)
        self._category = unknowns.problem.routes.category

    def broken_by(self, values: Floats, losses: Floats, least_depths: Floats, deadline: Deadline) -> SparseRows:
        """Cuts for the piles that are split by more than their least depth, which is a share of the pile.

        The losses are those of one more kg on each route in each period, at the solution's prices.
        """
        carried = self._unknowns.sent.at(values).cumsum(axis=0)
        piles = self._split_piles(carried[-1], least_depths)
        if len(carried) == 1 or not len(piles):
            return NO_ROWS
        parted = self._parted(piles, carried, losses)
        splits = self._splits(piles, parted, carried, values)
        cuts = self._rows(splits, parted, prices_of_blend(splits, self._limits, deadline))
        return cuts.only(-cuts.room(values) > _DEPTH_SHARE * least_depths[piles])

    def _split_piles(self, carried: Floats, least_depths: Floats) -> Indices:
        """No cut is deeper than the share of a pile that misses its main route."""
        total, main = np.bincount(self._category, carried, len(least_depths)), np.zeros(len(least_depths))
        np.maximum.at(main, self._category, carried)
        promise = (total - main) / (np.maximum(total, NOISE) * least_depths)
        first = np.argsort(-promise, kind="stable")[: _MOST_WORK // (self._limits.work.shape[1] or 1) + 1]
        return np.sort(first[promise[first] > 1])

    def _parted(self, piles: Indices, carried: Floats, losses: Floats) -> _Sides:
        """The first side has the minor route that is most out of step with its pile, and those in step with that.

        An unused route joins the side in whose periods it comes nearer to paying, or it would slip past the cut.
        """
        owners, routes = (self._category == piles[:, None]).nonzero()
        is_own, by_route = owners == np.arange(len(piles))[:, None], carried[:, routes].T
        firsts = is_own.argmax(axis=1)
        by_pile = np.add.reduceat(by_route, firsts)[owners]
        total = by_route[:, -1]
        lead = by_route - by_pile * (total / by_pile[:, -1])[:, None]
        out_of_step = np.abs(lead).sum(axis=1) + NOISE * total
        out_of_step[(is_own * total).argmax(axis=1)] = 0
        is_first = np.vecdot(lead, lead[(is_own * out_of_step).argmax(axis=1)[owners]]) > 0
        first_lead = np.add.reduceat(lead * is_first[:, None], firsts)
        turns = np.abs(first_lead).argmax(axis=1)
        is_first_early = first_lead[np.arange(len(piles)), turns] > 0
        joins_first = _pays_better_early(losses[:, routes], turns[owners]) == is_first_early[owners]
        is_first = np.where(total > 0, is_first, joins_first)
        return _Sides(routes, owners, 1 - is_first, np.column_stack((turns, np.full(len(piles), len(carried) - 1))))

    def _splits(self, piles: Indices, parted: _Sides, carried: Floats, values: Floats) -> Splits:
        limits, by_sides = self._limits, np.zeros((len(piles), 2, SPANS))
        np.add.at(by_sides, (parted.piles, parted.sides), carried[parted.ends[parted.piles], parted.routes[:, None]])
        so_far = np.maximum(limits.work.at(values), 0).cumsum(axis=0)[parted.ends]
        work, opening = np.diff(so_far, axis=1, prepend=0), self._unknowns.problem.opening_piles[piles]
        return Splits(limits.shares[piles], opening, work, limits.available(parted.ends), by_sides)

    def _rows(self, splits: Splits, parted: _Sides, prices: Prices) -> SparseRows:
        sent, work, count = self._unknowns.sent, self._limits.work, len(parted.ends)
        spans = (np.arange(sent.shape[0]) > parted.ends[..., None]).sum(axis=1)  # by piles and periods
        of_carried = prices.carried[..., ::-1].cumsum(axis=2)[..., ::-1]  # a kg counts in all later spans too

        per_kg, pile_of = np.zeros(sent.shape), np.zeros(sent.shape[1], np.intp)
        per_kg[:, parted.routes] = of_carried[parted.piles, parted.sides, spans[parted.piles].T]
        pile_of[parted.routes] = parted.piles

        gains = of_carried[..., None] * splits.shares[:, None, None] - self._limits.cost_of_work(prices.limits)
        added = gains.max(axis=1)[np.arange(count)[:, None], spans]  # by a unit of work; piles, periods and kinds
        worth = np.vecdot(prices.limits, splits.available[:, None]) + prices.carried * splits.opening[:, None, None]
        of_sent = per_kg[sent.periods, sent.items] * sent.values
        of_work = -added[:, work.periods, work.items] * work.values
        return SparseRows(
            np.concatenate((pile_of[sent.items], np.arange(count).repeat(len(work.columns)))),
            np.concatenate((sent.columns, np.tile(work.columns, count))),
            np.concatenate((of_sent, of_work), axis=None),
            worth.sum(axis=2).max(axis=1),
        ).without_noise(NOISE)


def _pays_better_early(losses: Floats, turns: Indices) -> Flags:
    """For each route, whether it loses less up to its turning period than over all of them."""
    is_early = np.arange(len(losses))[:, None] <= turns
    return np.asarray(losses.mean(axis=0, where=is_early) < losses.mean(axis=0))
