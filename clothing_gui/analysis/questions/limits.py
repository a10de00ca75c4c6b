"""What holds a plan back, and what easing each limit is worth.

A mixed-integer model has no shadow prices, so each figure comes from solving again.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.language.figures import amount, points
from clothing_gui.model.evaluator import Schedule
from clothing_gui.model.problem import RULE_FIELDS, Problem
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import Outcome

TITLE = "Limits"
_MOST_LIMITS_AT_PLANT_SIZE = 12
_MOST_CHARTED = 8


@dataclass(frozen=True)
class _Easing:
    label: str
    ease: Callable[[Problem], Problem]  # the plant's limits are the same for every method
    used: float = math.nan
    limit: float = math.nan
    name: str = ""

    @property
    def binds(self) -> bool:
        return bool(abs(self.used - self.limit) <= 1e-6 * max(self.limit, 1))


@dataclass(frozen=True)
class _Effect:
    easing: _Easing
    gain: float
    extra_cost: float

    @property
    def matters(self) -> bool:
        return bool(self.gain or self.extra_cost)


def limits(sweep: Sweep, method: int | None = None) -> Finding:
    """For one method; by default the winner."""
    base, currency = sweep.base, sweep.base.study.currency
    outcome = (base.winner or base.outcomes[0]) if method is None else base.outcomes[method]
    if outcome.plan is None:
        return Finding(TITLE, f"{outcome.method} has no plan. {outcome.reason}")
    easings = list(_eased_limits(outcome.problem, outcome.plan, currency))
    if sweep.is_large:
        easings = sorted(easings, key=lambda each: abs(each.used / (each.limit or 1) - 1) * bool(each.limit))[
            :_MOST_LIMITS_AT_PLANT_SIZE
        ]
    easings += _eased_rules(outcome.problem)
    # A limit with room to spare can still block a better route, so all of them are tried.
    rivals = [problem for problem in sweep.problems if problem is not outcome.problem]
    solved = sweep.solve([Entry(each.ease(outcome.problem), list(map(each.ease, rivals))) for each in easings])
    effects = [_effect(easing, outcome, eased) for easing, eased in zip(easings, solved, strict=True) if eased.plan]
    effects.sort(key=lambda each: (not each.matters, -round(each.gain, 6), each.extra_cost))
    columns = [
        ("Change", Format.TEXT),
        ("Rate change (points)", Format.DECIMAL_CHANGE),
        (f"Cost change ({currency})", Format.WHOLE_CHANGE),
        ("Used", Format.WHOLE),
        ("Limit", Format.WHOLE),
        ("At the limit", Format.TEXT),
    ]
    rows = [
        [
            each.easing.label,
            each.gain * 100,
            each.extra_cost,
            each.easing.used,
            each.easing.limit,
            "yes" * each.easing.binds,
        ]
        for each in effects
    ]
    sentence = (
        f"No single limit or rule holds {outcome.method} back: "
        f"easing one changes nothing{' that can be told from noise' * bool(sweep.caveats())}."
    )
    if effects and (best := effects[0]).matters:
        sentence = (
            f"For {outcome.method}, {best.easing.label}: "
            f"{points(best.gain, signed=True)}, {amount(best.extra_cost, signed=True)} {currency}."
        )
    title, y_title, style, bars = _bars(effects, currency)
    series = Series(outcome.method, palette.method_colour(base.index_of(outcome)), list(bars.values()))
    charts = [Chart(ChartKind.TORNADO, title, "Limit", y_title, [series], list(bars), style)] if bars else []
    notes = ["Each row is a fresh solve with that one limit eased. A higher rate often costs more.", *sweep.caveats()]
    if outcome.common_floor:
        notes.insert(1, "The allowance counts from the best rate of all the methods, which easing a limit can raise.")
    return Finding(TITLE, sentence, [ResultTable.of(TITLE, columns, rows)], charts, notes)


def _bars(effects: list[_Effect], currency: str) -> tuple[str, str, Format, dict[str, float]]:
    """The gain in rate; failing that, the saving; failing that, how full each limit is."""
    top, title = [each for each in effects if each.matters][:_MOST_CHARTED], "What easing is worth"
    if any(each.gain > 0 for each in top):
        return (
            title,
            "Rate change (points)",
            Format.DECIMAL_CHANGE,
            {each.easing.label: each.gain * 100 for each in top},
        )
    if top:
        return (
            title,
            f"Cost change ({currency})",
            Format.WHOLE_CHANGE,
            {each.easing.label: each.extra_cost for each in top},
        )
    sized = sorted((each.easing for each in effects if each.easing.limit > 0), key=lambda each: -each.used / each.limit)
    return (
        "How full each limit is",
        "Used",
        Format.PERCENT,
        {each.name: each.used / each.limit for each in sized[:_MOST_CHARTED]},
    )


def _effect(easing: _Easing, before: Outcome, after: Outcome) -> _Effect:
    """A change that is smaller than the plans' own gaps counts as none."""
    gain, extra = after.recycle_rate - before.recycle_rate, after.net_cost - before.net_cost
    rate_noise = max(before.rate_doubt, after.rate_doubt, 1e-6)
    cost_noise = max(before.cost_gap, after.cost_gap, 1e-5) * abs(before.net_cost)
    gain = gain if abs(gain) > rate_noise else 0.0
    return _Effect(easing, gain, extra if gain or abs(extra) > cost_noise else 0.0)


def _eased_limits(problem: Problem, plan: Schedule, currency: str) -> Iterator[_Easing]:
    made, drawn = plan.output.sum(axis=0), plan.new_material.sum(axis=1)
    step = _round_step(problem.intake)
    for product, name in enumerate(problem.products):
        capacity, minimum = problem.capacities[product], problem.minimums[product]
        if np.isfinite(capacity):
            eased = partial(_moved, "capacities", product, step)
            yield _Easing(f"{amount(step)} kg more {name} capacity", eased, made[product], capacity, f"{name} capacity")
        if minimum > 0:
            eased = partial(_moved, "minimums", product, -min(step, minimum))
            yield _Easing(
                f"a {amount(min(step, minimum))} kg lower {name} minimum",
                eased,
                made[product],
                minimum,
                f"{name} minimum",
            )
    for material, name in enumerate(problem.materials if problem.rules.limit_to_stock else ()):
        if problem.recipes[material].any():
            eased = partial(_moved, "stock", material, step)
            yield _Easing(
                f"{amount(step)} kg more {name} in stock",
                eased,
                drawn[material],
                problem.stock[material],
                f"{name} stock",
            )
    if problem.budget is not None:
        extra = _round_step(problem.budget)
        yield _Easing(
            f"{amount(extra)} {currency} more budget",
            partial(replace, budget=problem.budget + extra),
            plan.total_cost,
            problem.budget,
            "Budget",
        )


def _eased_rules(problem: Problem) -> Iterator[_Easing]:
    for rule, name in RULE_FIELDS.items():
        if getattr(problem.rules, name):
            yield _Easing(f'turning off "{rule.header}"', partial(Problem.without_rules, rules=[rule]))


def _round_step(size: float) -> float:
    """The power of ten at or below 1% of a size: 100 kg for 16,000 kg."""
    return 10.0 ** math.floor(math.log10(max(size / 100, 1)))


def _moved(field: str, index: int, change: float, problem: Problem) -> Problem:
    changed = getattr(problem, field).copy()
    changed[index] += change
    return replace(problem, **{field: changed})
