"""The list of rules, which engines, remedies, analyses and the manual all go through."""

import pkgutil
from importlib import import_module

from clothing_gui.model import rules
from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Problem
from clothing_gui.model.routes import routes_of
from clothing_gui.model.rules.rule import Limit, Rule


def _defined_rules() -> tuple[Rule, ...]:
    modules = (import_module(f"{rules.__name__}.{each.name}") for each in pkgutil.iter_modules(rules.__path__))
    found = {value: None for module in modules for value in vars(module).values() if isinstance(value, Rule)}
    return tuple(sorted(found, key=lambda rule: rule.rank))


RULES = _defined_rules()
LIMITS = tuple(rule for rule in RULES if isinstance(rule, Limit))


def program_of(problem: Problem) -> PlanProgram:
    """Every plan that keeps the rules, with no objective yet."""
    program = PlanProgram(routes_of(problem))
    for rule in RULES:
        if rule.applies_to(problem):
            rule.add_rows(program)
    return program
