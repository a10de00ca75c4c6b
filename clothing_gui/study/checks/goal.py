"""Settings of the goal that the rest of the study gives nothing to work with."""

import re
from collections.abc import Iterator

from clothing_gui.language.messages import Fault, say
from clothing_gui.study.checks.cells import cell_problem
from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.features import features_in_use
from clothing_gui.study.study import Study, setting_position
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import is_blank, name_key
from clothing_gui.study.tables.columns import Column
from clothing_gui.study.tables.plant_schema import ORDERS_BY_PERIOD, PRICES_BY_PERIOD
from clothing_gui.study.tables.table import Table

_BURNT = re.compile(r"energy|fuel|\bburn|incinerat|\b(?:rdf|srf)\b|焚|燃料|能源", re.IGNORECASE)


def goal_problems(study: Study) -> Iterator[InputProblem]:
    products, methods = study[schema.PRODUCTS], study[schema.METHODS]
    if study.number(settings.LEAST_REUSE) > 0 and schema.REUSE.identifier not in products.cells(schema.USE):
        yield _notice(
            settings.LEAST_REUSE,
            say("Least reuse cannot be reached, since no product's Use is Reuse. Set one in Products, or clear it."),
        )
    if study.setting(settings.AIM) == settings.PROFIT_FIRST.identifier:
        if study.number(settings.RATE_ALLOWANCE) > 0:
            yield _notice(
                settings.RATE_ALLOWANCE,
                say("Rate allowance is not used under Profit first. To keep a rate, enter a Target recycle rate."),
            )
        yield from _sorted_for_free(methods)
        if not _has_reason_to_sell(study):
            yield _notice(
                settings.AIM,
                say(
                    "No product has a selling price above 0, so Profit first can only cut costs. "
                    "Enter prices in Products."
                ),
            )
    if not study.is_on(settings.MIX_METHODS):
        return
    if len(methods) == 1:
        yield _notice(settings.MIX_METHODS, say("There is only one method, so there is nothing to mix. Add another."))
    elif (key := (name_key(say("Mix of methods")),)) in methods.keys():
        fault = Fault("{subject} is the name of the result that mixes the methods. Rename the method.")
        yield cell_problem(methods, methods.keys().index(key), 0, fault)


def burnt_as_recycled(study: Study) -> Iterator[InputProblem]:
    """By its name or its gate fee. A blank Use is Recycling. A study of the paper's kind has no uses."""
    products = study[schema.PRODUCTS]
    prices, uses = products.numbers(schema.SELLING_PRICE), products.cells(schema.USE)
    if not (features_in_use(study) or (prices < 0).any()):
        return
    for row, name in enumerate(products.names()):
        if is_blank(uses[row]) and (prices[row] < 0 or _BURNT.search(name)):
            fault = Fault("{subject} is blank, so the product counts as recycled. If it is burnt, choose Energy.")
            yield cell_problem(products, row, products.index(schema.USE), fault, is_notice=True)


def _sorted_for_free(methods: Table) -> Iterator[InputProblem]:
    """Beside methods that pay their wages, it would win for that alone."""
    costs = methods.cells(schema.SORTING_COST)
    for row in (row for row, cost in enumerate(costs) if is_blank(cost) and any(costs)):
        fault = Fault("{subject} is blank, so it sorts for free, unlike other methods. Enter the cost, or 0.")
        yield cell_problem(methods, row, methods.index(schema.SORTING_COST), fault, is_notice=True)


def _has_reason_to_sell(study: Study) -> bool:
    """A plant that only fills orders seeks the least cost, and needs no prices."""
    usual = [study[schema.PRODUCTS].numbers(column) for column in (schema.SELLING_PRICE, schema.ORDERS)]
    by_period = [study[spec].grid() for spec in (PRICES_BY_PERIOD, ORDERS_BY_PERIOD)]
    return any((figures > 0).any() for figures in (*usual, *by_period))


def _notice(setting: Column, message: str) -> InputProblem:
    return InputProblem(message, schema.SETTINGS, *setting_position(setting), is_notice=True)
