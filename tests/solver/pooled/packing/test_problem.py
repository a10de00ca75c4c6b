import numpy as np

from clothing_gui.model.rules.budget import BUDGET
from clothing_gui.model.rules.products import CAPACITY
from tests.solver.pooled.packing.cases import assignment, packed
from tests.studies import with_supply


def test_whole_sizes_are_kept_exactly():
    problem = assignment(1)
    packing = packed(problem)
    assert packing.is_exact
    assert np.array_equal(packing.sizes[np.isfinite(packing.costs)], (problem.needs + 1)[np.isfinite(packing.costs)])
    assert np.array_equal(packing.room, problem.amounts(CAPACITY) / 100)


def test_other_sizes_round_down_for_a_bound_and_up_for_a_plan():
    problem = assignment(1)
    problem = with_supply(problem, problem.supply * np.linspace(0.9, 1, 9) ** 0.5)
    generous, cautious = packed(problem, generous=True), packed(problem, generous=False)
    assert not generous.is_exact
    assert (cautious.sizes - generous.sizes).max() == 1
    assert (cautious.sizes >= generous.sizes).all()


def test_another_kind_of_limit_makes_it_inexact():
    assert not packed(assignment(1).with_amounts(BUDGET, np.array([1e9]))).is_exact


def test_there_is_nothing_to_pack_without_a_capacity():
    assert packed(assignment(1).with_amounts(CAPACITY, np.full(3, np.inf))) is None
