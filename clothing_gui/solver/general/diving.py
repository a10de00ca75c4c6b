"""Good choices of routes in a large plant, by rounding a plan that splits piles, a few piles at a time."""

import math
from collections.abc import Iterator

import numpy as np

from clothing_gui.model.problem import Floats
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial

_ROUNDED_AT_ONCE = 0.08  # of the split groups
_MOST_FREED = 10
_FAILURES_PER_GROUP = 4  # in a row, after which branch and cut is the better use of the time


def dive(
    amounts: Amounts, start: Trial, deadline: Deadline, cutoff: float = np.inf, leaning: Floats | float = 1.0
) -> Trial | None:
    """Give the heaviest split piles to their main route, and solve again, until none is split."""
    trial, choices = start, amounts.choices
    while trial.fitness < cutoff:
        split = choices.split_groups(trial.carried)
        if not len(split):
            return trial._replace(is_on=trial.is_on & choices.winners(np.where(trial.is_on, trial.carried, -1)))
        heaviest = split[: math.ceil(len(split) * _ROUNDED_AT_ONCE)]
        trial = amounts.solve(trial.is_on & choices.winners(trial.carried * leaning, heaviest), deadline)
    return None


def improvements(amounts: Amounts, best: Trial, deadline: Deadline) -> Iterator[Trial]:
    """Better and better choices, from freeing a few piles whose closed routes promise most, and diving again."""
    choices, random, failures = amounts.choices, np.random.default_rng(0), 0
    while failures < _FAILURES_PER_GROUP * len(choices.groups) and not deadline.has_passed:
        promise = choices.by_switch(best.savings * ~choices.allowed(best.is_on))[choices.groups].max(axis=1)
        chances = promise + promise.mean() / 20 + 1e-12
        count = min(int(random.integers(2, _MOST_FREED + 1)), len(chances))
        is_on = best.is_on.copy()
        is_on[choices.groups[random.choice(len(chances), count, replace=False, p=chances / chances.sum())]] = True
        leaning = random.uniform(0.05, 1, len(choices))
        found = dive(amounts, amounts.solve(is_on, deadline), deadline, best.fitness - 1e-7, leaning)
        failures = 0 if found else failures + 1
        if found:
            best = found
            yield best
