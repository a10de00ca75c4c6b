import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.results.verdict import remarks
from clothing_gui.study.editing.mixes import give_supplier_mix
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.studies import edited


@pytest.mark.parametrize(("cost_of_fine", "is_remarked"), [(0.0, True), (9.0, False)])
def test_only_a_plan_that_sorts_a_supplier_where_its_mix_is_unknown_says_so(cost_of_fine, is_remarked):
    study = edited(edited(full_plant(), schema.METHODS, 1, 1, cost_of_fine), schema.METHODS, 0, 1, 2.0)
    study = edited(study, schema.BATCHES, 1, 6, False)
    said = " ".join(remarks(solve_study(study)))
    assert ('the loads of "Shops" for average ones under Fine' in said) is is_remarked
    assert "average" not in " ".join(remarks(solve_study(give_supplier_mix(study, [1]))))
