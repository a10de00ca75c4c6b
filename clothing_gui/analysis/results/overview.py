"""The findings that one comparison gives without further solving."""

from collections.abc import Callable, Sequence

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series, own_columns
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results.verdict import cost_noun, remarks, verdict
from clothing_gui.language.figures import amount, percent
from clothing_gui.language.lists import listed
from clothing_gui.language.phrases import counted
from clothing_gui.model.evaluator import Schedule
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Unmeasured


def cost_title(comparison: Comparison) -> str:
    return f"{cost_noun(comparison).capitalize()} ({comparison.study.currency})"


def side_by_side(comparison: Comparison) -> Finding:
    currency, has_sales = comparison.study.currency, cost_noun(comparison) != "cost"
    figures: list[tuple[str, Format, Callable[[Schedule], float]]] = [
        ("Recycle rate", Format.PERCENT, lambda plan: plan.recycle_rate),
        ("Clothes recovered", Format.PERCENT, lambda plan: plan.clothes_recovered),
        (f"Total cost ({currency})", Format.WHOLE, lambda plan: plan.total_cost),
        (f"Cost per kg ({currency})", Format.DECIMAL, lambda plan: plan.cost_per_kg),
        ("Waste (kg)", Format.WHOLE, lambda plan: float(plan.waste.sum())),
    ]
    if has_sales:
        figures.insert(3, (cost_title(comparison), Format.WHOLE, lambda plan: plan.net_cost))
    rows = [
        [
            outcome.method,
            *(outcome.plan and figure(outcome.plan) for _, _, figure in figures),
            outcome.status.capitalize(),
        ]
        for outcome in comparison.outcomes
    ]
    columns = [("Method", Format.TEXT), *((header, style) for header, style, _ in figures), ("Status", Format.TEXT)]
    outcomes = comparison.outcomes
    charts = [
        method_chart(
            outcomes, "Recycle rate", "Recycle rate", [each.recycle_rate for each in outcomes], Format.PERCENT
        ),
        method_chart(
            outcomes, cost_noun(comparison).capitalize(), cost_title(comparison), [each.net_cost for each in outcomes]
        ),
    ]
    notes = remarks(comparison) + assumption_note(comparison)
    return Finding(
        "Comparison",
        verdict(comparison),
        [ResultTable.of("Methods", columns, rows)],
        charts if comparison.planned else (),
        notes,
    )


def method_chart(
    outcomes: Sequence[Outcome], title: str, y_title: str, values: Sequence[float], style: Format = Format.WHOLE
) -> Chart:
    """One column for each method, in its own colour."""
    columns = [
        (each.method, method_colour(index), value)
        for index, (each, value) in enumerate(zip(outcomes, values, strict=True))
    ]
    return Chart(
        ChartKind.STACKED,
        title,
        "Sorting method",
        y_title,
        own_columns(columns),
        [each.method for each in outcomes],
        style,
    )


def assumption_note(comparison: Comparison) -> list[str]:
    counts = comparison.study.unmeasured_counts()
    if not counts:
        return []
    where = listed(list(dict.fromkeys(spec.label for spec, _ in counts)), most=13)
    return [f"This rests on {counted(counts.total(), 'input')} that the plant has not measured, in {where}."]


def cost_breakdown(comparison: Comparison) -> Finding:
    winner, currency = comparison.winner, comparison.study.currency
    if winner is None or winner.plan is None:
        return Finding("Cost breakdown", "No method has a plan, so there is no cost to break down.")
    plans = {index: outcome.plan for index, outcome in enumerate(comparison.outcomes) if outcome.plan}
    names, kinds = [outcome.method for outcome in comparison.planned], list(winner.plan.costs)
    rows: list[list[object]] = [[kind, *(plan.costs[kind] for plan in plans.values())] for kind in kinds]
    rows.append(["Total cost", *(plan.total_cost for plan in plans.values())])
    if cost_noun(comparison) != "cost":
        rows.append(["Sales", *(plan.sales for plan in plans.values())])
        rows.append(["Net cost", *(plan.net_cost for plan in plans.values())])
    columns = [(f"Cost ({currency})", Format.TEXT), *((name, Format.WHOLE) for name in names)]
    series = [
        Series(name, method_colour(index), list(plan.costs.values()))
        for name, (index, plan) in zip(names, plans.items(), strict=True)
    ]
    kind, cost = max(winner.plan.costs.items(), key=lambda item: item[1])
    share = cost / (winner.plan.total_cost or 1)
    return Finding(
        "Cost breakdown",
        f"The largest cost of {winner.method} is {kind.lower()}: "
        f"{amount(cost)} {currency}, or {share:.0%} of its total.",
        [ResultTable.of("Costs", columns, rows, has_total=True)],
        [Chart(ChartKind.COLUMNS, "Cost by kind", "Kind of cost", f"Cost ({currency})", series, kinds)],
    )


