"""What an engine gives the swarm to fly in."""

from typing import Protocol

from clothing_gui.model.problem import Flags, Floats
from clothing_gui.model.schedule import Schedule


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

    def fitness(self, choice: Flags, /) -> float:
        """Lower is better."""
