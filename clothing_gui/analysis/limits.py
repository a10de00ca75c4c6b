"""What holds a plan back, and what easing each limit is worth.

A mixed-integer model has no shadow prices, so each figure comes from solving again.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, Series
from clothing_gui.analysis.overview import cost_title
from clothing_gui.analysis.sweep import Sweep
from clothing_gui.solver.arrays import RULE_FIELDS, Arrays, Floats
from clothing_gui.solver.evaluator import Plan
from clothing_gui.study.phrases import amount, points

TITLE = "Limits"
_MOST_LIMITS_AT_PLANT_SIZE = 12
_MOST_CHARTED = 8


@dataclass(frozen=True)
class _Easing:
    label: str
    eased: Arrays
    used: float = math.nan
    limit: float = math.nan

    @property
    def binds(self) -> bool:
        return abs(self.used - self.limit) <= 1e-6 * max(self.limit, 1)


def limits(sweep: Sweep, method: int | None = None) -> Finding:
    """For one method; by default the winner."""
    base, currency = sweep.base, sweep.base.study.currency
    outcome = (base.winner or base.outcomes[0]) if method is None else base.outcomes[method]
    if outcome.plan is None:
        return Finding(TITLE, f"{outcome.method} has no plan. {outcome.reason}")
    easings = list(_eased_limits(outcome.arrays, outcome.plan, currency))
    if sweep.is_large:
        easings = sorted(easings, key=lambda each: abs(each.used / (each.limit or 1) - 1) * bool(each.limit))[:_MOST_LIMITS_AT_PLANT_SIZE]
    easings += _eased_rules(outcome.arrays)
    found = []
    # A limit with room to spare can still block a better route, so those are tried too.
    for easing, eased in zip(easings, sweep.solve([each.eased for each in easings]), strict=True):
        gain, extra = eased.recycle_rate - outcome.recycle_rate, eased.net_cost - outcome.net_cost
        if easing.binds or abs(gain) > 1e-6 or abs(extra) > 1e-5 * outcome.plan.total_cost:
            found.append((easing, gain, extra))
    if not found:
        return Finding(TITLE, f"No limit or rule holds {outcome.method} back: only better yields would raise its rate.", notes=sweep.caveats())
    found.sort(key=lambda each: (-round(each[1], 6), each[2]))
    columns = [
        ("If there were", Format.TEXT),
        ("Used", Format.WHOLE),
        ("Limit", Format.WHOLE),
        ("At the limit", Format.TEXT),
        ("Rate change (points)", Format.DECIMAL_CHANGE),
        (f"Cost change ({currency})", Format.WHOLE_CHANGE),
    ]
    rows = [[each.label, each.used, each.limit, "yes" * each.binds, gain * 100, extra] for each, gain, extra in found]
    top, colour = found[:_MOST_CHARTED], palette.method_colour(base.index_of(outcome))
    has_gain = any(gain > 1e-6 for _, gain, _ in top)
    values = [gain * 100 if has_gain else extra for _, gain, extra in top]
    y_title, style = ("Rate change (points)", Format.DECIMAL_CHANGE) if has_gain else (f"Change in {cost_title(base)}", Format.WHOLE_CHANGE)
    chart = Chart(ChartKind.TORNADO, "What easing is worth", "If there were", y_title, [Series(outcome.method, colour, values)], [each.label for each, _, _ in top], style)
    best, gain, extra = found[0]
    sentence = f"For {outcome.method}, {best.label}: {points(gain, signed=True)}, {amount(extra, signed=True)} {currency}."
    notes = ["Each row is a fresh solve with that one limit eased. A higher rate often costs more.", *sweep.caveats()]
    return Finding(TITLE, sentence, [ResultTable.of(TITLE, columns, rows)], [chart], notes)


def _eased_limits(arrays: Arrays, plan: Plan, currency: str) -> Iterator[_Easing]:
    made, drawn = plan.output.sum(axis=0), plan.new_material.sum(axis=1)
    step = _round_step(arrays.intake)
    for product, name in enumerate(arrays.products):
        capacity, minimum = arrays.capacities[product], arrays.minimums[product]
        if np.isfinite(capacity):
            eased = replace(arrays, capacities=_plus(arrays.capacities, product, step))
            yield _Easing(f"{amount(step)} kg more {name} capacity", eased, made[product], capacity)
        if minimum > 0:
            eased = replace(arrays, minimums=_plus(arrays.minimums, product, -min(step, minimum)))
            yield _Easing(f"a {amount(min(step, minimum))} kg lower {name} minimum", eased, made[product], minimum)
    for material, name in enumerate(arrays.materials if arrays.rules.limit_to_stock else ()):
        if arrays.recipes[material].any():
            eased = replace(arrays, stock=_plus(arrays.stock, material, step))
            yield _Easing(f"{amount(step)} kg more {name} in stock", eased, drawn[material], arrays.stock[material])
    if arrays.budget is not None:
        extra = _round_step(arrays.budget)
        yield _Easing(f"{amount(extra)} {currency} more budget", replace(arrays, budget=arrays.budget + extra), plan.total_cost, arrays.budget)


def _eased_rules(arrays: Arrays) -> Iterator[_Easing]:
    for rule, name in RULE_FIELDS.items():
        if getattr(arrays.rules, name):
            yield _Easing(f'no rule "{rule.header}"', arrays.without_rules([rule]))


def _round_step(size: float) -> float:
    """The power of ten at or below 1% of a size: 100 kg for 16,000 kg."""
    return 10.0 ** math.floor(math.log10(max(size / 100, 1)))


def _plus(values: Floats, index: int, change: float) -> Floats:
    changed = values.copy()
    changed[index] += change
    return changed
