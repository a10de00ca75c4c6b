"""The inputs that may be wrong, each with a way to scale it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

import numpy as np

from clothing_gui.language.messages import say, translated
from clothing_gui.model.loads import category_rows
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.catalogue import LIMITS
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Cell, Unmeasured

_SHARES_PER_METHOD = 6


@dataclass(frozen=True)
class Guess:
    label: str
    scale: Callable[[Problem, float], Problem]
    is_assumed: bool

    def applied(self, problems: list[Problem], by: float) -> list[Problem]:
        return [self.scale(problem, by) for problem in problems]


def guesses_in(study: Study, problems: list[Problem], with_shares: bool) -> Iterator[Guess]:
    """`problems` are the study's own, in its order."""
    for method, problem in enumerate(each for each in problems if not each.is_mix):
        yield from _method_guesses(study, method, problem)
        yield from _share_guesses(study, method, problem) if with_shares else ()
    yield from _plant_guesses(study, problems[0])


def _method_guesses(study: Study, method: int, problem: Problem) -> Iterator[Guess]:
    name, piles = problem.method, category_rows(study, method)
    for label, field, spec, rows in (
        (say("Yields of {method}", method=name), "yields", schema.YIELDS, piles),
        (say("Material needs of {method}", method=name), "needs", schema.NEEDS, piles),
        (say("Remanufacturing costs of {method}", method=name), "remanufacturing_costs", schema.REMANUFACTURING, piles),
        (say("Sorting cost of {method}", method=name), "sorting_costs", schema.METHODS, [method]),
    ):
        if _has_size(getattr(problem, field)):
            cells = chain.from_iterable(study[spec].rows[row] for row in rows)
            yield Guess(label, partial(_scale_for_method, name, field), _has_unmeasured(cells))
    if problem.centres.sorting_hours.any():
        speeds = study[plant_schema.SORTING_SPEEDS]
        is_assumed = _has_unmeasured(row[speeds.across_index(method)] for row in speeds.rows)
        yield Guess(say("Speed of {method}", method=name), partial(_scale_speed, name), is_assumed)


def _share_guesses(study: Study, method: int, problem: Problem) -> Iterator[Guess]:
    rows, own = category_rows(study, method), np.flatnonzero(np.array(problem.category_methods) == problem.method)
    for place in np.argsort(-problem.supply[own])[:_SHARES_PER_METHOD].tolist():
        if 0 < problem.supply[own[place]] < problem.intake:
            label = say(
                "Share of {category} in {method}", category=problem.categories[own[place]], method=problem.method
            )
            is_assumed = _has_unmeasured(study[schema.CATEGORIES].rows[rows[place]])
            yield Guess(label, partial(_scale_share, problem.method, place), is_assumed)


def _plant_guesses(study: Study, problem: Problem) -> Iterator[Guess]:
    def of_field(label: str, field: str, cells: Iterable[Cell]) -> Iterator[Guess]:
        if _has_size(getattr(problem, field)):
            yield Guess(label, partial(_scale, field), _has_unmeasured(cells))

    if problem.intake:
        yield Guess(say("Intake"), _scale_intake, _has_unmeasured(chain.from_iterable(study[schema.BATCHES].rows)))
    for limit in LIMITS:
        if limit.words.guess and _has_size(problem.amounts(limit)):
            yield Guess(translated(limit.words.guess), limit.scaled, _has_unmeasured(limit.source.cells(study)))
    if _has_size(problem.heaps.prices):
        is_assumed = _has_unmeasured(study[schema.SUPPLIERS].cells(schema.PURCHASE_PRICE))
        yield Guess(say("Purchase prices"), _scale_purchases, is_assumed)
    yield from of_field(say("Material prices"), "material_prices", chain.from_iterable(study[schema.PRICES].rows))
    yield from of_field(say("Selling prices"), "selling_prices", study[schema.PRODUCTS].cells(schema.SELLING_PRICE))
    yield from of_field(say("Processing cost"), "processing_cost", [study.setting(settings.PROCESSING_COST)])
    yield from of_field(say("Disposal cost"), "disposal_cost", [study.setting(settings.DISPOSAL_COST)])
    yield from of_field(say("Subsidy"), "subsidy", [study.setting(settings.SUBSIDY)])


def _scale(field: str, problem: Problem, by: Floats | float) -> Problem:
    values = getattr(problem, field) * by
    return replace(problem, **{field: np.minimum(values, 1) if field == "yields" else values})


def _scale_for_method(method: str, field: str, problem: Problem, by: float) -> Problem:
    """Its piles are in the mix too, and in any result that has them in stock."""
    owners = np.array(problem.methods) if field == "sorting_costs" else np.array(problem.category_methods)[:, None]
    return _scale(field, problem, np.where(owners == method, by, 1)) if method in owners else problem


def _scale_speed(method: str, problem: Problem, by: float) -> Problem:
    hours = problem.centres.sorting_hours / np.where(np.array(problem.methods) == method, by, 1)[:, None]
    return replace(problem, centres=problem.centres._replace(sorting_hours=hours))


def _scale_intake(problem: Problem, by: float) -> Problem:
    heaps = problem.heaps
    return replace(problem, heaps=heaps._replace(firm=heaps.firm * by, offered=heaps.offered * by))


def _scale_purchases(problem: Problem, by: float) -> Problem:
    return replace(problem, heaps=problem.heaps._replace(prices=problem.heaps.prices * by))


def _scale_share(method: str, place: int, problem: Problem, by: float) -> Problem:
    """The method's other categories shrink or grow in proportion, so that the intake stays."""
    if method not in problem.methods:
        return problem
    shares, category = problem.heaps.shares.copy(), np.flatnonzero(np.array(problem.category_methods) == method)[place]
    own = shares[:, problem.methods.index(method)]
    old = own[:, category].copy()
    new = np.where(old < 1, np.minimum(old * by, 1), 1)
    own *= ((1 - new) / np.where(old < 1, 1 - old, 1))[:, None]
    own[:, category] = new
    return replace(problem, heaps=problem.heaps._replace(shares=shares))


def _has_size(values: Floats | float) -> bool:
    """Whether scaling would change anything."""
    return bool(np.any(np.isfinite(values) & (values != 0)))


def _has_unmeasured(cells: Iterable[Cell]) -> bool:
    return any(isinstance(cell, Unmeasured) for cell in cells)
