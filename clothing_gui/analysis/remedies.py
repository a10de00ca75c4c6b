"""Why a method has no plan, and the smallest changes that would give it one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

from clothing_gui.language.figures import amount
from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, translated
from clothing_gui.model.problem import Problem
from clothing_gui.model.rules.catalogue import LIMITS, RULES
from clothing_gui.model.rules.rule import Limit, Rule
from clothing_gui.solver.control import Control, Deadline
from clothing_gui.solver.easing import Easing, least_easing
from clothing_gui.study.editing.edits import set_cells
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Cell
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position

_SECONDS_PER_TRY = 1.0
_MOST_ADVISED = 3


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
        return _cannot_keep([change.subject for change in self.changes])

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

    def remedy_by(eased: Sequence[Limit], dropped: Sequence[Rule]) -> Remedy | None:
        easings = least_easing(problem.without(*dropped), eased, Deadline.after(_SECONDS_PER_TRY, control))
        if easings is None or not (easings or dropped):
            return None
        switches = [_switch_off(problem, rule) for rule in dropped]
        return Remedy(problem.method, (*switches, *(_move(study, problem, easing) for easing in easings)))

    limits = [limit for limit in LIMITS if limit.applies_to(problem)]
    rules = [rule for rule in RULES if rule.switch and rule.applies_to(problem)]
    alone = [*(remedy_by([limit], []) for limit in limits), *(remedy_by([], [rule]) for rule in rules)]
    remedies = list(filter(None, alone))
    for count in range(len(rules) + 1):
        if not remedies and (remedy := remedy_by(limits, rules[:count])):
            remedies.append(remedy)
    if not remedies:
        reason = say(
            "No plan keeps all of the rules and limits. Lower the minimums, or raise the capacities or budget."
        )
        return reason, []
    advice = reduce(
        lambda one, other: say("{one}; or {other}", one=one, other=other),
        (remedy.advice for remedy in remedies[:_MOST_ADVISED]),
    )
    return sentences(remedies[0].finding, say("To get a plan, {advice}.", advice=advice)), remedies


def _cannot_keep(subjects: Sequence[str]) -> str:
    return say("No plan can keep {limits}.", limits=listed(subjects))


def _move(study: Study, problem: Problem, easing: Easing) -> Change:
    limit, place = easing.limit, easing.place
    old = float(problem.amounts(limit)[place])
    # Rounded to a figure that a planner would type, in the direction that keeps the plan.
    steps = limit.direction * (1 if easing.amount >= 100 else 100)
    new = max(0.0, math.ceil(easing.amount * steps - 1e-7) / steps)
    name = limit.source.names(study)[place]
    fields = {"name": name, "currency": study.currency, "now": amount(old), "then": amount(new)}
    subject = translated(limit.words.subject, **fields)
    return Change(
        subject,
        limit.finding(problem, **fields) if easing.is_proven else _cannot_keep([subject]),
        translated(limit.words.advice, **fields),
        *limit.source.change(study, place, new),
        size=abs(new - old) / (old or new or 1),
    )


def _switch_off(problem: Problem, rule: Rule) -> Change:
    assert rule.switch
    return Change(
        say('the rule "{rule}"', rule=rule.switch.name),
        rule.why_unkeepable(problem),
        say('turn off "{rule}"', rule=rule.switch.name),
        schema.SETTINGS,
        setting_position(rule.switch),
        False,
    )
