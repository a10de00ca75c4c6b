"""The least that some limits must give for a plan to exist."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from clothing_gui.model.plan_program import PlanProgram
from clothing_gui.model.problem import Flags, Floats, Indices, Problem
from clothing_gui.model.program import LARGEST
from clothing_gui.model.rules.catalogue import LIMITS, program_of, unknowns_of
from clothing_gui.model.rules.rule import Limit
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.least import Least, least_of, prices_at

_EARLIER = 1e-4  # how much more a change counts for each period that it comes sooner
_SHARE_STEPS = 20
_LEAST_PRICE = 1e-9


class Easing(NamedTuple):
    limit: Limit
    place: int  # among the limit's amounts
    amount: float  # what that must become
    period: int  # that needs it most
    is_proven: bool  # else time ran out, and a smaller change might do
    is_spread: bool  # whether several periods need it between them


class Eased(NamedTuple):
    easings: list[Easing]
    obstacles: list[tuple[Limit, int]]  # other limits and their items, which would each lessen the change if they gave


class _Slacks(NamedTuple):
    """A column for each amount that may give."""

    limit: Limit
    places: Indices
    columns: Indices
    units: Floats  # of the planner's, in one of the column's


def least_easing(
    problem: Problem, limits: Iterable[Limit], deadline: Deadline, is_lasting: bool, wants_causes: bool
) -> Eased | None:
    """The new amounts with the least change in all, in percent. None if none give a plan.

    A lasting change, for a limit that has one, is the same in every period, and is given for the first. The causes
    are the obstacles and the period that needs a change most. Under a one-product rule they take one more solve.
    """
    limits = [each for each in limits if each.applies_to(problem)]
    unknowns = unknowns_of(problem)
    program = program_of(unknowns, with_choices=False)
    slacks = [_add_slacks(program, limit, is_lasting and bool(limit.lasting_words)) for limit in limits]
    least = least_of(program, deadline)
    if least is None:
        return None
    if least.prices is None and wants_causes:
        least = least._replace(prices=prices_at(least.values, program, deadline))
    easings = [easing for each in slacks for easing in _easings(each, program, least)]
    if len(easings) == 1:
        easings = [_as_mild_as_it_can_be(easings[0], problem, deadline)]
    others = [each for each in LIMITS if wants_causes and each.applies_to(problem) and each not in limits]
    return Eased(easings, [(limit, item) for limit in others for item in _items_in_the_way(limit, program, least)])


def _items_in_the_way(limit: Limit, program: PlanProgram, least: Least) -> list[int]:
    is_priced = _is_priced(limit, program, least)
    is_easable = limit.is_easable(program.problem).reshape(-1, is_priced.shape[1])
    return np.flatnonzero((is_priced & is_easable).any(axis=0)).tolist()


def _is_priced(limit: Limit, program: PlanProgram, least: Least) -> Flags:
    """In the shape of the limit's sums."""
    is_priced, rows = np.zeros(limit.sums(program.unknowns).shape, bool), program.named_rows[limit.name]
    if least.prices is not None:
        is_priced.flat[rows.places] = np.abs(least.prices[rows.rows]) > _LEAST_PRICE
    return is_priced


def _add_slacks(program: PlanProgram, limit: Limit, is_lasting: bool) -> _Slacks:
    problem, rows = program.problem, program.named_rows[limit.name]
    amounts, items = problem.amounts(limit), limit.sums(program.unknowns).shape[1]
    count = items if is_lasting else len(amounts)
    places, amount_of_row = np.flatnonzero(limit.is_easable(problem)[:count]), rows.places % count
    # An item has one size in every period, so that a shortfall is not moved to where the limit happens to be largest.
    # A limit of zero counts as a small one, since no change is a percentage of zero.
    largest = np.where(np.isfinite(amounts), amounts, 0).reshape(-1, items).max(axis=0)
    sizes = np.maximum(largest[places % items], (limit.size(problem) or problem.intake or 1) / 100)
    most = amounts[places] / sizes if limit.is_least and not limit.is_share else np.inf
    stakes = np.broadcast_to(limit.stakes(problem), items)[places % items]
    columns = program.add_columns(1 + _EARLIER * ((count - 1 - places) // items + stakes / 2), 0, most)
    is_eased = np.isin(amount_of_row, places)
    own = places.searchsorted(amount_of_row[is_eased])
    per_unit = sizes[own] * (problem.intake if limit.is_share else 1) / rows.units[is_eased]
    program.put(rows.rows[is_eased], columns[own], -np.minimum(per_unit, LARGEST))
    return _Slacks(limit, places, columns, sizes)


def _easings(slacks: _Slacks, program: PlanProgram, least: Least) -> Iterator[Easing]:
    limit, unknowns, (values, _, is_proven) = slacks.limit, program.unknowns, least
    amounts, used = unknowns.problem.amounts(limit), limit.sums(unknowns).at(values)
    is_priced = _is_priced(limit, program, least)
    for place, change in zip(slacks.places.tolist(), values[slacks.columns] * slacks.units, strict=True):
        if change <= 1e-9 * max(amounts[place], limit.size(unknowns.problem) / 100):
            continue
        period, item = divmod(place, used.shape[1])
        if len(amounts) < used.size:  # one amount holds in every period, so name the first that needs all of the change
            need = limit.direction * used[:, item]
            is_full = need >= need.max() - 1e-7 * abs(need.max())
            # A period may also fill the room just because it is there. Its row then has no price.
            period = int((is_full * (1 + is_priced[:, item])).argmax())
        amount = amounts[place] + limit.direction * change
        if limit.is_share:
            amount = used.item() / (unknowns.clothes.at(values).item() or 1)
        yield Easing(limit, place, float(amount), period, is_proven, is_spread=is_priced[:, item].sum() > 1)


def _as_mild_as_it_can_be(easing: Easing, problem: Problem, deadline: Deadline) -> Easing:
    """A share is a ratio, so where offers move its denominator the least kg are not the least share."""
    if not (easing.limit.is_share and np.count_nonzero(problem.heaps.offered)):
        return easing
    unknowns = unknowns_of(problem.without(easing.limit))
    part, whole = easing.limit.sums(unknowns), unknowns.clothes
    for _ in range(_SHARE_STEPS):  # Dinkelbach's iteration
        program = program_of(unknowns, with_choices=False)
        shortfall = whole * easing.amount - part
        program.costs += shortfall.coefficients(len(program.costs)) / problem.intake
        if (least := least_of(program, deadline)) is None:
            break
        values, _, is_proven = least
        share = part.at(values).item() / (whole.at(values).item() or 1)
        if share <= easing.amount + 1e-9:
            return easing._replace(is_proven=is_proven)
        easing = easing._replace(amount=share)
    return easing._replace(is_proven=False)
