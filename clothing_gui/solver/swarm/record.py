"""What a flight leaves behind: its best plan, and pictures of the particles on the way."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.schedule import Schedule

_MOST_FRAMES = 250
_MOST_PARTICLES = 100_000  # in all frames together


class Frame(NamedTuple):
    """The particles after one iteration. Each has either a solved plan or a bound, and NaN for the other."""

    iteration: int  # from 1
    rates: Floats  # of each particle's own best plan since the last restart
    net_costs: Floats
    is_valid: Flags  # whether that plan keeps every limit and the floor
    cost_bounds: Floats  # no valid plan on the particle's present routes is cheaper. Infinite where nothing is known

    @property
    def is_solved(self) -> Flags:
        return ~np.isnan(self.net_costs)


@dataclass(frozen=True, eq=False)
class SwarmResult:
    plan: Schedule | None  # the swarm's own best valid plan
    trace: tuple[float, ...]  # that plan's net cost after each iteration; NaN until there is one
    frames: tuple[Frame, ...] = ()  # the first, the last, and evenly spaced ones between
    restarts: tuple[int, ...] = ()  # the iterations that began with the particles scattered afresh

    @property
    def found_at(self) -> int | None:
        """The iteration that gave the best plan."""
        return self.trace.index(self.trace[-1]) + 1 if self.plan and self.trace else None


class Film:
    """Frames in bounded memory. When it is full, every other one goes, and it takes them half as often."""

    def __init__(self, particles: int) -> None:
        self._room = max(min(_MOST_FRAMES, _MOST_PARTICLES // particles), 2)
        self._kept: list[Frame] = []
        self._stride = 1

    def wants(self, iteration: int) -> bool:
        return (iteration - 1) % self._stride == 0

    def add(self, frame: Frame) -> None:
        self._kept.append(frame)
        if len(self._kept) > self._room:
            self._kept, self._stride = self._kept[::2], self._stride * 2

    def ending_with(self, last: Frame) -> tuple[Frame, ...]:
        return (*(frame for frame in self._kept if frame.iteration < last.iteration), last)
