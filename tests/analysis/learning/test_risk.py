import numpy as np
import pytest

from benchmarks.recorded_plants import Regime, recorded_plant, true_profits
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.learning.next_to_measure import doubts_of
from clothing_gui.analysis.learning.risk import risk_of
from clothing_gui.analysis.learning.risk_finding import risk_finding
from clothing_gui.analysis.learning.worth import pile_rows, worths_of
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.model.rules.materials import MATERIAL_STOCK
from clothing_gui.solver.control import Control, StoppedError
from clothing_gui.study.editing.edits import remove_rows, set_cells
from clothing_gui.study.records.learning import learn
from clothing_gui.study.records.sorted_loads import start_of_last
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.full_plant import full_plant
from tests.records import three_piles
from tests.studies import edited


def drawn(study, count=59, control=None):
    result = solve_study(study, swarm=False)
    return result, risk_of(result, result.winner, control, count)


@pytest.mark.parametrize("regime", [Regime(piles=6), Regime(loads=[2] * 6, likeness=600, piles=6)])
def test_the_range_holds_about_8_true_outcomes_in_10(regime):
    is_within = []
    for seed in range(40):
        plant = recorded_plant(seed, regime)
        low, high = drawn(learn(plant.study).after, count=29)[1].profit_range
        is_within += [low <= profit <= high for profit in true_profits(plant, regime, 30, seed)]
    assert 0.72 <= np.mean(is_within) <= 0.88


def test_a_draw_that_misses_an_order_is_counted_and_still_planned():
    study = learn(recorded_plant(1, Regime(piles=3)).study).after
    result, free = drawn(study)
    result, risk = drawn(edited(study, schema.PRODUCTS, 0, 6, float(result.winner.plan.made[0]) - 1))
    assert 0.3 < risk.chance_kept < 0.7
    assert risk.profits == pytest.approx(free.profits)
    assert risk_finding(result, risk).tables[-1].rows()[0][:2] == [
        "Orders",
        round(59 - 59 * risk.chance_kept),
    ]


def test_without_records_the_spread_is_said_to_be_assumed_and_the_seed_settles_it():
    study = load_study(CASE_STUDY)
    result, risk = drawn(study)
    low, high = risk.profit_range
    assert low < result.winner.plan.profit < high
    finding = risk_finding(result, risk)
    assert finding.sentence.startswith("The total cost is between")
    assert "the spread is assumed" in finding.notes[0]
    assert "choice of routes is held" in finding.notes[-1]
    assert any(row[0].startswith("Yield of") for row in finding.tables[0].rows())
    assert drawn(study)[1].profit_range == (low, high) != drawn(study.with_setting(settings.SEED, 1.0))[1].profit_range


def test_the_supplier_with_fewest_loads_is_most_worth_measuring():
    study = recorded_plant(0, Regime(loads=(40, 1, 40), likeness=20)).study
    assert "next: Mix of Supplier 2 under Grading" in risk_finding(*drawn(study, count=5)).sentence


def test_draws_follow_the_span_of_records_that_was_learnt():
    old, new = ([(day + start, None, None, kg, 100 - kg) for day in range(9)] for start, kg in ((0, 10), (200, 90)))
    study = three_piles(*old, *new)
    assert "Learn from the records first." in risk_finding(*drawn(study, count=5)).sentence
    result, risk = drawn(learn(study, start_of_last(13, study)).after)
    assert not risk.is_behind_records
    assert np.median(risk.profits) == pytest.approx(result.winner.plan.profit, rel=0.05)


def test_stop_ends_the_draws():
    seen = []
    control = Control(lambda progress: seen.append(progress.done) or progress.done < 2 or control.stop())
    with pytest.raises(StoppedError):
        drawn(load_study(CASE_STUDY), control=control)
    assert seen == [0, 1, 2]


