import numpy as np
import pytest

from benchmarks.recorded_plants import Regime, recorded_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.learning.actuals import plan_against_actual
from clothing_gui.analysis.learning.suppliers import histories_of, suppliers
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import record_schema, schema
from tests.full_plant import full_plant
from tests.records import three_piles


def test_a_suppliers_worth_is_what_its_piles_earn_and_a_steady_fall_is_a_drift():
    falling = [(7 * week, None, "Supplier 1", 50 - 2 * week, None, 50 + 2 * week) for week in range(8)]
    result = solve_study(three_piles(*falling, (None, None, "Supplier 2", None, None, 100)), swarm=False)
    first, second = histories_of(result)
    assert (first.worth, first.drift, second.worth) == pytest.approx((0.43 * 4 + 0.057 - 0.2, -0.08 * 3.9, -0.1))
    sentence = suppliers(Sweep(result)).sentence
    assert sentence.endswith("Worth less than the price: Supplier 2. Quality is falling at Supplier 1.")


def test_steady_suppliers_are_seldom_said_to_drift():
    study = recorded_plant(0, Regime(loads=[10] * 200, piles=4)).study
    assert np.mean([each.is_drifting for each in histories_of(solve_study(study, swarm=False))]) <= 0.03


def test_the_gaps_that_cost_most_come_first():
    study = three_piles((0, None, None, 50, 100, 150), (7, None, None, 90, 100, 110), making=[(2, 2, 100, 0, 90)])
    finding = plan_against_actual(Sweep(solve_study(study, swarm=False)))
    overall, by_period = finding.tables
    assert [row[0] for row in overall.rows()] == ["Grade 1", "Outlet 2 from Grade 2", "Grade 2", "Grade 3"]
    assert overall.rows()[0][1:] == pytest.approx([200, 140, -240])
    assert overall.rows()[1][1:] == pytest.approx([100, 90, -10 * (0.4**0.5 + 0.5)])
    assert [row[:2] for row in by_period.rows()[::3]][:2] == [["2026-03-15", "Grade 1"], ["2026-03-08", "Grade 1"]]
    assert "For the latest period alone, 2026-03-15, the gap is -39 " in finding.sentence


def test_a_loss_is_not_called_the_best_buy():
    result = solve_study(three_piles((None, None, "Supplier 2", None, None, 100)), swarm=False)
    assert suppliers(Sweep(result)).sentence.startswith("No supplier has been worth its price. Supplier 2 came")


def test_a_supplier_with_no_price_is_no_bargain():
    loads = [(None, None, "Stranger", "Quick", "Good", 1000.0)]
    finding = suppliers(Sweep(solve_study(append_rows(full_plant(), record_schema.SORTING_RECORDS, loads))))
    assert finding.sentence.startswith("Banks has been the best buy")
    assert "To compare Stranger too, enter a price in Suppliers." in finding.sentence
    assert np.isnan(finding.tables[0].frame.iloc[-1, 4])


def test_new_material_beyond_the_need_is_a_gap(taiwan):
    method, pile, *needs = next(row for row in taiwan[schema.NEEDS].rows if row[4])
    yields = next(row for row in taiwan[schema.YIELDS].rows if row[:2] == (method, pile))
    product, extra = taiwan[schema.PRODUCTS].names()[2], 50.0
    lot = (None, method, pile, product, 100.0, 100 * needs[2] + extra, 100 * (yields[4] + needs[2]) + extra)
    result = solve_study(append_rows(taiwan, record_schema.MAKING_RECORDS, [lot]), swarm=False)
    problem = result.outcomes[taiwan[schema.METHODS].names().index(method)].problem
    cost = (
        problem.recipes[:, 2] @ problem.material_prices[:, 2]
        + problem.remanufacturing_costs[problem.categories.index(pile), 2]
    )
    (subject, *figures), on_yield = plan_against_actual(Sweep(result)).tables[0].rows()
    assert subject.startswith(f"New material in {product}")
    assert figures == pytest.approx([100 * needs[2], 100 * needs[2] + extra, -extra * cost])
    assert on_yield[-1] == pytest.approx(0, abs=1e-9)


def test_better_loads_are_not_said_to_have_cost_anything():
    sentence = plan_against_actual(Sweep(solve_study(three_piles((0, None, None, 200, 50, 50)), swarm=False))).sentence
    assert "The gap that gained most is Grade 1" in sentence
