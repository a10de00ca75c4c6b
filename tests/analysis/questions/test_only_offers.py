"""A plant with no firm load may buy nothing, and that keeps any target."""

import math

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.learning.worth import worths_of
from clothing_gui.analysis.questions.buying import buying
from clothing_gui.analysis.questions.current_practice import current_practice
from clothing_gui.analysis.questions.horizons import horizons
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.robustness import robustness
from clothing_gui.analysis.questions.scenarios import scenarios
from clothing_gui.analysis.questions.sensitivity import Grid, sensitivity
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.analysis.results.changes import changes
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.verdict import remarks, verdict
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor
from tests.only_offers import only_offers, with_fine_sort
from tests.studies import edited


def plant(*figures, **named):
    return solve_study(only_offers(*figures, **named))


@pytest.mark.parametrize("target", [None, 0.8, 0.91])
def test_the_trade_off_runs_from_buying_all_to_buying_the_best(target):
    (curve,) = trade_off(Sweep(plant(target))).curves
    assert [(each.recycle_rate, each.profit) for each in (curve[0], curve[-1])] == [
        pytest.approx((0.65, 1700)),
        pytest.approx((0.9, 1200)),
    ]


def test_a_best_rate_that_does_not_pay_is_named():
    assert "It can reach 90.00%, but then does better" in trade_off(Sweep(plant(None, shops_price=1.9))).sentence


def test_a_best_rate_that_does_not_pay_has_no_profit_and_no_price():
    (ends,) = trade_off(Sweep(plant(None, shops_price=1.9))).tables[0].rows()
    assert ends == pytest.approx(["Sort", 0.9, math.nan, math.nan, 0.4, 500], nan_ok=True)


def test_where_nothing_pays_there_is_no_curve_to_speak_of():
    assert trade_off(Sweep(plant(None, 2.0, 2.0))).sentence == "For Sort, no offer pays at any rate."


def test_buying_nothing_has_no_largest_cost():
    assert cost_breakdown(plant(0.91)).sentence == "The plan of Sort has no costs."


def test_the_costs_are_set_against_what_comes_in():
    finding = cost_breakdown(plant(None))
    assert finding.sentence.endswith("In all it costs 900 TWD and takes in 2,600 TWD.")
    assert "New material" not in finding.charts[0].labels


@pytest.mark.parametrize(
    ("prices", "advice"),
    [
        ((0.5, 0.2), "Buy every offer whole."),
        ((5.0, 5.0), "Decline every offer."),
        ((0.5, 5.0), "Of 2 offers, buy 1 whole and decline 1."),
    ],
)
def test_only_the_decisions_that_are_taken_are_counted(prices, advice):
    assert advice in buying(Sweep(plant(None, *prices))).sentence


def test_a_kg_is_priced_to_a_tenth_of_a_cent():
    assert "and costs 0.504 " in buying(Sweep(plant(None, shops_price=0.504))).sentence


def test_buying_nothing_for_a_target_names_it_and_is_proven():
    result = plant(0.91)
    assert (result.winner.profit, result.winner.status) == (0, Status.OPTIMAL)
    assert "at a recycle rate of 91.00% or more" in verdict(result)


def test_a_target_that_no_offer_reaches_is_named_with_what_it_costs():
    sentence = trade_off(Sweep(plant(0.95))).sentence
    assert (
        sentence.startswith("No offers reach the target of 95.00%") and "At 90.00%, Sort would earn 1,200" in sentence
    )
    assert "buys nothing, and no small step changes that" in limits(Sweep(plant(0.95))).sentence
    assert "No offers reach" not in trade_off(Sweep(plant(0.9))).sentence


def test_an_order_that_forces_buying_is_not_said_to_buy_nothing():
    study = edited(
        only_offers(0.95), schema.PRODUCTS, 0, only_offers(0.95)[schema.PRODUCTS].index(schema.ORDERS), 100.0
    )
    assert "buys nothing" not in trade_off(Sweep(solve_study(study))).sentence


@pytest.mark.parametrize(
    ("target", "cost", "expected"),
    [
        (0.97, 0.1, "No offers reach the target of 97.00%, so the plan buys nothing. At 95.00%, Fine would earn 2,900"),
        (
            0.92,
            5.0,
            "No offer pays at the target of 92.00%, so the plan buys nothing. At 90.00%, Sort would earn 1,200",
        ),
    ],
)
def test_every_method_counts_in_why_nothing_is_bought(target, cost, expected):
    assert trade_off(Sweep(solve_study(with_fine_sort(only_offers(target), cost)))).sentence.startswith(expected)


def test_a_method_that_buys_nothing_is_not_said_to_recycle_nothing():
    result = solve_study(with_fine_sort(only_offers(0.91), 1.8).with_setting(settings.MIX_METHODS, True))
    assert result.winner.mixed and verdict(result).endswith("Without mixing, the best plan buys nothing.")
    assert "Fine buys nothing, since by it no offer pays at a recycle rate of 91.00% or more." in remarks(result)


