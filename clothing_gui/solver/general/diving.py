"""Good choices of routes in a large plant, by rounding a plan that splits piles, a few piles at a time."""

import math
from collections.abc import Iterator

import numpy as np

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial

_ROUNDED_AT_ONCE = 0.15  # of the split groups
_FREED = 6


def dive(amounts: Amounts, start: Trial, deadline: Deadline, cutoff: float = np.inf) -> Trial | None:
    """Give the heaviest split piles to their main route, and solve again, until none is split."""
    trial, choices = start, amounts.choices
    while trial.fitness < cutoff:
        split = choices.split_groups(trial.carried)
        if not len(split):
            return trial._replace(is_on=trial.is_on & choices.winners(np.where(trial.is_on, trial.carried, -1)))
        heaviest = split[: math.ceil(len(split) * _ROUNDED_AT_ONCE)]
        trial = amounts.solve(trial.is_on & choices.winners(trial.carried, heaviest), deadline)
    return None


def improvements(amounts: Amounts, best: Trial, deadline: Deadline) -> Iterator[Trial]:
    """Better and better choices, from freeing a few piles and rounding them again, until that keeps failing."""
    import os

    choices, random, failures = amounts.choices, np.random.default_rng(0), 0
    E = lambda n, d: float(os.environ.get(n, d))
    while failures < 2 * len(choices.groups) and not deadline.has_passed:
        promise = choices.by_switch(best.savings * ~choices.allowed(best.is_on))[choices.groups].max(axis=1)
        weights = (promise + 0.02 * promise.mean() + 1e-12) ** E("POW", 1)
        freed = random.choice(
            len(weights), min(int(E("FREED", 6)), len(weights)), replace=False, p=weights / weights.sum()
        )
        is_on = best.is_on.copy()
        is_on[choices.groups[freed]] = True
        found = dive(amounts, amounts.solve(is_on, deadline), deadline, best.fitness - 1e-7)
        failures = 0 if found else failures + 1
        if found:
            best = found
            yield best
