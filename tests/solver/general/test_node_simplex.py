"""The tree's simplex has other rows and units than the rules' program, and must give that program's answers."""

import numpy as np
import pytest

from clothing_gui.model.rules.sales import DEMAND
from clothing_gui.solver.general.caps import caps_of
from clothing_gui.solver.general.node_simplex import NodeSimplex
from clothing_gui.solver.general.timing_cuts import TimingCuts
from clothing_gui.solver.highs.simplex import simplex_for
from tests.searches import PATIENT, Search


def test_demand_and_overtime_become_bounds():
    search = Search(0)
    program, sold = search.program(), search.unknowns.sold
    caps, demand = caps_of(program), search.problem.amounts(DEMAND).reshape(sold.shape)
    assert set(caps.columns) >= {*search.unknowns.overtime.columns, *sold.columns[np.isfinite(demand[0, sold.items])]}
    assert sold.at(caps.upper) == pytest.approx(np.minimum(demand, sold.at(program.upper)))


def test_a_tiny_demand_stays_a_row():
    program = Search(0, changed=lambda plant: plant.with_amounts(DEMAND, plant.amounts(DEMAND) * 1e-7)).program()
    assert not np.isin(program.named_rows[DEMAND.name].rows, caps_of(program).rows).any()


def test_a_cap_on_what_is_sent_stays_a_row():
    search = Search(0)
    program, column = search.program(), search.unknowns.sent.columns[:1]
    program.add_dense_rows(np.ones((1, 1)), column, np.array([0.5]))
    assert caps_of(program).upper[column] == 1


@pytest.mark.parametrize("seed", range(4))
def test_it_solves_as_the_rules_program_does_with_cuts_and_closed_routes(seed):
    search = Search(seed, (4, 30))
    cuts, whole, sent = search.cuts(TimingCuts, search.root.values), search.program(), search.unknowns.sent
    is_open = np.ones(len(whole.costs), bool)
    is_open[sent.columns] = sent.items != sent.at(search.root.values).sum(axis=0).argmax()
    whole.add_sparse_rows(cuts)
    whole.upper *= is_open
    least = simplex_for(whole).solve()

    simplex = NodeSimplex(search.program(), search.amounts.standings())
    simplex.add_cuts(cuts)
    assert simplex.solve(is_open, PATIENT)
    values, _, reduced_costs = simplex.solution()
    rows, columns, terms = whole.entries()
    assert least > search.root.fitness
    assert (simplex.proven_value(), whole.costs @ values) == pytest.approx((least, least))
    assert (np.bincount(rows, terms * values[columns], len(whole.row_upper)) <= whole.row_upper + 1e-7).all()
    assert reduced_costs[sent.columns] @ values[sent.columns] == pytest.approx(0, abs=1e-6)


def test_its_prices_are_those_of_the_rules_rows():
    search = Search(0)
    program, simplex = search.program(), NodeSimplex(search.program(), search.amounts.standings())
    assert simplex.solve(np.ones(len(program.costs), bool), PATIENT)
    _, prices, reduced_costs = simplex.solution()
    assert program.reduced_costs(prices) == pytest.approx(reduced_costs, abs=1e-9)