def test_where_nothing_pays_the_first_method_is_not_the_winner():
    """Fine earns 0.1 on each kg from Banks, and Sort loses on both."""
    study = with_fine_sort(only_offers(None, 1.8, 1.7), 0.1)
    result = solve_study(append_rows(study, schema.SCENARIOS, [("Dear", 1.0, 3.0, 1.0, 1.0, 1.0, 1.0, None)]))
    assert scenarios(Sweep(result)).sentence == "Buying nothing wins in every scenario."
    dearer = Grid(down=Factor.PURCHASE_PRICE, across=Factor.PROCESSING, down_levels=(1, 1.2), across_levels=(1, 1.2))
    assert sensitivity(Sweep(result), dearer).sentence == "Of 4 cases, Fine wins 2 and Buying nothing wins 2."
    names, profits, _ = sensitivity(Sweep(result), dearer).tables
    assert names.rows()[0][1:] == ["Buying nothing"] * 2
    assert profits.rows()[0][1:] == [0, 0] and profits.rows()[1][1] == pytest.approx(result.winner.profit)
    assert "at 5.3% lower, Buying nothing would beat Fine" in robustness(Sweep(result)).sentence
    nothing = solve_study(edited(study, schema.METHODS, 1, 1, 1.0))
    assert "The best is now Buying nothing; it was Fine." in changes(result, nothing).sentence
    _, rate, recovered, profit, *_ = changes(result, nothing).tables[2].rows()[1]
    assert math.isnan(rate) and math.isnan(recovered) and profit == pytest.approx(-result.winner.profit)
    assert robustness(Sweep(nothing)).sentence.startswith("The best plan buys nothing")


def test_todays_routes_that_miss_the_target_are_not_taken_to_stand_idle():
    study = set_cells(with_fine_sort(only_offers(0.92), 0.1), schema.CATEGORIES, {(0, 3): "Wear", (1, 3): "Wear"})
    sentence = current_practice(Sweep(solve_study(study))).sentence
    assert "earns 1,200 TWD more. It recycles 30.00 points more" in sentence and "planned without it" in sentence


def test_todays_routes_that_never_pay_have_no_rate_to_beat():
    study = set_cells(
        with_fine_sort(only_offers(None, 1.8, 1.7), 0.1), schema.CATEGORIES, {(0, 3): "Wear", (1, 3): "Wear"}
    )
    assert current_practice(Sweep(solve_study(study))).sentence.endswith(
        "earns 100 TWD more. On today's routes for Sort, no offer pays."
    )


def test_a_fee_that_a_supplier_pays_does_not_hide_what_another_is_paid():
    sentence = cost_breakdown(plant(None, 0.5, -0.6)).sentence
    assert "purchases: 500 TWD, or 71% of its total before gate fees come off" in sentence


def with_good_in_stock(study, kg):
    return edited(study, schema.CATEGORIES, 0, 4, kg)


def test_a_little_stock_does_not_make_todays_routes_stand_idle():
    study = set_cells(with_fine_sort(only_offers(0.92), 0.1), schema.CATEGORIES, {(0, 3): "Wear", (1, 3): "Wear"})
    sentence = current_practice(Sweep(solve_study(with_good_in_stock(study, 1.0)))).sentence
    assert "earns 1,200 TWD more" in sentence and "planned without it" in sentence


def test_a_plan_that_only_uses_up_its_stock_buys_nothing():
    result = solve_study(with_good_in_stock(with_fine_sort(only_offers(None, 5.0, 5.0), 0.1), 500.0))
    assert "buys nothing. The stock on hand gives a profit of 1,000 TWD" in verdict(result)
    assert horizons(Sweep(result)).sentence == "Buying nothing wins at every horizon."


def test_a_best_rate_that_is_reached_on_stock_alone_has_its_whole_price():
    sentence = trade_off(Sweep(solve_study(with_good_in_stock(only_offers(None), 1.0)))).sentence
    assert "That plan buys nothing. At 65.02% it would earn 1,700 TWD more." in sentence


def test_a_lone_method_can_lose_to_buying_nothing():
    assert "Buying nothing would beat Sort" in robustness(Sweep(plant(None, 1.6, 1.6))).sentence
    assert "is the only method" in robustness(Sweep(plant(None, 0.1, 0.1))).sentence


def test_with_no_clothes_of_its_own_a_method_has_no_current_practice():
    study = set_cells(with_fine_sort(only_offers(None), 0.1), schema.BATCHES, {(0, 2): False, (1, 2): False})
    assert current_practice(Sweep(solve_study(with_good_in_stock(study, 9.0)))).sentence.startswith(
        "What does the plant"
    )


def test_a_pile_is_worth_nothing_in_a_product_that_has_no_market():
    assert worths_of(solve_study(edited(only_offers(None), schema.PRODUCTS, 0, 7, 0.0))).piles.tolist() == [0, 0]


def test_a_last_step_of_many_points_is_priced_whole():
    """Good makes Wear at 80%, or Felt at 100% that earns nothing."""
    study = set_cells(only_offers(None), schema.BATCHES, {(0, 6): False, (1, 2): False})
    study = append_rows(study, schema.PRODUCTS, [("Felt", None, None, 0.0, None, "recycling", None, None)])
    study = edited(set_cells(study, schema.YIELDS, {(0, 2): 0.8, (0, 3): 1.0}), schema.REMANUFACTURING, 0, 3, 0.0)
    sentence = trade_off(Sweep(solve_study(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True)))).sentence
    assert sentence.endswith("The last step, from 72.00% up to 90.00%, costs 1,440 TWD.")
