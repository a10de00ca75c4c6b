"""One method's plan: what to make from each pile."""

from dataclasses import dataclass

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed
from clothing_gui.language.phrases import counted
from clothing_gui.model.evaluator import Schedule
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.solver.outcome import Outcome

NOT_USED = "(not used)"
_MOST_CHARTED = 12


@dataclass(frozen=True)
class Stream:
    """Clothes on their way from a category to a product or to waste."""

    source: str
    target: str
    kg: float
    colour: str


def plan_finding(outcome: Outcome) -> Finding:
    problem, plan, title = outcome.problem, outcome.plan, f"Plan - {outcome.method}"
    if plan is None:
        return Finding(title, f"{outcome.method} has no plan. {outcome.reason}")
    tables = [_route_table(problem, plan), _product_table(problem, plan)]
    if problem.materials:
        tables.append(_material_table(problem, plan))
    return Finding(title, _sentence(problem, plan), tables, [_chart(problem, plan)])


def unsent(problem: Problem, plan: Schedule) -> Floats:
    """The kg of each category that go straight to waste."""
    left = problem.supply - plan.flows.sum(axis=1)
    return np.where(left > 1e-9 * problem.supply, left, 0)


def streams(problem: Problem, plan: Schedule) -> list[Stream]:
    """The smallest categories and products are gathered under one name each, to keep a picture legible."""
    kept = plan.flows * problem.yields
    sources = _gathered(problem.categories, problem.supply, "category")
    targets = _gathered(problem.products, kept.sum(axis=0), "product")
    totals: dict[tuple[str, str, str], float] = {}
    for product, target in [*enumerate(targets), (None, "Waste")]:
        colour = palette.WASTE if product is None else palette.product_colour(targets.index(target))
        for source, kg in zip(sources, (plan.waste if product is None else kept[:, product]).tolist(), strict=True):
            totals[source, target, colour] = totals.get((source, target, colour), 0) + kg
    return [Stream(source, target, kg, colour) for (source, target, colour), kg in totals.items() if kg > 0]


def _gathered(names: tuple[str, ...], sizes: Floats, noun: str) -> list[str]:
    if len(names) <= _MOST_CHARTED:
        return list(names)
    largest = set(np.argsort(-sizes)[: _MOST_CHARTED - 1].tolist())
    rest = counted(len(names) - len(largest), f"other {noun}")
    return [name if index in largest else rest for index, name in enumerate(names)]


def _sentence(problem: Problem, plan: Schedule) -> str:
    made = plan.output.sum(axis=0)
    parts = [
        f"{amount(made[product])} kg of {problem.products[product]}"
        for product in np.argsort(-made)
        if made[product] > 0
    ]
    full = [
        problem.products[product] for product in np.flatnonzero((made > 0) & (made >= problem.capacities * (1 - 1e-7)))
    ]
    at_capacity = f" At capacity: {listed(full, 4)}." if full else ""
    return (
        f"{problem.method} makes {listed(parts, 4) or 'nothing'}, and leaves "
        f"{amount(plan.waste.sum())} kg of waste.{at_capacity}"
    )


def _route_table(problem: Problem, plan: Schedule) -> ResultTable:
    rows: list[list[object]] = []
    for category, left in enumerate(unsent(problem, plan).tolist()):
        name = problem.categories[category]
        for product in np.flatnonzero(plan.flows[category]).tolist():
            route, kg = (category, product), plan.flows[category, product]
            rows.append(
                [
                    name,
                    problem.products[product],
                    kg,
                    kg * problem.needs[route],
                    plan.output[route],
                    kg * (1 - problem.yields[route]),
                ]
            )
        if left:
            rows.append([name, NOT_USED, left, 0.0, 0.0, left])
    rows.append(["Total", "", plan.intake, plan.new_material.sum(), plan.output.sum(), plan.waste.sum()])
    amounts = [(f"{header} (kg)", Format.KG) for header in ("Clothes", "New material", "Output", "Waste")]
    return ResultTable.of(
        "Routes", [("Category", Format.TEXT), ("Product", Format.TEXT), *amounts], rows, has_total=True
    )


def _product_table(problem: Problem, plan: Schedule) -> ResultTable:
    columns = [("Product", Format.TEXT), *((f"{header} (kg)", Format.KG) for header in ("Made", "Minimum", "Capacity"))]
    return ResultTable.of(
        "Products",
        columns,
        zip(problem.products, plan.output.sum(axis=0), problem.minimums, problem.capacities, strict=True),
    )


def _material_table(problem: Problem, plan: Schedule) -> ResultTable:
    columns = [("Material", Format.TEXT), *((f"{header} (kg)", Format.KG) for header in ("Used", "Stock", "Left"))]
    used = plan.new_material.sum(axis=1)
    return ResultTable.of(
        "New material", columns, zip(problem.materials, used, problem.stock, problem.stock - used, strict=True)
    )


def _chart(problem: Problem, plan: Schedule) -> Chart:
    kept, title = plan.flows * problem.yields, "Where the clothes end up"
    if len(problem.categories) > _MOST_CHARTED:
        totals = {"Waste": float(plan.waste.sum())}
        for name, kg in zip(
            _gathered(problem.products, kept.sum(axis=0), "product"), kept.sum(axis=0).tolist(), strict=True
        ):
            totals[name] = totals.get(name, 0) + kg
        names = sorted(totals, key=lambda name: -totals[name])
        bars = Series("Clothes", palette.product_colour(0), [totals[name] for name in names])
        return Chart(ChartKind.TORNADO, title, "Product", "Clothes (kg)", [bars], names)
    series = [
        Series(name, palette.product_colour(product), kept[:, product].tolist())
        for product, name in enumerate(problem.products)
        if kept[:, product].any()
    ]
    series.append(Series("Waste", palette.WASTE, plan.waste.tolist()))
    return Chart(ChartKind.STACKED, title, "Category", "Clothes (kg)", series, problem.categories)
