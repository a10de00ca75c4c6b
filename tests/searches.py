"""The parts of the search for one product per category, set up for a small sorter."""

import numpy as np

from benchmarks.sorters import synthetic_sorter
from clothing_gui.model.problems import problems_of
from clothing_gui.model.rules.catalogue import program_of, unknowns_of
from clothing_gui.solver.choices import Choices
from clothing_gui.solver.control import Deadline
from clothing_gui.solver.general.amounts import Amounts
from clothing_gui.solver.general.branching import Branching
from clothing_gui.solver.general.ceiling_cuts import CeilingCuts
from clothing_gui.solver.general.objective import objective_of
from clothing_gui.solver.general.relaxation import Relaxation
from clothing_gui.solver.general.rerouting import Rerouter
from clothing_gui.solver.general.timing_cuts import TimingCuts
from clothing_gui.solver.general.tree import Tree
from clothing_gui.solver.highs.simplex import OutOfTimeError, simplex_for
from clothing_gui.study.tables import settings

PATIENT = Deadline.after(3600)


def time_is_up(*_):
    raise OutOfTimeError


class Search:
    """The mix of a synthetic sorter, at any rate."""

    def __init__(self, seed, grades=(4, 9), weeks=3, loads_a_week=10, changed=lambda problem: problem):
        study = synthetic_sorter(seed, grades, weeks, loads_a_week)
        self.study = study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)
        self.problem = changed(list(problems_of(self.study))[-1])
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
        return self.amounts.solve_heaviest(by_route, PATIENT)

    def tree(self):
        return Tree(self.relaxation, Branching(self.choices, Rerouter(self.program())), PATIENT)

    def rerouted(self, values, is_thorough=True):
        return self.trial(Rerouter(self.program()).around(values, PATIENT).favoured(is_thorough, PATIENT))

    def cuts(self, kind, values):
        depths = np.full(len(self.problem.categories), 1e-3)
        if kind is CeilingCuts:
            return CeilingCuts(self.unknowns).broken_by(values, depths)
        losses = np.random.default_rng(0).random(self.unknowns.sent.shape)  # a cut must hold whatever they are
        return TimingCuts(self.unknowns).broken_by(values, losses, depths, PATIENT)

    def assert_kept_by_each_route_alone(self, cuts):
        sent, simplex = self.unknowns.sent, simplex_for(self.program())
        assert len(cuts.upper)
        for row, most in enumerate(cuts.upper):
            terms = np.bincount(cuts.columns, cuts.values * (cuts.rows == row), self.unknowns.size)
            simplex.set_costs(-terms)
            routes = np.unique(sent.items[terms[sent.columns] != 0])
            assert len(set(self.problem.routes.category[routes])) <= 1
            for route in routes:
                upper = np.ones(len(terms))
                upper[sent.columns] = (sent.items == route) | ~np.isin(sent.items, routes)
                simplex.set_bounds(0 * upper, upper)
                assert -simplex.solve() <= most + 1e-7
