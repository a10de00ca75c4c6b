"""Draw what the loads of a plan may turn out to hold."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from clothing_gui.analysis.results.allotment import Allotment
from clothing_gui.model.loads import Loads, category_rows
from clothing_gui.model.problem import Floats
from clothing_gui.study.records.learning import stated_mixes
from clothing_gui.study.records.mixes import ASSUMED_SCATTER, Mixes
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import name_key

ASSUMED_DOUBT = 0.01  # the mean of a pile of 20% is unsure by 4 points
_VARIANCES = (1e-10, 0.5)


class Source(NamedTuple):
    """The loads of one supplier that one method sorts."""

    supplier: str
    kg: float
    loads: int  # that are recorded
    mix: Floats
    doubt: float


class ComingLoads:
    """Those that the plan sorts by one method. Variances are relative, as in `Mixes`."""

    def __init__(self, loads: Loads, parts: Allotment, method: int, mixes: Mixes | None, worths: Floats) -> None:
        """`parts` are the method's own, and `worths` are by the rows of Categories."""
        study = loads.study
        self.method, self.mixes = study[schema.METHODS].names()[method], mixes
        self.piles = np.array(category_rows(study, method))
        batches, place = np.unique(parts.batches, return_inverse=True)
        self._kg = np.zeros((int(parts.periods.max()) + 1, len(batches)))
        np.add.at(self._kg, (parts.periods, place), parts.kg)
        self._stated = loads.shares(method)[loads.heap_of[batches]]
        own_mixes, keys = stated_mixes(study, schema.BATCH_MIX, self.method), study[schema.BATCHES].keys()
        self._has_own_mix = np.array([keys[row][0] in own_mixes for row in loads.rows[batches].tolist()])

        suppliers, self._supplier = np.unique(loads.supplier[batches], return_inverse=True)
        self._names = [loads.suppliers[each] for each in suppliers.tolist()]
        recorded = {name_key(name): place for place, name in enumerate(mixes.loads.suppliers)} if mixes else {}
        self._recorded = np.array([recorded.get(name_key(name), -1) for name in self._names])
        stated = stated_mixes(study, schema.SUPPLIER_MIX, self.method)
        usual = study[schema.CATEGORIES].numbers(schema.SHARE)[self.piles]
        self._means = np.array([(mix := stated.get(name_key(name), usual)) / mix.sum() for name in self._names])
        # A supplier with neither records nor a mix of its own is taken as one more of the plant's.
        self._is_learnt = np.array([bool(mixes) and name_key(name) not in stated for name in self._names])
        self._is_learnt |= self._recorded >= 0
        self._weights = mixes.weight_of(loads.weights[batches]) if mixes else np.ones(len(batches))
        self._scatter = mixes.scatter_in(worths[self.piles]) if mixes else ASSUMED_SCATTER

    def draw(self, random: np.random.Generator) -> Floats:
        """The kg on each pile, up to the last period in which the method is used."""
        means, scatter = _scattered(self._means, np.full(len(self._means), ASSUMED_DOUBT), random), self._scatter
        if mixes := self.mixes:
            scatter *= mixes.loads_behind_worth / random.chisquare(mixes.loads_behind_worth)
            case = random.choice(len(mixes.chances), p=mixes.chances)
            means[self._is_learnt] = self._learnt_means(mixes, case, scatter / mixes.scatter, random)[self._is_learnt]
            scatter /= 1 - mixes.differences[case]  # it was measured about the plant's mix, and not the supplier's
        centres = np.where(self._has_own_mix[:, None], self._stated, means[self._supplier])
        return self._kg @ _scattered(centres, scatter / self._weights, random)

    def sources(self) -> Iterator[Source]:
        mixes = self.mixes
        kg = np.bincount(self._supplier, self._kg.sum(axis=0) * ~self._has_own_mix).tolist()
        for place, (name, recorded) in enumerate(zip(self._names, self._recorded.tolist(), strict=True)):
            if mixes and recorded >= 0:
                doubt = float(mixes.doubts[recorded]) * self._scatter / mixes.scatter
                yield Source(name, kg[place], mixes.counts[recorded], mixes.learnt[recorded], doubt)
            elif mixes and self._is_learnt[place]:
                doubt = float(mixes.chances @ (mixes.differences + mixes.centre_doubts))
                yield Source(name, kg[place], 0, mixes.overall, doubt)
            else:
                yield Source(name, kg[place], 0, self._means[place], ASSUMED_DOUBT)

    @property
    def assumed_suppliers(self) -> list[str]:
        return [name for name, is_learnt in zip(self._names, self._is_learnt, strict=True) if not is_learnt]

    def _learnt_means(self, mixes: Mixes, case: int, widening: float, random: np.random.Generator) -> Floats:
        """The doubt about the plant's mix is shared by every supplier that leans on it."""
        centre = _scattered(mixes.centres[case][None], mixes.centre_doubts[[case]] * widening, random)
        trust = np.where(self._recorded >= 0, mixes.trust[case, self._recorded], 0)
        means = trust[:, None] * mixes.averages[self._recorded] + (1 - trust[:, None]) * centre
        return _scattered(means, mixes.differences[case] * (1 - trust) * widening, random)


def _scattered(mixes: Floats, variances: Floats, random: np.random.Generator) -> Floats:
    """A Dirichlet draw about each mix."""
    parts = random.standard_gamma(mixes * (1 / np.clip(variances, *_VARIANCES) - 1)[:, None])
    return np.asarray(parts / parts.sum(axis=1, keepdims=True))
