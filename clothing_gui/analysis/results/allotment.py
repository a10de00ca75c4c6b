"""Share each heap's plan out among its batches: offers are bought in order, and the oldest batch is sorted first."""

from typing import NamedTuple

import numpy as np

from clothing_gui.language.messages import say
from clothing_gui.model.loads import Loads
from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.schedule import Schedule

_DUST = 1e-9  # of a heap


class Allotment(NamedTuple):
    """The parts of batches that are sorted, by period. Batches are numbered among the included ones."""

    batches: Indices
    periods: Indices
    methods: Indices  # among the problem's
    kg: Floats


def bought_of(loads: Loads, plan: Schedule) -> Floats:
    """The kg of each included batch."""
    kg, left = loads.weights.copy(), plan.decisions.bought.copy()
    for load in np.flatnonzero(loads.is_offer).tolist():
        place, weight = (loads.periods[load], loads.heap_of[load]), kg[load]
        dust = _DUST * plan.problem.heaps.offered[place]
        kg[load] = weight if left[place] >= weight - dust else left[place] if left[place] > dust else 0
        left[place] -= kg[load]
    return kg


def offer_decision(bought: float, offered: float) -> str:
    if not bought:
        return say("Decline")
    return say("Buy") if bought == offered else say("Buy part")


def allot(loads: Loads, plan: Schedule) -> Allotment:
    bought, method_count = bought_of(loads, plan), len(plan.problem.methods)
    queue = np.lexsort((loads.days, loads.periods, loads.heap_of))
    queue = queue[bought[queue] > 0]
    nothing = np.zeros(0, np.intp)
    parts: list[tuple[Indices, Indices, Floats]] = [(nothing, nothing, np.zeros(0))]
    for heap in np.split(queue, np.flatnonzero(np.diff(loads.heap_of[queue])) + 1) if len(queue) else ():
        places, turns, kg = _first_in_first_out(bought[heap], plan.decisions.sorted[:, loads.heap_of[heap[0]]].ravel())
        parts.append((heap[places], turns, kg))
    batches, turns, kg = (np.concatenate(each) for each in zip(*parts, strict=True))
    periods, methods = np.divmod(turns, method_count)
    periods = np.maximum(periods, loads.periods[batches])  # rounding must not sort a gram before it arrives
    order = np.lexsort((methods, batches, periods))
    return Allotment(batches[order], periods[order], methods[order], kg[order])


def _first_in_first_out(waiting: Floats, taken: Floats) -> tuple[Indices, Indices, Floats]:
    """Lay both end to end, and cut wherever either has a joint. Gives each piece's place in each, and its kg."""
    ends, cuts = waiting.cumsum(), taken.cumsum()
    cuts *= ends[-1] / (cuts[-1] or 1)
    joints = np.concatenate(([0], ends))
    nearest = joints[np.minimum(joints.searchsorted(cuts - _DUST * ends[-1]), len(ends))]
    cuts = np.where(np.abs(nearest - cuts) <= _DUST * ends[-1], nearest, cuts)
    cuts[-1] = ends[-1]
    edges = np.union1d(joints, cuts)
    places, turns = ends.searchsorted(edges[1:]), np.maximum.accumulate(cuts).searchsorted(edges[1:])
    is_whole = np.bincount(places, minlength=len(waiting))[places] == 1
    return places, turns, np.where(is_whole, waiting[places], np.diff(edges))
