"""The least that some limits must give for a plan to exist."""

from collections.abc import Collection

import numpy as np

from clothing_gui.model.problem import Problem
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.highs import branch_and_cut
from clothing_gui.solver.pooled.formulation import formulate
from clothing_gui.solver.pooled.integer_model import IntegerModel
from clothing_gui.solver.pooled.limit_rows import Limit, LimitKind


def least_easing(problem: Problem, kinds: Collection[LimitKind], deadline: Deadline) -> dict[Limit, float] | None:
    """New amounts for limits of these kinds, with the least change in all, in percent. None if none do."""
    form = formulate(problem, tighten=False)
    rows = np.array([row for row, limit in enumerate(form.limits) if limit.kind in kinds], dtype=np.intp)
    limits = [form.limits[row] for row in rows]
    model = IntegerModel(form, np.zeros(form.size)).model
    # A limit of zero counts as a small one, since no change is a percentage of zero.
    weights = np.array([1 / max(limit.amount * limit.scale, 0.01 * form.category_count) for limit in limits])
    slack = model.add_columns(weights, 0, np.inf)
    model.put(rows, slack, -1.0)
    model.add_columns(np.zeros(1), 0, 0)  # HiGHS skips the rows of a model with no column
    values = branch_and_cut(model, deadline, gap=1e-7, lean=form.size < 150).values
    if values is None:
        return None
    return {
        limit: limit.amount + (-1 if limit.kind is LimitKind.MINIMUM else 1) * given / limit.scale
        for limit, given in zip(limits, values[slack].tolist(), strict=True)
        if given > 1e-9
    }
