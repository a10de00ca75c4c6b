"""The parts of the search for one product per category, each against every choice of routes or the oracle."""

import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from clothing_gui.api import load_study
from clothing_gui.model.problems import problems_of
from clothing_gui.model.program import SparseRows
from clothing_gui.model.rules.catalogue import unknowns_of
from clothing_gui.model.rules.hours import HOURS, OVERTIME
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.general import timing_cuts
from clothing_gui.solver.general.branching import Branching
from clothing_gui.solver.general.ceiling_cuts import CeilingCuts
from clothing_gui.solver.general.choosing import Choosing
from clothing_gui.solver.general.diving import dive
from clothing_gui.solver.general.objective import objective_of
from clothing_gui.solver.general.rerouting import Rerouting
from clothing_gui.solver.general.separation import Prices, prices_of_blend
from clothing_gui.solver.general.timing_cuts import TimingCuts
from clothing_gui.solver.general.tree import Tree
from clothing_gui.solver.highs.simplex import OutOfTimeError, WarmSimplex
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.study.tables import settings
from tests.plant_oracle import least_cost
from tests.searches import PATIENT, Search, time_is_up


def with_opening_piles(problem):
    return replace(problem, opening_piles=0.2 * problem.supply)


def with_a_week_of_unlimited_hours(problem):
    return problem.with_amounts(HOURS, np.where(np.arange(6) // 2 == 1, np.inf, problem.amounts(HOURS)))


def with_no_offers(problem):
    return replace(problem, heaps=problem.heaps._replace(offered=0 * problem.heaps.offered))


PLANTS = [lambda problem: problem, with_opening_piles, with_a_week_of_unlimited_hours, with_no_offers]


@pytest.mark.parametrize("kind", [CeilingCuts, TimingCuts])
@pytest.mark.parametrize("seed", range(8))
def test_a_cut_is_broken_by_the_plan_that_splits_piles_and_by_no_route_alone(seed, kind):
    search = Search(seed, changed=PLANTS[seed % 4])
    cuts = search.cuts(kind, search.root.values)
    assert (cuts.room(search.root.values) < 0).all()
    search.assert_kept_by_each_route_alone(cuts)


@pytest.mark.parametrize("seed", range(4))
def test_a_timing_cut_holds_at_any_prices(seed, monkeypatch):
    search, random = Search(seed, changed=PLANTS[seed]), np.random.default_rng(seed)

    def disturbed(*arguments):
        return Prices(*(each * random.uniform(0, 2, each.shape) for each in prices_of_blend(*arguments)))

    monkeypatch.setattr(timing_cuts, "prices_of_blend", disturbed)
    monkeypatch.setattr(SparseRows, "only", lambda rows, _: rows)  # broken or not
    search.assert_kept_by_each_route_alone(search.cuts(TimingCuts, search.root.values))


def test_a_blend_of_two_plans_breaks_no_timing_cut():
    search = Search(3)
    carried = search.unknowns.sent.at(search.root.values).sum(axis=0)
    main, other = search.trial(carried), search.trial(-carried)
    blend = (main.values + other.values) / 2
    assert (np.bincount(search.problem.routes.category, search.unknowns.sent.at(blend).sum(axis=0) > 0) > 1).any()
    assert not len(search.cuts(TimingCuts, blend).upper)


def with_a_pile_sent_early_and_late(search, sorted_kg):
    """Values in which one heap is sorted so, and a pile goes to one product in the first week and another after."""
    plan, values = search.unknowns, np.zeros(search.unknowns.size)
    work = np.zeros(plan.sorted.shape)
    work[:, 1] = sorted_kg
    values[plan.sorted.columns] = work[plan.sorted.periods, plan.sorted.items] / plan.sorted.values
    early, late = np.flatnonzero(search.problem.routes.category == 0)[:2]
    kg, filled = np.zeros(plan.sent.shape), plan.filled.at(values)[:, 0]
    kg[0, early], kg[1, early], kg[1, late] = filled[0], filled[1] / 4, filled[1] * 3 / 4
    values[plan.sent.columns] = kg[plan.sent.periods, plan.sent.items] / plan.sent.values
    return values


def with_one_heap(firm, offered, sortable):
    def changed(problem):
        first = np.arange(problem.heaps.firm.shape[1]) == 1
        heaps = problem.heaps._replace(firm=np.outer(firm, first), offered=np.outer(offered, first))
        hall = np.array(sortable) * problem.centres.sorting_hours[0, 0]
        problem = replace(problem, heaps=heaps).with_amounts(OVERTIME, np.zeros(2))
        return problem.with_amounts(HOURS, np.column_stack((hall, [np.inf, np.inf])).ravel())

    return changed


@pytest.mark.parametrize(
    ("firm", "offered", "sortable", "is_cut"),
    [
        ([0, 0], [9000, 0], [3000, 9000], False),
        ([0, 0], [9000, 0], [3000, 1000], True),  # the late plan cannot make up for an idle first week
        ([2000, 0], [7000, 0], [1200, 9000], True),  # nor can the early plan leave its firm loads unsorted
        ([0, 0], [9000, 0], [1200, 9000], False),
        ([0, 1000], [9000, 0], [3000, 9000], True),  # nor sort offers early in place of a firm load that comes late
        ([1000, 0], [9000, 0], [3000, 9000], False),
    ],
)
def test_a_timing_cut_knows_that_hours_lapse_and_firm_loads_are_due(firm, offered, sortable, is_cut):
    search = Search(0, (4,), 2, 20, with_one_heap(firm, offered, sortable))
    cuts = search.cuts(TimingCuts, with_a_pile_sent_early_and_late(search, [1000, 1000]))
    assert len(cuts.upper) == is_cut


def test_the_mix_of_a_quarter_comes_within_one_percent_in_few_steps(monkeypatch):
    study = load_study(Path(__file__).parent / "cases" / "sorter_13.xlsx")
    *_, mix = problems_of(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True))
    unknowns, step, steps = unknowns_of(mix), Tree.step, itertools.count()

    def counted(*arguments):
        assert next(steps) < 64  # by when the third rerouting of a node has ended
        return step(*arguments)

    monkeypatch.setattr(Tree, "step", counted)
    search = Choosing(unknowns, objective_of(unknowns.net_cost, unknowns), 0.8, lambda _: None, None, PATIENT)
    search.begin(PATIENT)
    search.finish(PATIENT, lambda net_cost: -0.01 * net_cost)
    plan, bound, _ = search.found
    assert 1.01 * plan.net_cost <= bound <= -1_098_157  # the best plan that is known


def test_hundreds_of_small_piles_are_cut_rather_than_branched_on():
    search = Search(300, (250,), 13, 60)
    tree, plan = search.tree(), search.rerouted(search.root.values)
    for _ in range(16):
        tree.step(plan.fitness, plan.fitness - tree.bound, PATIENT)
    assert plan.fitness - tree.bound < 0.45 * (plan.fitness - search.root.fitness)


def test_a_blend_that_cannot_be_solved_costs_only_its_cuts(monkeypatch):
    search = Search(0)
    monkeypatch.setattr(WarmSimplex, "solve", time_is_up)
    assert not len(search.cuts(TimingCuts, search.root.values).upper)


def test_a_rerouting_that_cannot_be_solved_does_not_end_the_tree(monkeypatch):
    search = Search(0)
    monkeypatch.setattr(Rerouting, "value", time_is_up)
    bounds = []
    for tree in (search.tree(), Tree(Search(0).relaxation, Branching(search.choices, None), PATIENT)):
        for _ in range(20):
            tree.step(np.inf, 1.0, PATIENT)
        bounds.append(tree.bound)
    assert search.root.fitness < bounds[0] == pytest.approx(bounds[1])


def test_trying_the_branches_first_makes_smaller_trees_on_the_whole():
    steps = {False: 0, True: 0}
    for seed, is_tried in itertools.product((101, 103, 105), steps):
        search = Search(seed, (40,), 13, 60)
        tree = search.tree() if is_tried else Tree(search.relaxation, Branching(search.choices, None), PATIENT)
        plan = search.rerouted(search.root.values)
        while tree.can_go_on and tree.bound < plan.fitness:
            tree.step(plan.fitness, plan.fitness - tree.bound, PATIENT)
        steps[is_tried] += tree.steps
    assert steps[True] < 0.8 * steps[False]


@pytest.mark.parametrize("seed", range(4))
def test_the_tree_alone_climbs_to_the_optimum_and_never_past_it(seed):
    search = Search(seed, (2, 5), 2, 5)
    tree, best, bounds = search.tree(), np.inf, []
    while tree.can_go_on and tree.bound < best:
        if leaf := tree.step(best, 1.0, PATIENT):
            best = min(best, search.trial(leaf.at_stake).fitness)
        bounds.append(search.objective.value(tree.bound))
    optimum = least_cost(search.study, search.problem.methods, 0)
    assert all(earlier <= later for earlier, later in itertools.pairwise(bounds))
    assert bounds[0] < optimum - 1
    assert (bounds[-1], search.objective.value(best)) == pytest.approx((optimum, optimum), abs=0.1)


def test_a_plunge_splits_nothing_and_leaves_the_tree_as_it_is():
    search = Search(1)
    tree = search.tree()
    bound, leaf = tree.bound, tree.plunge(np.inf, PATIENT)
    assert np.bincount(search.problem.routes.category, leaf.at_stake > 0).max() == 1
    assert tree.bound == bound < leaf.bound
    assert tree.plunge(bound, PATIENT) is None


def test_running_out_of_time_loses_no_node(monkeypatch):
    search = Search(1)
    tree = search.tree()
    bound = tree.bound
    monkeypatch.setattr(search.relaxation, "cut", time_is_up)
    with pytest.raises(OutOfTimeError):
        tree.step(np.inf, 1.0, PATIENT)
    assert (tree.bound, tree.can_go_on) == (bound, True)


def test_rerouting_beats_giving_each_pile_to_its_main_route():
    gains = []
    for seed in range(4):
        search = Search(seed, (100,), 8, 30)
        plain = search.trial(search.unknowns.sent.at(search.root.values).sum(axis=0))
        proposed = search.rerouted(search.root.values)
        assert proposed.is_valid
        gains.append((plain.fitness - proposed.fitness) / (plain.fitness - search.root.fitness))
    assert np.mean(gains) > 0.2


def test_a_dive_ends_with_one_route_for_each_pile():
    search = Search(2)
    trial = dive(search.amounts, search.root, PATIENT)
    assert len(search.choices.split_groups(search.root.carried))
    assert np.bincount(search.problem.routes.category, search.choices.allowed(trial.is_on)).max() == 1
    assert search.amounts.solve(trial.is_on, PATIENT).fitness == pytest.approx(trial.fitness)


def test_forty_grades_over_several_weeks_are_proven():
    outcome = solve_method(Search(100, (40,), 4).problem, Options(time_limit=600, wants_best_rate=False))
    assert (outcome.status, outcome.net_cost) == (Status.OPTIMAL, pytest.approx(-230_013.57, abs=1))  # as by CBC
    assert len({mark.bound for mark in outcome.steps.net_costs}) > 20  # the record follows the bound between plans
