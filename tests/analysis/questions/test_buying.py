"""What a load and an hour are worth, against solving again."""

import datetime as dt
import math
from functools import partial

import pytest

from benchmarks.sorters import synthetic_sorter
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.questions.buying import buying
from clothing_gui.analysis.questions.hour_worth import worth_of_an_hour
from clothing_gui.analysis.questions.limits import limits
from clothing_gui.analysis.questions.sweep import Sweep
from clothing_gui.analysis.results.allotment import bought_of
from clothing_gui.model.loads import loads_of
from clothing_gui.study.editing.edits import append_rows, set_cells
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.variants import Factor, scaled
from tests.full_plant import full_plant
from tests.only_offers import only_offers, with_fine_sort
from tests.plants import SUPPLIERS, random_plant
from tests.studies import edited


def for_profit(seed):
    study = random_plant(seed, one_product=False).with_setting(settings.AIM, "profit")
    return study.with_setting(settings.TARGET_RATE, 0.5 if seed % 2 else None)


def kg_bought(study, supplier, week, price):
    """Of a small new offer, from a twin of the supplier."""
    twin = [("Twin", *row[1:]) for row in study[schema.SUPPLIER_MIX].rows if row[0] == supplier]
    study = append_rows(append_rows(study, schema.SUPPLIERS, [("Twin", price)]), schema.SUPPLIER_MIX, twin)
    study = append_rows(study, schema.BATCHES, [("New", 0.5, True, None, dt.date(2027, 1, 5 + 7 * week), "Twin", True)])
    return bought_of(loads_of(study), solve_study(study, swarm=False).winner.plan)[-1]


def check_worths(study):
    """Returns how many were checked."""
    result, checked = solve_study(study), 0
    if result.winner is None or result.winner.misses_target:
        return 0
    for supplier, _, *worths in buying(Sweep(result)).tables[-1].rows():
        for week, worth in enumerate(worths if supplier in SUPPLIERS else ()):
            buys = partial(kg_bought, study, supplier, week)
            if math.isnan(worth):
                assert buys(-100.0) < 0.01
            else:
                assert (buys(worth - 0.01), buys(worth + 0.01)) == pytest.approx((0.5, 0), abs=1e-4)
            checked += 1
    return checked


def test_more_is_bought_just_below_its_worth_and_not_just_above():
    assert sum(check_worths(for_profit(seed)) for seed in range(4)) > 12


def with_nothing_to_do(seed):
    """No pile or material has a product yet, since every load is an offer that is too dear."""
    study = random_plant(seed, one_product=True).with_setting(settings.AIM, "profit")
    study = study.with_setting(settings.TARGET_RATE, 0.7 if seed % 2 else None)
    for spec, column, cell in (
        (schema.BATCHES, schema.OFFER, True),
        (schema.BATCHES, schema.BATCH_SUPPLIER, SUPPLIERS[0]),
        (schema.SUPPLIERS, schema.PURCHASE_PRICE, 500.0),
        (schema.CATEGORIES, schema.PILE_STOCK, None),
        (schema.PRODUCTS, schema.ORDERS, None),
        (schema.PRODUCTS, schema.MINIMUM, None),
        (plant_schema.PRODUCT_STOCK, plant_schema.CLOSING, None),
    ):
        table = study[spec]
        study = study.with_tables(table.with_cells({(row, table.index(column)): cell for row in range(len(table))}))
    orders = study[plant_schema.ORDERS_BY_PERIOD]
    return study.with_tables(orders.with_rows((row[0], *[None] * len(orders.across)) for row in orders.rows))


def test_a_pile_that_the_plan_gives_no_product_may_take_one():
    assert sum(check_worths(with_nothing_to_do(seed)) for seed in (1, 2, 3)) > 12


