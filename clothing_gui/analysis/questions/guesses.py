"""The inputs that may be wrong, each with a way to scale it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from clothing_gui.model.problem import Floats, Problem, category_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.cells import Row, Unmeasured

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
    first = problems[0]
    for index, problem in enumerate(problems):
        rows = category_rows(study, index)
        for label, spec, field in (
            ("Yields", schema.YIELDS, "yields"),
            ("Material needs", schema.NEEDS, "needs"),
            ("Remanufacturing costs", schema.REMANUFACTURING, "remanufacturing_costs"),
        ):
            if getattr(problem, field).any():
                is_assumed = _has_unmeasured(study[spec].rows[row] for row in rows)
                yield Guess(f"{label} of {problem.method}", partial(_scale, field), is_assumed, index)
        if problem.sorting_cost:
            is_assumed = _has_unmeasured([study[schema.METHODS].rows[index]])
            yield Guess(f"Sorting cost of {problem.method}", partial(_scale, "sorting_cost"), is_assumed, index)
        for category in np.argsort(-problem.supply)[: _SHARES_PER_METHOD * with_shares].tolist():
            if 0 < problem.supply[category] < problem.intake:
                is_assumed = _has_unmeasured([study[schema.CATEGORIES].rows[rows[category]]])
                yield Guess(
                    f"Share of {problem.categories[category]} in {problem.method}",
                    partial(_scale_share, category),
                    is_assumed,
                    index,
                )
    for label, field, cells in (
        ("Intake", "supply", study[schema.BATCHES].rows),
        ("Capacities", "capacities", [tuple(study[schema.PRODUCTS].cells(schema.CAPACITY))]),
        ("Material stock", "stock", study[schema.DELIVERIES].rows),
        ("Material prices", "material_prices", study[schema.PRICES].rows),
        ("Selling prices", "selling_prices", [tuple(study[schema.PRODUCTS].cells(schema.SELLING_PRICE))]),
        ("Processing cost", "processing_cost", [(study.setting(settings.PROCESSING_COST),)]),
        ("Disposal cost", "disposal_cost", [(study.setting(settings.DISPOSAL_COST),)]),
    ):
        values = np.asarray(getattr(first, field))
        if values[np.isfinite(values)].any():
            yield Guess(label, partial(_scale, field), _has_unmeasured(cells))


def _scale(field: str, problem: Problem, by: float) -> Problem:
    values = getattr(problem, field) * by
    return replace(problem, **{field: np.minimum(values, 1) if field == "yields" else values})


def _scale_share(category: int, problem: Problem, by: float) -> Problem:
    """The other categories shrink or grow in proportion, so that the intake stays."""
    own = min(problem.supply[category] * by, problem.intake)
    supply: Floats = problem.supply * (problem.intake - own) / (problem.intake - problem.supply[category])
    supply[category] = own
    return replace(problem, supply=supply)


def _has_unmeasured(rows: Iterable[Row]) -> bool:
    return any(isinstance(cell, Unmeasured) for row in rows for cell in row)
