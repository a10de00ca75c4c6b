"""The comparison in words."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.solver.outcome import RATE_TOLERANCE, Outcome, Status
from clothing_gui.study.phrases import amount, percent, points


def cost_noun(comparison: Comparison) -> str:
    """Cost and net cost are the same thing until something has a selling price."""
    return "net cost" if comparison.outcomes[0].arrays.selling_prices.any() else "cost"


def verdict(comparison: Comparison) -> str:
    winner, planned, currency = comparison.winner, comparison.planned, comparison.study.currency
    if winner is None:
        first = comparison.outcomes[0]
        return f"No method has a plan. {first.method}: {first.reason}"
    if not winner.arrays.intake:
        return "There are no clothes to plan."
    noun = cost_noun(comparison)
    figures = f"a recycle rate of {percent(winner.recycle_rate)} at a {noun} of {amount(winner.net_cost)} {currency}"
    if len(planned) == 1:
        alone = " is the only method with a plan:" if len(comparison.outcomes) > 1 else " gives"
        return f"{winner.method}{alone} {figures}."
    wins = "wins" if all(outcome.is_proven for outcome in comparison.outcomes) else "leads"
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
    if trade_offs:
        return f"{winner.method} {wins}, with {figures}; the trade-off is that {', and '.join(trade_offs)}."
    return f"{winner.method} {wins} on both rate and cost, with {figures}."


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
    if outcome.cost_gap > 1e-5:
        gaps.append(f"at most {percent(outcome.cost_gap + 5e-5)} dearer than the best possible")
    return ", ".join(gaps)


def remarks(comparison: Comparison) -> list[str]:
    """What a reader of the verdict must also know."""
    lines = []
    for outcome in comparison.outcomes:
        if not outcome.plan and (comparison.planned or outcome is not comparison.outcomes[0]):
            lines.append(f"{outcome.method} has no plan. {outcome.reason}")
        elif outcome.misses_target and outcome.arrays.intake:
            target, best = percent(outcome.arrays.target_rate or 0), percent(outcome.best_rate or 0)
            lines.append(f"{outcome.method} misses the target of {target}; it is planned at its best rate, {best}.")
        if outcome.status is Status.FEASIBLE:
            lines.append(f"{outcome.method} is not proven optimal: {gap_text(outcome)}.")
    return lines
