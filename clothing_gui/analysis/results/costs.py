"""What each method's cost is made of."""

from dataclasses import replace

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series, Sum
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results import headings
from clothing_gui.language.figures import money
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.schedule import Schedule

# As a label, and within a sentence.
_KINDS = {
    "purchases": (translatable("Purchases"), translatable("purchases")),
    "gate_fees": (translatable("Less gate fees"), ""),
    "processing": (translatable("Processing"), translatable("processing")),
    "sorting": (translatable("Sorting"), translatable("sorting")),
    "remanufacturing": (translatable("Remanufacturing"), translatable("remanufacturing")),
    "new_material": (translatable("New material"), translatable("new material")),
    "disposal": (translatable("Disposal"), translatable("disposal")),
    "holding": (translatable("Holding"), translatable("holding stock")),
    "overtime": (translatable("Overtime"), translatable("overtime")),
}
# By whether a gate fee comes off the total.
_LARGEST = (
    translatable("The largest cost of {method} is {kind}: {cost}, or {share} of its total."),
    translatable("The largest cost of {method} is {kind}: {cost}, or {share} of its total before gate fees come off."),
)
_ONLY_WHERE_PAID = ("purchases", "gate_fees", "holding", "overtime")


def cost_breakdown(comparison: Comparison) -> Finding:
    title, winner, currency = say("Cost breakdown"), comparison.winner, comparison.study.currency
    if winner is None or winner.plan is None:
        return Finding(title, say("No method has a plan, so there is no cost to break down."))
    planned, cost = comparison.planned, say("Cost ({currency})", currency=currency)
    plans = [each.plan for each in planned if each.plan]
    by_plan = list(map(_costs_of, plans))
    paid = {kind: [costs[kind] for costs in by_plan] for kind in _KINDS}
    optional = _ONLY_WHERE_PAID if winner.problem.materials else (*_ONLY_WHERE_PAID, "new_material")
    paid = {kind: costs for kind, costs in paid.items() if kind not in optional or any(costs)}
    labels = [translated(_KINDS[kind][0]) for kind in paid]
    rows: list[list[object]] = [[label, *costs] for label, costs in zip(labels, paid.values(), strict=True)]
    total = len(rows)
    sums = {total: Sum(range(total))}
    rows.append([say("Total cost"), *(plan.total_cost for plan in plans)])
    if comparison.has_income:
        rows.append([say("Sales"), *(plan.sales for plan in plans)])
        rows += [[say("Subsidy"), *(plan.subsidy for plan in plans)]] * bool(winner.problem.subsidy)
        income = range(total + 1, len(rows))
        sums[len(rows)] = Sum(income, [total]) if comparison.goal.is_profit_first else Sum([total], income)
        rows.append(
            [headings.bottom_line_title(comparison), *(comparison.bottom_line(plan.net_cost) for plan in plans)]
        )
    columns = [Heading(cost), *(Heading(each.method, Format.WHOLE) for each in planned)]
    series = [
        Series(each.method, method_colour(comparison.index_of(each)), [costs[place] for costs in paid.values()])
        for place, each in enumerate(planned)
    ]
    outgoings = _costs_of(winner.plan)
    has_gate_fees = bool(outgoings.pop("gate_fees"))
    kind, largest = max(outgoings.items(), key=lambda each: each[1])
    sentence = translated(
        _LARGEST[has_gate_fees],
        method=winner.method,
        kind=translated(_KINDS[kind][1]),
        cost=money(largest, currency),
        share=f"{largest / (sum(outgoings.values()) or 1):.0%}",
    )
    sentence = sentences(sentence, _balance(winner.plan, currency) if comparison.has_income else "")
    return Finding(
        title,
        sentence if largest > 0 else say("The plan of {method} has no costs.", method=winner.method),
        [replace(ResultTable.of(say("Costs"), columns, rows, has_total=True), sums=sums)],
        [Chart(ChartKind.COLUMNS, say("Cost by kind"), say("Kind of cost"), cost, series, labels)],
    )


def _costs_of(plan: Schedule) -> dict[str, float]:
    """By kind. What some suppliers pay the plant is a cost below zero, and is not hidden in the purchases."""
    heaps = plan.problem.heaps
    fees = float((heaps.firm + plan.decisions.bought).sum(axis=0) @ np.maximum(-heaps.prices, 0))
    return plan.costs._asdict() | {"purchases": plan.costs.purchases + fees, "gate_fees": 0 - fees}


def _balance(plan: Schedule, currency: str) -> str:
    """On a small screen the table's last rows are out of view."""
    fees = (plan.decisions.sold * np.maximum(-plan.problem.selling_prices, 0)).sum(axis=0)
    charged = [plan.products[product] for product in np.flatnonzero(fees)]
    return sentences(
        say(
            "In all it costs {cost} and takes in {income}.",
            cost=money(plan.total_cost, currency),
            income=money(plan.sales + plan.subsidy, currency),
        )
        * (min(plan.total_cost, plan.sales + plan.subsidy) >= 0),  # gate fees can outweigh either
        say(
            "It pays {fees} to be rid of {products}, which comes off its sales.",
            fees=money(float(fees.sum()), currency),
            products=listed(charged, 3),
        )
        * bool(charged),
    )
