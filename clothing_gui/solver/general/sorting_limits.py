"""What bounds the sorting up to the end of each period, whatever becomes of the piles: the clothes, and the hours."""

import numpy as np

from clothing_gui.model.problem import Floats, Indices, Problem
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.model.unknowns import Unknowns


class SortingLimits:
    """The kinds of work are the kg that each method sorts of each heap, and then each centre's overtime.

    The limits are each heap's clothes; its firm clothes, which must be sorted, so that they count below 0; each
    centre's hours; and each centre's overtime.
    """

    def __init__(self, plan: Unknowns) -> None:
        problem, sorts = plan.problem, plan.sorted.shape[1]
        kinds = np.arange(sorts + len(problem.centres.names))
        self.work = plan.sorted.gathered(kinds[:sorts], len(kinds)) + plan.overtime.gathered(kinds[sorts:], len(kinds))
        self.shares = np.zeros((len(problem.categories), len(kinds)))  # that a unit of work puts on each pile
        self.shares[:, :sorts] = problem.heaps.shares.reshape(sorts, len(problem.categories)).T

        available, (limits, kinds, uses) = _available(problem), _uses(problem)
        is_set = np.isfinite(available[-1])
        is_term = is_set[limits] & (uses != 0)
        self.available = available[:, is_set]  # by the end of each period
        self.carries_over = np.flatnonzero(is_set) < 2 * len(problem.heaps.prices)  # as clothes do, and hours do not
        self.limits, self.kinds, self.uses = (is_set.cumsum() - 1)[limits[is_term]], kinds[is_term], uses[is_term]

    def counted(self, so_far: Floats) -> Floats:
        """By several ends, and limits: all so far of what carries over, and otherwise only that since the last end."""
        return np.where(self.carries_over, so_far, np.diff(so_far, axis=-2, prepend=0))

    def used_by(self, work: Floats) -> Floats:
        """Of each limit. Here and below, there may be any leading axes."""
        return _summed(work[..., self.kinds] * self.uses, self.limits, self.available.shape[1])

    def cost_of_work(self, prices: Floats) -> Floats:
        """Of a unit of each kind, at these prices of the limits."""
        return _summed(prices[..., self.limits] * self.uses, self.kinds, self.work.shape[1])


def _available(problem: Problem) -> Floats:
    hours = problem.amounts(HOURS).reshape(len(problem.periods), -1)
    overtime = np.broadcast_to(problem.amounts(OVERTIME), hours.shape)
    firm, due = problem.heaps.firm, np.zeros(problem.heaps.firm.shape)
    due[-1] = firm.sum(axis=0)
    return np.hstack((firm + problem.heaps.offered, -due, hours, overtime)).cumsum(axis=0)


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
