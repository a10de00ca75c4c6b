"""What holds a plan back, and what easing each limit is worth.

A mixed-integer program has no shadow prices, so each figure comes from solving again.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, Series
from clothing_gui.analysis.questions.hour_worth import worth_of_an_hour
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results.verdict import may_be_off, why_no_plan
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import amount, money, points
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted, translatable, translated
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import LIMITS, RULES, is_linear
from clothing_gui.model.rules.rule import Limit, Rule
from clothing_gui.model.schedule import Schedule
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import COST_TOLERANCE, RATE_TOLERANCE, Outcome
from clothing_gui.study.study import Study

_MOST_LIMITS_AT_PLANT_SIZE = 12
_MOST_LINEAR_LIMITS = 60
_MOST_CHARTED = 8
_SHARE_STEP = 0.01
_MONEY_CHANGE = (translatable("Cost change ({currency})"), translatable("Profit change ({currency})"))
_GAIN_AND_COST = (
    translatable("For {method}, {change}: {gain}, {cost}."),
    translatable("For {method}, {change}: {gain}, and {cost} of net cost."),
    translatable("For {method}, {change}: {gain}, and {cost} of profit."),
)


@dataclass(frozen=True)
class _Trial:
    label: str
    ease: Callable[[Problem], Problem]  # the plant's limits are the same for every method
    used: float = math.nan
    limit: float = math.nan
    name: str = ""
    binding: int = 0  # the periods in which it is reached
    periods: int = 1
    is_one_of_many: bool = True  # as a product's limits are
    is_share: bool = False

    @property
    def how_often(self) -> str:
        if self.periods == 1 or not self.binding:
            return say("yes") * bool(self.binding)
        return say("in {binding} of {periods} periods", binding=self.binding, periods=self.periods)

    @property
    def turn(self) -> tuple[bool, float, float]:
        """Those that are reached come first, the plant's own before a product's, and then those with least room."""
        if self.binding:
            return False, self.is_one_of_many, -self.binding / self.periods
        return True, abs(self.used / self.limit - 1) if self.limit else 0.0, self.is_one_of_many


@dataclass(frozen=True)
class _Effect:
    trial: _Trial
    gain: float
    extra_cost: float
    doubt: float  # of the cost, where the plans are not both proven

    @property
    def matters(self) -> bool:
        return bool(self.gain or self.extra_cost)


def limits(sweep: Sweep, method: int | None = None) -> Finding:
    """For one method; by default the winner."""
    base, title = sweep.base, say("Limits")
    outcome = (base.winner or base.nearest_to_a_plan) if method is None else base.outcomes[method]
    if outcome.plan is None:
        return Finding(title, why_no_plan(outcome))
    trials, untried = _trials(sweep, outcome, outcome.plan)
    effects = _effects(sweep, outcome, trials)
    gain = Heading(say("Rate change (points)"), Format.DECIMAL_CHANGE, Term.POINT)
    cost = Heading(
        translated(_MONEY_CHANGE[base.goal.is_profit_first], currency=base.study.currency), Format.WHOLE_CHANGE
    )
    columns = [Heading(say("Change")), gain, cost]
    style = Format.DECIMAL if any(each.trial.is_share for each in effects) else Format.WHOLE
    columns += [Heading(say("Used"), style), Heading(say("Limit"), style), Heading(say("At the limit"))]
    rows = [
        [trial.label, each.gain * 100, base.bottom_line(each.extra_cost), trial.used, trial.limit, trial.how_often]
        for each in effects
        for trial in [each.trial]
    ]
    heading, figure, bars = _bars(base, effects, gain if outcome.floor_follows_best_rate else None, cost)
    series = Series(outcome.method, palette.method_colour(base.index_of(outcome)), list(bars.values()))
    chart = Chart(ChartKind.TORNADO, heading, say("Limit"), figure.text, [series], list(bars), figure.style)
    notes = [say("Each row is a fresh solve with that one limit eased. A higher rate often costs more.")]
    if outcome.common_floor:
        notes.append(say("The allowance counts from the best rate of all the methods, which easing a limit can raise."))
    if len(base.periods) > 1:
        notes.append(say("Used and Limit are those of the period that comes closest to the limit."))
    if shares := [each.trial.name for each in effects if each.trial.is_share]:
        notes.append(say("For {limit}, Used and Limit are percentages.", limit=listed(shares)))
    hours = worth_of_an_hour(sweep, outcome)
    caveats = _untried_note(untried) + sweep.caveats()
    sentence = sentences(_sentence(sweep, outcome, effects), _doubt(effects, base.study.currency), hours.sentence)
    if not any(each.matters for each in effects):
        is_worth_showing = any(table.frame.iloc[:, 1:].round(2).any(axis=None) for table in hours.tables)
        if is_worth_showing:  # to a method that ties with this one
            return Finding(title, sentence, hours.tables, notes=[*caveats, *hours.notes])
        return Finding(title, sentence, notes=caveats)
    tables = [ResultTable.of(title, columns, rows), *hours.tables]
    return Finding(title, sentence, tables, [chart], [*caveats, *notes, *hours.notes])


def _trials(sweep: Sweep, outcome: Outcome, plan: Schedule) -> tuple[list[_Trial], int]:
    """With how many limits there is no time for. One with room to spare can still block a better route."""
    problem = outcome.problem
    trials = [trial for limit in LIMITS if problem.keeps(limit) for trial in _easings(limit, plan, sweep.base.study)]
    untried = []
    if sweep.is_large:
        most = _MOST_LINEAR_LIMITS if sweep.is_linear else _MOST_LIMITS_AT_PLANT_SIZE
        trials.sort(key=lambda trial: trial.turn)
        trials, untried = trials[:most], [trial for trial in trials[most:] if not _is_idle(sweep, outcome, trial)]
    trials += _lower_target(outcome)
    trials += [
        _Trial(say('turning off "{rule}"', rule=rule.switch.name), partial(_dropped, rule))
        for rule in RULES
        if rule.switch and problem.keeps(rule)
    ]
    return trials, len(untried)


def _lower_target(outcome: Outcome) -> list[_Trial]:
    """Under Profit first the target is a limit like any other."""
    goal = outcome.problem.goal
    if not (goal.is_profit_first and goal.target_rate) or outcome.misses_target:
        return []
    step = min(_SHARE_STEP, goal.target_rate)
    lower = replace(goal, target_rate=goal.target_rate - step)
    trial = _Trial(
        say("lowering the target by {step}", step=points(step)),
        lambda problem: replace(problem, goal=lower),
        outcome.recycle_rate * 100,
        goal.target_rate * 100,
        say("Target recycle rate"),
        binding=int(outcome.recycle_rate <= goal.target_rate + RATE_TOLERANCE),
        is_share=True,
    )
    return [trial]


def _is_idle(sweep: Sweep, outcome: Outcome, trial: _Trial) -> bool:
    """In a linear program, a limit with room to spare blocks nothing."""
    return sweep.is_linear and bool(trial.name) and not (trial.binding or outcome.common_floor)


def _untried_note(count: int) -> list[str]:
    note = say_counted(
        "To save time, {count} limit was not tried. Those that the plan reaches most often came first.",
        "To save time, {count} limits were not tried. Those that the plan reaches most often came first.",
        count,
    )
    return [note] * bool(count)


def _effects(sweep: Sweep, outcome: Outcome, trials: list[_Trial]) -> list[_Effect]:
    """The greatest first."""
    problem = outcome.problem
    rivals = [each for each in sweep.problems if each is not problem]
    eases = [(lambda same: same) if _is_idle(sweep, outcome, trial) else trial.ease for trial in trials]
    solved = sweep.solve([Entry(ease(problem), list(map(ease, rivals))) for ease in eases])
    effects = [_effect(trial, outcome, eased) for trial, eased in zip(trials, solved, strict=True) if eased.plan]
    rate_counts = outcome.floor_follows_best_rate
    return sorted(effects, key=lambda each: (not each.matters, -round(each.gain, 6) * rate_counts, each.extra_cost))


def _easings(limit: Limit, plan: Schedule, study: Study) -> Iterator[_Trial]:
    """One for each item, in all periods at once. A share is shown in percent."""
    problem, names = plan.problem, limit.source.names(study)
    if not names:
        return
    used = limit.used(plan) - limit.still_to_come(problem)
    amounts = np.broadcast_to(plan.limit(limit).reshape(-1, len(names)), used.shape) - limit.still_to_come(problem)
    room, words, scale = limit.direction * (amounts - used), limit.words_for(problem), 100 if limit.is_share else 1
    is_set = np.broadcast_to(limit.is_easable(problem).reshape(-1, len(names)), used.shape)
    for item in np.flatnonzero(is_set.any(axis=0)).tolist():
        step = _SHARE_STEP if limit.is_share else _round_step(limit.size(problem))
        step = min(step, amounts[:, item].max()) if limit.is_least else step
        periods = np.flatnonzero(is_set[:, item])
        tightest = periods[room[periods, item].argmin()], item
        fields = {
            "name": names[item],
            "currency": study.currency,
            "step": points(step) if limit.is_share else amount(step),
        }
        yield _Trial(
            translated(words.eased, **fields),
            partial(_moved, limit, slice(item, None, len(names)), step),
            used[tightest] * scale,
            amounts[tightest] * scale,
            translated(words.label, **fields),
            int((room[periods, item] <= 1e-6 * np.maximum(amounts[periods, item], 1)).sum()),
            len(used),
            is_one_of_many=list(names) in (list(plan.products), list(plan.materials)),
            is_share=limit.is_share,
        )


def _round_step(size: float) -> float:
    """The power of ten at or below 1% of a size: 100 kg for 16,000 kg."""
    return 10.0 ** math.floor(math.log10(max(size / 100, 1)))


def _moved(limit: Limit, places: slice, step: float, problem: Problem) -> Problem:
    amounts = problem.amounts(limit).copy()
    amounts[places] = np.maximum(amounts[places] + limit.direction * step, 0)
    return problem.with_amounts(limit, amounts)


def _dropped(rule: Rule, problem: Problem) -> Problem:
    return problem.without(rule)


def _effect(trial: _Trial, before: Outcome, after: Outcome) -> _Effect:
    """A change that is smaller than the plans' own gaps counts as none."""
    gain, extra = after.recycle_rate - before.recycle_rate, after.net_cost - before.net_cost
    rate_noise = max(before.rate_doubt, after.rate_doubt, RATE_TOLERANCE)
    # Simplex alone is exact, and beside a quarter's profit an hour is small.
    tolerance = COST_TOLERANCE / 1_000 if is_linear(before.problem) else COST_TOLERANCE
    gap = max(before.cost_doubt, after.cost_doubt)
    cost_noise = gap + tolerance * abs(before.net_cost)
    gain = gain if abs(gain) > rate_noise else 0.0
    is_floor_kept = not (gain and before.floor_follows_best_rate)
    if is_floor_kept and not after.is_proven:  # the present plan still holds, so a dearer one was only cut short
        extra = min(extra, 0.0)
    is_proven = before.is_proven and after.is_proven
    doubt = 0.0 if is_proven else gap
    # Above a floor that stays put, the rate of an unproven plan is wherever its search happened to end.
    is_gain_real = bool(gain) and (is_proven or before.floor_follows_best_rate)
    if abs(extra) <= cost_noise and not is_gain_real:
        return _Effect(trial, 0.0, 0.0, doubt)
    return _Effect(trial, gain, extra, doubt)


