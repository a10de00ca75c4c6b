"""What the plant does today, beside the optimised plans."""

from dataclasses import replace

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, own_columns
from clothing_gui.analysis.overview import cost_title
from clothing_gui.analysis.remedies import explain_no_plan
from clothing_gui.analysis.sweep import Sweep
from clothing_gui.analysis.verdict import cost_noun
from clothing_gui.solver.arrays import Arrays, category_rows
from clothing_gui.solver.contest import Entry
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study import schema
from clothing_gui.study.cells import is_blank, name_key
from clothing_gui.study.phrases import amount, listed, points
from clothing_gui.study.study import Study

TITLE = "Current practice"


def current_practice(sweep: Sweep) -> Finding:
    base, study = sweep.base, sweep.base.study
    held: list[Arrays] = []
    notes = []
    for index, outcome in enumerate(base.outcomes):
        arrays, lacking = _held_to_current(study, index, outcome.arrays)
        if not lacking:
            held.append(arrays)
        elif len(lacking) < np.count_nonzero(arrays.supply):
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
    today = sweep.solve([Entry(arrays, sweep.problems) for arrays in held])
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


def _held_to_current(study: Study, method: int, arrays: Arrays) -> tuple[Arrays, list[str]]:
    """The method with only today's routes open, and the categories that have none."""
    cells = study[schema.CATEGORIES].cells(schema.CURRENT_PRODUCT)
    current = [cells[row] for row in category_rows(study, method)]
    is_current = np.equal.outer([name_key(cell) for cell in current], [name_key(name) for name in arrays.products])
    lacking = [
        name
        for name, cell, kg in zip(arrays.categories, current, arrays.supply, strict=True)
        if is_blank(cell) and (kg or not arrays.intake)
    ]
    return replace(arrays, is_open=arrays.is_open & is_current), lacking


def _saving(sweep: Sweep, now: Outcome, winner: Outcome) -> str:
    if now.status is Status.INFEASIBLE:
        return (
            f"Today's routes for {now.method} break the study's rules. "
            f"{explain_no_plan(sweep.base.study, now.arrays, sweep.control)[0]}"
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
