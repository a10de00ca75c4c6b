"""The program that rules add their rows to. They write in the planner's units, and this scales."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.problem import Floats, Indices
from clothing_gui.model.program import LARGEST, Program
from clothing_gui.model.sums import Sums
from clothing_gui.model.unknowns import Unknowns

_CANCELLED = 1e-12  # of a sum of thousands of figures


class Rows(NamedTuple):
    """A rule's rows, each in the form `sum <= bound` or `sum = bound`. Sums that have no bound get none."""

    rows: Indices
    places: Indices  # of the sums, in their flattened grid
    items: Indices
    units: Floats  # of the planner's, in one of the row's


class Switches(NamedTuple):
    """Columns of 0 or 1. A route carries nothing unless its switch is on."""

    columns: Indices
    routes: Indices
    switch_of_route: Indices  # among these switches
    groups: list[Indices]  # of which at most one is on


class PlanProgram(Program):
    """The unknowns are its first columns."""

    def __init__(self, unknowns: Unknowns) -> None:
        super().__init__()
        self.unknowns, self.problem = unknowns, unknowns.problem
        self.add_columns(np.zeros(unknowns.size), 0, 1)
        self.named_rows: dict[str, Rows] = {}
        self.switches: list[Switches] = []
        self.spread = 1.0  # between the figures of one row, at its widest

    def at_most(self, name: str, sums: Sums, most: Floats | float) -> None:
        self._add_scaled(name, sums, most, is_equality=False)

    def at_least(self, name: str, sums: Sums, least: Floats | float) -> None:
        self._add_scaled(name, sums * -1.0, -least, is_equality=False)

    def equal(self, name: str, sums: Sums, amount: Floats | float) -> None:
        self._add_scaled(name, sums, amount, is_equality=True)

    def add_switches(
        self, count: int, routes: Indices, switch_of_route: Indices, groups: list[Indices], most: Floats | float = 1.0
    ) -> Indices:
        """`most` is the fraction of its category that each route can carry at all."""
        columns = self.add_columns(np.zeros(count), 0, 1, is_integer=True)
        self.tie_to_switches(routes, 1.0, columns[switch_of_route], -most)
        for group in (each for each in groups if len(each) > 1):
            self.put(self.add_rows(1, upper=1).repeat(len(group)), columns[group], 1.0)
        self.switches.append(Switches(columns, routes, switch_of_route, groups))
        return columns

    def tie_to_switches(
        self, routes: Indices, per_route: Floats | float, switches: Indices, per_switch: Floats | float
    ) -> None:
        """For each route: `per_route` times the fraction that it carries, and `per_switch` times its switch, ≤ 0."""
        sent, rows = self.unknowns.sent, self.add_rows(len(routes), upper=0)
        row_of, weights = np.full(sent.shape[1], -1), np.zeros(sent.shape[1])
        row_of[routes], weights[routes] = rows, per_route
        is_tied = row_of[sent.items] >= 0
        self.put(row_of[sent.items[is_tied]], sent.columns[is_tied], weights[sent.items[is_tied]])
        self.put(rows, switches, per_switch)

    def _add_scaled(self, name: str, sums: Sums, amount: Floats | float, is_equality: bool) -> None:
        """A row's unit is its largest coefficient, or its bound if that is smaller, so that neither is lost."""
        bounds = amount - sums.constant
        # Where the two cancel, what rounding leaves would become the row's unit, and its sign would decide.
        bounds = np.where(np.abs(bounds) <= _CANCELLED * np.abs(sums.constant), 0, bounds).ravel()
        places = np.flatnonzero(np.isfinite(bounds))
        rows, columns, values = (sums * np.isfinite(bounds).reshape(sums.shape)).merged(self.unknowns.size)
        rows, bounds = places.searchsorted(rows), bounds[places]
        largest, smallest = np.zeros(len(places)), np.full(len(places), np.inf)
        np.maximum.at(largest, rows, np.abs(values))
        np.minimum.at(smallest, rows, np.abs(values))
        units = np.minimum(np.where(largest, largest, np.inf), np.where(bounds, np.abs(bounds), np.inf))
        units[np.isinf(units)] = 1
        added = self.add_rows(len(places), bounds / units if is_equality else -np.inf, bounds / units)
        self.put(added[rows], columns, np.clip(values / units[rows], -LARGEST, LARGEST))
        self.named_rows[name] = Rows(added, places, places % max(sums.shape[1], 1), units)
        self.spread = float((largest / np.minimum(units, smallest * 1e3)).max(initial=self.spread))
