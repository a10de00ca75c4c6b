"""What the plant does today, beside the optimised plans."""

import math
from dataclasses import replace

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, own_columns
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.remedies import explain_no_plan
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.results.verdict import why_no_plan
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import money, points
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.goal import Goal
from clothing_gui.model.problem import Problem
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import is_blank, name_key

_NEXT_TO_NOTHING = 0.1
_LEAST_SAVING, _LEAST_GAIN = 0.005, 0.00005  # below which they would be shown as 0
# By whether the goal is profit, and whether the plan does better.
_MONEY = {
    (False, True): translatable("Against today's practice ({today}), the plan for {method} saves {amount}."),
    (False, False): translatable("Against today's practice ({today}), the plan for {method} costs {amount} more."),
    (True, True): translatable("Against today's practice ({today}), the plan for {method} earns {amount} more."),
    (True, False): translatable("Against today's practice ({today}), the plan for {method} earns {amount} less."),
}
_RATE = {True: translatable("It recycles {points} more."), False: translatable("It recycles {points} less.")}


def current_practice(sweep: Sweep) -> Finding:
    base, study, title = sweep.base, sweep.base.study, say("Current practice")
    held: list[Problem] = []
    notes = []
    for outcome in (each for each in base.outcomes if not each.mixed):
        problem, lacking = _held_to_current(study, outcome.problem)
        if not lacking:
            held.append(problem)
        elif len(lacking) < np.count_nonzero(problem.heaps.shares.any(axis=(0, 1)) & (problem.supply > 0)):
            notes.append(
                say("{method} still lacks a current product for {piles}.", method=outcome.method, piles=listed(lacking))
            )
    winner = base.winner
    if not held:
        ask = say(
            "What does the plant make today? In Categories, enter the Current "
            "product of each pile of the method in use."
        )
        return Finding(title, ask, notes=notes)
    if winner is None:
        return Finding(title, say("No method has a plan to set beside current practice."))
    today = [_as_today(sweep, each) for each in sweep.solve([Entry(problem, sweep.problems) for problem in held])]
    sentence = sentences(*(_saving(sweep, now, winner) for now in today))
    today = [outcome for outcome in today if outcome.plan]
    if not today:
        return Finding(title, sentence, notes=notes)
    return Finding(title, sentence, [_table(base, today)], _charts(base, today), notes + sweep.caveats())


def _as_today(sweep: Sweep, now: Outcome) -> Outcome:
    """A plant whose routes do not pay at the target does not stand idle today: it misses the target."""
    if not (now.problem.goal.target_rate and _kg_sorted(now) < _NEXT_TO_NOTHING * now.problem.heaps.offered.sum()):
        return now
    (aimless,) = sweep.solve([Entry(replace(now.problem, goal=Goal(is_profit_first=True)))])
    return aimless if _kg_sorted(now) < _NEXT_TO_NOTHING * _kg_sorted(aimless) else now


def _kg_sorted(outcome: Outcome) -> float:
    return float(outcome.plan.decisions.sorted.sum()) if outcome.plan else math.nan


def _rate_gain(now: Outcome, plan: Outcome) -> float:
    return math.nan if now.buys_nothing or plan.buys_nothing else plan.recycle_rate - now.recycle_rate


def _today(outcome: Outcome) -> str:
    return say("Today: {method}", method=outcome.method)


def _table(base: Comparison, today: list[Outcome]) -> ResultTable:
    rows = []
    for now in today:
        for place, each in enumerate((now, *base.outcomes)):
            gain, saving = _rate_gain(now, each) * 100, now.net_cost - each.net_cost
            plan = say("As today") if place == 0 else each.method
            rows.append([_today(now), plan, each.recycle_rate, base.bottom_line(each.net_cost), gain, saving])
    better_by = (
        translatable("Profit gained ({currency})") if base.goal.is_profit_first else translatable("Saving ({currency})")
    )
    columns = [
        Heading(say("Against")),
        Heading(say("Plan")),
        headings.recycle_rate(),
        headings.bottom_line(base),
        Heading(say("Rate gained (points)"), Format.DECIMAL_CHANGE, Term.POINT),
        Heading(translated(better_by, currency=base.study.currency), Format.WHOLE_CHANGE),
    ]
    return ResultTable.of(say("Current practice"), columns, rows)


