import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.study.editing.mixes import give_own_mix, give_supplier_mix
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.plants import random_plant


def test_a_batchs_own_mix_starts_as_its_suppliers_and_else_as_the_usual_one():
    assert give_own_mix(full_plant(), [1])[schema.BATCH_MIX].cells(schema.SHARE) == [0.25, 0.75, 0.3, 0.7]


@pytest.mark.parametrize("seed", range(4))
def test_no_answer_moves(seed):
    study = random_plant(seed, one_product=False)
    given = give_own_mix(study, range(7)), give_supplier_mix(study, range(3))
    before, *after = ([each.net_cost for each in solve_study(one).planned] for one in (study, *given))
    assert after == [pytest.approx(before, rel=1e-6)] * 2
