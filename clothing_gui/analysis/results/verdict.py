"""The comparison in words."""

import math

from clothing_gui.analysis.comparison import FAR_APART, Comparison
from clothing_gui.language.figures import amount, percent, points
from clothing_gui.language.lists import listed
from clothing_gui.solver.outcome import RATE_TOLERANCE, Outcome, Status


def cost_noun(comparison: Comparison) -> str:
    """Cost and net cost are the same thing until something has a selling price."""
    return "net cost" if comparison.outcomes[0].problem.selling_prices.any() else "cost"


def verdict(comparison: Comparison) -> str:
    winner, planned, currency = comparison.winner, comparison.planned, comparison.study.currency
    if winner is None:
        nearest = _nearest_to_a_plan(comparison)
        return f"No method has a plan. {nearest.method}: {nearest.reason}"
    if not winner.problem.intake:
        return "There are no clothes to plan."
    figures = (
        f"a recycle rate of {percent(winner.recycle_rate)} at a {cost_noun(comparison)} "
        f"of {amount(winner.net_cost)} {currency}"
    )
    missed = f"No method reaches the target of {percent(winner.problem.target_rate or 0)}. " * winner.misses_target
    if len(planned) == 1:
        alone = " is the only method with a plan:" if len(comparison.outcomes) > 1 else " gives"
        return f"{missed}{winner.method}{alone} {figures}."
    wins = "wins" if all(outcome.is_proven for outcome in comparison.outcomes) else "leads"
    if trade_offs := _trade_offs(winner, planned, currency):
        return f"{missed}{winner.method} {wins}, with {figures}; the trade-off is that {', and '.join(trade_offs)}."
    same_rate = [each for each in planned if abs(each.recycle_rate - winner.recycle_rate) <= RATE_TOLERANCE]
    same_cost = [each for each in planned if math.isclose(each.net_cost, winner.net_cost, rel_tol=1e-6)]
    if len(tied := [each.method for each in same_rate if each in same_cost]) > 1:
        return f"{missed}{listed(tied)} tie, with {figures}."
    grounds = "cost" if len(same_rate) > 1 else "rate" if len(same_cost) > 1 else "both rate and cost"
    return f"{missed}{winner.method} {wins} on {grounds}, with {figures}."


def _nearest_to_a_plan(comparison: Comparison) -> Outcome:
    remedy = min(comparison.remedies, key=lambda each: each.size, default=None)
    return next(outcome for outcome in comparison.outcomes if remedy is None or outcome.method == remedy.method)


def _trade_offs(winner: Outcome, planned: list[Outcome], currency: str) -> list[str]:
    cheapest = min(planned, key=lambda outcome: outcome.net_cost)
    highest = max(planned, key=lambda outcome: outcome.recycle_rate)
    saving, gain = winner.net_cost - cheapest.net_cost, highest.recycle_rate - winner.recycle_rate
    trade_offs = []
    if saving > 1e-6 * abs(winner.net_cost):
        loss = points(winner.recycle_rate - cheapest.recycle_rate)
        trade_offs.append(f"{cheapest.method} costs {amount(saving)} {currency} less but recycles {loss} less")
    if gain > RATE_TOLERANCE:
        extra = amount(highest.net_cost - winner.net_cost)
        trade_offs.append(f"{highest.method} recycles {points(gain)} more but costs {extra} {currency} more")
    return trade_offs


def goal_text(comparison: Comparison) -> str:
    problem = comparison.outcomes[0].problem
    if problem.target_rate is not None:
        goal = f"a recycle rate of {percent(problem.target_rate)}"
    elif problem.rate_allowance:
        goal = f"a recycle rate within {problem.rate_allowance * 100:g} points of the best of any method"
    else:
        goal = "the best recycle rate"
    budget = (
        "" if problem.budget is None else f", within a budget of {amount(problem.budget)} {comparison.study.currency}"
    )
    return f"The goal is the least cost at {goal}{budget}."


def status_text(outcome: Outcome) -> str:
    if outcome.status is Status.OPTIMAL:
        return "Optimal (proven)"
    if outcome.status is Status.FEASIBLE:
        return f"Feasible: {gap_text(outcome)}"
    return "Infeasible: no plan" if outcome.status is Status.INFEASIBLE else "Unknown: no plan found"


def gap_text(outcome: Outcome) -> str:
    """How far from the best possible a plan may be. Gaps are rounded up, so that "at most" is true."""
    gaps = []
    if outcome.rate_gap > RATE_TOLERANCE:
        gaps.append(f"best rate within {points(outcome.rate_gap + 5e-5)}")
    elif outcome.floor_gap > RATE_TOLERANCE:
        gaps.append(f"a rival's best rate may yet ask for {points(outcome.floor_gap + 5e-5)} more")
    if outcome.cost_gap > 1e-5:
        gaps.append(f"at most {percent(outcome.cost_gap + 5e-5)} dearer than the best possible")
    return ", ".join(gaps)


def remarks(comparison: Comparison) -> list[str]:
    """What a reader of the verdict must also know."""
    lines = []
    for outcome in comparison.outcomes:
        if not outcome.plan and (comparison.planned or outcome is not _nearest_to_a_plan(comparison)):
            lines.append(f"{outcome.method} has no plan. {outcome.reason}")
        elif outcome.misses_target and outcome.problem.intake:
            target, best = percent(outcome.problem.target_rate or 0), percent(outcome.best_rate or 0)
            lines.append(f"{outcome.method} misses the target of {target}; it is planned at its best rate, {best}.")
        elif outcome.common_floor and outcome.misses_common_floor:
            floor, best = percent(outcome.common_floor.rate), percent(outcome.recycle_rate)
            lines.append(
                f"{outcome.method} cannot reach {floor}, the best rate less the allowance; "
                f"it is planned at its own best rate, {best}."
            )
        if outcome.status is Status.FEASIBLE:
            unproven = f"{outcome.method} is not proven optimal: {gap_text(outcome)}."
            lines.append(unproven if outcome.is_well_scaled else f"{unproven} {FAR_APART}")
    return lines
