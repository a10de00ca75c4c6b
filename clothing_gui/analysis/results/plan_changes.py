"""How a method's plan differs from its plan in the baseline: in its routes, and in what it buys, sorts and makes."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, partial
from itertools import compress

import numpy as np

from clothing_gui.analysis.results.allotment import bought_of
from clothing_gui.language.messages import say
from clothing_gui.model.loads import Loads, loads_of
from clothing_gui.model.schedule import Schedule
from clothing_gui.study.editing.renames import earlier_rows
from clothing_gui.study.study import Study
from clothing_gui.study.tables import schema
from clothing_gui.study.tables.cells import Key, text_of
from clothing_gui.study.tables.plant_schema import WORK_CENTRES
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import key_of

_DUST = 1e-6  # of a pile, or of all the clothes
_LEAST_SHOWN = 0.5  # kg or hours


class Side:
    """The baseline or today's study, which calls everything by today's name."""

    def __init__(self, study: Study, today: Study) -> None:
        self._study, self._today, self._renamed = study, today, cache(self._todays_names)

    @cached_property
    def _loads(self) -> Loads:
        return loads_of(self._study)

    def name(self, spec: TableSpec, *names: str) -> tuple[str, ...]:
        return self._renamed(spec).get(key_of(names), names)

    def _todays_names(self, spec: TableSpec) -> dict[Key, tuple[str, ...]]:
        own = self._study[spec].keys()
        pairs = zip(earlier_rows(self._study, self._today, spec), self._today[spec].rows, strict=True)
        return {own[row]: tuple(map(text_of, now[: spec.key_width])) for row, now in pairs if row is not None}

    def destinations(self, plan: Schedule) -> dict[tuple[str, ...], list[str]]:
        """Of each pile, by its method and category."""
        problem, piles = plan.problem, plan.piles
        ends = [*(self.name(schema.PRODUCTS, product)[0] for product in problem.products), say("Waste")]
        is_used = np.column_stack((plan.flows, plan.discarded)) > _DUST * piles[:, None]
        is_used[piles <= _DUST * plan.intake] = False
        names = map(partial(self.name, schema.CATEGORIES), problem.category_methods, problem.categories)
        return {name: [*compress(ends, used)] or [say("Not sorted")] for name, used in zip(names, is_used, strict=True)}

    @property
    def has_offers(self) -> bool:
        return bool(self._loads.is_offer.any())

    def purchases(self, plan: Schedule) -> dict[str, float]:
        """Firm loads too, since a load may be an offer in only one of the studies."""
        loads, found = self._loads, defaultdict[str, float](float)
        for supplier, kg in zip(loads.supplier, bought_of(loads, plan), strict=True):
            (name,) = self.name(schema.SUPPLIERS, loads.suppliers[supplier])
            found[say("Bought from {name} (kg)", name=name) if name else say("Bought with no supplier (kg)")] += kg
        return found

    def amounts(self, plan: Schedule) -> dict[str, float]:
        """Over all periods."""
        problem, decided, found = plan.problem, plan.decisions, {}
        for method, kg in zip(problem.methods, decided.sorted.sum(axis=(0, 1)), strict=True):
            found[say("Sorted, {method} (kg)", method=self.name(schema.METHODS, method)[0])] = kg
        for centre, hours in zip(problem.centres.names, decided.overtime.sum(axis=0), strict=True):
            found[say("Overtime in {name} (h)", name=self.name(WORK_CENTRES, centre)[0])] = hours
        for product, kg in zip(problem.products, plan.made, strict=True):
            found[say("{name} made (kg)", name=self.name(schema.PRODUCTS, product)[0])] = kg
        return found


def changed_routes(then: Side, old: Schedule, now: Side, new: Schedule) -> Iterator[tuple[str, str, str]]:
    before = then.destinations(old)
    for name, (pile, ends) in zip(new.problem.pile_names, now.destinations(new).items(), strict=True):
        if set(before.get(pile, ends)) != set(ends):
            yield name, ", ".join(before[pile]), ", ".join(ends)


def changed_amounts(then: Side, old: Schedule, now: Side, new: Schedule) -> Iterator[tuple[str, float, float, float]]:
    before, after = then.amounts(old), now.amounts(new)
    if then.has_offers or now.has_offers:
        before, after = then.purchases(old) | before, now.purchases(new) | after
    for what in after | before:
        one, other = float(before.get(what, 0)), float(after.get(what, 0))
        if abs(other - one) >= _LEAST_SHOWN:
            yield what, one, other, other - one
