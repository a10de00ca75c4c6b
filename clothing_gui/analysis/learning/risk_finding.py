"""The risk in a plan, in words and as a picture."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.learning.next_to_measure import Doubt, doubts_of
from clothing_gui.analysis.learning.risk import Risk, risk_of
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.language.figures import amount, money
from clothing_gui.language.lists import either, listed, quoted, sentences
from clothing_gui.language.messages import say, translated
from clothing_gui.model.problem import Floats
from clothing_gui.model.rules.catalogue import is_linear
from clothing_gui.model.rules.rule import Rule
from clothing_gui.study.checks.problems import InputError

_MOST_DOUBTS = 20
_BARS = 7


def risk(sweep: Sweep) -> Finding:
    if (winner := sweep.base.winner) is None:
        return Finding(say("Risk"), say("No method has a plan, so there is no risk to work out."))
    try:
        return risk_finding(sweep.base, risk_of(sweep.base, winner, sweep.control.reporting_to(sweep.report)))
    except InputError as error:
        return Finding(say("Risk"), str(error))


def risk_finding(comparison: Comparison, risk: Risk) -> Finding:
    currency, doubts = comparison.study.currency, doubts_of(comparison.study, risk)
    sign, measure = (1, say("Profit")) if comparison.has_income else (-1, say("Total cost"))
    title = say("{name} ({currency})", name=measure, currency=currency)
    return Finding(
        say("Risk"),
        sentences(
            _range(comparison, risk),
            learn_first(risk),  # not a note, since the summary would leave its profit unexplained
            _promises(risk),
            _what_is_missed(risk),
            _next_to_measure(doubts, currency),
        ),
        [_doubts_table(doubts, currency), _range_table(risk, sign, title), *_misses_table(risk)],
        [_histogram(risk, sign * risk.profits, title)],
        list(risk_notes(risk)),
    )


def _range(comparison: Comparison, risk: Risk) -> str:
    low, high = risk.profit_range if comparison.has_income else (-each for each in reversed(risk.profit_range))
    digits = 1 - math.floor(math.log10(max(high - low, 0.1)))  # the draws tell no more than two figures of the width
    fields = {"low": amount(round(low, digits)), "high": money(round(high, digits), comparison.study.currency)}
    if comparison.has_income:
        return say("Profit is between {low} and {high} in 8 draws of 10, with prices and yields as entered.", **fields)
    return say(
        "The total cost is between {low} and {high} in 8 draws of 10, with prices and yields as entered.", **fields
    )


def learn_first(risk: Risk) -> str:
    advice = say("The draws follow the records, but the plan rests on other shares. Learn from the records first.")
    return advice if risk.is_behind_records else ""


def _promises(risk: Risk) -> str:
    target, kept = risk.outcome.problem.goal.target_rate, risk.chance_kept
    chance = f"{math.floor(kept * 100 + 1e-9)}%"  # so that one miss never reads as 100%
    if target is None:
        return say("Every order and rule holds in {chance} of the draws.", chance=chance)
    return say(
        "The {target} target, every order and every other rule hold together in {chance} of the draws.",
        target=f"{target * 100:.4g}%",
        chance=chance,
    )


def _next_to_measure(doubts: list[Doubt], currency: str) -> str:
    if not doubts:
        return ""
    stake = money(float(f"{doubts[0].stake:.2g}"), currency)
    return say("Most worth measuring next: {input}, with about {stake} at stake.", input=doubts[0].subject, stake=stake)


def _doubts_table(doubts: list[Doubt], currency: str) -> ResultTable:
    columns = [
        Heading(say("Input")),
        Heading(say("Planned (kg)"), Format.WHOLE),
        Heading(say("Loads"), Format.WHOLE),
        Heading(say("At stake ({currency})", currency=currency), Format.WHOLE),
    ]
    return ResultTable.of(say("Worth measuring"), columns, doubts[:_MOST_DOUBTS])


def _range_table(risk: Risk, sign: int, title: str) -> ResultTable:
    names = (say("Lowest draw"), say("1 in 10 is below"), say("Middle"), say("1 in 10 is above"), say("Highest draw"))
    figures, rates = (
        np.quantile(values, (0, 0.1, 0.5, 0.9, 1), method="weibull").tolist()
        for values in (sign * risk.profits, np.array([draw.recycle_rate for draw in risk.draws]))
    )
    planned = (say("As planned"), -sign * risk.outcome.net_cost, risk.outcome.recycle_rate)
    columns = [Heading(say("Draw")), Heading(title, Format.WHOLE), Heading(say("Recycle rate"), Format.PERCENT)]
    return ResultTable.of(say("Range"), columns, [planned, *zip(names, figures, rates, strict=True)])


def _misses(risk: Risk) -> list[tuple[str, int]]:
    """The commonest first."""
    counts = Counter(_label(rule) for draw in risk.draws for rule in draw.broken)
    counts += Counter({say("Target recycle rate"): sum(draw.misses_target for draw in risk.draws)})
    return counts.most_common()


def _what_is_missed(risk: Risk) -> str:
    names = [quoted(name) for name, _ in _misses(risk)]
    if not risk.chance_kept:
        return say("The draws miss {promises}.", promises=either(names, 3))
    return say("The other draws miss {promises}.", promises=either(names, 3)) if names else ""


def _misses_table(risk: Risk) -> list[ResultTable]:
    rows = [(name, count, count / len(risk.draws)) for name, count in _misses(risk)]
    columns = [Heading(say("Missed")), Heading(say("Draws"), Format.WHOLE), Heading(say("Share"), Format.PERCENT)]
    return [ResultTable.of(say("Misses"), columns, rows)] if rows else []


def _label(rule: Rule) -> str:
    return rule.switch.name if rule.switch else translated(rule.name)


def _histogram(risk: Risk, figures: Floats, title: str) -> Chart:
    rough = max(float(np.ptp(figures)) / _BARS, 1.0)
    power = 10 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    bars = np.rint(figures / step).astype(int)
    first, is_kept = int(bars.min()), np.array([draw.is_kept for draw in risk.draws])
    labels = [Format.WHOLE.show(float(bar * step)) for bar in range(first, int(bars.max()) + 1)]
    series = [
        Series(name, colour, np.bincount(bars[own] - first, minlength=len(labels)).astype(float).tolist())
        for name, colour, own in ((say("All kept"), palette.LOWER, is_kept), (say("A miss"), palette.HIGHER, ~is_kept))
        if own.any()
    ]
    heading = say("{figure} in {count} draws", figure=title, count=len(figures))
    return Chart(ChartKind.STACKED, heading, title, say("Draws"), series, labels)


def risk_notes(risk: Risk) -> Iterator[str]:
    unrecorded = [coming.method for coming in risk.coming if not coming.mixes]
    if unrecorded:
        yield say(
            "With no records of {methods}, the spread is assumed: a pile of 20% varies by 5 points from load to load, "
            "and its mean is unsure by 4 points.",
            methods=listed(unrecorded),
        )
    if suppliers := [name for coming in risk.coming if coming.mixes for name in coming.assumed_suppliers]:
        yield say(
            "With no records from {suppliers}, the doubt is assumed: the mean of a pile of 20% is unsure by 4 points.",
            suppliers=listed(list(dict.fromkeys(suppliers))),
        )
    if thin := [coming.method for coming in risk.coming if coming.mixes and not coming.mixes.repeats]:
        yield say(
            "No supplier has two loads of {method}, so the scatter between loads is assumed.", method=listed(thin)
        )
    if not risk.has_marginal_worths and risk.outcome.problem.has_income:
        yield say("A stake counts each pile at its average worth, so it may be too high where a market is full.")
    yield sentences(
        say("Each draw keeps the purchases and the sorting, and plans the rest again."),
        ""
        if is_linear(risk.outcome.problem)
        else say("Under a one-product rule, the plan's choice of routes is held."),
        say(
            "Only shares are drawn: prices, yields and weights are as entered, "
            "so the range leaves out any doubt of them."
        ),
    )
