"""What the plant does today, beside the optimised plans."""

from dataclasses import replace

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, Heading, ResultTable, own_columns
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.remedies import explain_no_plan
from clothing_gui.analysis.results import headings
from clothing_gui.analysis.terms import Term
from clothing_gui.language.figures import money, points
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.model.pooling import category_rows
from clothing_gui.model.problem import Problem
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import is_blank, name_key

# By whether the plan is cheaper, and whether it recycles more.
_AGAINST_TODAY = {
    (True, True): translatable(
        "Against today's practice ({today}), the plan for {method} saves {cost} and recycles {rate} more."
    ),
    (True, False): translatable(
        "Against today's practice ({today}), the plan for {method} saves {cost} and recycles {rate} less."
    ),
    (False, True): translatable(
        "Against today's practice ({today}), the plan for {method} costs {cost} more and recycles {rate} more."
    ),
    (False, False): translatable(
        "Against today's practice ({today}), the plan for {method} costs {cost} more and recycles {rate} less."
    ),
}


def current_practice(sweep: Sweep) -> Finding:
    base, study, title = sweep.base, sweep.base.study, say("Current practice")
    held: list[Problem] = []
    notes = []
    for index, outcome in enumerate(base.outcomes):
        problem, lacking = _held_to_current(study, index, outcome.problem)
        if not lacking:
            held.append(problem)
        elif len(lacking) < np.count_nonzero(problem.supply):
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
    today = sweep.solve([Entry(problem, sweep.problems) for problem in held])
    sentence = sentences(*(_saving(sweep, now, winner) for now in today))
    today = [outcome for outcome in today if outcome.plan]
    if not today:
        return Finding(title, sentence, notes=notes)
    return Finding(title, sentence, [_table(base, today)], _charts(base, today), notes + sweep.caveats())


def _today(outcome: Outcome) -> str:
    return say("Today: {method}", method=outcome.method)


def _table(base: Comparison, today: list[Outcome]) -> ResultTable:
    rows = []
    for now in today:
        for place, each in enumerate((now, *base.outcomes)):
            gain, saving = (each.recycle_rate - now.recycle_rate) * 100, now.net_cost - each.net_cost
            plan = say("As today") if place == 0 else each.method
            rows.append([_today(now), plan, each.recycle_rate, each.net_cost, gain, saving])
    columns = [
        Heading(say("Against")),
        Heading(say("Plan")),
        headings.recycle_rate(),
        headings.cost(base),
        Heading(say("Rate gained (points)"), Format.DECIMAL_CHANGE, Term.POINT),
        Heading(say("Saving ({currency})", currency=base.study.currency), Format.WHOLE_CHANGE),
    ]
    return ResultTable.of(say("Current practice"), columns, rows)


def _charts(base: Comparison, today: list[Outcome]) -> list[Chart]:
    shown = [(_today(each), palette.WASTE, each) for each in today]
    shown += [(each.method, palette.method_colour(index), each) for index, each in enumerate(base.outcomes)]
    labels = [name for name, _, _ in shown]
    rates = own_columns([(name, colour, each.recycle_rate) for name, colour, each in shown])
    costs = own_columns([(name, colour, each.net_cost) for name, colour, each in shown])
    rate, plan = headings.recycle_rate(), say("Plan")
    return [
        Chart(ChartKind.STACKED, rate.text, plan, rate.text, rates, labels, rate.style),
        Chart(ChartKind.STACKED, headings.cost_title(base), plan, headings.cost(base).text, costs, labels),
    ]


def _held_to_current(study: Study, method: int, problem: Problem) -> tuple[Problem, list[str]]:
    """The method with only today's routes open, and the categories that have none."""
    cells = study[schema.CATEGORIES].cells(schema.CURRENT_PRODUCT)
    current = [cells[row] for row in category_rows(study, method)]
    is_current = np.equal.outer([name_key(cell) for cell in current], [name_key(name) for name in problem.products])
    lacking = [
        name
        for name, cell, kg in zip(problem.categories, current, problem.supply, strict=True)
        if is_blank(cell) and (kg or not problem.intake)
    ]
    return replace(problem, is_open=problem.is_open & is_current), lacking


def _saving(sweep: Sweep, now: Outcome, winner: Outcome) -> str:
    study = sweep.base.study
    if now.status is Status.INFEASIBLE:
        reason, _ = explain_no_plan(study, now.problem, sweep.control)
        return sentences(say("Today's routes for {method} break the study's rules.", method=now.method), reason)
    if now.plan is None:
        return say("No plan was found in time for today's routes of {method}.", method=now.method)
    saving, gain = now.net_cost - winner.net_cost, winner.recycle_rate - now.recycle_rate
    return translated(
        _AGAINST_TODAY[saving >= 0, gain >= -1e-9],
        today=now.method,
        method=winner.method,
        cost=money(abs(saving), study.currency),
        rate=points(abs(gain)),
    )
