"""One method's plan: what to make from each pile."""

from dataclasses import dataclass

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import Plural, say
from clothing_gui.model.problem import Floats
from clothing_gui.model.rules.materials import MATERIAL_STOCK
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.schedule import Lot, Schedule
from clothing_gui.solver.outcome import Outcome

_MOST_CHARTED = 12
_OTHER_CATEGORIES = Plural("{count} other category", "{count} other categories")
_OTHER_PRODUCTS = Plural("{count} other product", "{count} other products")


@dataclass(frozen=True)
class Stream:
    """Clothes on their way from a category to a product or to waste."""

    source: str
    target: str
    kg: float
    colour: str


def plan_finding(outcome: Outcome) -> Finding:
    plan, title = outcome.plan, say("Plan - {method}", method=outcome.method)
    if plan is None:
        return Finding(title, why_no_plan(outcome))
    tables = [_route_table(plan), _product_table(plan)]
    if plan.materials:
        tables.append(_material_table(plan))
    return Finding(title, _sentence(outcome.method, plan), tables, [_chart(plan)])


def route_names(plan: Schedule, lot: Lot) -> tuple[str, str]:
    return plan.categories[lot.category], say("(not used)") if lot.product is None else plan.products[lot.product]


def streams(plan: Schedule) -> list[Stream]:
    """The smallest categories and products are gathered under one name each, to keep a picture legible."""
    sources = _gathered(plan.categories, plan.recovered.sum(axis=1) + plan.waste, _OTHER_CATEGORIES)
    targets = _gathered(plan.products, plan.recovered.sum(axis=0), _OTHER_PRODUCTS)
    colours = [palette.product_colour(targets.index(target)) for target in targets]
    ends = [*zip(targets, colours, plan.recovered.T, strict=True), (say("Waste"), palette.WASTE, plan.waste)]
    totals: dict[tuple[str, str, str], float] = {}
    for target, colour, amounts in ends:
        for source, kg in zip(sources, amounts.tolist(), strict=True):
            totals[source, target, colour] = totals.get((source, target, colour), 0) + kg
    return [Stream(source, target, kg, colour) for (source, target, colour), kg in totals.items() if kg > 0]


def _gathered(names: tuple[str, ...], sizes: Floats, others: Plural) -> list[str]:
    if len(names) <= _MOST_CHARTED:
        return list(names)
    largest = set(np.argsort(-sizes)[: _MOST_CHARTED - 1].tolist())
    rest = others.of(len(names) - len(largest))
    return [name if index in largest else rest for index, name in enumerate(names)]


def _sentence(method: str, plan: Schedule) -> str:
    made, waste = plan.made, amount(plan.total_waste)
    if not made.any():
        return say("{method} makes nothing, and leaves {waste} kg of waste.", method=method, waste=waste)
    parts = [
        say("{kg} kg of {product}", kg=amount(made[product]), product=plan.products[product])
        for product in np.argsort(-made)
        if made[product] > 0
    ]
    is_full = (made > 0) & (made >= plan.limit(CAPACITY) * (1 - 1e-7))
    full = [plan.products[product] for product in np.flatnonzero(is_full)]
    return sentences(
        say(
            "{method} makes {made}, and leaves {waste} kg of waste.", method=method, made=listed(parts, 4), waste=waste
        ),
        say("At capacity: {products}.", products=listed(full, 4)) if full else "",
    )


def _route_table(plan: Schedule) -> ResultTable:
    columns = [
        headings.category(),
        headings.product(),
        headings.clothes(),
        Heading(say("New material (kg)"), Format.KG),
        headings.output(),
        headings.waste(),
    ]
    rows = [(*route_names(plan, lot), lot.clothes, lot.new_material, lot.output, lot.waste) for lot in plan.lots()]
    total = (say("Total"), "", plan.intake, plan.drawn.sum(), plan.made.sum(), plan.total_waste)
    return ResultTable.of(say("Routes"), columns, [*rows, total], has_total=True)


def _product_table(plan: Schedule) -> ResultTable:
    amounts = [Heading(text, Format.KG) for text in (say("Made (kg)"), say("Minimum (kg)"), say("Capacity (kg)"))]
    rows = zip(plan.products, plan.made, plan.limit(MINIMUM), plan.limit(CAPACITY), strict=True)
    return ResultTable.of(say("Products"), [headings.product(), *amounts], rows)


def _material_table(plan: Schedule) -> ResultTable:
    amounts = [Heading(text, Format.KG) for text in (say("Used (kg)"), say("Stock (kg)"), say("Left (kg)"))]
    delivered = plan.limit(MATERIAL_STOCK)
    rows = zip(plan.materials, plan.drawn, delivered, delivered - plan.drawn, strict=True)
    return ResultTable.of(say("New material"), [Heading(say("Material")), *amounts], rows)


def _chart(plan: Schedule) -> Chart:
    title, clothes = say("Where the clothes end up"), headings.clothes().text
    if len(plan.categories) > _MOST_CHARTED:
        totals, recovered = {say("Waste"): plan.total_waste}, plan.recovered.sum(axis=0)
        for name, kg in zip(_gathered(plan.products, recovered, _OTHER_PRODUCTS), recovered.tolist(), strict=True):
            totals[name] = totals.get(name, 0) + kg
        names = sorted(totals, key=lambda name: -totals[name])
        bars = Series(say("Clothes"), palette.product_colour(0), [totals[name] for name in names])
        return Chart(ChartKind.TORNADO, title, headings.product().text, clothes, [bars], names)
    series = [
        Series(name, palette.product_colour(product), amounts.tolist())
        for product, (name, amounts) in enumerate(zip(plan.products, plan.recovered.T, strict=True))
        if amounts.any()
    ]
    series.append(Series(say("Waste"), palette.WASTE, plan.waste.tolist()))
    return Chart(ChartKind.STACKED, title, headings.category().text, clothes, series, plan.categories)
