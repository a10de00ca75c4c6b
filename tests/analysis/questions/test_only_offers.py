"""A plant with no firm load may buy nothing, and that keeps any target."""

import math

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.buying import buying
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.questions.trade_off import trade_off
from clothing_gui.analysis.results.costs import cost_breakdown
from clothing_gui.analysis.results.verdict import verdict
from clothing_gui.solver.outcome import Status
from clothing_gui.study.editing.assembly import assemble
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.table import Table

PILES = (("Sort", "Good"), ("Sort", "Poor"))


def plant(target, shops_price=0.5, banks_price=0.2):
    """A kg from Shops is 90% good, and one from Banks 40%. Good clothes sell for 2, and sorting costs 0.1."""
    shares = {"Shops": (0.9, 0.1), "Banks": (0.4, 0.6)}
    mixes = tuple((name, *pile, share) for name, own in shares.items() for pile, share in zip(PILES, own, strict=True))
    study, _ = assemble(
        [
            Table(schema.BATCHES, tuple((name, 1000.0, True, None, None, name, True) for name in shares)),
            Table(schema.PRODUCTS, (("Wear", None, None, 2.0, None, "reuse", None, None),)),
            Table(schema.METHODS, (("Sort", 0.1),)),
            Table(schema.CATEGORIES, tuple((*pile, 0.5, None, None) for pile in PILES)),
            Table(schema.YIELDS, ((*PILES[0], 1.0), (*PILES[1], None)), ("Wear",)),
            Table(schema.REMANUFACTURING, tuple((*pile, 0.0) for pile in PILES), ("Wear",)),
            Table(schema.SUPPLIERS, (("Shops", shops_price), ("Banks", banks_price))),
            Table(schema.SUPPLIER_MIX, mixes),
        ]
    )
    for setting, value in (
        *dict.fromkeys(settings.RULES, False).items(),
        (settings.AIM, "profit"),
        (settings.TARGET_RATE, target),
        (settings.PROCESSING_COST, 0.0),
        (settings.DISPOSAL_COST, 0.0),
    ):
        study = study.with_setting(setting, value)
    return solve_study(study)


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
    assert sentence.startswith("No offers reach the target of 95.00%") and "At 90.00% it would earn 1,200" in sentence
    assert "buys nothing, and no small step changes that" in limits(Sweep(plant(0.95))).sentence
    assert "No offers reach" not in trade_off(Sweep(plant(0.9))).sentence
