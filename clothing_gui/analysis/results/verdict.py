"""The comparison in words."""

import math

from clothing_gui.analysis.comparison import Comparison, far_apart
from clothing_gui.analysis.results.unknown_mixes import unknown_mix_remarks
from clothing_gui.language.figures import money, percent, points, rounded_up
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.solver.outcome import COST_TOLERANCE, RATE_TOLERANCE, Outcome, Status

_WIDEST_TOLD = 10.0  # of a gap in cost. Thousands of percent tell nothing
# Each as it reads while some method is not proven, and once all are.
_WITH_TRADE_OFF = (
    translatable("{method} leads, with {figures}; the trade-off is that {trade_off}."),
    translatable("{method} wins, with {figures}; the trade-off is that {trade_off}."),
)
_ON_COST = (
    translatable("{method} leads on cost, with {figures}."),
    translatable("{method} wins on cost, with {figures}."),
)
_ON_RATE = (
    translatable("{method} leads on rate, with {figures}."),
    translatable("{method} wins on rate, with {figures}."),
)
_ON_PROFIT = (
    translatable("{method} leads, with {figures}."),
    translatable("{method} earns the most, with {figures}."),
)
_ON_LOSS = (_ON_PROFIT[0], translatable("{method} loses the least, with {figures}."))
_ON_BOTH = (
    translatable("{method} leads on both rate and cost, with {figures}."),
    translatable("{method} wins on both rate and cost, with {figures}."),
)
# By whether a longer search could still reach that rate.
_MISSED = (
    translatable("No method reaches the target of {target}."),
    translatable("No plan that reaches the target of {target} was found in the time."),
)
_ONLY_THE_MIX = (
    translatable("No single method reaches that rate: the best, {method}, recycles {loss} less."),
    translatable("No single method was found to reach that rate: the best, {method}, recycles {loss} less."),
)
# By whether the goal is profit.
_CHEAPER = (
    translatable("{method} costs {saving} less but recycles {loss} less"),
    translatable("{method} earns {saving} more but recycles {loss} less"),
)


def verdict(comparison: Comparison) -> str:
    winner = comparison.winner
    if winner is None:
        nearest = comparison.nearest_to_a_plan
        return say("No method has a plan. {method}: {reason}", method=nearest.method, reason=nearest.reason)
    if not comparison.intake:
        return sentences(say("There are no clothes to plan."), _from_stock(comparison, winner))
    target = comparison.goal.target_rate or 0
    missed = translated(
        _MISSED[any(each.may_yet_reach(target) for each in comparison.outcomes)], target=percent(target)
    )
    if winner.plan and winner.buys_nothing:
        why = missed if winner.misses_target else ""
        return sentences(why, _why_nothing_is_bought(comparison, winner), _from_stock(comparison, winner))
    return sentences(missed * winner.misses_target, _why_it_wins(comparison, winner), _mixing(comparison, winner))


def _from_stock(comparison: Comparison, winner: Outcome) -> str:
    assert winner.plan
    if winner.plan.intake:
        return say("The stock on hand gives {figures}.", figures=_figures(comparison, winner))
    sales = money(winner.plan.sales, comparison.study.currency)
    return say("The products in stock sell for {sales}.", sales=sales) if winner.plan.sales > 0 else ""


def _why_nothing_is_bought(comparison: Comparison, winner: Outcome) -> str:
    if winner.misses_target:
        return say("The plan that comes nearest buys nothing. Trade-off shows whether a lower rate would pay.")
    if not all(outcome.is_proven for outcome in comparison.outcomes):
        return say("No plan that pays was found in the time, so the best so far buys nothing.")
    if not (target := comparison.goal.target_rate):
        return say("No offer pays within the rules, so the best plan buys nothing.")
    return say(
        "No offer pays within the rules at a recycle rate of {target} or more, so the best plan buys nothing. "
        "Trade-off shows whether a lower rate would pay.",
        target=percent(target),
    )


def _why_it_buys_nothing(outcome: Outcome) -> str:
    if target := outcome.problem.goal.target_rate:
        return say(
            "{method} buys nothing, since by it no offer pays at a recycle rate of {target} or more.",
            method=outcome.method,
            target=percent(target),
        )
    return say("{method} buys nothing, since by it no offer pays.", method=outcome.method)