def _charts(base: Comparison, today: list[Outcome]) -> list[Chart]:
    shown = [(_today(each), palette.WASTE, each) for each in today]
    shown += [(each.method, palette.method_colour(index), each) for index, each in enumerate(base.outcomes)]
    labels = [name for name, _, _ in shown]
    rates = own_columns([(name, colour, each.recycle_rate) for name, colour, each in shown])
    costs = own_columns([(name, colour, base.bottom_line(each.net_cost)) for name, colour, each in shown])
    rate, plan = headings.recycle_rate(), say("Plan")
    return [
        Chart(ChartKind.STACKED, rate.text, plan, rate.text, rates, labels, rate.style),
        Chart(
            ChartKind.STACKED, headings.bottom_line_title(base), plan, headings.bottom_line(base).text, costs, labels
        ),
    ]


def _held_to_current(study: Study, problem: Problem) -> tuple[Problem, list[str]]:
    """The method with only today's routes open, and the categories that have none."""
    table = study[schema.CATEGORIES]
    cells = dict(zip(table.keys(), table.cells(schema.CURRENT_PRODUCT), strict=True))
    piles = zip(problem.category_methods, problem.categories, strict=True)
    current = [cells[name_key(method), name_key(category)] for method, category in piles]
    is_current = np.equal.outer([name_key(cell) for cell in current], [name_key(name) for name in problem.products])
    is_unsaid, is_own = np.array(list(map(is_blank, current))), np.array(problem.category_methods) == problem.method
    is_lacking = is_unsaid & is_own & ((problem.supply > 0) | is_unsaid[is_own].all() | (not problem.intake))
    is_free = is_unsaid & ~is_own  # another method's pile, which is in stock
    held = replace(problem, is_open=problem.is_open & (is_current | is_free[:, None]))
    return held, [problem.categories[category] for category in np.flatnonzero(is_lacking)]


def _saving(sweep: Sweep, now: Outcome, winner: Outcome) -> str:
    study = sweep.base.study
    free = next(each for each in sweep.base.outcomes if each.method == now.method)
    if free.status is Status.INFEASIBLE:  # whatever its routes
        return why_no_plan(free)
    if now.status is Status.INFEASIBLE:
        reason, _ = explain_no_plan(study, now.problem, sweep.control)
        return sentences(say("Today's routes for {method} break the study's rules.", method=now.method), reason)
    if now.plan is None:
        return say("No plan was found in time for today's routes of {method}.", method=now.method)
    saving, gain = now.net_cost - winner.net_cost, _rate_gain(now, winner)
    if abs(saving) < _LEAST_SAVING and abs(gain) < _LEAST_GAIN:
        same = say("Today's practice ({today}) does as well as the best plan that was found.", today=now.method)
        return sentences(same, _how_today_is_planned(now, sweep.base))
    message, amount = _MONEY[sweep.base.goal.is_profit_first, saving >= 0], money(abs(saving), study.currency)
    return sentences(
        translated(message, today=now.method, method=winner.method, amount=amount),
        "" if math.isnan(gain) else translated(_RATE[gain >= -1e-9], points=points(abs(gain))),
        _how_today_is_planned(now, sweep.base),
        say("The best plan buys nothing.") * winner.buys_nothing,
    )


def _how_today_is_planned(now: Outcome, base: Comparison) -> str:
    if now.buys_nothing:
        return say("On today's routes for {method}, no offer pays.", method=now.method)
    if now.problem.goal != base.goal:
        return say(
            "On today's routes for {method}, next to nothing pays at the target, so they are planned without it.",
            method=now.method,
        )
    strained = say(
        "Today's routes for {method} miss the target, so they are planned at their best rate, whatever that costs.",
        method=now.method,
    )
    return strained * now.misses_target
