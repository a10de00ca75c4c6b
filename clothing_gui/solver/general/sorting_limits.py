"""What bounds the sorting in each span of periods, whatever becomes of the piles: the clothes, and the hours."""

import numpy as np

from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.unknowns import Unknowns

SPANS = 2  # more make a cut deeper, but easier to slip past
_SO_FAR, _WITHIN, _FROM_THEN_ON = -1, 0, 1  # the other spans that a limit counts: earlier, none or later


class SortingLimits:
    """The kinds of work are the kg that each method sorts of each heap, and then each centre's overtime.

    Each span has these limits. No more of a heap is sorted so far than has come. Its firm loads that come from then on
    are all sorted from then on, so they count below 0. Each centre's hours and overtime lapse with the span.
    """

    def __init__(self, plan: Unknowns) -> None:
        problem, sorts = plan.problem, plan.sorted.shape[1]
        kinds = np.arange(sorts + len(problem.centres.names))
        self.work = plan.sorted.gathered(kinds[:sorts], len(kinds)) + plan.overtime.gathered(kinds[sorts:], len(kinds))
        self.shares = np.zeros((len(problem.categories), len(kinds)))  # that a unit of work puts on each pile
        self.shares[:, :sorts] = problem.heaps.shares.reshape(sorts, len(problem.categories)).T

        (amounts, windows), (limits, kinds, uses) = _amounts(problem), _uses(problem)
        is_set = np.isfinite(amounts.sum(axis=0))
        is_term = is_set[limits] & (uses != 0)
        self._amounts_so_far = amounts[:, is_set].cumsum(axis=0)
        self.limits, self.kinds, self.uses = (is_set.cumsum() - 1)[limits[is_term]], kinds[is_term], uses[is_term]
        later = np.sign(np.arange(SPANS) - np.arange(SPANS)[:, None])[..., None]
        self.counts = (later == 0) | (later == windows[is_set])  # by a limit's span, the work's span, and limits

    def available(self, ends: Indices) -> Floats:
        """By the spans that end with these periods, and by limits. Here and below, there may be any leading axes."""
        return self._counted(np.diff(self._amounts_so_far[ends], axis=-2, prepend=0))

    def used_by(self, work: Floats) -> Floats:
        """The work is by spans and kinds."""
        return self._counted(_summed(work[..., self.kinds] * self.uses, self.limits, self.counts.shape[2]))

    def cost_of_work(self, prices: Floats) -> Floats:
        """Of a unit of each kind in each span, at these prices of each span's limits."""
        by_span = np.einsum("...al,abl->...bl", prices, self.counts)
        return _summed(by_span[..., self.limits] * self.uses, self.kinds, self.work.shape[1])

    def _counted(self, by_span: Floats) -> Floats:
        return np.asarray(np.einsum("...bl,abl->...al", by_span, self.counts))


def _amounts(problem: Problem) -> tuple[Floats, Indices]:
    """What each period adds to each limit, and which spans the limit counts."""
    hours, heaps = problem.amounts(HOURS).reshape(len(problem.periods), -1), problem.heaps
    blocks = (heaps.firm + heaps.offered, -heaps.firm, hours, np.broadcast_to(problem.amounts(OVERTIME), hours.shape))
    return np.hstack(blocks), np.repeat((_SO_FAR, _FROM_THEN_ON, _WITHIN, _WITHIN), [each.shape[1] for each in blocks])


def _uses(problem: Problem) -> tuple[Indices, Indices, Floats]:
    """Limits, kinds of work, and how much a unit of the one takes of the other. There can be thousands of heaps."""
    heaps, (methods, centres) = len(problem.heaps.prices), problem.centres.sorting_hours.shape
    sorts, overtimes = np.arange(heaps * methods), heaps * methods + np.arange(centres)
    hours = 2 * heaps + np.arange(centres)
    blocks = (
        (sorts // methods, sorts, 1.0),
        (heaps + sorts // methods, sorts, -1.0),
        (hours, sorts[:, None], problem.centres.sorting_hours[sorts % methods]),
        (hours, overtimes, -1.0),
        (hours + centres, overtimes, 1.0),
    )
    by_part = zip(*(np.broadcast_arrays(*block) for block in blocks), strict=True)
    limits, kinds, uses = (np.concatenate(part, axis=None) for part in by_part)
    return limits, kinds, uses


def _summed(terms: Floats, owners: Indices, count: int) -> Floats:
    sums = np.zeros((*terms.shape[:-1], count))
    np.add.at(sums.T, owners, terms.T)
    return sums
