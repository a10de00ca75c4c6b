"""The plan, batch by batch. Each batch's pile is routed in the same proportions as the pooled pile."""

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, ResultTable
from clothing_gui.analysis.results.plans import NOT_USED, unsent
from clothing_gui.language.phrases import counted
from clothing_gui.model.problem import batch_shares
from clothing_gui.study.tables import schema

MOST_CELLS = 120_000


def work_orders(comparison: Comparison, method: int, skip: int = 0, most_cells: int = MOST_CELLS) -> Finding:
    """The orders of as many included batches as fit, after skipping some."""
    study, outcome = comparison.study, comparison.outcomes[method]
    problem, plan, title = outcome.problem, outcome.plan, f"Work orders - {outcome.method}"
    if plan is None:
        return Finding(title, f"{outcome.method} has no plan. {outcome.reason}")
    flows = np.column_stack([plan.flows, unsent(problem, plan)])
    category, product = np.nonzero(flows)
    yields, needs, recipes = (
        np.pad(grid, ((0, 0), (0, 1))) for grid in (problem.yields, problem.needs, problem.recipes)
    )
    materials = np.flatnonzero(plan.new_material.any(axis=1))
    yield_, need = yields[category, product], needs[category, product]
    per_kg = np.column_stack([np.ones(len(need)), yield_ + need, 1 - yield_, (need * recipes[materials][:, product]).T])
    per_kg *= (flows[category, product] / problem.supply[category])[:, None]
    routes = [(problem.categories[j], (*problem.products, NOT_USED)[k]) for j, k in zip(category, product, strict=True)]

    names, weights = study[schema.BATCHES].names(), study[schema.BATCHES].numbers(schema.WEIGHT)
    usual, own = batch_shares(study, method)
    included = study.included_batches().tolist()
    shown = included[skip : skip + max(1, most_cells // (max(len(routes), 1) * (per_kg.shape[1] + 3)))]
    rows: list[list[object]] = []
    total = np.zeros(per_kg.shape[1])
    for batch in shown:
        amounts = per_kg * (weights[batch] * own.get(batch, usual))[category, None]
        total += amounts.sum(axis=0)
        rows += [[names[batch], *route, *kg] for route, kg in zip(routes, amounts.tolist(), strict=True) if kg[0] > 0]
    rows.append(["Total", "", "", *total.tolist()])

    headers = ["Clothes", "Output", "Waste", *(f"Draw {problem.materials[material]}" for material in materials)]
    columns = [
        *((header, Format.TEXT) for header in ("Batch", "Category", "Product")),
        *((f"{header} (kg)", Format.KG) for header in headers),
    ]
    if len(shown) == len(included):
        sentence = (
            f"What to do with {counted(len(shown), 'batch')} when sorting {outcome.method}. "
            "The orders add up to the plan."
        )
    else:
        sentence = (
            f"What to do with batches {skip + 1:,} to {skip + len(shown):,} of "
            f"{len(included):,} when sorting {outcome.method}. "
            "The others are left out for length; the Work orders view can start at any batch."
        )
    note = "New material is drawn from the pooled stock, not only from the batch's own delivery."
    return Finding(title, sentence, [ResultTable.of("Work orders", columns, rows, has_total=True)], notes=[note])
