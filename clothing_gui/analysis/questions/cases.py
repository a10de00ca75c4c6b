"""Set the methods side by side in several cases, such as horizons or scenarios."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Format, Heading, Series
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.terms import Term
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translated
from clothing_gui.solver.outcome import Outcome


def first_with_a_plan(base: Comparison) -> int:
    """The method that differences are taken from."""
    return next((index for index, outcome in enumerate(base.outcomes) if outcome.plan), 0)


def columns_against_first(base: Comparison) -> list[Heading]:
    currency = base.study.currency
    if base.goal.is_profit_first:
        in_money, relative = say("Profit difference ({currency})", currency=currency), say("Profit difference")
    else:
        in_money, relative = say("Cost difference ({currency})", currency=currency), say("Cost difference")
    return [
        headings.recycle_rate(),
        headings.bottom_line(base),
        Heading(say("Rate difference (points)"), Format.DECIMAL_CHANGE, Term.POINT),
        Heading(in_money, Format.WHOLE_CHANGE),
        Heading(relative, Format.PERCENT_CHANGE),
    ]


def figures_of(base: Comparison, outcome: Outcome) -> tuple[float, float]:
    """Its rate, and its cost or profit."""
    return outcome.recycle_rate, base.bottom_line(outcome.net_cost)


def against_first(rate: float, money: float, first_rate: float, first_money: float) -> list[float]:
    difference = money - first_money
    return [rate, money, (rate - first_rate) * 100, difference, difference / (abs(first_money) or math.nan)]


def rate_and_cost_charts(
    base: Comparison, x_title: str, labels: Sequence[str], comparisons: Sequence[Comparison]
) -> list[Chart]:
    def series(figure: Callable[[Outcome], float]) -> list[Series]:
        return [
            Series(outcome.method, method_colour(index), [figure(each.outcomes[index]) for each in comparisons])
            for index, outcome in enumerate(base.outcomes)
        ]

    rates, costs = (
        series(lambda outcome: outcome.recycle_rate),
        series(lambda outcome: base.bottom_line(outcome.net_cost)),
    )
    rate = headings.recycle_rate()
    return [
        Chart(ChartKind.COLUMNS, rate.text, x_title, rate.text, rates, labels, rate.style),
        Chart(
            ChartKind.COLUMNS, headings.bottom_line_title(base), x_title, headings.bottom_line(base).text, costs, labels
        ),
    ]


def shortage_note(sweep: Sweep, labels: Sequence[str], comparisons: Sequence[Comparison]) -> list[str]:
    """Of the first case in which no method has a plan, since at plant size that takes seconds."""
    method = sweep.base.index_of(sweep.base.winner) if sweep.base.winner else 0
    for label, each in zip(labels, comparisons, strict=True):
        if each.is_impossible:
            outcome = each.outcomes[method]
            shortage = sweep.shortage(each.study, outcome.problem)
            note = say("{case}, by {method}: {shortage}", case=label, method=outcome.method, shortage=shortage)
            return [note] if shortage else []
    return []


@dataclass(frozen=True)
class WinWords:
    """Translatable, with the fields `method` and `cases`."""

    wins_all: str
    wins_some: str
    no_plan_in_all: str
    no_plan_in_some: str
    misses_target: str
    unsettled: str

    def sentence(self, labels: Sequence[str], comparisons: Sequence[Comparison]) -> str:
        wins: dict[str | None, list[str]] = {}
        unsettled, missed = [], []
        for label, each in zip(labels, comparisons, strict=True):
            if not each.is_settled:
                unsettled.append(label)
                continue
            wins.setdefault(each.winning_choice, []).append(label)
            missed += [label] * bool(each.winner and each.winner.misses_target and each.intake)
        is_all = len(wins) == 1 and not unsettled
        won, lost = (self.wins_all, self.no_plan_in_all) if is_all else (self.wins_some, self.no_plan_in_some)
        return sentences(
            *(translated(won if who else lost, method=who, cases=listed(cases)) for who, cases in wins.items()),
            translated(self.misses_target, cases=listed(missed)) if missed else "",
            translated(self.unsettled, cases=listed(unsettled)) if unsettled else "",
        )
