import numpy as np
import pytest

from benchmarks.recorded_plants import Regime, recorded_plant
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.learning.actuals import plan_against_actual
from clothing_gui.analysis.learning.suppliers import histories_of, suppliers
from clothing_gui.analysis.questions.sweep import Sweep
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
