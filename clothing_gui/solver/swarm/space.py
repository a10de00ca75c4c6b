"""What an engine gives the swarm to fly in."""

import math
from typing import NamedTuple, Protocol

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.schedule import Schedule


class Solved(NamedTuple):
    """A choice of routes with the amounts that simplex gave it."""

    fitness: float  # lower is better
    rate: float = math.nan
    net_cost: float = math.nan  # without the penalty on broken limits
    is_valid: bool = False


NO_PLAN = Solved(math.inf)


class Space(Protocol):
    """A position is a row of keys from 0 to 1. It stands for a choice of routes, and higher keys win."""

    @property
    def dimensions(self) -> int: ...

    @property
    def centre(self) -> Floats | None:
        """A position to start around."""

    @property
    def best(self) -> Schedule | None:
        """The cheapest valid plan among the choices that were solved."""

    @property
    def solves(self) -> int: ...

    def choices(self, positions: Floats, /) -> Flags:
        """For every particle at once."""

    def lower_bounds(self, many_choices: Flags, /) -> Floats:
        """On each choice's fitness, without solving."""

    def solve(self, choice: Flags, /) -> Solved: ...

    def as_net_costs(self, fitness: Floats, /) -> Floats:
        """What valid plans of this fitness cost."""
