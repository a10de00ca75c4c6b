from dataclasses import replace

import numpy as np

from tests.solver.packing.cases import assignment, packed


def test_whole_sizes_are_kept_exactly():
    arrays = assignment(1)
    packing = packed(arrays)
    assert packing.is_exact
    assert np.array_equal(packing.sizes[np.isfinite(packing.costs)], (arrays.needs + 1)[np.isfinite(packing.costs)])
    assert np.array_equal(packing.room, arrays.capacities / 100)


def test_other_sizes_round_down_for_a_bound_and_up_for_a_plan():
    arrays = assignment(1)
    arrays = replace(arrays, supply=arrays.supply * np.linspace(0.9, 1, 9) ** 0.5)
    generous, cautious = packed(arrays, generous=True), packed(arrays, generous=False)
    assert not generous.is_exact
    assert (cautious.sizes - generous.sizes).max() == 1
    assert (cautious.sizes >= generous.sizes).all()


def test_another_kind_of_limit_makes_it_inexact():
    assert not packed(replace(assignment(1), budget=1e9)).is_exact


def test_there_is_nothing_to_pack_without_a_capacity():
    assert packed(replace(assignment(1), capacities=np.full(3, np.inf))) is None
