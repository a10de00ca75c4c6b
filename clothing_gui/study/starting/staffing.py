"""The hours that it takes to sort everything by the end of the last period."""

import math

import numpy as np
from numpy.typing import NDArray

from clothing_gui.study.arrivals import arrival_periods
from clothing_gui.study.starting.intake import Intake
from clothing_gui.study.tables.plant_schema import PERIODS
from clothing_gui.study.tables.schema import INCLUDE, OFFER, WEIGHT
from clothing_gui.study.tables.table import Table


def hours_needed(kg: NDArray[np.float64], speed: float) -> float:
    """In each period. Clothes can wait, but cannot be sorted before they come, so a late rush counts most."""
    return float((kg[::-1].cumsum() / np.arange(1, len(kg) + 1)).max()) / speed


def usual_hours(kg: NDArray[np.float64], speed: float) -> float:
    """For what comes in a middling period. The tickets may end on a Tuesday, and that week must not pull it down."""
    return float(np.sort(kg)[len(kg) // 2]) / speed


def firm_kg(intake: Intake) -> NDArray[np.float64]:
    """What arrives in each period."""
    batches, count = intake.batches, len(intake.periods)
    arrivals = arrival_periods(batches, Table(PERIODS, tuple(intake.periods)))
    is_firm = [
        is_ticked is not False and is_offer is not True
        for is_ticked, is_offer in zip(batches.cells(INCLUDE), batches.cells(OFFER), strict=True)
    ]
    return np.bincount(arrivals, batches.numbers(WEIGHT) * is_firm, count)[:count].astype(float)


def with_room(hours: float) -> int:
    """Rounded up, with a little to spare, so that the plan does not hang on the last digit."""
    return math.ceil(hours * 1.02)
