"""What has changed since the baseline: the inputs, and the routes."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, ResultTable
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.cells import name_key
from clothing_gui.study.differences import differences
from clothing_gui.study.phrases import counted

_MOST_LISTED = 2_000


def baseline_outcome(baseline: Comparison, method: str) -> Outcome | None:
    return next((outcome for outcome in baseline.outcomes if name_key(outcome.method) == name_key(method)), None)


def changes(baseline: Comparison, now: Comparison) -> Finding:
    found = differences(baseline.study, now.study)
    inputs = [(each.table, each.what, each.before, each.after) for each in islice(found, _MOST_LISTED)]
    routes: list[tuple[str, ...]] = []
    figures = []
    for outcome in now.outcomes:
        if before := baseline_outcome(baseline, outcome.method):
            routes += _changed_routes(before, outcome)
            figures.append(
                [outcome.method, *(new - old for old, new in zip(_figures(before), _figures(outcome), strict=True))]
            )
    currency = now.study.currency
    figure_columns = [
        ("Method", Format.TEXT),
        ("Recycle rate (points)", Format.DECIMAL_CHANGE),
        ("Clothes recovered (points)", Format.DECIMAL_CHANGE),
        (f"Net cost ({currency})", Format.WHOLE_CHANGE),
        (f"Cost per kg ({currency})", Format.DECIMAL_CHANGE),
        ("Waste (kg)", Format.WHOLE_CHANGE),
    ]
    at_least = "at least " if len(inputs) == _MOST_LISTED else ""
    return Finding(
        "Changes",
        "Since the baseline: "
        f"{at_least}{counted(len(inputs), 'changed input')} and {counted(len(routes), 'changed route')}.",
        [
            ResultTable.of(
                "Inputs", [(header, Format.TEXT) for header in ("Table", "Input", "Baseline", "Now")], inputs
            ),
            ResultTable.of(
                "Routes", [(header, Format.TEXT) for header in ("Method", "Category", "Baseline", "Now")], routes
            ),
            ResultTable.of("Figures", figure_columns, figures),
        ],
    )


def _figures(outcome: Outcome) -> list[float]:
    plan = outcome.plan
    if plan is None:
        return [np.nan] * 5
    return [
        plan.recycle_rate * 100,
        plan.clothes_recovered * 100,
        plan.net_cost,
        plan.cost_per_kg,
        float(plan.waste.sum()),
    ]


def _changed_routes(before: Outcome, after: Outcome) -> Iterator[tuple[str, str, str, str]]:
    old, new = _destinations(before), _destinations(after)
    for category, products in new.items():
        if category in old and old[category] != products:
            yield after.method, category, old[category], products


def _destinations(outcome: Outcome) -> dict[str, str]:
    arrays, plan = outcome.arrays, outcome.plan
    return {
        name: ", ".join(arrays.products[k] for k in np.flatnonzero(plan.flows[j])) or "Waste" if plan else "No plan"
        for j, name in enumerate(arrays.categories)
    }