def test_an_hour_has_its_worth_where_the_lack_of_it_leaves_a_pile_without_a_product():
    study = with_nothing_to_do(2)
    study = scaled(study.with_setting(settings.BUDGET, None), {Factor.PURCHASE_PRICE: -0.01, Factor.HOURS: 0})
    study = set_cells(study, plant_schema.WORK_CENTRES, {(0, 1): 0.0, (0, 2): None, (1, 1): 1e4})
    study = set_cells(study, plant_schema.HOURS_BY_PERIOD, {(0, 2): None})
    result = solve_study(study, swarm=False)
    longer = solve_study(edited(study, plant_schema.HOURS_BY_PERIOD, 0, 1, 1.0), swarm=False)
    gain = result.outcomes[0].net_cost - longer.outcomes[0].net_cost
    assert not result.outcomes[0].plan.flows.any() and gain > 0
    assert worth_of_an_hour(Sweep(result), result.outcomes[0]).tables[0].rows()[0][1] == pytest.approx(gain, rel=1e-4)


def test_a_budget_that_binds_lowers_the_worth():
    study = for_profit(2).with_setting(settings.BUDGET, None)
    tight = study.with_setting(settings.BUDGET, 0.93 * solve_study(study).winner.plan.total_cost)
    assert check_worths(tight)


def test_each_offer_has_a_decision_that_fits_its_price():
    study = synthetic_sorter(1, (6, 15), weeks=4, loads_a_week=20)
    offers = buying(Sweep(solve_study(study))).tables[0].rows()
    assert {row[3] for row in offers} == {"Buy", "Buy part", "Decline"}
    for *_, decision, offered, bought, price, worth in offers:
        assert decision == ("Buy" if bought == offered else "Buy part" if bought else "Decline")
        assert worth <= price + 1e-4 if decision != "Buy" else worth >= price - 1e-4


def test_under_rate_first_offers_count_as_bought():
    finding = buying(Sweep(solve_study(full_plant().with_setting(settings.AIM, "rate"))))
    assert finding.sentence.startswith("Under Rate first every offer counts as bought.")
    assert [row[3] for row in finding.tables[0].rows()] == ["Buy"]


@pytest.mark.parametrize(("target", "is_advised"), [(None, False), (1.0, False), (0.5, True)])
def test_no_load_is_said_to_pay_where_the_goal_would_spend_it_on_the_rate(target, is_advised):
    study = full_plant().with_setting(settings.AIM, "rate").with_setting(settings.TARGET_RATE, target)
    sentence = buying(Sweep(solve_study(study)), method=0).sentence
    assert ("would pay best" in sentence, "may earn far less" in sentence) == (is_advised, not is_advised)


def test_only_the_choices_that_a_rule_holds_are_said_to_be_kept():
    notes = buying(Sweep(solve_study(full_plant().with_setting(settings.ONE_PRODUCT_PER_MATERIAL, True)))).notes
    assert [note for note in notes if "keeps its product" in note] == ["Each new material keeps its product."]


def test_one_more_hour_is_worth_what_solving_again_gains():
    study = synthetic_sorter(1, (6, 15), weeks=3, loads_a_week=10)
    study = scaled(study, {Factor.HOURS: 0.6})
    result = solve_study(study)
    finding = limits(Sweep(result))
    for centre, (_, *worths) in enumerate(finding.tables[1].rows()):
        for week, worth in enumerate(worths):
            hours = study[plant_schema.HOURS_BY_PERIOD].rows[week][1 + centre]
            longer = solve_study(edited(study, plant_schema.HOURS_BY_PERIOD, week, 1 + centre, hours + 1))
            assert worth == pytest.approx(result.winner.net_cost - longer.winner.net_cost, abs=1e-3)
    assert "One more hour is worth most in" in finding.sentence


