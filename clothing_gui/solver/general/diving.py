"""A first choice of routes in a large plant, by rounding a plan that splits piles, a few piles at a time."""

import math

import numpy as np

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial

_ROUNDED_AT_ONCE = 0.08  # of the split groups


def dive(amounts: Amounts, start: Trial, deadline: Deadline) -> Trial | None:
    """Give the heaviest split piles to their main route, and solve again, until none is split."""
    trial, choices = start, amounts.choices
    while trial.fitness < np.inf:
        split = choices.split_groups(trial.carried)
        if not len(split):
            return trial._replace(is_on=trial.is_on & choices.winners(np.where(trial.is_on, trial.carried, -1)))
        heaviest = split[: math.ceil(len(split) * _ROUNDED_AT_ONCE)]
        trial = amounts.solve(trial.is_on & choices.winners(trial.carried, heaviest), deadline)
    return None
