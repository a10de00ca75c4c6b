"""What the swarm found, beside the final plan and its bound."""

from collections.abc import Iterator

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import status_label
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import percent
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.solver.outcome import Status


def convergence(comparison: Comparison) -> Finding:
    title, tables = say("Convergence"), [_table(comparison)]
    if not (series := list(_lines(comparison))):
        return Finding(title, _sentence(comparison), tables)
    chart = Chart(
        ChartKind.LINES, say("The swarm's best plan"), say("Iteration"), headings.bottom_line(comparison).text, series
    )
    note = say("A line starts at the swarm's first valid plan, and cannot pass the dashed bound.")
    if comparison.goal.known_floor is None and not comparison.goal.uses_allowance:
        flat = say("At the best rate few plans are valid, so the first is often the best, and the line is flat.")
        note = sentences(note, flat)
    return Finding(title, _sentence(comparison), tables, [chart], [note])


def _lines(comparison: Comparison) -> Iterator[Series]:
    for index, outcome in enumerate(comparison.outcomes):
        trace, colour = outcome.swarm.trace if outcome.swarm else (), method_colour(index)
        if trace:
            yield Series(outcome.method, colour, list(map(comparison.bottom_line, trace)), range(1, len(trace) + 1))
        if trace and outcome.cost_bound is not None:
            name = say("{method}: bound", method=outcome.method)
            yield Series(
                name, colour, [comparison.bottom_line(outcome.cost_bound)] * 2, (1, max(len(trace), 2)), is_bound=True
            )


def _table(comparison: Comparison) -> ResultTable:
    currency = comparison.study.currency
    columns = [
        headings.method(),
        Heading(say("Swarm's best ({currency})", currency=currency), Format.WHOLE, Term.SWARM),
        Heading(say("Final plan ({currency})", currency=currency), Format.WHOLE),
        Heading(say("Proven bound ({currency})", currency=currency), Format.WHOLE, Term.BOUND),
        Heading(say("Swarm above final"), Format.PERCENT, Term.SWARM),
        Heading(say("Found at iteration"), Format.WHOLE),
        headings.status(),
    ]
    rows = [
        [
            each.method,
            each.swarm and each.swarm.plan and comparison.bottom_line(each.swarm.plan.net_cost),
            comparison.bottom_line(each.net_cost),
            None if each.cost_bound is None else comparison.bottom_line(each.cost_bound),
            each.swarm_gap,
            each.swarm and each.swarm.found_at,
            status_label(each),
        ]
        for each in comparison.outcomes
    ]
    return ResultTable.of(say("Swarm"), columns, rows)


def _sentence(comparison: Comparison) -> str:
    flown = [outcome for outcome in comparison.outcomes if outcome.swarm]
    if not flown and all(is_linear(outcome.problem) for outcome in comparison.outcomes):
        return say(
            "With both one-product rules off the swarm has nothing to choose: simplex gives the plan and its proof."
        )
    if not flown:
        return say("The swarm did not fly for this result, which came from simplex and the proof alone.")
    if lost := [outcome.method for outcome in flown if outcome.swarm_gap is None]:
        return say(
            "The swarm has found no valid plan for {methods}, so that plan comes from simplex and branching.",
            methods=listed(lost),
        )
    gap = max(outcome.swarm_gap or 0 for outcome in flown)
    if gap < 1e-6 and all(outcome.status is Status.OPTIMAL for outcome in flown):
        return say("The swarm reached the proven least cost for every method with a plan.")
    return say("The swarm's own plans cost at most {gap} more than the best plans found.", gap=percent(gap))
