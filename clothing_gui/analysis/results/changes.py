"""What has changed since the baseline: the inputs, and the routes."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.terms import Term
from clothing_gui.language.messages import say, say_counted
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
                [
                    outcome.method,
                    *(new - old for old, new in zip(_figures(now, before), _figures(now, outcome), strict=True)),
                ]
            )
    currency = now.study.currency
    figure_columns = [
        headings.method(),
        Heading(say("Recycle rate (points)"), Format.DECIMAL_CHANGE, Term.RECYCLE_RATE, Term.POINT),
        Heading(say("Clothes recovered (points)"), Format.DECIMAL_CHANGE, Term.CLOTHES_RECOVERED, Term.POINT),
        headings.bottom_line(now, Format.WHOLE_CHANGE),
        headings.cost_per_kg(currency, Format.DECIMAL_CHANGE),
        headings.waste(Format.WHOLE_CHANGE),
    ]
    then_and_now = [Heading(say("Baseline")), Heading(say("Now"))]
    tables = [
        ResultTable.of(say("Inputs"), [Heading(say("Table")), Heading(say("Input")), *then_and_now], inputs),
        ResultTable.of(say("Routes"), [headings.method(), headings.category(), *then_and_now], routes),
        ResultTable.of(say("Figures"), figure_columns, figures),
    ]
    return Finding(say("Changes"), _sentence(len(inputs), len(routes)), tables)


def _sentence(inputs: int, routes: int) -> str:
    counts = {
        "inputs": say_counted("{count} changed input", "{count} changed inputs", inputs),
        "routes": say_counted("{count} changed route", "{count} changed routes", routes),
    }
    if inputs == _MOST_LISTED:
        return say("Since the baseline: at least {inputs} and {routes}.", **counts)
    return say("Since the baseline: {inputs} and {routes}.", **counts)


def _figures(now: Comparison, outcome: Outcome) -> list[float]:
    plan = outcome.plan
    if plan is None:
        return [np.nan] * 5
    return [
        plan.recycle_rate * 100,
        plan.clothes_recovered * 100,
        now.bottom_line(plan.net_cost),
        plan.cost_per_kg,
        plan.total_waste,
    ]


def _places(new: Sequence[str], old: Sequence[str]) -> list[int | None]:
    return counterparts([(name_key(name),) for name in new], [(name_key(name),) for name in old])


def _changed_routes(before: Outcome, after: Outcome) -> Iterator[tuple[str, str, str, str]]:
    old, new = before.problem, after.problem
    renamed = dict(zip(_places(new.products, old.products), new.products, strict=True))
    old_products = [renamed.get(place, name) for place, name in enumerate(old.products)]
    for category, place in enumerate(_places(new.pile_names, old.pile_names)):
        now = _destination(after, category, new.products)
        if place is not None and (was := _destination(before, place, old_products)) != now:
            yield after.method, new.pile_names[category], was, now


def _destination(outcome: Outcome, category: int, products: Sequence[str]) -> str:
    if outcome.plan is None:
        return say("No plan")
    return ", ".join(products[product] for product in np.flatnonzero(outcome.plan.flows[category]).tolist()) or say(
        "Waste"
    )
