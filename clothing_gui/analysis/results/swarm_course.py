"""A flight as distances from the bound, so that methods of any cost share one scale."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.solver.outcome import Outcome, cost_scale
from clothing_gui.solver.swarm.record import Frame


class Course(NamedTuple):
    """A figure for each recorded iteration. Only solved plans count, and a bound on a particle never does."""

    iterations: Indices
    best: Floats  # the swarm's best valid plan
    low: Floats  # the middle half of the particles lies from here to `high`
    median: Floats
    high: Floats
    valid: Indices  # how many particles
    restarts: tuple[int, ...]


class Census(NamedTuple):
    valid: int
    not_valid: int
    unsolved: int


def census(frame: Frame) -> Census:
    valid, solved = int(frame.is_valid.sum()), int(frame.is_solved.sum())
    return Census(valid, solved - valid, len(frame.rates) - solved)


def course_of(outcome: Outcome) -> Course | None:
    """A plan that is not valid can be cheaper than the bound. It is as far off as one that is dearer by as much."""
    swarm, bound = outcome.swarm, outcome.cost_bound
    if not (swarm and swarm.frames and outcome.plan) or bound is None:
        return None
    scale, frames = cost_scale(outcome.plan), swarm.frames
    best = np.array([swarm.trace[frame.iteration - 1] for frame in frames])
    distances = np.sort(np.abs(np.array([frame.net_costs for frame in frames]) - bound) / scale)
    low, median, high = (_quantile(distances, share) for share in (0.25, 0.5, 0.75))
    iterations = np.array([frame.iteration for frame in frames])
    valid = np.array([frame.is_valid for frame in frames]).sum(axis=1)
    return Course(iterations, np.abs(best - bound) / scale, low, median, high, valid, swarm.restarts)


def _quantile(sorted_rows: Floats, share: float) -> Floats:
    """Of each row, whose NaNs come last. NumPy's own is too slow for a live plot."""
    rows, places = np.arange(len(sorted_rows)), np.maximum(np.isfinite(sorted_rows).sum(axis=1) - 1, 0) * share
    below, above = (sorted_rows[rows, nearest(places).astype(int)] for nearest in (np.floor, np.ceil))
    return np.asarray(below + (above - below) * (places % 1))


def shown_bounds(frame: Frame, cheapest: float, dearest: float) -> Floats:
    """The unsolved particles' bounds, for an axis with these ends.

    A bound is still true when it is lowered to the dearest end. One below the axis cannot be raised, so it is left out.
    """
    return np.minimum(frame.cost_bounds[frame.cost_bounds >= cheapest], dearest)