def _sentence(sweep: Sweep, outcome: Outcome, effects: list[_Effect]) -> str:
    method = outcome.method
    if effects and (best := effects[0]).matters and sweep.base.goal.is_profit_first and best.extra_cost < 0:
        profit = money(-best.extra_cost, sweep.base.study.currency)
        return say(
            "For {method}, {change} would earn {profit} more.", method=method, change=best.trial.label, profit=profit
        )
    if effects and (best := effects[0]).matters:
        return translated(
            _GAIN_AND_COST[2 if sweep.base.goal.is_profit_first else sweep.base.has_income],
            method=method,
            change=best.trial.label,
            gain=points(best.gain, signed=True),
            cost=money(sweep.base.bottom_line(best.extra_cost), sweep.base.study.currency, signed=True),
        )
    if outcome.buys_nothing and outcome.problem.goal.target_rate:
        return say(
            "{method} buys nothing, and no small step changes that. See Trade-off for a lower target.", method=method
        )
    if sweep.caveats():
        return say(
            "No single limit or rule holds {method} back: easing one changes nothing that can be told from noise.",
            method=method,
        )
    return say("No single limit or rule holds {method} back: easing one changes nothing.", method=method)


def _doubt(effects: list[_Effect], currency: str) -> str:
    """The report's summary quotes the sentence without the notes."""
    if not (effects and effects[0].matters and effects[0].doubt):
        return ""
    return may_be_off(effects[0].doubt, currency)


def _bars(
    base: Comparison, effects: list[_Effect], gain: Heading | None, cost: Heading
) -> tuple[str, Heading, dict[str, float]]:
    """The gain in rate, where the goal wants more of it; failing that, the saving."""
    top, title = [each for each in effects if each.matters][:_MOST_CHARTED], say("What easing by a step is worth")
    by_name = any(each.trial.periods > 1 for each in top)  # since those labels are too long
    labels = [each.trial.name if by_name and each.trial.name else each.trial.label for each in top]
    if gain and any(each.gain > 0 for each in top):
        return title, gain, {label: each.gain * 100 for label, each in zip(labels, top, strict=True)}
    return title, cost, {label: base.bottom_line(each.extra_cost) for label, each in zip(labels, top, strict=True)}
