"""The inputs that may be wrong, each with a way to scale it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

import numpy as np

from clothing_gui.language.messages import say, translated
from clothing_gui.model.pooling import category_rows
from clothing_gui.model.problem import Floats, Problem
from clothing_gui.model.rules.catalogue import LIMITS
from clothing_gui.model.rules.rule import Limit
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Cell, Unmeasured

_SHARES_PER_METHOD = 6


@dataclass(frozen=True)
class Guess:
    label: str
    scale: Callable[[Problem, float], Problem]
    is_assumed: bool
    method: int | None = None  # the only method that it touches

    def applied(self, problems: list[Problem], by: float) -> list[Problem]:
        return [
            self.scale(problem, by) if self.method in (None, index) else problem
            for index, problem in enumerate(problems)
        ]


def guesses_in(study: Study, problems: list[Problem], with_shares: bool) -> Iterator[Guess]:
    for method, problem in enumerate(problems):
        yield from _method_guesses(study, method, problem)
        yield from _share_guesses(study, method, problem) if with_shares else ()
    yield from _plant_guesses(study, problems[0])


def _method_guesses(study: Study, method: int, problem: Problem) -> Iterator[Guess]:
    name, piles = problem.method, category_rows(study, method)
    for label, field, spec, rows in (
        (say("Yields of {method}", method=name), "yields", schema.YIELDS, piles),
        (say("Material needs of {method}", method=name), "needs", schema.NEEDS, piles),
        (say("Remanufacturing costs of {method}", method=name), "remanufacturing_costs", schema.REMANUFACTURING, piles),
        (say("Sorting cost of {method}", method=name), "sorting_cost", schema.METHODS, [method]),
    ):
        if _has_size(getattr(problem, field)):
            cells = chain.from_iterable(study[spec].rows[row] for row in rows)
            yield Guess(label, partial(_scale, field), _has_unmeasured(cells), method)


def _share_guesses(study: Study, method: int, problem: Problem) -> Iterator[Guess]:
    rows = category_rows(study, method)
    for category in np.argsort(-problem.supply)[:_SHARES_PER_METHOD].tolist():
        if 0 < problem.supply[category] < problem.intake:
            label = say("Share of {category} in {method}", category=problem.categories[category], method=problem.method)
            is_assumed = _has_unmeasured(study[schema.CATEGORIES].rows[rows[category]])
            yield Guess(label, partial(_scale_share, category), is_assumed, method)


def _plant_guesses(study: Study, problem: Problem) -> Iterator[Guess]:
    def of_field(label: str, field: str, cells: Iterable[Cell]) -> Iterator[Guess]:
        if _has_size(getattr(problem, field)):
            yield Guess(label, partial(_scale, field), _has_unmeasured(cells))

    yield from of_field(say("Intake"), "supply", chain.from_iterable(study[schema.BATCHES].rows))
    for limit in LIMITS:
        if limit.words.guess and _has_size(problem.amounts(limit)):
            is_assumed = _has_unmeasured(limit.source.cells(study))
            yield Guess(translated(limit.words.guess), partial(_scale_limit, limit), is_assumed)
    yield from of_field(say("Material prices"), "material_prices", chain.from_iterable(study[schema.PRICES].rows))
    yield from of_field(say("Selling prices"), "selling_prices", study[schema.PRODUCTS].cells(schema.SELLING_PRICE))
    yield from of_field(say("Processing cost"), "processing_cost", [study.setting(settings.PROCESSING_COST)])
    yield from of_field(say("Disposal cost"), "disposal_cost", [study.setting(settings.DISPOSAL_COST)])


def _scale(field: str, problem: Problem, by: float) -> Problem:
    values = getattr(problem, field) * by
    return replace(problem, **{field: np.minimum(values, 1) if field == "yields" else values})


def _scale_limit(limit: Limit, problem: Problem, by: float) -> Problem:
    return problem.with_amounts(limit, problem.amounts(limit) * by)


def _scale_share(category: int, problem: Problem, by: float) -> Problem:
    """The other categories shrink or grow in proportion, so that the intake stays."""
    own = min(problem.supply[category] * by, problem.intake)
    supply: Floats = problem.supply * (problem.intake - own) / (problem.intake - problem.supply[category])
    supply[category] = own
    return replace(problem, supply=supply)


def _has_size(values: Floats | float) -> bool:
    """Whether scaling would change anything."""
    return bool(np.any(np.isfinite(values) & (values != 0)))


def _has_unmeasured(cells: Iterable[Cell]) -> bool:
    return any(isinstance(cell, Unmeasured) for cell in cells)
