"""The methods side by side."""

from collections.abc import Callable, Sequence

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, own_columns
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.analysis.results.verdict import remarks, status_label, verdict
from clothing_gui.analysis.terms import Term
from clothing_gui.language.lists import listed
from clothing_gui.language.messages import say, say_counted
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.outcome import Outcome
from clothing_gui.study.tables.catalogue import ALL_TABLES


def side_by_side(comparison: Comparison) -> Finding:
    outcomes, currency = comparison.outcomes, comparison.study.currency
    rate, cost = headings.recycle_rate(), headings.bottom_line(comparison)
    recovered = Heading(say("Clothes recovered"), Format.PERCENT, Term.CLOTHES_RECOVERED)
    total_cost = Heading(say("Total cost ({currency})", currency=currency), Format.WHOLE, Term.TOTAL_COST)
    figures: dict[Heading, Callable[[Schedule], float]] = {
        rate: lambda plan: plan.recycle_rate,
        recovered: lambda plan: plan.clothes_recovered,
        total_cost: lambda plan: plan.total_cost,
        cost: lambda plan: comparison.bottom_line(plan.net_cost),
        headings.cost_per_kg(currency): lambda plan: plan.cost_per_kg,
        headings.waste(Format.WHOLE): lambda plan: plan.total_waste,
    }
    if not comparison.has_income:
        del figures[cost]
    if comparison.goal.is_profit_first:
        figures = {cost: figures.pop(cost)} | figures
    rows = [
        [each.method, *(each.plan and figure(each.plan) for figure in figures.values()), status_label(each)]
        for each in outcomes
    ]
    bottom_lines = [comparison.bottom_line(each.net_cost) for each in outcomes]
    charts = [
        method_chart(outcomes, rate.text, rate, [each.recycle_rate for each in outcomes]),
        method_chart(outcomes, headings.bottom_line_title(comparison), cost, bottom_lines),
    ]
    if comparison.goal.is_profit_first:
        charts.reverse()
    if len(outcomes) == 1:  # one bar compares nothing
        charts = list(plan_finding(outcomes[0]).charts)
    return Finding(
        say("Comparison"),
        verdict(comparison),
        [ResultTable.of(say("Methods"), [headings.method(), *figures, headings.status()], rows)],
        charts if comparison.planned else (),
        remarks(comparison) + _assumption_note(comparison),
    )


def method_chart(outcomes: Sequence[Outcome], title: str, figure: Heading, values: Sequence[float]) -> Chart:
    """One column for each method, in its own colour."""
    names = [each.method for each in outcomes]
    columns = own_columns([(name, method_colour(index), values[index]) for index, name in enumerate(names)])
    return Chart(ChartKind.STACKED, title, say("Sorting method"), figure.text, columns, names, figure.style)


def _assumption_note(comparison: Comparison) -> list[str]:
    counts = comparison.study.unmeasured_counts()
    note = say_counted(
        "This rests on {count} input that the plant has not measured, in {tables}.",
        "This rests on {count} inputs that the plant has not measured, in {tables}.",
        counts.total(),
        tables=listed(list(dict.fromkeys(spec.label for spec, _ in counts)), most=len(ALL_TABLES)),
    )
    return [note] if counts else []