def convergence(comparison: Comparison) -> Finding:
    series, rows = [], []
    for index, outcome in enumerate(comparison.outcomes):
        swarm = outcome.swarm
        if swarm and swarm.trace:
            iterations = range(1, len(swarm.trace) + 1)
            series.append(Series(outcome.method, method_colour(index), swarm.trace, iterations))
            if outcome.cost_bound is not None:
                ends = (1, max(len(swarm.trace), 2))
                series.append(
                    Series(
                        f"{outcome.method}: bound", method_colour(index), [outcome.cost_bound] * 2, ends, is_bound=True
                    )
                )
        own = swarm.plan.net_cost if swarm and swarm.plan else None
        rows.append(
            [
                outcome.method,
                own,
                outcome.net_cost,
                outcome.cost_bound,
                outcome.swarm_gap,
                swarm and swarm.found_at,
                outcome.status.capitalize(),
            ]
        )
    currency = comparison.study.currency
    columns = [
        ("Method", Format.TEXT),
        (f"Swarm's best ({currency})", Format.WHOLE),
        (f"Final plan ({currency})", Format.WHOLE),
        (f"Proven bound ({currency})", Format.WHOLE),
        ("Swarm above final", Format.PERCENT),
        ("Found at iteration", Format.WHOLE),
        ("Status", Format.TEXT),
    ]
    chart = Chart(ChartKind.LINES, "The swarm's best cost", "Iteration", cost_title(comparison), series)
    note = "A line starts at the swarm's first valid plan, and cannot fall below the dashed bound."
    if comparison.outcomes[0].problem.target_rate is None and not comparison.outcomes[0].problem.rate_allowance:
        note += " At the best rate few plans are valid, so the first is often the best, and the line is flat."
    charts = [chart] if series else []
    return Finding(
        "Convergence",
        _swarm_sentence(comparison),
        [ResultTable.of("Swarm", columns, rows)],
        charts,
        [note] * len(charts),
    )


def _swarm_sentence(comparison: Comparison) -> str:
    flown = [outcome for outcome in comparison.outcomes if outcome.swarm]
    if not flown:
        return "The swarm did not fly for this result, which came from simplex and the proof alone."
    gaps = [gap for outcome in flown if (gap := outcome.swarm_gap) is not None]
    lost = [outcome.method for outcome in flown if outcome.swarm_gap is None]
    if lost:
        return f"The swarm has found no valid plan for {listed(lost)}, so that plan comes from simplex and branching."
    if max(gaps) < 1e-6 and all(outcome.status is Status.OPTIMAL for outcome in flown):
        return "The swarm reached the proven least cost for every method with a plan."
    return f"The swarm's own plans cost at most {percent(max(gaps))} more than the best plans found."


def carbon(comparison: Comparison) -> Finding | None:
    """None where the planner has given no factor."""
    products, winner = comparison.study[schema.PRODUCTS], comparison.winner
    factors = products.numbers(schema.CO2E, blank=np.nan)
    given = np.flatnonzero(np.isfinite(factors)).tolist()
    if not given or winner is None:
        return None
    avoided = np.array(
        [each.plan.output.sum(axis=0) * factors if each.plan else factors * np.nan for each in comparison.outcomes]
    )
    totals = avoided[:, given].sum(axis=1).tolist()
    rows = [[products.names()[product], factors[product], *avoided[:, product].tolist()] for product in given]
    columns = [("Product", Format.TEXT), ("kg CO2e per kg", Format.DECIMAL)]
    columns += [(f"{outcome.method} (kg CO2e)", Format.WHOLE) for outcome in comparison.outcomes]
    notes = ["Each factor multiplies the kg of product made, new material included."]
    if lacking := [name for product, name in enumerate(products.names()) if product not in given]:
        notes.append(f"Left out for want of a factor: {listed(lacking)}.")
    notes += dict.fromkeys(cell.meaning for cell in products.cells(schema.CO2E) if isinstance(cell, Unmeasured))
    return Finding(
        "CO2e avoided",
        f"{winner.method} avoids about {amount(totals[comparison.index_of(winner)])} kg of CO2e.",
        [ResultTable.of("CO2e avoided", columns, [*rows, ["Total", None, *totals]], has_total=True)],
        [method_chart(comparison.outcomes, "CO2e avoided", "kg CO2e", totals)],
        notes,
    )
