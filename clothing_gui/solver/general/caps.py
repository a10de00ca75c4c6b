"""Rows that only cap one column, as demand caps sales. As bounds they cost simplex no row, and often no step."""

from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Floats, Indices

_LEAST_CAP = 1e-5  # as a bound, a smaller one would be lost in HiGHS's tolerances


class Caps(NamedTuple):
    rows: Indices
    columns: Indices  # of each row
    upper: Floats  # of all the program's columns


def caps_of(program: PlanProgram) -> Caps:
    """Those on what is sent or held on a pile stay rows, for their prices tell whether holding pays."""
    (rows, columns, values), plan = program.entries(), program.unknowns
    is_lone = (np.bincount(rows, minlength=len(program.row_upper)) == 1) & np.isinf(program.row_lower)
    rows, columns, values = (part[is_lone[rows]] for part in (rows, columns, values))
    most, upper = program.row_upper[rows] / values, program.upper.copy()
    is_cap = (values > 0) & (most > _LEAST_CAP) & ~np.isin(columns, np.append(plan.sent.columns, plan.piled.columns))
    np.minimum.at(upper, columns[is_cap], most[is_cap])
    return Caps(rows[is_cap], columns[is_cap], upper)
