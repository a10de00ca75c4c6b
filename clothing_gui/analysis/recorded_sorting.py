"""What the first period's sorting records leave unsorted, and where that differs from the plan."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, quoted
from clothing_gui.language.messages import translatable, translated
from clothing_gui.model.loads import Loads
from clothing_gui.model.problem import Floats
from clothing_gui.study.calendar import day_before
from clothing_gui.study.checks.records import TICKET_TOLERANCE
from clothing_gui.study.records.sorted_loads import UNDATED, days_of
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Derived, name_key
from clothing_gui.study.tables.plant_schema import ENDS_ON, PERIODS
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


def unsorted_by_records(loads: Loads, bought: Floats) -> Floats | None:
    """The kg of each included batch of the first period. None if that has no records.

    A record that names none of its batches is of its supplier's oldest. A declined offer that has records was bought.
    """
    batches, first = loads.study[schema.BATCHES], np.flatnonzero(loads.periods == 0)
    keys, weights = batches.keys(), batches.cells(schema.WEIGHT)
    places = {keys[loads.rows[load]][0]: load for load in first.tolist()}
    named, loose = np.zeros(len(bought)), defaultdict[str, float](float)
    records = list(_records_of_first_period(loads.study))
    goes_by_ticket = any(batch in places for batch, *_ in records)  # so another name is another load
    for batch, supplier, kg, is_dated in records:
        if batch not in places:
            loose[supplier] += kg if is_dated and not (batch and goes_by_ticket) else 0
        elif is_dated or not isinstance(weights[loads.rows[places[batch]]], Derived):  # else it may be an earlier one's
            named[places[batch]] += kg
    if not (named.any() or any(loose.values())):
        return None
    left = np.maximum(np.where((named > 0) & (bought == 0), loads.weights, bought) - named, 0) * (loads.periods == 0)
    arrivals = days_of(batches.cells(schema.DATE))[loads.rows]
    for load in first[arrivals[first].argsort(kind="stable")]:
        supplier = name_key(loads.suppliers[loads.supplier[load]])
        taken = min(left[load], loose[supplier])
        left[load] -= taken
        loose[supplier] -= taken
    return np.where(left > TICKET_TOLERANCE * loads.weights, left, 0)


def _records_of_first_period(study: Study) -> Iterator[tuple[str, str, float, bool]]:
    """The batch, the supplier and the kg of each that may be, and whether its date says so."""
    records, before = study[SORTING_RECORDS], day_before(study[PERIODS].rows)
    days, end = days_of(records.cells(RECORD_DATE)), days_of(study[PERIODS].cells(ENDS_ON))[0]
    start = before.toordinal() + 1 if before else UNDATED
    batches, suppliers, kg = records.cells(RECORD_BATCH), records.cells(RECORD_SUPPLIER), records.numbers(PILE_WEIGHT)
    for row in np.flatnonzero((days == UNDATED) | ((start <= days) & (days <= end))).tolist():
        yield name_key(batches[row]), name_key(suppliers[row]), float(kg[row]), bool(before and days[row])


def differences(loads: Loads, planned: Floats, recorded: Floats) -> Iterator[str]:
    """Both are the kg that are left unsorted."""
    names = loads.study[schema.BATCHES].names()
    for words, excess in ((_SORTED_ALREADY, planned - recorded), (_NOT_RECORDED, recorded - planned)):
        if len(off := np.flatnonzero((excess > TICKET_TOLERANCE * loads.weights) & (loads.periods == 0))):
            batches = listed([quoted(names[row]) for row in loads.rows[off].tolist()])
            yield translated(words, kg=amount(excess[off].sum()), batches=batches)
