"""What has changed since the baseline: the inputs, and the routes."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, ResultTable
from clothing_gui.language.phrases import counted
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.editing.differences import counterparts, differences
from clothing_gui.study.tables.cells import name_key

_MOST_LISTED = 2_000


def baseline_outcomes(baseline: Comparison, now: Comparison) -> list[Outcome | None]:
    """The baseline's outcome for each of today's methods."""
    places = _places([each.method for each in now.outcomes], [each.method for each in baseline.outcomes])
    return [None if place is None else baseline.outcomes[place] for place in places]


def changes(baseline: Comparison, now: Comparison) -> Finding:
    found = differences(baseline.study, now.study)
    inputs = [(each.table, each.what, each.before, each.after) for each in islice(found, _MOST_LISTED)]
    routes: list[tuple[str, ...]] = []
    figures = []
    for outcome, before in zip(now.outcomes, baseline_outcomes(baseline, now), strict=True):
        if before:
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


def _places(new: Sequence[str], old: Sequence[str]) -> list[int | None]:
    return counterparts([(name_key(name),) for name in new], [(name_key(name),) for name in old])


def _changed_routes(before: Outcome, after: Outcome) -> Iterator[tuple[str, str, str, str]]:
    old, new = before.problem, after.problem
    renamed = dict(zip(_places(new.products, old.products), new.products, strict=True))
    old_products = [renamed.get(place, name) for place, name in enumerate(old.products)]
    for category, place in enumerate(_places(new.categories, old.categories)):
        now = _destination(after, category, new.products)
        if place is not None and (was := _destination(before, place, old_products)) != now:
            yield after.method, new.categories[category], was, now


def _destination(outcome: Outcome, category: int, products: Sequence[str]) -> str:
    if outcome.plan is None:
        return "No plan"
    return ", ".join(products[product] for product in np.flatnonzero(outcome.plan.flows[category]).tolist()) or "Waste"
