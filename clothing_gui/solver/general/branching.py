"""Which choice the tree branches on: that whose two branches both lose much (reliability branching).

What a branch turns away only bounds its loss, and loosely, since the clothes may have another route that is nearly as
good. So the share that is really lost is tried once for each choice, in a rerouting, which is far quicker than a node.
"""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.solver.choices import Choices, Fork
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.relaxation import Relaxed
from clothing_gui.solver.general.rerouting import Rerouter, Rerouting
from clothing_gui.solver.highs.simplex import OutOfTimeError

_CANDIDATES = 12
_LEAST_LOST = 0.01  # of what a branch turns away, for a rerouting does not see every loss


class Branches(NamedTuple):
    switches: list[Flags]  # none if nothing is split
    rise: float  # that is expected of the bound, and infinite where there is no estimate


class Branching:
    def __init__(self, choices: Choices, rerouter: Rerouter | None) -> None:
        """With no rerouter, what is turned away decides alone."""
        self._choices, self._rerouter = choices, rerouter
        self._rerouting: Rerouting | None = None
        self._lost_shares: dict[tuple[int, int], Floats] = {}

    def widest(self, relaxed: Relaxed) -> list[Flags]:
        """The branches that turn most away. There are none if nothing is split."""
        return next((fork.branches for fork in self._forks(relaxed, 1)), [])

    def best(self, relaxed: Relaxed, gap: float, deadline: Deadline) -> Branches:
        """A loss beyond the gap is worth no more."""
        forks = self._forks(relaxed, _CANDIDATES)
        if self._rerouter is None or len(forks) < 2:
            return Branches(self.widest(relaxed), np.inf)
        untried = [fork for fork in forks if fork.key not in self._lost_shares]
        try:
            self._rerouting = self._rerouting or self._rerouter.around(relaxed.values, deadline)
            self._try(untried, self._rerouting, relaxed.is_on, gap, deadline)
        except OutOfTimeError:  # HiGHS may also give up on a rerouting, and the tree can do without the estimate
            return Branches(self.widest(relaxed), np.inf)

        def rise(fork: Fork) -> float:
            losses = np.minimum(self._lost_shares[fork.key] * fork.turned_away, gap) + _LEAST_LOST * fork.turned_away
            return float(np.sqrt(losses.prod()))

        best = max(forks, key=rise)
        return Branches(best.branches, rise(best))

    def _forks(self, relaxed: Relaxed, most: int) -> list[Fork]:
        return self._choices.forks(relaxed.is_on, self._choices.by_switch(relaxed.at_stake), most)

    def _try(self, forks: list[Fork], rerouting: Rerouting, is_on: Flags, gap: float, deadline: Deadline) -> None:
        def value(is_on: Flags) -> float:
            return rerouting.value(self._choices.allowed(is_on), deadline)

        before = value(is_on) if forks else np.inf
        for fork in forks:
            lost = [value(branch) - before for branch in fork.branches] if before < np.inf else [0.0, 0.0]
            self._lost_shares[fork.key] = np.clip(lost, 0, gap) / fork.turned_away