def _why_it_wins(comparison: Comparison, winner: Outcome) -> str:
    method, figures = winner.method, _figures(comparison, winner)
    planned = [each for each in comparison.planned if each is winner or not each.mixed]
    if len(comparison.outcomes) == 1:
        return say("{method} gives {figures}.", method=method, figures=figures)
    if len(planned) == 1 and len(comparison.planned) > 1:
        return say("{method} is the only single method with a plan: {figures}.", method=method, figures=figures)
    if len(planned) == 1:
        return say("{method} is the only method with a plan: {figures}.", method=method, figures=figures)
    is_proven = all(outcome.is_proven for outcome in comparison.outcomes)
    if trade_off := _trade_off(comparison, winner, planned):
        return translated(_WITH_TRADE_OFF[is_proven], method=method, figures=figures, trade_off=trade_off)
    same_rate = [each for each in planned if abs(each.recycle_rate - winner.recycle_rate) <= RATE_TOLERANCE]
    same_cost = [each for each in planned if math.isclose(each.net_cost, winner.net_cost, rel_tol=1e-6)]
    if len(tied := [each.method for each in same_rate if each in same_cost]) > 1:
        return say("{methods} tie, with {figures}.", methods=listed(tied), figures=figures)
    if comparison.goal.is_profit_first:
        return translated((_ON_PROFIT if winner.profit >= 0 else _ON_LOSS)[is_proven], method=method, figures=figures)
    grounds = _ON_COST if len(same_rate) > 1 else _ON_RATE if len(same_cost) > 1 else _ON_BOTH
    return translated(grounds[is_proven], method=method, figures=figures)


def _mixing(comparison: Comparison, winner: Outcome) -> str:
    mix, single = comparison.outcomes[-1], comparison.best_single
    if not (mix.mixed and mix.plan and single):
        return ""
    if winner is not mix:
        return say("Mixing the methods gains nothing.") if mix.is_proven else ""
    if single.buys_nothing:
        return say("Without mixing, the best plan buys nothing.")
    if single.recycle_rate < mix.rate_floor - RATE_TOLERANCE:
        return translated(
            _ONLY_THE_MIX[any(each.may_yet_reach(mix.rate_floor) for each in comparison.outcomes[:-1])],
            method=single.method,
            loss=points(mix.recycle_rate - single.recycle_rate),
        )
    currency, both = comparison.study.currency, (single, mix)
    gain, doubt = money(single.net_cost - mix.net_cost, currency), max(each.cost_doubt for each in both)
    return sentences(
        say("Mixing gains {gain} over the best single method, {method}.", gain=gain, method=single.method),
        may_be_off(doubt, currency) * any(each.cost_gap > COST_TOLERANCE for each in both),
        say("The best rates are not proven, and a higher one could change that.")
        * any(each.rate_doubt > RATE_TOLERANCE for each in both),
    )


def may_be_off(doubt: float, currency: str) -> str:
    """To follow a sum of money that rests on unproven plans."""
    return say("The plans are not proven, so that may be off by {doubt}.", doubt=money(doubt, currency))


def _figures(comparison: Comparison, outcome: Outcome) -> str:
    rate, cost = percent(outcome.recycle_rate), money(outcome.net_cost, comparison.study.currency)
    if comparison.goal.is_profit_first and outcome.net_cost > 0:
        return say("a loss of {loss} at a recycle rate of {rate}", loss=cost, rate=rate)
    if comparison.goal.is_profit_first:
        profit = money(outcome.profit, comparison.study.currency)
        return say("a profit of {profit} at a recycle rate of {rate}", profit=profit, rate=rate)
    if comparison.has_income:
        return say("a recycle rate of {rate} at a net cost of {cost}", rate=rate, cost=cost)
    return say("a recycle rate of {rate} at a cost of {cost}", rate=rate, cost=cost)


def _trade_off(comparison: Comparison, winner: Outcome, planned: list[Outcome]) -> str:
    currency, is_profit_first = comparison.study.currency, comparison.goal.is_profit_first
    cheapest = min(planned, key=lambda outcome: outcome.net_cost)
    highest = max(planned, key=lambda outcome: outcome.recycle_rate)
    cheaper = higher = ""
    if (saving := winner.net_cost - cheapest.net_cost) > 1e-6 * abs(winner.net_cost):
        cheaper = translated(
            _CHEAPER[is_profit_first],
            method=cheapest.method,
            saving=money(saving, currency),
            loss=points(winner.recycle_rate - cheapest.recycle_rate),
        )
    if (gain := highest.recycle_rate - winner.recycle_rate) > RATE_TOLERANCE and not is_profit_first:
        higher = say(
            "{method} recycles {gain} more but costs {extra} more",
            method=highest.method,
            gain=points(gain),
            extra=money(highest.net_cost - winner.net_cost, currency),
        )
    return say("{one}, and {other}", one=cheaper, other=higher) if cheaper and higher else cheaper or higher


def goal_text(comparison: Comparison) -> str:
    goal, problem = comparison.goal, comparison.outcomes[0].problem
    if goal.target_rate is not None:
        rate = say("a recycle rate of {target}", target=percent(goal.target_rate))
    elif goal.uses_allowance:
        allowance = f"{goal.rate_allowance * 100:g}"
        rate = say("a recycle rate within {allowance} points of the best of any method", allowance=allowance)
    else:
        rate = say("the best recycle rate")
    if not goal.is_profit_first:
        aim = say("the least cost at {rate}", rate=rate)
    elif goal.target_rate:
        aim = say("the most profit at {rate} or more", rate=rate)
    else:
        aim = say("the most profit")
    if not BUDGET.applies_to(problem):
        return say("The goal is {aim}.", aim=aim)
    budget = money(problem.amounts(BUDGET).item(), comparison.study.currency)
    return say("The goal is {aim}, within a budget of {budget}.", aim=aim, budget=budget)


