"""What the first period's sorting records leave unsorted, and where that differs from the plan.

Plants record in many ways, so a load follows the plan wherever the records do not clearly say otherwise.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.loads import Loads
from clothing_gui.model.problem import Floats
from clothing_gui.study.checks.records import TICKET_TOLERANCE
from clothing_gui.study.records.sorted_loads import UNDATED, days_of
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Derived, name_key
from clothing_gui.study.tables.record_schema import (
    PILE_WEIGHT,
    RECORD_BATCH,
    RECORD_DATE,
    RECORD_SUPPLIER,
    SORTING_RECORDS,
)

_SORTED_ALREADY = translatable(
    "By the sorting records, {kg} kg of the unsorted clothes are already sorted, from {batches}."
)
_NOT_RECORDED = translatable("The sorting records lack {kg} kg that may still be waiting, from {batches}.")
_MOST_IN_A_SAMPLE = 0.5  # of what the plan sorts


class RecordedSorting:
    """Each array has the kg of each included batch, and is 0 for those of later periods."""

    def __init__(self, loads: Loads, bought: Floats, unsorted: Floats, after: dt.date, until: dt.date) -> None:
        """`bought` and `unsorted` are the plan's, for the period between those days."""
        self._loads, self._batches = loads, loads.study[schema.BATCHES]
        self._bought, self._planned = bought * (loads.periods == 0), unsorted * (loads.periods == 0)
        self._sorted_by_plan = float((self._bought - self._planned).sum())
        first = np.flatnonzero(loads.periods == 0)
        self._oldest_first: list[int] = first[loads.days[first].argsort(kind="stable")].tolist()
        self._earlier, self._during, self._later = np.zeros((3, len(bought)))
        self._unnamed = defaultdict[str, float](float)  # by supplier, of the period's records that name no such batch
        self._tally(after.toordinal(), until.toordinal())

    def _tally(self, after: int, until: int) -> None:
        records, keys = self._loads.study[SORTING_RECORDS], self._batches.keys()
        places = {keys[self._loads.rows[load]][0]: load for load in self._oldest_first}
        weights, days = self._batches.cells(schema.WEIGHT), days_of(records.cells(RECORD_DATE)).tolist()
        names = zip(records.cells(RECORD_BATCH), records.cells(RECORD_SUPPLIER), strict=True)
        for (batch, supplier), day, kg in zip(names, days, records.numbers(PILE_WEIGHT).tolist(), strict=True):
            if (load := places.get(name_key(batch))) is None:
                self._unnamed[name_key(supplier)] += kg if after < day <= until else 0
            elif day == UNDATED:
                is_remainder = isinstance(weights[self._loads.rows[load]], Derived)
                (self._earlier if is_remainder else self._during)[load] += kg
            else:
                (self._earlier if day <= after else self._during if day <= until else self._later)[load] += kg

    @cached_property
    def _total(self) -> float:
        return float(self._during.sum()) + sum(self._unnamed.values())

    @cached_property
    def _is_a_sample(self) -> bool:
        return self._total < _MOST_IN_A_SAMPLE * self._sorted_by_plan

    @cached_property
    def unsorted(self) -> Floats:
        weights = self._loads.weights
        had = np.where((self._during > 0) & (self._bought == 0), weights, self._bought)  # a recorded offer was bought
        left = self._less_unnamed(np.maximum(had - self._during, 0))
        left[left - self._later <= TICKET_TOLERANCE * weights] = 0  # a week may be written up on the Monday after
        # Of a load without records, a sample says nothing, and nor do records that go by its ticket's date.
        is_untold = (left == had) & (self._is_a_sample | (self._earlier > 0))
        is_only_lighter = (
            (self._planned < left) & (left < had) & (left - self._planned <= TICKET_TOLERANCE * self._total)
        )
        return np.where(is_untold | is_only_lighter, self._planned, left)

    def _less_unnamed(self, left: Floats) -> Floats:
        """Such a record is of its supplier's oldest load, or else of any that the plan sorted."""
        spare = self._unnamed.copy()
        for load in self._oldest_first:
            supplier = name_key(self._loads.suppliers[self._loads.supplier[load]])
            taken = min(left[load], spare[supplier])
            left[load] -= taken
            spare[supplier] -= taken
        rest = sum(spare.values())
        for load in self._oldest_first:
            taken = min(max(left[load] - self._planned[load], 0), rest)
            left[load] -= taken
            rest -= taken
        return left

    def differences(self) -> Iterator[str]:
        names, more = self._batches.names(), self.unsorted - self._planned
        for words, excess in ((_SORTED_ALREADY, -more), (_NOT_RECORDED, more)):
            if len(off := np.flatnonzero(excess > TICKET_TOLERANCE * self._loads.weights)):
                batches = listed([quoted(names[row]) for row in self._loads.rows[off].tolist()])
                yield translated(words, kg=amount(excess[off].sum()), batches=batches)

    def sample_remark(self) -> str:
        remark = say(
            "The sorting records have {recorded} kg of the {planned} kg that count as sorted.",
            recorded=amount(self._total),
            planned=amount(self._sorted_by_plan),
        )
        return remark if self._total and self._is_a_sample else ""
