"""Each period's own recycle rate and reuse.

A promise holds over all periods together. A plan may leave it to its last ones, which a plant that plans again every
week never reaches.
"""

import math
from typing import NamedTuple

from clothing_gui.analysis.finding import Format, Heading, ResultTable
from clothing_gui.language.figures import percent
from clothing_gui.language.messages import say
from clothing_gui.model.making import Making
from clothing_gui.model.rules.reuse import LEAST_REUSE
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.outcome import Outcome

_LEAST_SHOWN = 1e-4


class _Rates(NamedTuple):
    recycled: float
    reused: float


def rates_table(plan: Schedule) -> ResultTable:
    periods = plan.problem.periods
    rates = [_rates(plan.during(period)) for period in (*range(len(periods)), None)]
    rows = [[say("Recycle rate"), *(each.recycled for each in rates)]]
    rows += [[say("Reused"), *(each.reused for each in rates)]] * bool(plan.problem.is_reused.any())
    columns = [Heading(say("Figure")), *(Heading(name, Format.PERCENT) for name in (*periods, say("Whole plan")))]
    return ResultTable.of(say("Rates"), columns, rows)


def first_period_shortfalls(outcome: Outcome) -> list[str]:
    """A sentence for each promise that the plan keeps only by making it up later."""
    plan, problem = outcome.plan, outcome.problem
    if plan is None:
        return []
    (recycled, reused), period, found = _rates(plan.during(0)), problem.periods[0], []
    target, least_reuse = problem.goal.target_rate or 0, problem.amounts(LEAST_REUSE).item()
    if recycled < target - _LEAST_SHOWN and not outcome.misses_target:
        found.append(
            say(
                "{period} recycles only {rate}, and leaves the target of {target} to later periods.",
                period=period,
                rate=percent(recycled),
                target=percent(target),
            )
        )
    if reused < least_reuse - _LEAST_SHOWN:
        found.append(
            say(
                "{period} reuses only {share}, and leaves the least reuse of {least} to later periods.",
                period=period,
                share=percent(reused),
                least=percent(least_reuse),
            )
        )
    return found


def _rates(making: Making) -> _Rates:
    """Of the clothes that leave the piles, so that the periods add up to the plan. NaN where none do."""
    problem, clothes = making.problem, float(making.piles.sum())
    if not clothes:
        return _Rates(math.nan, math.nan)
    recycled = float(making.made @ ~problem.is_burnt) / (clothes + float(making.drawn.sum()))
    return _Rates(recycled, float(making.recovered.sum(axis=0) @ problem.is_reused) / clothes)
