"""The list of rules, which engines, remedies, analyses and the manual all go through."""

import pkgutil
from importlib import import_module
from weakref import WeakKeyDictionary

import numpy as np

from clothing_gui.model import rules
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Problem
from clothing_gui.model.rules.rule import Limit, Rule
from clothing_gui.model.rules.stock import CLOSING_STOCK
from clothing_gui.model.schedule import Schedule
from clothing_gui.model.unknowns import Unknowns


def _defined_rules() -> tuple[Rule, ...]:
    modules = (import_module(f"{rules.__name__}.{each.name}") for each in pkgutil.iter_modules(rules.__path__))
    found = {value: None for module in modules for value in vars(module).values() if isinstance(value, Rule)}
    return tuple(sorted(found, key=lambda rule: rule.rank))


RULES = _defined_rules()
LIMITS = tuple(rule for rule in RULES if isinstance(rule, Limit))
CHOICES = tuple(rule for rule in RULES if not rule.is_linear)
RATE_FLOOR = "Rate floor"
_APPLYING = WeakKeyDictionary[Problem, tuple[Rule, ...]]()


def rules_of(problem: Problem) -> tuple[Rule, ...]:
    """Those that can hold a plan back."""
    if (found := _APPLYING.get(problem)) is None:
        found = _APPLYING[problem] = tuple(rule for rule in RULES if rule.applies_to(problem))
    return found


def is_linear(problem: Problem) -> bool:
    return not any(map(problem.keeps, CHOICES))


def routes_left_by(plan: Schedule) -> Flags:
    """For each open route, whether the plan's choices under the one-product rules leave it open."""
    is_open = plan.problem.is_open
    return np.asarray(np.all([rule.routes_left_by(plan)[is_open] for rule in rules_of(plan.problem)], axis=0))


def unknowns_of(problem: Problem) -> Unknowns:
    return Unknowns(problem, problem.amounts(CLOSING_STOCK))


def program_of(plan: Unknowns, rate_floor: float = 0.0, with_choices: bool = True) -> PlanProgram:
    """Every plan that keeps the rules, with no objective yet. Its rows are the same at any floor."""
    program = PlanProgram(plan)
    for rule in (each for each in rules_of(plan.problem) if each.is_linear):
        rule.add_rows(program)
    program.at_least(RATE_FLOOR, (plan.recycled - plan.taken_in * rate_floor) * bool(rate_floor), 0)
    if with_choices:
        add_choices(program)
    return program


def add_choices(program: PlanProgram) -> None:
    for rule in (each for each in rules_of(program.problem) if not each.is_linear):
        rule.add_rows(program)
