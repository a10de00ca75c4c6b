"""The least cost at each recycle rate, for each method."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

import numpy as np

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.palette import method_colour
from clothing_gui.analysis.questions.cases import figures_of
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import may_be_off
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import money, percent, points
from clothing_gui.language.lists import sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.goal import FLOOR_TOLERANCE, Goal
from clothing_gui.model.problem import Problem
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import COST_TOLERANCE, Outcome

_STEPS = 8
_ONE_POINT = 0.01
_SAME_COST = 1e-9  # as a fraction
# By whether the goal is profit.
_ENDS = (
    (
        translatable("Cost at best rate ({currency})"),
        translatable("Rate of cheapest plan"),
        translatable("Cheapest plan ({currency})"),
    ),
    (
        translatable("Profit at best rate ({currency})"),
        translatable("Rate at most profit"),
        translatable("Most profit ({currency})"),
    ),
)


@dataclass(frozen=True, eq=False)
class TradeOff(Finding):
    curves: tuple[tuple[Outcome, ...], ...] = ()  # the plan behind each point of each series


def trade_off(sweep: Sweep) -> TradeOff:
    base, planned, title = sweep.base, sweep.base.planned, say("Trade-off")
    if base.winner is None:
        return TradeOff(title, say("No method has a plan, so there is no trade-off to show."))
    cheapest = sweep.solve([_aimed_at(outcome.problem, 0.0) for outcome in planned])
    best_rates = _best_rates(sweep, planned)
    targets = [_targets(low, best) for low, best in zip(cheapest, best_rates, strict=True)]
    solved = iter(
        sweep.solve(
            [_aimed_at(each.problem, target) for each, own in zip(planned, targets, strict=True) for target in own]
        )
    )
    currency = base.study.currency
    series, curves, rows, prices, stops, sentence = [], [], [], [], [], ""
    for outcome, lowest, own, best in zip(planned, cheapest, targets, best_rates, strict=True):
        found = [lowest, *islice(solved, len(own))]
        # The study's own plan had more time, so it may beat those that were cut short.
        curve = _unbeaten(found if all(each.plan and each.is_proven for each in found) else [*found, outcome])
        curves.append(curve)
        costs, rates = [base.bottom_line(each.net_cost) for each in curve], [each.recycle_rate for each in curve]
        series.append(Series(outcome.method, method_colour(base.index_of(outcome)), costs, rates, has_markers=True))
        for each, before in zip(curve, (None, *curve), strict=False):
            slope = before and (each.net_cost - before.net_cost) / (each.recycle_rate - before.recycle_rate) / 100
            rows.append([each.method, each.recycle_rate, base.bottom_line(each.net_cost), slope])
        low, top = curve[0], curve[-1]
        below = next(each for each in curve if each.recycle_rate > top.recycle_rate - _ONE_POINT - 1e-6)
        price, doubt = top.net_cost - below.net_cost, _doubt([top, below])
        price = math.nan if doubt > max(price, 0) else price
        stop = _where_buying_stops(top, best)
        at_best = (best, math.nan, math.nan) if stop else (*figures_of(base, top), price)
        prices.append([outcome.method, *at_best, *figures_of(base, low)])
        stops.append(stop)
        if outcome is base.winner:
            sentence = stop or sentences(_last_point(curve, price, doubt, currency), _whole_rise(top, low, currency))
    sentence = _under_the_target(base, [curve[-1] for curve in curves], max(best_rates)) or sentence
    stops = [stop for stop in stops if stop and stop != sentence]
    rate, cost = headings.recycle_rate(), headings.bottom_line(base)
    heading = say("Most profit at each rate") if base.goal.is_profit_first else say("Least cost at each rate")
    chart = Chart(ChartKind.LINES, heading, rate.text, cost.text, series, x_format=rate.style)
    guide = say("Each point is a solved plan; the lines between them are only a guide.")
    notes = [guide, *_hidden_curves(series), *stops, *sweep.caveats()]
    return TradeOff(title, sentence, _tables(base, prices, rows), [chart], notes, tuple(curves))


def _hidden_curves(series: Sequence[Series]) -> Iterator[str]:
    """As where mixing gains nothing at any rate."""
    for under, over in combinations(series, 2):
        covering = np.interp(under.positions, over.positions, over.values)
        ends = [[each.positions[0], each.positions[-1]] for each in (under, over)]
        if np.allclose(ends[0], ends[1], atol=1e-4) and np.allclose(under.values, covering, rtol=1e-3):
            yield say("The curve of {method} is hidden behind that of {other}.", method=under.name, other=over.name)


def _best_rates(sweep: Sweep, planned: list[Outcome]) -> list[float]:
    """A plan for profit may not have needed its own."""
    solved = iter(sweep.solve([_for_best_rate(each.problem) for each in planned if each.best_rate is None]))
    highest = (next(solved) if each.best_rate is None else each for each in planned)
    return [each.recycle_rate if each.best_rate is None else each.best_rate for each in highest]


def _for_best_rate(problem: Problem) -> Entry:
    return Entry(replace(problem, goal=Goal())) if _may_buy_nothing(problem) else _aimed_at(problem, 1.0)


def _may_buy_nothing(problem: Problem) -> bool:
    """That keeps any target, so a target of 100% does not lead to the best rate."""
    return problem.intake > 0 and not problem.firm_intake


def _tables(
    base: Comparison, prices: Sequence[Sequence[object]], rows: Sequence[Sequence[object]]
) -> list[ResultTable]:
    currency = base.study.currency
    at_best, lowest_rate, lowest = (translated(each, currency=currency) for each in _ENDS[base.goal.is_profit_first])
    summary = [
        headings.method(),
        Heading(say("Best rate"), Format.PERCENT),
        Heading(at_best, Format.WHOLE),
        Heading(say("Price of last point ({currency})", currency=currency), Format.WHOLE, Term.POINT),
        Heading(lowest_rate, Format.PERCENT),
        Heading(lowest, Format.WHOLE),
    ]
    per_point = Heading(say("Price per point ({currency})", currency=currency), Format.WHOLE, Term.POINT)
    detail = [headings.method(), headings.recycle_rate(), headings.bottom_line(base), per_point]
    return [ResultTable.of(say("The last point"), summary, prices), ResultTable.of(say("Every point"), detail, rows)]


def target_for(outcome: Outcome) -> float:
    """A target that gives this plan: its rate, rounded down to a figure that can be typed."""
    return math.floor(outcome.recycle_rate * 1e7 + 1e-3) / 1e7


def _aimed_at(problem: Problem, target: float) -> Entry:
    return Entry(replace(problem, goal=Goal(target, is_profit_first=problem.goal.is_profit_first)))


def _targets(cheapest: Outcome, best: float) -> list[float]:
    """Rates from the cheapest plan's to the best, which a target of 100% mostly stands for."""
    low, top = cheapest.recycle_rate, best - FLOOR_TOLERANCE / 2 if _may_buy_nothing(cheapest.problem) else 1.0
    if not best - low > 1e-6:
        return [max(top, 0)]
    between = np.linspace(low, best, _STEPS + 1)[1:-1].round(4).tolist()
    return sorted({*(rate for rate in (*between, best - _ONE_POINT) if low < rate < best), top})