@pytest.mark.parametrize(("price", "advice"), [(-100.0, "Buy all of"), (1e4, "Decline")])
def test_a_single_offer_is_named_with_its_decision(price, advice):
    study = for_profit(0)
    batches = study[schema.BATCHES]
    study = study.with_tables(
        batches.with_cells({(row, batches.index(schema.OFFER)): False for row in range(len(batches))})
    )
    study = append_rows(study, schema.SUPPLIERS, [("Trader", price)])
    study = append_rows(study, schema.BATCHES, [("New", 0.5, True, None, dt.date(2027, 1, 5), "Trader", True)])
    assert buying(Sweep(solve_study(study))).sentence.startswith(f'{advice} the offer "New".')


def test_suppliers_that_tie_are_named_together():
    study = edited(append_rows(full_plant(), schema.SUPPLIERS, [("Twin", -1.0)]), schema.SUPPLIERS, 0, 1, -1.0)
    study = edited(study, schema.BATCHES, 2, 5, "Twin")
    assert "More from Banks or Twin" in buying(Sweep(solve_study(study))).sentence


def test_where_no_more_can_be_taken_the_price_is_not_blamed():
    study = full_plant().with_setting(settings.AIM, "rate").with_setting(settings.MIX_METHODS, False)
    study = edited(study, schema.PRODUCTS, 1, 7, 300.0)  # so that what is left over is burnt
    finding = buying(Sweep(solve_study(study)))
    assert finding.sentence.endswith("without breaking a limit or lowering the rate.")


def test_where_methods_tie_a_load_is_worth_what_the_best_of_them_makes_of_it():
    study = with_fine_sort(only_offers(None, 5.0, 5.0), 0.15)  # nothing is bought, by either
    finding = buying(Sweep(solve_study(study)))
    assert [row[2] for row in finding.tables[-1].rows()] == pytest.approx([0.95 * 2 - 0.15] * 2)
    assert "Sort and Fine tie today, so each worth is the highest that they give." in finding.notes
    assert buying(Sweep(solve_study(study)), method=1).notes == finding.notes[:-1]


def with_centre(study, hours, spec, *speeds):
    study = append_rows(study, plant_schema.WORK_CENTRES, [("Table", hours, None, None)])
    return set_cells(study, spec, {(0, column): speed for column, speed in enumerate(speeds, 1)})


def test_an_hour_that_only_the_tied_mix_can_use_has_its_worth():
    study = with_fine_sort(only_offers(None), 0.15).with_setting(settings.MIX_METHODS, True)
    result = solve_study(with_centre(study, 0.0, plant_schema.SORTING_SPEEDS, None, 100.0))
    finding = limits(Sweep(result))
    assert result.winner.method == "Sort"
    assert finding.tables[-1].rows() == [["Table", pytest.approx(100 * (1.75 - 0.7))]]  # on Banks' clothes
    assert finding.sentence.endswith("That is by Mix of methods, which today does as well as Sort.")


def test_an_hour_may_give_a_pile_another_product_in_a_small_study():
    study = append_rows(only_offers(None), schema.PRODUCTS, [("Bags", None, None, 3.0, None, "reuse", None, None)])
    study = edited(edited(study, schema.YIELDS, 0, 3, 1.0), schema.REMANUFACTURING, 0, 3, 0.0)
    study = with_centre(study, 0.0, plant_schema.MAKING_SPEEDS, None, 2000.0)
    result = solve_study(study.with_setting(settings.ONE_PRODUCT_PER_CATEGORY, True))
    assert worth_of_an_hour(Sweep(result), result.winner).tables[0].rows() == [["Table", pytest.approx(1300)]]


def test_an_offer_with_its_own_mix_can_be_the_best_buy():
    own = [("Banks", "Sort", "Good", 1.0), ("Banks", "Sort", "Poor", 0.0)]
    finding = buying(Sweep(solve_study(append_rows(only_offers(None), schema.BATCH_MIX, own))))
    assert 'More clothes like "Banks" would pay best: a kg is worth 1.9 TWD, and costs 0.2 TWD.' in finding.sentence
    assert finding.notes[-1].startswith("Some batches from Banks have their own mix.")
