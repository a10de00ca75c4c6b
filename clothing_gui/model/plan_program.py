"""The program that rules add their rows to. They write in the planner's units, and this scales."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import LARGEST, Program
from clothing_gui.model.routes import Routes, Sums


class Rows(NamedTuple):
    """Each is of the form `sum <= bound`."""

    places: Indices
    units: Floats  # of the planner's, in one of the row's


class PlanProgram(Program):
    """The routes' fractions are its first columns."""

    def __init__(self, routes: Routes) -> None:
        super().__init__()
        self.routes = routes
        self.add_columns(np.zeros(routes.size), 0, 1)
        self.named_rows: dict[str, Rows] = {}
        self.choices: list[Indices] = []  # groups of switches, of which at most one is on
        self.spread = 1.0  # between the figures of one row, at its widest

    def at_most(self, name: str, sums: Sums, most: Floats | float) -> None:
        self._add_scaled(name, sums, sums.values, np.zeros(sums.count) + most - sums.constant)

    def at_least(self, name: str, sums: Sums, least: Floats | float) -> None:
        self._add_scaled(name, sums, -sums.values, np.zeros(sums.count) + sums.constant - least)

    def add_switches(self, count: int, routes: Indices, switch_of_route: Indices) -> Indices:
        """Columns of 0 or 1. Each of the routes carries nothing unless its switch is on."""
        switches = self.add_columns(np.zeros(count), 0, 1, is_integer=True)
        rows = self.add_rows(len(routes), upper=0)
        self.put(rows, routes, 1.0)
        self.put(rows, switches[switch_of_route], -1.0)
        return switches

    def allow_one_of(self, switches: Indices, is_required: bool = False) -> None:
        if len(switches):
            self.put(self.add_rows(1, lower=float(is_required), upper=1).repeat(len(switches)), switches, 1.0)
            self.choices.append(switches)

    def _add_scaled(self, name: str, sums: Sums, values: Floats, bounds: Floats) -> None:
        """A row's unit is its largest coefficient, or its bound if that is smaller, so that neither is lost."""
        is_needed = np.isfinite(bounds)[sums.rows] & (values != 0)
        rows, routes, values = sums.rows[is_needed], sums.routes[is_needed], values[is_needed]
        largest, smallest = np.zeros(sums.count), np.full(sums.count, np.inf)
        np.maximum.at(largest, rows, np.abs(values))
        np.minimum.at(smallest, rows, np.abs(values))
        units = np.minimum(np.where(largest, largest, np.inf), np.where(bounds, np.abs(bounds), np.inf))
        units[np.isinf(units)] = 1
        places = self.add_rows(sums.count, upper=bounds / units)
        self.put(places[rows], routes, np.clip(values / units[rows], -LARGEST, LARGEST))
        self.named_rows[name] = Rows(places, units)
        self.spread = float((largest / np.minimum(units, smallest * 1e3)).max(initial=self.spread))
