"""What the plant does today, beside the optimised plans."""

from dataclasses import replace

import numpy as np

from clothing_gui.analysis import palette
from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Format, ResultTable, own_columns
from clothing_gui.analysis.overview import cost_title
from clothing_gui.analysis.remedies import explain_no_plan
from clothing_gui.analysis.sweep import Sweep
from clothing_gui.analysis.verdict import cost_noun
from clothing_gui.solver.arrays import Arrays, category_rows
from clothing_gui.solver.outcome import Outcome, Status
from clothing_gui.study import schema
from clothing_gui.study.cells import is_blank, name_key
from clothing_gui.study.phrases import amount, listed, points
from clothing_gui.study.study import Study

TITLE = "Current practice"


def current_practice(sweep: Sweep) -> Finding:
    base, study = sweep.base, sweep.base.study
    held: dict[int, Arrays] = {}
    notes = []
    for index, outcome in enumerate(base.outcomes):
        arrays, lacking = _held_to_current(study, index, outcome.arrays)
        if not lacking:
            held[index] = arrays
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
    today = dict(zip(held, sweep.solve(list(held.values())), strict=True))
    sentence = " ".join(_saving(sweep, now, winner) for now in today.values())
    today = {index: outcome for index, outcome in today.items() if outcome.plan}
    if not today:
        return Finding(TITLE, sentence, notes=notes)
    shown = [(f"Today: {each.method}", palette.WASTE, each) for each in today.values()]
    shown += [(each.method, palette.method_colour(index), each) for index, each in enumerate(base.outcomes)]
    rows = [
        [
            f"Today: {now.method}",
            name if place else "As today",
            each.recycle_rate,
            each.net_cost,
            (each.recycle_rate - now.recycle_rate) * 100,
            now.net_cost - each.net_cost,
        ]
        for now in today.values()
        for place, (name, each) in enumerate([("", now), *((each.method, each) for each in base.outcomes)])
    ]
    columns = [
        ("Against", Format.TEXT),
        ("Plan", Format.TEXT),
        ("Recycle rate", Format.PERCENT),
        (cost_title(base), Format.WHOLE),
        ("Rate gained (points)", Format.DECIMAL_CHANGE),
        (f"Saving ({study.currency})", Format.WHOLE_CHANGE),
    ]
    labels = [name for name, _, _ in shown]
    charts = [
        Chart(
            ChartKind.STACKED,
            title,
            "Plan",
            y_title,
            own_columns([(name, colour, getattr(each, figure)) for name, colour, each in shown]),
            labels,
            style,
        )
        for title, y_title, figure, style in (
            ("Recycle rate", "Recycle rate", "recycle_rate", Format.PERCENT),
            (cost_noun(base).capitalize(), cost_title(base), "net_cost", Format.WHOLE),
        )
    ]
    return Finding(TITLE, sentence, [ResultTable.of(TITLE, columns, rows)], charts, notes + sweep.caveats())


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
