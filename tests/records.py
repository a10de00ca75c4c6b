"""Small studies with records, for the tests."""

import datetime as dt

from benchmarks.recorded_plants import METHOD, Regime, recorded_plant
from clothing_gui.study.tables.record_schema import MAKING_RECORDS, SORTING_RECORDS
from clothing_gui.study.tables.table import Table

DAY = dt.date(2026, 3, 2)


def three_piles(*loads, making=()):
    """Grades 1 to 3 sell at 4, 0.63 and 0.1. A load is its day, batch, supplier and the kg of each pile."""
    study = recorded_plant(0, Regime(loads=(1, 1, 1), piles=3)).study
    rows = [
        (None if day is None else DAY + dt.timedelta(days=day), batch, supplier, METHOD, f"Grade {pile}", float(kg))
        for day, batch, supplier, *weights in loads
        for pile, kg in enumerate(weights, 1)
        if kg is not None
    ]
    made = [(DAY, METHOD, f"Grade {pile}", f"Outlet {outlet}", *map(float, kg)) for pile, outlet, *kg in making]
    return study.with_tables(Table(SORTING_RECORDS, tuple(rows)), Table(MAKING_RECORDS, tuple(made)))
