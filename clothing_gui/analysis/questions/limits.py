"""What holds a plan back, and what easing each limit is worth.

A mixed-integer program has no shadow prices, so each figure comes from solving again.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import amount, money, points
from clothing_gui.language.messages import say, translated
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.model.rules.rule import Limit, Rule
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import COST_TOLERANCE, RATE_TOLERANCE, Outcome
from clothing_gui.study.study import Study

_MOST_LIMITS_AT_PLANT_SIZE = 12
_MOST_CHARTED = 8


@dataclass(frozen=True)
class _Trial:
    label: str
    ease: Callable[[Problem], Problem]  # the plant's limits are the same for every method
    used: float = math.nan
    limit: float = math.nan
    name: str = ""

    @property
    def binds(self) -> bool:
        return bool(abs(self.used - self.limit) <= 1e-6 * max(self.limit, 1))

    @property
    def room(self) -> float:
        """As a fraction of the limit."""
        return abs(self.used / self.limit - 1) if self.limit else 0.0


@dataclass(frozen=True)
class _Effect:
    trial: _Trial
    gain: float
    extra_cost: float

    @property
    def matters(self) -> bool:
        return bool(self.gain or self.extra_cost)


def limits(sweep: Sweep, method: int | None = None) -> Finding:
    """For one method; by default the winner."""
    base, title = sweep.base, say("Limits")
    outcome = (base.winner or base.outcomes[0]) if method is None else base.outcomes[method]
    if outcome.plan is None:
        return Finding(title, why_no_plan(outcome))
    effects = _effects(sweep, outcome, outcome.plan)
    gain = Heading(say("Rate change (points)"), Format.DECIMAL_CHANGE, Term.POINT)
    cost = Heading(say("Cost change ({currency})", currency=base.study.currency), Format.WHOLE_CHANGE)
    columns = [Heading(say("Change")), gain, cost]
    columns += [Heading(say("Used"), Format.WHOLE), Heading(say("Limit"), Format.WHOLE), Heading(say("At the limit"))]
    rows = [
        [trial.label, each.gain * 100, each.extra_cost, trial.used, trial.limit, say("yes") * trial.binds]
        for each in effects
        for trial in [each.trial]
    ]
    heading, figure, bars = _bars(effects, gain, cost)
    series = Series(outcome.method, palette.method_colour(base.index_of(outcome)), list(bars.values()))
    chart = Chart(ChartKind.TORNADO, heading, say("Limit"), figure.text, [series], list(bars), figure.style)
    notes = [say("Each row is a fresh solve with that one limit eased. A higher rate often costs more.")]
    if outcome.common_floor:
        notes.append(say("The allowance counts from the best rate of all the methods, which easing a limit can raise."))
    table, sentence = ResultTable.of(title, columns, rows), _sentence(sweep, outcome.method, effects)
    return Finding(title, sentence, [table], [chart] if bars else [], notes + sweep.caveats())


def _effects(sweep: Sweep, outcome: Outcome, plan: Schedule) -> list[_Effect]:
    """The greatest first. A limit with room to spare can still block a better route, so it is tried too."""
    problem = outcome.problem
    trials = [trial for limit in LIMITS if problem.keeps(limit) for trial in _easings(limit, plan, sweep.base.study)]
    if sweep.is_large:
        trials = sorted(trials, key=lambda trial: trial.room)[:_MOST_LIMITS_AT_PLANT_SIZE]
    trials += [
        _Trial(say('turning off "{rule}"', rule=rule.switch.name), partial(_dropped, rule))
        for rule in RULES
        if rule.switch and problem.keeps(rule)
    ]
    rivals = [each for each in sweep.problems if each is not problem]
    solved = sweep.solve([Entry(trial.ease(problem), list(map(trial.ease, rivals))) for trial in trials])
    effects = [_effect(trial, outcome, eased) for trial, eased in zip(trials, solved, strict=True) if eased.plan]
    return sorted(effects, key=lambda each: (not each.matters, -round(each.gain, 6), each.extra_cost))


def _easings(limit: Limit, plan: Schedule, study: Study) -> Iterator[_Trial]:
    amounts, used, names = plan.limit(limit), limit.used(plan), limit.source.names(study)
    for place in np.flatnonzero(limit.is_set(plan.problem)).tolist():
        step = _round_step(limit.size(plan.problem))
        step = min(step, amounts[place]) if limit.is_least else step
        fields = {"name": names[place], "currency": study.currency, "step": amount(step)}
        eased, name = (translated(words, **fields) for words in (limit.words.eased, limit.words.label))
        yield _Trial(eased, partial(_moved, limit, place, step), used[place], amounts[place], name)


def _round_step(size: float) -> float:
    """The power of ten at or below 1% of a size: 100 kg for 16,000 kg."""
    return 10.0 ** math.floor(math.log10(max(size / 100, 1)))


def _moved(limit: Limit, place: int, step: float, problem: Problem) -> Problem:
    amounts = problem.amounts(limit).copy()
    amounts[place] += limit.direction * step
    return problem.with_amounts(limit, amounts)


def _dropped(rule: Rule, problem: Problem) -> Problem:
    return problem.without(rule)


def _effect(trial: _Trial, before: Outcome, after: Outcome) -> _Effect:
    """A change that is smaller than the plans' own gaps counts as none."""
    gain, extra = after.recycle_rate - before.recycle_rate, after.net_cost - before.net_cost
    rate_noise = max(before.rate_doubt, after.rate_doubt, RATE_TOLERANCE)
    cost_noise = max(before.cost_gap, after.cost_gap, COST_TOLERANCE) * abs(before.net_cost)
    gain = gain if abs(gain) > rate_noise else 0.0
    return _Effect(trial, gain, extra if gain or abs(extra) > cost_noise else 0.0)


def _sentence(sweep: Sweep, method: str, effects: list[_Effect]) -> str:
    if effects and (best := effects[0]).matters:
        return say(
            "For {method}, {change}: {gain}, {cost}.",
            method=method,
            change=best.trial.label,
            gain=points(best.gain, signed=True),
            cost=money(best.extra_cost, sweep.base.study.currency, signed=True),
        )
    if sweep.caveats():
        return say(
            "No single limit or rule holds {method} back: easing one changes nothing that can be told from noise.",
            method=method,
        )
    return say("No single limit or rule holds {method} back: easing one changes nothing.", method=method)


def _bars(effects: list[_Effect], gain: Heading, cost: Heading) -> tuple[str, Heading, dict[str, float]]:
    """The gain in rate; failing that, the saving; failing that, how full each limit is."""
    top, title = [each for each in effects if each.matters][:_MOST_CHARTED], say("What easing is worth")
    if any(each.gain > 0 for each in top):
        return title, gain, {each.trial.label: each.gain * 100 for each in top}
    if top:
        return title, cost, {each.trial.label: each.extra_cost for each in top}
    sized = sorted((each.trial for each in effects if each.trial.limit > 0), key=lambda each: -each.used / each.limit)
    fullness = {each.name: each.used / each.limit for each in sized[:_MOST_CHARTED]}
    return say("How full each limit is"), Heading(say("Used"), Format.PERCENT), fullness
