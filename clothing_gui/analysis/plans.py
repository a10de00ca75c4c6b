"""One method's plan: what to make from each pile."""

from dataclasses import dataclass

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.solver.arrays import Arrays, Floats
from clothing_gui.solver.evaluator import Plan
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.phrases import amount, counted, listed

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
    arrays, plan, title = outcome.arrays, outcome.plan, f"Plan - {outcome.method}"
    if plan is None:
        return Finding(title, f"{outcome.method} has no plan. {outcome.reason}")
    tables = [_route_table(arrays, plan), _product_table(arrays, plan)]
    if arrays.materials:
        tables.append(_material_table(arrays, plan))
    return Finding(title, _sentence(arrays, plan), tables, [_chart(arrays, plan)])


def unsent(arrays: Arrays, plan: Plan) -> Floats:
    """The kg of each category that go straight to waste."""
    left = arrays.supply - plan.flows.sum(axis=1)
    return np.where(left > 1e-9 * arrays.supply, left, 0)


def streams(arrays: Arrays, plan: Plan) -> list[Stream]:
    """The smallest categories and products are gathered under one name each, to keep a picture legible."""
    kept = plan.flows * arrays.yields
    sources = _gathered(arrays.categories, arrays.supply, "category")
    targets = _gathered(arrays.products, kept.sum(axis=0), "product")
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


def _sentence(arrays: Arrays, plan: Plan) -> str:
    made = plan.output.sum(axis=0)
    parts = [
        f"{amount(made[product])} kg of {arrays.products[product]}"
        for product in np.argsort(-made)
        if made[product] > 0
    ]
    full = [
        arrays.products[product] for product in np.flatnonzero((made > 0) & (made >= arrays.capacities * (1 - 1e-7)))
    ]
    at_capacity = f" At capacity: {listed(full, 4)}." if full else ""
    return (
        f"{arrays.method} makes {listed(parts, 4) or 'nothing'}, and leaves "
        f"{amount(plan.waste.sum())} kg of waste.{at_capacity}"
    )


def _route_table(arrays: Arrays, plan: Plan) -> ResultTable:
    rows: list[list[object]] = []
    for category, left in enumerate(unsent(arrays, plan).tolist()):
        name = arrays.categories[category]
        for product in np.flatnonzero(plan.flows[category]).tolist():
            route, kg = (category, product), plan.flows[category, product]
            rows.append(
                [
                    name,
                    arrays.products[product],
                    kg,
                    kg * arrays.needs[route],
                    plan.output[route],
                    kg * (1 - arrays.yields[route]),
                ]
            )
        if left:
            rows.append([name, NOT_USED, left, 0.0, 0.0, left])
    rows.append(["Total", "", plan.intake, plan.new_material.sum(), plan.output.sum(), plan.waste.sum()])
    amounts = [(f"{header} (kg)", Format.KG) for header in ("Clothes", "New material", "Output", "Waste")]
    return ResultTable.of(
        "Routes", [("Category", Format.TEXT), ("Product", Format.TEXT), *amounts], rows, has_total=True
    )


def _product_table(arrays: Arrays, plan: Plan) -> ResultTable:
    columns = [("Product", Format.TEXT), *((f"{header} (kg)", Format.KG) for header in ("Made", "Minimum", "Capacity"))]
    return ResultTable.of(
        "Products",
        columns,
        zip(arrays.products, plan.output.sum(axis=0), arrays.minimums, arrays.capacities, strict=True),
    )


def _material_table(arrays: Arrays, plan: Plan) -> ResultTable:
    columns = [("Material", Format.TEXT), *((f"{header} (kg)", Format.KG) for header in ("Used", "Stock", "Left"))]
    used = plan.new_material.sum(axis=1)
    return ResultTable.of(
        "New material", columns, zip(arrays.materials, used, arrays.stock, arrays.stock - used, strict=True)
    )


def _chart(arrays: Arrays, plan: Plan) -> Chart:
    kept, title = plan.flows * arrays.yields, "Where the clothes end up"
    if len(arrays.categories) > _MOST_CHARTED:
        totals = {"Waste": float(plan.waste.sum())}
        for name, kg in zip(
            _gathered(arrays.products, kept.sum(axis=0), "product"), kept.sum(axis=0).tolist(), strict=True
        ):
            totals[name] = totals.get(name, 0) + kg
        names = sorted(totals, key=lambda name: -totals[name])
        bars = Series("Clothes", palette.product_colour(0), [totals[name] for name in names])
        return Chart(ChartKind.TORNADO, title, "Product", "Clothes (kg)", [bars], names)
    series = [
        Series(name, palette.product_colour(product), kept[:, product].tolist())
        for product, name in enumerate(arrays.products)
        if kept[:, product].any()
    ]
    series.append(Series("Waste", palette.WASTE, plan.waste.tolist()))
    return Chart(ChartKind.STACKED, title, "Category", "Clothes (kg)", series, arrays.categories)
