import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.results.verdict import remarks
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.editing.mixes import give_supplier_mix
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.only_offers import only_offers, with_fine_sort
from tests.studies import edited


@pytest.mark.parametrize(("cost_of_fine", "is_remarked"), [(0.0, True), (9.0, False)])
def test_only_a_plan_that_sorts_a_supplier_where_its_mix_is_unknown_says_so(cost_of_fine, is_remarked):
    study = edited(edited(full_plant(), schema.METHODS, 1, 1, cost_of_fine), schema.METHODS, 0, 1, 2.0)
    study = edited(study, schema.BATCHES, 1, 6, False)
    said = " ".join(remarks(solve_study(study)))
    assert ('the loads of "Shops" for average ones under Fine' in said) is is_remarked
    assert "average" not in " ".join(remarks(solve_study(give_supplier_mix(study, [1]))))


def with_banks_richer_under_sort(spec):
    study = with_fine_sort(only_offers(None), 0.5)
    study = study.with_tables(study[schema.SUPPLIER_MIX].with_rows(()))
    return append_rows(study, spec, [("Banks", "Sort", "Good", 1.0), ("Banks", "Sort", "Poor", 0.0)])


@pytest.mark.parametrize("spec", [schema.SUPPLIER_MIX, schema.BATCH_MIX])
def test_a_rival_that_lacks_the_winners_mix_is_named(spec):
    result = solve_study(edited(with_banks_richer_under_sort(spec), schema.METHODS, 1, 1, 0.8))
    assert result.winner.method == "Sort"
    assert [line.partition(".")[0] for line in remarks(result)] == [
        'The loads of "Banks" have a mix of their own, but not under Fine'
    ]


def test_a_batch_that_the_winner_takes_for_an_average_one_is_named():
    result = solve_study(edited(with_banks_richer_under_sort(schema.BATCH_MIX), schema.METHODS, 1, 1, 0.1))
    assert 'the loads of "Banks" for average ones under Fine' in remarks(result)[0]
