"""Where the clothes alone end up, which is what producer responsibility schemes ask for."""

from collections.abc import Iterator

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import verdict
from clothing_gui.language.figures import percent
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say
from clothing_gui.model.rules.reuse import LEAST_REUSE
from clothing_gui.model.schedule import Schedule

_COLOURS = (palette.REUSED, palette.RECYCLED, palette.BURNT, palette.WASTE)


def has_fates(comparison: Comparison) -> bool:
    """Until products have uses, it would only repeat the clothes recovered."""
    problem = comparison.outcomes[0].problem
    return bool(problem.is_reused.any() or problem.is_burnt.any()) or LEAST_REUSE.applies_to(problem)


def fates(comparison: Comparison) -> Finding:
    title, winner = say("Where the clothes end up"), comparison.winner
    if winner is None or winner.plan is None:
        return Finding(title, say("No method has a plan, so the clothes end up nowhere yet."))
    if not winner.plan.intake:
        return Finding(title, verdict(comparison))
    plans = [each.plan for each in comparison.planned if each.plan]
    labels, names = (
        (say("Reused"), say("Recycled"), say("Burnt"), say("Disposed of")),
        [each.problem.method for each in plans],
    )
    rows: list[list[object]] = [[plan.problem.method, *plan.fates, plan.recycle_rate] for plan in plans]
    least_reuse, target = winner.plan.limit(LEAST_REUSE).item() or None, comparison.goal.target_rate
    if least_reuse or target:
        rows.append([say("Promised"), least_reuse, None, None, None, target])
    columns = [headings.method(), *(Heading(label, Format.PERCENT) for label in labels), headings.recycle_rate()]
    series = [Series(labels[end], _COLOURS[end], [plan.fates[end] for plan in plans]) for end in range(len(labels))]
    if least_reuse:
        series.append(Series(say("Least reuse"), palette.LIMIT, [least_reuse] * len(plans), is_bound=True))
    chart = Chart(
        ChartKind.STACKED, title, say("Sorting method"), say("Share of the clothes"), series, names, Format.PERCENT
    )
    note = say(
        "The four shares are of the clothes alone. The recycle rate also counts new material, and not what is burnt."
    )
    sentence = sentences(_shares(winner.plan), *_promises(winner.plan, least_reuse, target))
    return Finding(title, sentence, [ResultTable.of(title, columns, rows)], [chart], [note])


def _shares(plan: Schedule) -> str:
    return say(
        "With {method}, {reused} of the clothes are reused, {recycled} recycled, {energy} burnt for energy "
        "and {disposed} disposed of.",
        method=plan.problem.method,
        **{end: f"{share:.1%}" for end, share in plan.fates._asdict().items()},
    )


def _promises(plan: Schedule, least_reuse: float | None, target: float | None) -> Iterator[str]:
    if least_reuse:
        yield say("That keeps the least reuse of {share}.", share=percent(least_reuse))
    if target:
        fields = {"rate": percent(plan.recycle_rate), "target": percent(target)}
        if plan.reaches(target):
            yield say("The recycle rate of {rate} keeps the target of {target}.", **fields)
        else:
            yield say("The recycle rate of {rate} misses the target of {target}.", **fields)