def status_label(outcome: Outcome) -> str:
    if outcome.status is Status.OPTIMAL:
        return say("Proven best")
    if outcome.status is Status.FEASIBLE:
        rate_gap = max(outcome.rate_gap, outcome.floor_gap)
        gap = points(rounded_up(rate_gap)) if rate_gap > RATE_TOLERANCE else percent(rounded_up(outcome.cost_gap))
        return say("Within {gap} of the best", gap=gap)
    return say("No plan is possible") if outcome.status is Status.INFEASIBLE else say("No plan was found")


def status_text(outcome: Outcome) -> str:
    """With the gaps in both rate and cost, where there are both."""
    if outcome.cost_gap > COST_TOLERANCE and max(outcome.rate_gap, outcome.floor_gap) > RATE_TOLERANCE:
        return say("Not proven best: {gaps}", gaps=_gaps(outcome))
    return status_label(outcome)


def why_no_plan(outcome: Outcome) -> str:
    return sentences(say("{method} has no plan.", method=outcome.method), outcome.reason)


def _gaps(outcome: Outcome) -> str:
    """How far from the best possible a plan may be."""
    rate = cost = ""
    if outcome.rate_gap > RATE_TOLERANCE:
        rate = say("best rate within {gap}", gap=points(rounded_up(outcome.rate_gap)))
    elif outcome.floor_gap > RATE_TOLERANCE:
        rate = say("a rival's best rate may yet ask for {gap} more", gap=points(rounded_up(outcome.floor_gap)))
    if outcome.cost_gap > _WIDEST_TOLD:
        cost = say("cost far from proven")
    elif outcome.cost_gap > COST_TOLERANCE and outcome.problem.goal.is_profit_first:
        cost = say("profit within {gap} of the best possible", gap=percent(rounded_up(outcome.cost_gap)))
    elif outcome.cost_gap > COST_TOLERANCE:
        cost = say("at most {gap} dearer than the best possible", gap=percent(rounded_up(outcome.cost_gap)))
    return say("{one}, {other}", one=rate, other=cost) if rate and cost else rate or cost


def remarks(comparison: Comparison) -> list[str]:
    """What a reader of the verdict must also know."""
    lines = []
    for outcome in comparison.outcomes:
        if not outcome.plan and (comparison.planned or outcome is not comparison.nearest_to_a_plan):
            lines.append(why_no_plan(outcome))
        elif outcome.buys_nothing and outcome.is_proven and not (comparison.buys_nothing or outcome.misses_target):
            lines.append(_why_it_buys_nothing(outcome))
        elif (floor := _floor_missed(outcome)) and outcome.may_yet_reach(floor):
            lines.append(
                say(
                    "{method} did not reach {floor} in the time; it is planned at the best rate found, {best}.",
                    method=outcome.method,
                    floor=percent(floor),
                    best=percent(outcome.recycle_rate),
                )
            )
        elif outcome.misses_target and comparison.intake:
            lines.append(
                say(
                    "{method} misses the target of {target}; it is planned at its best rate, {best}.",
                    method=outcome.method,
                    target=percent(comparison.goal.target_rate or 0),
                    best=percent(outcome.best_rate or 0),
                )
            )
        elif outcome.common_floor and outcome.misses_common_floor:
            lines.append(
                say(
                    "{method} cannot reach {floor}, the best rate less the allowance; "
                    "it is planned at its own best rate, {best}.",
                    method=outcome.method,
                    floor=percent(outcome.common_floor.rate),
                    best=percent(outcome.recycle_rate),
                )
            )
        if outcome.status is Status.FEASIBLE:
            unproven = say("{method} is not proven best: {gaps}.", method=outcome.method, gaps=_gaps(outcome))
            lines.append(unproven if outcome.is_well_scaled else sentences(unproven, far_apart()))
    return lines + _on_an_unproven_best_rate(comparison) + unknown_mix_remarks(comparison)


def _floor_missed(outcome: Outcome) -> float | None:
    if outcome.common_floor and outcome.misses_common_floor:
        return outcome.common_floor.rate
    return outcome.problem.goal.target_rate if outcome.misses_target else None


def _on_an_unproven_best_rate(comparison: Comparison) -> list[str]:
    winner, goal = comparison.winner, comparison.goal
    remark = say(
        "The last fraction of a point of rate is slow to find and can cost much, so the cost may differ from solve to "
        "solve. A Target recycle rate gives a steadier plan."
    )
    seeks_the_best = goal.known_floor is None and not goal.uses_allowance
    return [remark] if winner and seeks_the_best and winner.rate_gap > RATE_TOLERANCE else []
