"""What the plant does today, beside the optimised plans."""

from dataclasses import replace

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, own_columns
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.remedies import explain_no_plan
from clothing_gui.analysis.results.overview import cost_title
from clothing_gui.analysis.results.verdict import cost_noun
from clothing_gui.language.figures import amount, points
from clothing_gui.language.lists import listed
from clothing_gui.model.problem import Problem, category_rows
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import is_blank, name_key

TITLE = "Current practice"


def current_practice(sweep: Sweep) -> Finding:
    base, study = sweep.base, sweep.base.study
    held: list[Problem] = []
    notes = []
    for index, outcome in enumerate(base.outcomes):
        problem, lacking = _held_to_current(study, index, outcome.problem)
        if not lacking:
            held.append(problem)
        elif len(lacking) < np.count_nonzero(problem.supply):
            notes.append(f"{outcome.method} still lacks a current product for {listed(lacking)}.")
    winner = base.winner
    if not held:
        ask = (
            "What does the plant make today? In Categories, enter the Current "
            "product of each pile of the method in use."
        )
        return Finding(TITLE, ask, notes=notes)
    if winner is None:
        return Finding(TITLE, "No method has a plan to set beside current practice.")
    today = sweep.solve([Entry(problem, sweep.problems) for problem in held])
    sentence = " ".join(_saving(sweep, now, winner) for now in today)
    today = [outcome for outcome in today if outcome.plan]
    if not today:
        return Finding(TITLE, sentence, notes=notes)
    return Finding(TITLE, sentence, [_table(base, today)], _charts(base, today), notes + sweep.caveats())


def _table(base: Comparison, today: list[Outcome]) -> ResultTable:
    rows = []
    for now in today:
        for place, each in enumerate((now, *base.outcomes)):
            gain, saving = (each.recycle_rate - now.recycle_rate) * 100, now.net_cost - each.net_cost
            plan = "As today" if place == 0 else each.method
            rows.append([f"Today: {now.method}", plan, each.recycle_rate, each.net_cost, gain, saving])
    columns = [
        ("Against", Format.TEXT),
        ("Plan", Format.TEXT),
        ("Recycle rate", Format.PERCENT),
        (cost_title(base), Format.WHOLE),
        ("Rate gained (points)", Format.DECIMAL_CHANGE),
        (f"Saving ({base.study.currency})", Format.WHOLE_CHANGE),
    ]
    return ResultTable.of(TITLE, columns, rows)


def _charts(base: Comparison, today: list[Outcome]) -> list[Chart]:
    shown = [(f"Today: {each.method}", palette.WASTE, each) for each in today]
    shown += [(each.method, palette.method_colour(index), each) for index, each in enumerate(base.outcomes)]
    labels = [name for name, _, _ in shown]
    rates = own_columns([(name, colour, each.recycle_rate) for name, colour, each in shown])
    costs = own_columns([(name, colour, each.net_cost) for name, colour, each in shown])
    return [
        Chart(ChartKind.STACKED, "Recycle rate", "Plan", "Recycle rate", rates, labels, Format.PERCENT),
        Chart(ChartKind.STACKED, cost_noun(base).capitalize(), "Plan", cost_title(base), costs, labels),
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
    if now.status is Status.INFEASIBLE:
        return (
            f"Today's routes for {now.method} break the study's rules. "
            f"{explain_no_plan(sweep.base.study, now.problem, sweep.control)[0]}"
        )
    if now.plan is None:
        return f"No plan was found in time for today's routes of {now.method}."
    saving, gain = now.net_cost - winner.net_cost, winner.recycle_rate - now.recycle_rate
    money = f"{amount(abs(saving))} {sweep.base.study.currency}"
    cost = f"saves {money}" if saving >= 0 else f"costs {money} more"
    return (
        f"Against today's practice ({now.method}), the plan for {winner.method} {cost} and recycles "
        f"{points(abs(gain))} {'more' if gain >= -1e-9 else 'less'}."
    )
