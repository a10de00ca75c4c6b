"""What each method's cost is made of."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.palette import method_colour
from clothing_gui.language.figures import money
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.schedule import Costs

# As a label, and within a sentence.
_KINDS = {
    "processing": (translatable("Processing"), translatable("processing")),
    "sorting": (translatable("Sorting"), translatable("sorting")),
    "remanufacturing": (translatable("Remanufacturing"), translatable("remanufacturing")),
    "new_material": (translatable("New material"), translatable("new material")),
    "disposal": (translatable("Disposal"), translatable("disposal")),
}


def cost_breakdown(comparison: Comparison) -> Finding:
    title, winner, currency = say("Cost breakdown"), comparison.winner, comparison.study.currency
    if winner is None or winner.plan is None:
        return Finding(title, say("No method has a plan, so there is no cost to break down."))
    planned, cost = comparison.planned, say("Cost ({currency})", currency=currency)
    plans = [each.plan for each in planned if each.plan]
    labels, nouns = zip(*(map(translated, _KINDS[kind]) for kind in Costs._fields), strict=True)
    rows: list[list[object]] = [[label, *(plan.costs[kind] for plan in plans)] for kind, label in enumerate(labels)]
    rows.append([say("Total cost"), *(plan.total_cost for plan in plans)])
    if comparison.has_sales:
        rows.append([say("Sales"), *(plan.sales for plan in plans)])
        rows.append([say("Net cost"), *(plan.net_cost for plan in plans)])
    columns = [Heading(cost), *(Heading(each.method, Format.WHOLE) for each in planned)]
    series = [
        Series(each.method, method_colour(comparison.index_of(each)), plan.costs)
        for each, plan in zip(planned, plans, strict=True)
    ]
    largest = max(winner.plan.costs)
    sentence = say(
        "The largest cost of {method} is {kind}: {cost}, or {share} of its total.",
        method=winner.method,
        kind=nouns[winner.plan.costs.index(largest)],
        cost=money(largest, currency),
        share=f"{largest / (winner.plan.total_cost or 1):.0%}",
    )
    return Finding(
        title,
        sentence,
        [ResultTable.of(say("Costs"), columns, rows, has_total=True)],
        [Chart(ChartKind.COLUMNS, say("Cost by kind"), say("Kind of cost"), cost, series, labels)],
    )