def _unbeaten(outcomes: list[Outcome]) -> tuple[Outcome, ...]:
    """By rising rate: the cheapest plan at each, unless one with a higher rate is cheaper still."""
    dearest_first = sorted((each for each in outcomes if each.plan), key=lambda each: -each.net_cost)
    by_rate, kept = {round(each.recycle_rate, 6): each for each in dearest_first}, list[Outcome]()
    for rate in sorted(by_rate, reverse=True):
        if not kept or by_rate[rate].net_cost <= kept[-1].net_cost + COST_TOLERANCE * abs(kept[-1].net_cost):
            kept.append(by_rate[rate])
    while len(kept) > 1 and kept[-2].net_cost - kept[-1].net_cost <= _SAME_COST * abs(kept[-1].net_cost):
        kept.pop()  # the curve starts at the best rate that the least cost allows
    return tuple(reversed(kept))


def _doubt(ends: list[Outcome]) -> float:
    return max(0.0 if each.is_proven else each.cost_doubt for each in ends)


def _under_the_target(base: Comparison, tops: list[Outcome], best: float) -> str:
    """Buying nothing keeps any target, so the verdict cannot say what one that is out of reach costs."""
    target = base.goal.target_rate
    paying = [top for top in tops if _may_buy_nothing(top.problem) and not top.buys_nothing]
    if not (target and paying and base.buys_nothing and all(each.is_proven for each in base.outcomes)):
        return ""
    top = max(paying, key=lambda each: (round(each.recycle_rate, 4), round(each.profit, 2)))
    return sentences(
        say("No offers reach the target of {target}, so the plan buys nothing.", target=percent(target))
        if target > best + 1e-6 and all(each.is_proven for each in tops)
        else say("No offer pays at the target of {target}, so the plan buys nothing.", target=percent(target)),
        say(
            "At {rate}, {method} would earn {profit}.",
            rate=percent(top.recycle_rate),
            method=top.method,
            profit=money(top.profit, base.study.currency),
        ),
    )


