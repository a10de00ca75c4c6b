"""The plan as orders for the floor."""

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.allotment import allot, bought_of
from clothing_gui.analysis.results.plans import route_names
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.language.messages import say, say_counted
from clothing_gui.model.loads import Loads, loads_of
from clothing_gui.model.making import Lot
from clothing_gui.model.problem import Problem
from clothing_gui.model.schedule import Schedule
from clothing_gui.study.tables import schema

MOST_CELLS = 120_000


def work_orders(
    comparison: Comparison, method: int, skip: int = 0, most_cells: int = MOST_CELLS, period: int | None = None
) -> Finding:
    """As many orders as fit, after skipping some batches, or for one period."""
    outcome = comparison.outcomes[method]
    plan, title = outcome.plan, say("Work orders - {method}", method=outcome.method)
    if plan is None:
        return Finding(title, why_no_plan(outcome))
    if goes_batch_by_batch(plan.problem):
        return _by_batch(title, loads_of(comparison.study), plan, method, skip, most_cells)
    return _by_period(title, loads_of(comparison.study), plan, period, most_cells)


def goes_batch_by_batch(problem: Problem) -> bool:
    """Otherwise a pile holds clothes of many batches and periods, and none can be followed through it."""
    return len(problem.periods) == 1 and not (problem.is_mix or problem.opening_piles.any())


def _amounts(plan: Schedule) -> list[Heading]:
    used = np.flatnonzero(plan.drawn)
    draws = [Heading(say("Draw {material} (kg)", material=plan.materials[each]), Format.KG) for each in used]
    return [headings.clothes(), headings.output(), headings.waste(), *draws]


def _figures(plan: Schedule, lot: Lot) -> list[float]:
    return [lot.clothes, lot.output, lot.waste, *plan.drawn_by(lot)[plan.drawn > 0].tolist()]


def _by_batch(title: str, loads: Loads, plan: Schedule, method: int, skip: int, most_cells: int) -> Finding:
    """Each batch's pile is routed in the same proportions as the pooled pile."""
    lots, amounts = list(plan.lots()), _amounts(plan)
    columns = [headings.batch(), headings.category(), headings.product(), *amounts]
    routes, categories = [route_names(plan, lot) for lot in lots], [lot.category for lot in lots]
    per_kg = np.array([_figures(plan, lot) for lot in lots]).reshape(-1, len(amounts)) / plan.piles[categories, None]
    names, weights, shares = loads.study[schema.BATCHES].names(), bought_of(loads, plan), loads.shares(method)
    shown = range(len(weights))[skip : skip + max(1, most_cells // (max(len(lots), 1) * len(columns)))]
    rows: list[list[object]] = []
    total = np.zeros(len(amounts))
    for batch in shown:
        orders, name = (
            per_kg * (weights[batch] * shares[loads.heap_of[batch]])[categories, None],
            names[loads.rows[batch]],
        )
        total += orders.sum(axis=0)
        rows += [[name, *route, *kg] for route, kg in zip(routes, orders.tolist(), strict=True) if kg[0] > 0]
    table = ResultTable.of(
        say("Work orders"), columns, [*rows, [say("Total"), "", "", *total.tolist()]], has_total=True
    )
    note = say("New material is drawn from the pooled stock, not only from the batch's own delivery.")
    return Finding(title, _sentence(plan.problem.method, skip, len(shown), len(weights)), [table], notes=[note])


def _by_period(title: str, loads: Loads, plan: Schedule, period: int | None, most_cells: int) -> Finding:
    problem, names = plan.problem, loads.study[schema.BATCHES].names()
    periods = range(len(problem.periods)) if period is None else range(period, period + 1)
    sorting = [
        [
            problem.periods[when],
            names[loads.rows[batch]],
            loads.suppliers[loads.supplier[batch]],
            problem.methods[by],
            kg,
        ]
        for batch, when, by, kg in zip(*(each.tolist() for each in allot(loads, plan)), strict=True)
        if when in periods
    ]
    making = [
        [problem.periods[when], *route_names(plan, lot), *_figures(plan, lot)]
        for when in periods
        for lot in plan.during(when).lots()
    ]
    tables, is_cut = [], False
    for name, columns, rows in (
        (say("Sort"), [headings.batch(), headings.supplier(), headings.method(), headings.clothes()], sorting),
        (say("Make"), [headings.category(), headings.product(), *_amounts(plan)], making),
    ):
        shown = rows[: most_cells // 2 // len(columns)]
        is_cut |= len(shown) < len(rows)
        table = ResultTable.with_total(name, [headings.period(), *columns], shown)
        tables.append(table if len(periods) > 1 else table.without_column(0))
    if len(periods) == 1:
        sentence = say("What to sort and what to make in {period}.", period=problem.periods[periods[0]])
    else:
        sentence = say("What to sort and what to make in each period.")
    notes = [
        say("Batches of one supplier and mix are sorted oldest first. A batch may be split between methods or periods.")
    ]
    notes += [say("Later orders are left out for length; the Work orders view can show any one period.")] * is_cut
    return Finding(
        title, sentence if len(problem.periods) > 1 else say("What to sort and what to make."), tables, notes=notes
    )


def _sentence(method: str, skipped: int, shown: int, batches: int) -> str:
    if shown == batches:
        return say_counted(
            "What to do with {count} batch when sorting {method}. The orders add up to the plan.",
            "What to do with {count} batches when sorting {method}. The orders add up to the plan.",
            batches,
            method=method,
        )
    return say(
        "What to do with batches {first} to {last} of {batches} when sorting {method}. "
        "The others are left out for length; the Work orders view can start at any batch.",
        first=f"{skipped + 1:,}",
        last=f"{skipped + shown:,}",
        batches=f"{batches:,}",
        method=method,
    )
