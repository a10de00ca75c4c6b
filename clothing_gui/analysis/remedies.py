"""Why a method has no plan, and the smallest changes that would give it one."""

import math
from dataclasses import dataclass

import numpy as np

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed
from clothing_gui.model.problem import RULE_FIELDS, Problem
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.general.easing import least_easing
from clothing_gui.solver.pooled.limit_rows import Limit, LimitKind
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Cell, number_in
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.schema import TableSpec
from clothing_gui.study.tables.table import Position

_SECONDS_PER_TRY = 1.0
_KINDS = (LimitKind.MINIMUM, LimitKind.BUDGET, LimitKind.CAPACITY, LimitKind.STOCK)


@dataclass(frozen=True)
class Change:
    subject: str
    finding: str  # true when this is the only change
    advice: str
    table: TableSpec
    position: Position
    value: Cell
    size: float = 1.0  # as a fraction of the limit; dropping a rule counts as a whole one


@dataclass(frozen=True)
class Remedy:
    """Changes that together give the method a plan."""

    method: str
    changes: tuple[Change, ...]

    @property
    def finding(self) -> str:
        if len(self.changes) == 1:
            return self.changes[0].finding
        return f"No plan can keep {listed([change.subject for change in self.changes])}."

    @property
    def advice(self) -> str:
        return listed([change.advice for change in self.changes])

    @property
    def size(self) -> float:
        return sum(change.size for change in self.changes)

    def apply(self, study: Study) -> Study:
        for change in self.changes:
            study = set_cells(study, change.table, {change.position: change.value})
        return study


def explain_no_plan(study: Study, problem: Problem, control: Control) -> tuple[str, list[Remedy]]:
    """The reason in a few sentences, and remedies of which any one is enough."""

    def relax(kinds: tuple[LimitKind, ...], rules: list[Column]) -> Remedy | None:
        limits = least_easing(problem.without_rules(rules), kinds, Deadline.after(_SECONDS_PER_TRY, control))
        if limits is None or not (limits or rules):
            return None
        changes = [_switch_off(problem, rule) for rule in rules]
        return Remedy(problem.method, (*changes, *(_move(study, problem, *each) for each in limits.items())))

    rules_on = [rule for rule in RULE_FIELDS if study.is_on(rule)]
    single = [*(((kind,), []) for kind in _KINDS), *(((), [rule]) for rule in rules_on)]
    remedies = [remedy for kinds, rules in single if (remedy := relax(kinds, rules))]
    for count in range(len(rules_on) + 1):
        if not remedies and (remedy := relax(_KINDS, rules_on[:count])):
            remedies.append(remedy)
    if not remedies:
        return "No plan keeps all of the rules and limits. Lower the minimums, or raise the capacities or budget.", []
    advice = "; or ".join(remedy.advice for remedy in remedies[:3])
    return f"{remedies[0].finding} To get a plan, {advice}.", remedies


def _limit_cell(study: Study, kind: LimitKind, index: int, new: float) -> tuple[TableSpec, Position, Cell]:
    """The cell to change, and its value, for a limit to become `new`. Stock joins the first batch's."""
    if kind is LimitKind.BUDGET:
        return schema.SETTINGS, setting_position(settings.BUDGET), new
    if kind is LimitKind.STOCK:
        batches, deliveries = study.included_batches().tolist(), study[schema.DELIVERIES]
        extra = new - float(np.nansum(deliveries.grid()[batches, index]))
        delivered = number_in(deliveries.rows[batches[0]][1 + index]) or 0.0
        return schema.DELIVERIES, (batches[0], 1 + index), delivered + extra
    column = schema.MINIMUM if kind is LimitKind.MINIMUM else schema.CAPACITY
    return schema.PRODUCTS, (index, study[schema.PRODUCTS].index(column)), new


def _move(study: Study, problem: Problem, limit: Limit, needed: float) -> Change:
    # Rounded to a figure that a planner would type, in the direction that keeps the plan.
    step = 1 if needed >= 100 else 100
    rounded = math.floor(needed * step + 1e-7) if limit.kind is LimitKind.MINIMUM else math.ceil(needed * step - 1e-7)
    new = max(rounded / step, 0.0)
    size = abs(new - limit.amount) / (limit.amount or new or 1)
    now, then = amount(limit.amount), amount(new)
    if limit.kind is LimitKind.BUDGET:
        finding = f"The budget is {now} {study.currency}, but the cheapest plan costs {then} {study.currency}."
        subject = f"the budget of {now} {study.currency}"
        advice = f"raise the budget to {then} {study.currency}"
    elif limit.kind is LimitKind.STOCK:
        name = problem.materials[limit.index]
        finding = f"The stock of {name} is {now} kg, but {then} kg is needed."
        subject = f"the stock limit of {now} kg for {name}"
        advice = f"raise the stock of {name} to {then} kg"
    elif limit.kind is LimitKind.MINIMUM:
        name = problem.products[limit.index]
        beside = " beside the other minimums" * int((problem.minimums > 0).sum() > 1)
        beside += " within the budget" * (problem.budget is not None)
        finding = f"The minimum for {name} is {now} kg, but at most {then} kg can be made{beside}."
        subject = f"the minimum of {now} kg for {name}"
        advice = f"lower the minimum for {name} to {then} kg"
    else:
        name = problem.products[limit.index]
        finding = f"The capacity for {name} is {now} kg, but the rules call for {then} kg."
        subject = f"the capacity of {now} kg for {name}"
        advice = f"raise the capacity for {name} to {then} kg"
    return Change(subject, finding, advice, *_limit_cell(study, limit.kind, limit.index, new), size)


def _switch_off(problem: Problem, rule: Column) -> Change:
    finding = f'The rule "{rule.header}" cannot be kept.'
    is_hopeless = (problem.supply > 0) & ((2 * problem.yields + problem.needs) * problem.is_open < 1).all(axis=1)
    if rule is settings.WASTE_BELOW_OUTPUT and is_hopeless.any():
        names = listed([problem.categories[category] for category in np.flatnonzero(is_hopeless)])
        finding = f"No product has a yield high enough to keep the waste of {names} below its output."
    return Change(
        f'the rule "{rule.header}"',
        finding,
        f'turn off "{rule.header}"',
        schema.SETTINGS,
        setting_position(rule),
        False,
    )