def _where_buying_stops(top: Outcome, best: float) -> str:
    if not (_may_buy_nothing(top.problem) and top.is_proven and top.recycle_rate < best - 1e-6):
        return ""
    if top.buys_nothing:
        return say("For {method}, no offer pays at any rate.", method=top.method)
    return say(
        "For {method}, the highest rate that was found to pay is {rate}. "
        "It can reach {best}, but then does better to buy nothing.",
        method=top.method,
        rate=percent(top.recycle_rate),
        best=percent(best),
    )


def _last_point(curve: Sequence[Outcome], price: float, doubt: float, currency: str) -> str:
    top = curve[-1]
    span, method = top.recycle_rate - curve[0].recycle_rate, top.method
    if math.isnan(price):
        return say(
            "For {method}, the plans near the best rate are too far from proven to price the last point. "
            "To find it, solve with a Target recycle rate of {rate}, and again with 100%.",
            method=method,
            rate=percent(top.recycle_rate - _ONE_POINT),
        )
    fields = {"method": method, "rate": percent(top.recycle_rate), "price": money(price, currency)}
    if span < 1e-6 and top.problem.goal.is_profit_first:
        found = say("For {method} there is no trade-off: it earns the most at its best rate.", method=method)
    elif span < 1e-6:
        found = say("For {method} there is no trade-off: its cheapest plan already has its best rate.", method=method)
    elif span < _ONE_POINT:
        found = say("For {method}, the last {span}, up to {rate}, costs {price}.", span=points(span), **fields)
    elif (before := curve[-2]).recycle_rate <= top.recycle_rate - _ONE_POINT - 1e-6:
        found = say(
            "For {method}, giving up one point saves nothing. The last step, from {lower} up to {rate}, costs {price}.",
            lower=percent(before.recycle_rate),
            **fields | {"price": money(top.net_cost - before.net_cost, currency)},
        )
    else:
        found = say("For {method}, the last percentage point of rate, up to {rate}, costs {price}.", **fields)
    return sentences(found, may_be_off(doubt, currency) if doubt else "")


def _whole_rise(top: Outcome, low: Outcome, currency: str) -> str:
    """Where the best rate is reached by buying next to nothing, the last point is cheap and the others are dear."""
    if not top.buys_nothing or top.recycle_rate - low.recycle_rate < _ONE_POINT:
        return ""
    return say(
        "That plan buys nothing. At {rate} it would earn {profit} more.",
        rate=percent(low.recycle_rate),
        profit=money(top.net_cost - low.net_cost, currency),
    )
