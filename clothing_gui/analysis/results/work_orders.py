"""The plan, batch by batch. Each batch's pile is routed in the same proportions as the pooled pile."""

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, Heading, ResultTable
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.plans import route_names
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.language.messages import say, say_counted
from clothing_gui.model.pooling import batch_shares
from clothing_gui.study.tables import schema

MOST_CELLS = 120_000


def work_orders(comparison: Comparison, method: int, skip: int = 0, most_cells: int = MOST_CELLS) -> Finding:
    """The orders of as many included batches as fit, after skipping some."""
    study, outcome = comparison.study, comparison.outcomes[method]
    plan, title = outcome.plan, say("Work orders - {method}", method=outcome.method)
    if plan is None:
        return Finding(title, why_no_plan(outcome))
    lots, materials = list(plan.lots()), np.flatnonzero(plan.drawn)
    draws = [Heading(say("Draw {material} (kg)", material=plan.materials[each]), Format.KG) for each in materials]
    amounts = [headings.clothes(), headings.output(), headings.waste(), *draws]
    columns = [Heading(say("Batch")), headings.category(), headings.product(), *amounts]
    per_kg = np.zeros((len(lots), len(amounts)))  # of the lot's category
    for figures, lot in zip(per_kg, lots, strict=True):
        figures[:] = lot.clothes, lot.output, lot.waste, *plan.drawn_by(lot)[materials]
        figures /= plan.pile(lot.category)
    routes, categories = [route_names(plan, lot) for lot in lots], [lot.category for lot in lots]

    names, weights = study[schema.BATCHES].names(), study[schema.BATCHES].numbers(schema.WEIGHT)
    usual, own = batch_shares(study, method)
    included = study.included_batches().tolist()
    shown = included[skip : skip + max(1, most_cells // (max(len(lots), 1) * len(columns)))]
    rows: list[list[object]] = []
    total = np.zeros(len(amounts))
    for batch in shown:
        orders = per_kg * (weights[batch] * own.get(batch, usual))[categories, None]
        total += orders.sum(axis=0)
        rows += [[names[batch], *route, *kg] for route, kg in zip(routes, orders.tolist(), strict=True) if kg[0] > 0]
    table = ResultTable.of(
        say("Work orders"), columns, [*rows, [say("Total"), "", "", *total.tolist()]], has_total=True
    )
    note = say("New material is drawn from the pooled stock, not only from the batch's own delivery.")
    return Finding(title, _sentence(outcome.method, skip, len(shown), len(included)), [table], notes=[note])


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
