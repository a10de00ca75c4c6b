"""One method's plan: what to make from each pile."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import Plural, say, translatable, translated
from clothing_gui.model.making import Lot, Making
from clothing_gui.model.problem import Floats
from clothing_gui.model.rules.materials import MATERIAL_STOCK
from clothing_gui.model.rules.products import CAPACITY, MINIMUM
from clothing_gui.model.rules.rule import Limit
from clothing_gui.model.rules.sales import DEMAND, ORDERS
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.outcome import Outcome

_MOST_CHARTED = 12
_OTHER_CATEGORIES = Plural("{count} other category", "{count} other categories")
_OTHER_PRODUCTS = Plural("{count} other product", "{count} other products")
# By whether it speaks of one period, and whether anything is made.
_MAKES = {
    (False, True): translatable("{method} makes {made}, and leaves {waste} kg of waste."),
    (False, False): translatable("{method} makes nothing, and leaves {waste} kg of waste."),
    (True, True): translatable("In {period}, {method} makes {made}, and leaves {waste} kg of waste."),
    (True, False): translatable("In {period}, {method} makes nothing, and leaves {waste} kg of waste."),
}


@dataclass(frozen=True)
class Stream:
    """Clothes on their way from a category to a product or to waste."""

    source: str
    target: str
    kg: float
    colour: str


def plan_finding(outcome: Outcome, period: int | None = None) -> Finding:
    """For one period, or for all."""
    plan, title = outcome.plan, say("Plan - {method}", method=outcome.method)
    if plan is None:
        return Finding(title, why_no_plan(outcome))
    making, periods = plan.during(period), slice(None) if period is None else slice(period, period + 1)
    tables = [_route_table(making), _product_table(plan, periods)]
    if plan.materials:
        tables.append(_material_table(plan, periods))
    charts = [_chart(making)] if making.piles.any() else []
    return Finding(title, _sentence(plan, period), tables, charts)


def route_names(plan: Making, lot: Lot) -> tuple[str, str]:
    return plan.problem.pile_names[lot.category], say("(not used)") if lot.product is None else plan.products[
        lot.product
    ]


def streams(plan: Making) -> list[Stream]:
    """The smallest categories and products are gathered under one name each, to keep a picture legible."""
    counts = Counter(plan.categories)  # a pile's method is named only where it tells two apart
    names = tuple(
        short if counts[short] == 1 else full
        for short, full in zip(plan.categories, plan.problem.pile_names, strict=True)
    )
    sources = _gathered(names, plan.recovered.sum(axis=1) + plan.waste, _OTHER_CATEGORIES)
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


def _sentence(plan: Schedule, period: int | None) -> str:
    making, problem = plan.during(period), plan.problem
    made, fields = making.made, {"method": problem.method, "waste": amount(making.total_waste)}
    parts = [
        say("{kg} kg of {product}", kg=amount(made[product]), product=plan.products[product])
        for product in np.argsort(-made)
        if made[product] > 0
    ]
    words = _MAKES[period is not None, bool(parts)]
    capacity = plan.limit(CAPACITY) * (len(problem.periods) if period is None else 1)
    full = [plan.products[product] for product in np.flatnonzero((made > 0) & (made >= capacity * (1 - 1e-7)))]
    return sentences(
        translated(words, made=listed(parts, 4), period=problem.periods[period or 0], **fields),
        say("At capacity: {products}.", products=listed(full, 4)) if full else "",
    )


def _route_table(plan: Making) -> ResultTable:
    columns = [
        headings.category(),
        headings.product(),
        headings.clothes(),
        Heading(say("New material (kg)"), Format.KG),
        headings.output(),
        headings.waste(),
    ]
    rows = [(*route_names(plan, lot), lot.clothes, lot.new_material, lot.output, lot.waste) for lot in plan.lots()]
    total = (say("Total"), "", plan.piles.sum(), plan.drawn.sum(), plan.made.sum(), plan.total_waste)
    return ResultTable.of(say("Routes"), columns, [*rows, total], has_total=True)


def _product_table(plan: Schedule, periods: slice) -> ResultTable:
    problem = plan.problem

    def in_all(limit: Limit) -> Floats:
        by_period = np.broadcast_to(plan.limit(limit).reshape(-1, len(plan.products)), plan.made_by_period.shape)
        return np.asarray(by_period[periods].sum(axis=0))

    has_market = any(limit.applies_to(problem) for limit in (ORDERS, DEMAND)) or plan.stocks.products.any()
    figures = {say("Made (kg)"): plan.made_by_period[periods].sum(axis=0)}
    for text, limit in ((say("Minimum (kg)"), MINIMUM), (say("Capacity (kg)"), CAPACITY)):
        if limit.applies_to(problem) or not has_market:
            figures[text] = in_all(limit)
    if has_market or problem.opening_stock.any():
        figures[say("Sold (kg)")] = plan.decisions.sold[periods].sum(axis=0)
        figures |= {say("Orders (kg)"): in_all(ORDERS), say("Demand (kg)"): in_all(DEMAND)}
        figures[say("Left in stock (kg)")] = plan.stocks.products[periods][-1]
    columns = [headings.product(), *(Heading(text, Format.KG) for text in figures)]
    return ResultTable.of(say("Products"), columns, zip(plan.products, *figures.values(), strict=True))


def _material_table(plan: Schedule, periods: slice) -> ResultTable:
    amounts = [Heading(text, Format.KG) for text in (say("Used (kg)"), say("Stock (kg)"), say("Left (kg)"))]
    drawn = plan.drawn_by_period[periods].sum(axis=0)
    left = plan.limit(MATERIAL_STOCK) - MATERIAL_STOCK.used(plan)[periods][-1]
    rows = zip(plan.materials, drawn, left + drawn, left, strict=True)
    return ResultTable.of(say("New material"), [Heading(say("Material")), *amounts], rows)


def _chart(plan: Making) -> Chart:
    title, clothes = say("What the piles become"), headings.clothes().text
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
    return Chart(ChartKind.STACKED, title, headings.category().text, clothes, series, plan.problem.pile_names)