@pytest.mark.parametrize("demand", [None, 300.0])
def test_a_stake_is_what_solving_again_with_the_doubt_gives(demand):
    """With its market full, one more kg of Good only displaces Worn."""
    study = full_plant().with_setting(settings.MIX_METHODS, False).with_setting(settings.LEAST_REUSE, None)
    study = remove_rows(remove_rows(study, schema.METHODS, [1]), SORTING_RECORDS, range(4))
    study = edited(edited(study, plant_schema.DEMAND_BY_PERIOD, 0, 1, None), schema.PRODUCTS, 0, 7, demand)
    study = edited(edited(study, schema.YIELDS, 1, 3, Assumed(0.8)), schema.PRODUCTS, 1, 7, None)
    result, risk = drawn(study)
    stakes = {doubt.subject: doubt.stake for doubt in doubts_of(study, risk)}

    def moved(spec, cells):
        return abs(solve_study(set_cells(study, spec, cells)).winner.profit - result.winner.profit)

    share, yield_ = (1.2816 * (0.01 * each * (1 - each)) ** 0.5 for each in (0.4, 0.8))
    by_mix = moved(schema.CATEGORIES, {(0, 2): 0.4 + share, (1, 2): 0.6 - share})
    assert stakes["Mix of Banks under Quick"] == pytest.approx(by_mix, rel=0.05)
    assert stakes["Yield of Wipers from Worn"] == pytest.approx(moved(schema.YIELDS, {(1, 3): 0.8 + yield_}), rel=0.05)


def test_a_yields_stake_counts_the_worth_of_a_scarce_material(taiwan):
    study = taiwan.with_setting(settings.AIM, "profit").with_setting(settings.ONE_PRODUCT_PER_CATEGORY, False)
    study = set_cells(
        study, schema.PRODUCTS, {(row, column): cell for row in range(4) for column, cell in ((2, None), (3, 40.0))}
    )
    study = set_cells(study, schema.PRODUCTS, {(2, 3): 500.0})
    study = set_cells(study, schema.DELIVERIES, {(row, 1): 20.0 for row in range(len(study[schema.BATCHES]))})
    result, risk = drawn(study)
    plan, rows = result.winner.plan, pile_rows(study, result.winner.problem)
    assert min(plan.limit(MATERIAL_STOCK) - plan.drawn) == pytest.approx(0, abs=1e-6)
    pile = int(plan.flows[:, 2].argmax())
    better = edited(study, schema.YIELDS, int(rows[pile]), 4, plan.problem.yields[pile, 2] + 0.001)
    gain = solve_study(better, swarm=False).winner.profit - plan.profit
    assert risk.worths.recovered[rows[pile], 2] == pytest.approx(gain / (0.001 * plan.flows[pile, 2]), rel=0.02)


def test_no_mix_has_more_at_stake_than_the_draws_show():
    """At its best rate the plan fills both markets, whatever the loads hold."""
    study = remove_rows(full_plant().with_setting(settings.AIM, "rate"), SORTING_RECORDS, range(4))
    study = set_cells(study, schema.PRODUCTS, {(0, 7): 300.0, (1, 7): 500.0}).with_setting(settings.LEAST_REUSE, None)
    result, risk = drawn(
        edited(study, plant_schema.DEMAND_BY_PERIOD, 0, 1, None).with_setting(settings.WASTE_BELOW_OUTPUT, False)
    )
    low, high = risk.profit_range
    assert max([0, *(each.stake for each in doubts_of(result.study, risk))]) <= (high - low) / 2 + 1e-9 < 50
    assert any("average worth" in note for note in risk_finding(result, risk).notes)


def test_a_pile_is_valued_at_the_price_of_the_period_in_which_it_is_sold():
    study = set_cells(full_plant(), schema.PRODUCTS, {(0, 6): None, (0, 7): None})
    result = solve_study(edited(study, plant_schema.PRICES_BY_PERIOD, 1, 1, 9.0))
    assert worths_of(result).piles[0] == pytest.approx(0.8 * (9 - 0.1) - 0.2 * 0.15)


def test_samples_do_not_make_whole_loads_look_steady():
    def width(kg):
        shares = np.random.default_rng(0).beta(9, 14, 40)
        loads = [(day, None, "Supplier 1", kg * share, kg * (1 - share)) for day, share in enumerate(shares)]
        return np.ptp(drawn(learn(three_piles(*loads)).after)[1].profit_range)

    assert width(50) == pytest.approx(width(5000), rel=0.35)
