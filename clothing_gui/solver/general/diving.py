"""A first choice of routes in a large plant, by rounding a plan that splits piles, a few piles at a time."""

import numpy as np

from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts, Trial


def dive(amounts: Amounts, start: Trial, deadline: Deadline) -> Trial | None:
    """Give the heaviest split piles to their main route, and solve again, until none is split."""
    trial, choices = start, amounts.choices
    while trial.fitness < np.inf:
        if (is_on := choices.narrowed(trial.is_on, trial.carried)) is None:
            return trial._replace(is_on=trial.is_on & choices.winners(np.where(trial.is_on, trial.carried, -1)))
        trial = amounts.solve(is_on, deadline)
    return None
