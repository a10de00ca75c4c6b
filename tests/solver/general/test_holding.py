"""The tree's programs hold no piles until that could pay, and their bounds must be true for plans that do."""

import numpy as np
import pytest

from clothing_gui.model.rules.catalogue import program_of
from clothing_gui.model.rules.hours import HOURS
from clothing_gui.model.rules.products import CAPACITY
from clothing_gui.model.rules.stock import MOST_STOCK
from clothing_gui.solver.general.ceiling_cuts import CeilingCuts
from clothing_gui.solver.general.holding import gains_from_holding
from clothing_gui.solver.general.relaxation import Relaxation
from clothing_gui.solver.highs.branching import branch_and_cut
from clothing_gui.solver.highs.simplex import AT_LOWER, simplex_for
from tests.searches import PATIENT, Search


def with_hours_times(problem, hall, baler):
    return problem.with_amounts(HOURS, problem.amounts(HOURS) * np.column_stack((hall, baler)).ravel())


def with_the_baler_idle_at_first(problem):
    return with_hours_times(problem, [1, 1, 0.3, 1], [0, 0, 3, 3])


def with_no_room_for_products(problem):
    return with_hours_times(problem, [2, 2, 0, 3], [2] * 4).with_amounts(MOST_STOCK, np.zeros(len(problem.products)))


def with_small_capacities(problem):
    capacities = np.append(np.full(len(problem.products) - 1, 12_000.0), np.inf)
    return with_hours_times(problem, [2, 2, 0, 3], [2] * 4).with_amounts(CAPACITY, capacities)


HOLDING_PAYS = [with_the_baler_idle_at_first, with_no_room_for_products, with_small_capacities]


def search_of(seed, changed):
    search = Search(seed, (2, 5), 4, 5, changed)
    assert search.root.is_valid
    return search


def solved_without_holding(search):
    simplex, upper = simplex_for(search.program()), np.ones(search.unknowns.size)
    upper[search.unknowns.piled.columns] = 0
    simplex.set_bounds(0 * upper, upper)
    return simplex.solve(), gains_from_holding(search.program(), simplex.row_prices())


def relaxation_that_starts_without_holding(search):
    start = search.amounts.standings()
    start.columns[search.unknowns.piled.columns] = AT_LOWER
    return Relaxation(search.program(), search.choices, start)


def test_nothing_is_gained_where_the_product_can_be_held_instead():
    search = search_of(0, lambda problem: problem.with_amounts(HOURS, np.tile([2000, np.inf], 4)))
    value, gains = solved_without_holding(search)
    assert (value, gains.sum()) == pytest.approx((search.root.fitness, 0), abs=1e-8)


@pytest.mark.parametrize("changed", HOLDING_PAYS)
@pytest.mark.parametrize("seed", range(3))
def test_the_gains_cover_all_that_holding_saves(seed, changed):
    search = search_of(seed, changed)
    value, gains = solved_without_holding(search)
    assert value - gains.sum() <= search.root.fitness < value - 1e-4


@pytest.mark.parametrize("changed", HOLDING_PAYS)
@pytest.mark.parametrize("seed", range(3))
def test_a_relaxation_comes_to_hold_the_piles_that_pay(seed, changed):
    search = search_of(seed, changed)
    root = relaxation_that_starts_without_holding(search).root(PATIENT)
    assert root.bound == pytest.approx(search.root.fitness)
    assert root.values[search.unknowns.piled.columns].any()


@pytest.mark.parametrize("changed", HOLDING_PAYS)
@pytest.mark.parametrize("seed", range(2))
def test_the_tree_ends_where_branch_and_cut_does(seed, changed):
    search = search_of(seed, changed)
    search.relaxation = relaxation_that_starts_without_holding(search)
    tree, best, whole = search.tree(), np.inf, program_of(search.unknowns)
    while tree.can_go_on and tree.bound < best:
        if leaf := tree.step(best, 1.0, PATIENT):
            best = min(best, search.trial(leaf.at_stake).fitness)
    whole.costs[: search.unknowns.size] = search.objective.costs
    optimum = branch_and_cut(whole, PATIENT, None, 0.0).bound
    assert (tree.bound, best) == pytest.approx((optimum, optimum), rel=1e-5)


@pytest.mark.parametrize("changed", HOLDING_PAYS)
def test_a_plan_that_sends_its_held_piles_at_once_keeps_the_ceiling_cuts(changed):
    search = search_of(0, changed)
    sent, piled, category = search.unknowns.sent, search.unknowns.piled, search.problem.routes.category
    plan = search.trial(sent.at(search.root.values).sum(axis=0))
    carried = sent.at(plan.values).cumsum(axis=0)
    at_once = np.minimum(carried + piled.at(plan.values)[:, category], carried[-1])
    twin = plan.values.copy()
    twin[sent.columns] = np.diff(at_once, axis=0, prepend=0)[sent.periods, sent.items] / sent.values
    assert (at_once > carried + 1).any()
    assert not len(search.cuts(CeilingCuts, twin).upper)
