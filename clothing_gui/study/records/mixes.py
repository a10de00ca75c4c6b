"""Each supplier's mix, drawn toward the plant's by as much as its loads call for. docs/learning.md has the method.

Every variance here is relative: a share p varies by that figure times p(1 - p), as in a Dirichlet distribution.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clothing_gui.study.records.margins import margin_factor
from clothing_gui.study.records.sorted_loads import Floats, SortedLoads

ASSUMED_SCATTER = 1 / 64  # a pile of 20% varies by 5 points from load to load
_USUAL_DIFFERENCE = 0.15  # the scale of the half-Cauchy prior on the standard deviation between suppliers
_DIFFERENCES = np.geomspace(1e-3, 0.9, 120) ** 2  # the variances between suppliers that are weighed up
_SIZE_POWERS = (1.0, 0.5, 0.0)
_LOADS_TO_JUDGE_SIZE = 10
_LOADS_TO_JUDGE_WORTH = 8


@dataclass(frozen=True, eq=False)
class Mixes:
    """Of one method. What depends on how much suppliers differ has a row for each of `differences`."""

    loads: SortedLoads
    size_power: float  # a load counts by its kg to this power

    differences = _DIFFERENCES

    def weight_of(self, kg: Floats) -> Floats:
        """How much a load counts, beside a usual one. Records of samples do not show that whole loads scatter less."""
        totals = self.loads.totals
        return np.asarray((np.minimum(kg, totals.max()) / totals.mean()) ** self.size_power)

    @cached_property
    def overall(self) -> Floats:
        """All the kg of each pile, over all the kg."""
        return np.asarray(np.minimum(self.loads.kg.sum(axis=0) / self.loads.totals.sum(), 1))

    @cached_property
    def counts(self) -> list[int]:
        return np.bincount(self.loads.supplier).tolist()  # type: ignore[no-any-return]

    @cached_property
    def averages(self) -> Floats:
        """Each supplier's own."""
        sums = np.zeros((len(self.counts), len(self.overall)))
        np.add.at(sums, self.loads.supplier, self.loads.shares * self._weights[:, None])
        return sums / self._evidence[:, None]

    @property
    def repeats(self) -> int:
        """The loads beyond each supplier's first, which alone show the scatter."""
        return len(self._weights) - len(self.counts)

    @cached_property
    def scatter(self) -> float:
        """Between one supplier's loads. The assumed one counts as a single figure, so that it is never nothing."""
        return (self._dimensions * self._squares + ASSUMED_SCATTER) / (self._dimensions * self.repeats + 1)

    def scatter_in(self, worths: Floats) -> float:
        """As the loads' worth shows it, which is more where good piles rise and fall together."""
        usual = float(self.overall @ (worths - self.overall @ worths) ** 2)
        if usual <= 1e-12 * float(self.overall @ worths**2):
            return self.scatter
        squares = float(self._weights @ (self._residuals @ worths) ** 2) / usual
        return (squares + _LOADS_TO_JUDGE_WORTH * self.scatter) / self.loads_behind_worth

    @property
    def loads_behind_worth(self) -> int:
        return self.repeats + _LOADS_TO_JUDGE_WORTH

    @cached_property
    def trust(self) -> Floats:
        """The part of each supplier's mix that is its own average."""
        return np.asarray(self.differences[:, None] * self._precisions)

    @cached_property
    def centre_doubts(self) -> Floats:
        return np.asarray(1 / self._precisions.sum(axis=1))

    @cached_property
    def centres(self) -> Floats:
        """The plant's mix, in which no supplier counts for more than its loads can show."""
        return np.asarray(self._precisions @ self.averages * self.centre_doubts[:, None])

    @cached_property
    def chances(self) -> Floats:
        """Of each of `differences`, given the records."""
        distances = np.array([self._distances(self.averages - centre) for centre in self.centres])
        misfit = (self._precisions * distances - np.log(self._precisions)).sum(axis=1) - np.log(self.centre_doubts)
        prior = np.sqrt(self.differences) / (1 + self.differences / _USUAL_DIFFERENCE**2)
        chances = prior * np.exp((misfit.min() - misfit) * self._dimensions / 2)
        return np.asarray(chances / chances.sum())

    @cached_property
    def learnt(self) -> Floats:
        """Suppliers by piles."""
        borrowed = ((1 - self.trust) * self.chances[:, None]).T @ self.centres
        return np.asarray((self.chances @ self.trust)[:, None] * self.averages + borrowed)

    @cached_property
    def doubts(self) -> Floats:
        """About each supplier's mean."""
        own, shared = self.differences[:, None] * (1 - self.trust), self.centre_doubts[:, None] * (1 - self.trust) ** 2
        return np.asarray(self.chances @ (own + shared))

    @cached_property
    def margins(self) -> Floats:
        """Of `learnt`. Halfway to the plant's share, so that a pile which a supplier has not yet shown has one too."""
        shares = np.minimum((self.learnt + self.overall) / 2, 1)
        return np.asarray(self._margin_factor * np.sqrt(self.doubts[:, None] * shares * (1 - shares)))

    @cached_property
    def overall_margins(self) -> Floats:
        parts = self.loads.totals / self.loads.totals.sum()
        doubt = self.scatter * float(parts**2 @ (1 / self._weights))
        return np.asarray(self._margin_factor * np.sqrt(doubt * self.overall * (1 - self.overall)))

    @cached_property
    def misfit(self) -> float:
        """Of the size power to the records: less is likelier."""
        sizes = np.log(self._evidence).sum() - np.log(self._weights).sum()
        return float(self.repeats * np.log(self._squares + 1e-12) + sizes)

    @property
    def _margin_factor(self) -> float:
        return margin_factor(self._dimensions * self.repeats) if self.repeats else np.nan

    @cached_property
    def _weights(self) -> Floats:
        return self.weight_of(self.loads.totals)

    @cached_property
    def _evidence(self) -> Floats:
        return np.bincount(self.loads.supplier, self._weights).astype(float)

    @cached_property
    def _residuals(self) -> Floats:
        return self.loads.shares - self.averages[self.loads.supplier]

    @cached_property
    def _squares(self) -> float:
        return float(self._weights @ self._distances(self._residuals))

    @cached_property
    def _precisions(self) -> Floats:
        """Of each supplier's average, as a measure of the plant's mix."""
        return np.asarray(1 / (self.differences[:, None] + self.scatter / self._evidence))

    @cached_property
    def _emphasis(self) -> Floats:
        """Pearson's 1 / p, tempered so that one odd load in a rare pile does not decide."""
        return np.asarray(1 / (self.overall + 1 / len(self.overall)))

    @cached_property
    def _parts(self) -> Floats:
        """What each pile adds to a distance, at a variance of 1."""
        return np.asarray(self._emphasis * self.overall * (1 - self.overall) + 1e-12)

    @cached_property
    def _dimensions(self) -> float:
        """How many independent figures a load is worth (Satterthwaite), less one since its shares add up."""
        return max(float(self._parts.sum() ** 2 / (self._parts**2).sum()) - 1, 1.0)

    def _distances(self, gaps: Floats) -> Floats:
        return np.asarray(gaps**2 @ self._emphasis / self._parts.sum())


def mixes_of(loads: SortedLoads) -> Mixes:
    """Loads count by their kg, unless enough of them show that small ones scatter little more than large ones."""
    by_kg, *others = (Mixes(loads, power) for power in _SIZE_POWERS)
    if by_kg.repeats < _LOADS_TO_JUDGE_SIZE or np.ptp(loads.totals) < 0.01 * loads.totals.mean():
        return by_kg
    return min((by_kg, *others), key=lambda mixes: mixes.misfit)
