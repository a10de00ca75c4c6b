"""Cuts that every plan with one product per category keeps, and that a plan which splits piles may not.

Take for each route of a pile the share that it has used, by some period, of the most that it could carry by then.
Only one of those shares is above 0, so they add up to at most 1, whichever periods are taken.
"""

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.model.program import SparseRows
from clothing_gui.model.unknowns import Unknowns
from clothing_gui.solver.general.ceilings import most_carried

_LEAST_EXCESS = 1e-3


class Cuts:
    def __init__(self, unknowns: Unknowns) -> None:
        self._sent, self._most = unknowns.sent, most_carried(unknowns)
        self._category = unknowns.problem.routes.category

    def broken_by(self, values: Floats) -> SparseRows:
        """For each pile, the cut that is broken most."""
        sent, routes = self._sent, np.arange(len(self._category))
        shares = sent.at(values).cumsum(axis=0) / self._most
        periods = len(shares) - 1 - shares[::-1].argmax(axis=0)
        is_broken = np.bincount(self._category, shares[periods, routes]) > 1 + _LEAST_EXCESS
        is_term = is_broken[self._category[sent.items]] & (sent.periods <= periods[sent.items])
        rows = (is_broken.cumsum() - 1)[self._category[sent.items[is_term]]]
        weights = sent.values / self._most[periods, routes][sent.items]
        return SparseRows(rows, sent.columns[is_term], weights[is_term], np.ones(is_broken.sum()))
