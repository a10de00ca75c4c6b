"""The parts of the search for one product per category, each against every choice of routes or the oracle."""

import itertools

import numpy as np
import pytest

from benchmarks.sorters import synthetic_sorter
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.catalogue import program_of, unknowns_of
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.engines import solve_method
from clothing_gui.solver.general.amounts import Amounts
from clothing_gui.solver.general.choices import Choices
from clothing_gui.solver.general.cuts import Cuts
from clothing_gui.solver.general.diving import dive
from clothing_gui.solver.general.objective import objective_of
from clothing_gui.solver.general.relaxation import Relaxation
from clothing_gui.solver.general.rerouting import rerouted
from clothing_gui.solver.general.tree import Tree
from clothing_gui.solver.highs.simplex import OutOfTimeError, simplex_for
from clothing_gui.solver.options import Options
from clothing_gui.solver.outcome import Status
from clothing_gui.study.tables import settings
from tests.plant_oracle import least_cost

PATIENT = Deadline.after(3600)


class Search:
    """The mix of a synthetic sorter, at any rate."""

    def __init__(self, seed, grades=(4, 9), weeks=3, loads_a_week=10):
        study = synthetic_sorter(seed, grades, weeks, loads_a_week)
        self.study = study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)
        self.problem = list(problems_of(self.study))[-1]
        self.unknowns = unknowns_of(self.problem)
        self.objective = objective_of(self.unknowns.net_cost, self.unknowns)
        self.choices = Choices(program_of(self.unknowns))
        self.amounts = Amounts(self.program(), self.choices, None, PATIENT)
        self.root = self.amounts.solve(np.ones(len(self.choices), bool), PATIENT)
        self.relaxation = Relaxation(self.program(), self.choices, self.amounts.standings())

    def program(self):
        program = program_of(self.unknowns, with_choices=False)
        program.costs[:] = self.objective.costs
        return program

    def trial(self, by_route):
        return self.amounts.solve(self.choices.winners(self.choices.by_switch(by_route)), PATIENT)


@pytest.mark.parametrize("seed", range(6))
def test_a_cut_is_broken_by_the_plan_that_splits_piles_and_by_no_route_alone(seed):
    search = Search(seed)
    sent, category = search.unknowns.sent, search.problem.routes.category
    cuts = Cuts(search.unknowns).broken_by(search.root.values, np.full(category.max() + 1, 1e-3))
    simplex = simplex_for(search.program())
    assert len(cuts.upper)
    for row, most in enumerate(cuts.upper):
        terms = np.bincount(cuts.columns, cuts.values * (cuts.rows == row), search.unknowns.size)
        assert terms @ search.root.values[: len(terms)] > most
        simplex.set_costs(-terms)
        routes = np.unique(sent.items[terms[sent.columns] != 0])
        for route in routes:
            upper = np.ones(len(terms))
            upper[sent.columns] = (sent.items == route) | ~np.isin(sent.items, routes)
            simplex.set_bounds(0 * upper, upper)
            assert -simplex.solve() <= most + 1e-7


@pytest.mark.parametrize("seed", range(4))
def test_the_tree_alone_climbs_to_the_optimum_and_never_past_it(seed):
    search = Search(seed, (2, 5), 2, 5)
    tree, best, bounds = Tree(search.relaxation, search.choices, PATIENT), np.inf, []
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
    tree = Tree(search.relaxation, search.choices, PATIENT)
    bound, leaf = tree.bound, tree.plunge(np.inf, PATIENT)
    assert np.bincount(search.problem.routes.category, leaf.at_stake > 0).max() == 1
    assert tree.bound == bound < leaf.bound
    assert tree.plunge(bound, PATIENT) is None


def test_running_out_of_time_loses_no_node(monkeypatch):
    search = Search(1)
    tree = Tree(search.relaxation, search.choices, PATIENT)
    bound = tree.bound

    def time_is_up(*_):
        raise OutOfTimeError

    monkeypatch.setattr(search.relaxation, "cut", time_is_up)
    with pytest.raises(OutOfTimeError):
        tree.step(np.inf, 1.0, PATIENT)
    assert (tree.bound, tree.can_go_on) == (bound, True)


def test_rerouting_beats_giving_each_pile_to_its_main_route():
    gains = []
    for seed in range(4):
        search = Search(seed, (100,), 8, 30)
        plain = search.trial(search.unknowns.sent.at(search.root.values).sum(axis=0))
        proposed = search.trial(rerouted(search.program(), search.root.values, PATIENT))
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
