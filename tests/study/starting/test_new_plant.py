import datetime as dt
import random

import pytest

from clothing_gui.analysis.comparison import solve_study
from clothing_gui.study.calendar import Length
from clothing_gui.study.checks.finder import find_problems
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.starting.intake import steady_intake, ticket_intake
from clothing_gui.study.starting.new_plant import Answers, new_plant
from clothing_gui.study.starting.own_grades import OwnGrade, own_sorting
from clothing_gui.study.starting.sorting import typical_sorting
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed, Unmeasured
from tests.tickets import MONDAY, SUPPLIERS, tickets


def plant_from(table, length=Length.WEEK, sorting=None, **answers):
    return new_plant(Answers(ticket_intake(table, length, 4, MONDAY), sorting or typical_sorting(), **answers))


def test_a_month_of_tickets_gives_its_weeks_its_suppliers_and_a_profit_by_every_method():
    study, _ = plant_from(table := tickets())
    assert study[schema.BATCHES].rows == table.rows
    assert study[plant_schema.PERIODS].names() == ["Week 45", "Week 46", "Week 47", "Week 48"]
    assert set(study[schema.SUPPLIERS].names()) == set(SUPPLIERS)
    assert find_problems(study) == []
    result = solve_study(study, swarm=False)
    assert len(result.planned) == 3
    assert result.winner.plan.profit > 0
    assert result.winner.plan.intake == pytest.approx(table.numbers(schema.WEIGHT).sum())


def test_every_figure_that_was_not_given_is_marked():
    intake = steady_intake(50.0, Length.WEEK, 3, MONDAY)
    answers = Answers(intake, typical_sorting(), sorters=9.0, weekly_hours=38.0, selling_prices={"Tropical mix": 1.4})
    study, _ = new_plant(answers)
    figures = [cell for table in study if table.spec is not schema.SETTINGS for row in table.rows for cell in row]
    figures += map(study.setting, (*settings.PLANT_COSTS, settings.HOLDING_COST))
    own = {cell for cell in figures if isinstance(cell, float) and not isinstance(cell, Unmeasured)}
    assert own == {50_000, 9 * 38, 1.4}


def test_too_few_staff_get_overtime_and_are_told():
    study, remarks = plant_from(tickets(), sorters=1.0, weekly_hours=20.0)
    (overtime,) = study[plant_schema.WORK_CENTRES].cells(plant_schema.OVERTIME)
    assert isinstance(overtime, Assumed)
    assert f"{overtime:.0f} hours of overtime" in remarks[0]
    assert remarks[0] in study.setting(settings.NOTES)
    assert solve_study(study, swarm=False).winner.plan.decisions.overtime.max() > 0.9 * overtime


def test_another_currency_converts_only_the_typical_figures():
    in_euros, _ = plant_from(tickets(), disposal_cost=2.0)
    in_dollars, _ = plant_from(tickets(), currency="TWD", per_euro=10.0, disposal_cost=2.0)
    assert in_dollars.number(settings.DISPOSAL_COST) == 2
    for spec, column in ((schema.PRODUCTS, schema.SELLING_PRICE), (schema.METHODS, schema.SORTING_COST)):
        assert in_dollars[spec].numbers(column) == pytest.approx(10 * in_euros[spec].numbers(column))


def test_of_three_years_the_latest_is_planned_and_the_rest_is_kept():
    study, remarks = plant_from(table := tickets(600, days=3 * 365))
    assert (len(study[plant_schema.PERIODS]), len(study[schema.BATCHES])) == (53, 600)
    assert study.included_batches()[-1] == len(table) - 1
    assert f"{600 - len(study.included_batches())} tickets are from other times" in remarks[0]


def test_a_mistyped_year_and_an_unreadable_weight_are_set_aside():
    study, remarks = plant_from(tickets().with_cells({(3, 4): dt.date(2062, 11, 3), (5, 1): "n/a"}))
    assert len(study[plant_schema.PERIODS]) == 4
    assert set(range(60)) - set(study.included_batches()) == {3, 5}
    assert "n/a" in study[schema.BATCHES].cells(schema.NOTE)[5]
    assert "1 ticket has a value" in remarks[0]
    assert "1 ticket is from another time" in remarks[1]


def test_own_grades_keep_their_figures_and_say_what_was_guessed():
    listing = [OwnGrade("Cream", 0.1, 4.0), OwnGrade("Export", 0.4), OwnGrade("Rags", 0.2), OwnGrade("Waste", 0.1)]
    study, remarks = plant_from(tickets(), sorting=own_sorting(listing))
    products = study[schema.PRODUCTS]
    assert products.cells(schema.USE) == ["reuse", "reuse", "recycling", "energy"]
    assert [isinstance(price, Assumed) for price in products.cells(schema.SELLING_PRICE)] == [False, True, True, True]
    assert study[schema.CATEGORIES].numbers(schema.SHARE) == pytest.approx([0.125, 0.5, 0.25, 0.125])
    assert "add up to 80.0%" in " ".join(remarks)
    assert "Rags (Recycling) and Waste (Energy)" in " ".join(remarks)


def odd_grades(draw):
    names = ("Cream", "cream", "Wipers", "Waste", "", "=1+1", "外套", "Ungraded wearables", *map(str, range(200)))
    methods = draw.choice([("",), ("A", "a ", "B")])
    return [
        OwnGrade(
            draw.choice(names[: draw.choice([8, 200])]),
            draw.choice([None, 0.0, 0.02, 0.5, 1.0]),
            draw.choice([None, -1.0, 0.0, 3.0]),
            draw.choice([None, *schema.USE.choices]),
            draw.choice(methods),
        )
        for _ in range(draw.choice([1, 5, 130]))
    ]


@pytest.mark.parametrize("seed", range(40))
def test_it_always_ends_on_a_plan_that_sorts_every_ticked_kg(seed):
    draw = random.Random(seed)
    length = draw.choice(list(Length))
    table = tickets(
        count := draw.choice([1, 2, 60, 400]),
        days=draw.choice([None, 0, 26, 26, 3 * 365]),
        kg=draw.choice([2.0, 2_000.0, 2_000.0, 5e7]),
        suppliers=draw.choice([(), ("A", " a", None), SUPPLIERS, tuple(map(str, range(300)))]),
        seed=seed,
    )
    spoilt = [
        (1, "n/a"),
        (1, -5.0),
        (1, 9e11),
        (1, None),
        (4, None),
        (4, "soon"),
        (4, dt.date(9999, 1, 1)),
        (0, "T1"),
        (6, True),
    ]
    table = table.with_cells({(draw.randrange(1, count), at): cell for at, cell in spoilt if count > 2})
    intake = ticket_intake(table, length, draw.choice([1, 4]), MONDAY)
    if seed % 8 == 0:
        intake = steady_intake(draw.choice([0.001, 70.0, 1e6]), length, draw.choice([1, 13]), MONDAY)
    answers = Answers(
        intake,
        own_sorting(odd_grades(draw)) if seed % 3 == 0 else typical_sorting(),
        per_euro=draw.choice([1.0, 35.0, 17_000.0]),
        sorters=draw.choice([None, 0.0, 1.0, 500.0]),
        wage=draw.choice([None, 0.0, 500.0]),
        purchase_price=draw.choice([None, -0.1, 90.0]),
    )
    study, _ = new_plant(answers)
    plan = solve_study(study, swarm=False).winner.plan
    batches, rows = study[schema.BATCHES], study.included_batches()
    firm = sum(batches.rows[row][1] for row in rows if not batches.rows[row][6])
    assert 0 < firm * (1 - 1e-6) <= plan.intake


@pytest.mark.parametrize("last_days", [1, 2, 4])
def test_tickets_that_end_in_the_middle_of_a_week_are_staffed_for_a_whole_one(last_days):
    days = 14 + last_days
    study, _ = plant_from(table := tickets(10 * days, days))
    whole_weeks = table.numbers(schema.WEIGHT)[:140].reshape(2, -1).sum(axis=1)
    (hours,) = study[plant_schema.WORK_CENTRES].numbers(plant_schema.HOURS)
    assert hours * study[plant_schema.SORTING_SPEEDS].grid().min() >= whole_weeks.min()


def own_plant(*grades, **answers):
    study, remarks = new_plant(Answers(steady_intake(1.0, Length.WEEK, 1, MONDAY), own_sorting(grades), **answers))
    assert errors_in(find_problems(study)) == []
    return solve_study(study, swarm=False).winner.plan, " ".join(remarks)


@pytest.mark.parametrize(("in_file", "typed"), [(0.2, {}), (None, {"Rags": 0.2})])
def test_a_typical_cost_does_not_throw_away_a_grade_that_the_plant_sells(in_file, typed):
    plan, remarks = own_plant(OwnGrade("Shop", 0.6, 1.5), OwnGrade("Rags", 0.4, in_file), selling_prices=typed)
    assert plan.flows[1, 1] == pytest.approx(400)
    assert "Your price for Rags" in remarks


@pytest.mark.parametrize(
    "grade", [OwnGrade("Landfill", 0.2), OwnGrade("Landfill", 0.2, 0.12), OwnGrade("Rest", 0.2, purpose="Bin")]
)
def test_a_grade_for_landfill_goes_at_the_cost_of_disposal(grade):
    plan, remarks = own_plant(OwnGrade("Shop", 0.8, 1.5), grade, disposal_cost=0.25)
    assert list(plan.products) == ["Shop"]
    assert plan.costs.disposal == pytest.approx(0.25 * (200 + 800 * 0.02))
    assert f"No outlet takes {grade.name}" in remarks
    assert ("in the file is not used" in remarks) == bool(grade.price)


def test_a_lower_price_never_earns_more():
    profits = [own_plant(OwnGrade("Rags", 1.0, price))[0].profit for price in (0.05, 0.34, 0.36, 0.57, 0.6)]
    assert profits == sorted(profits)


def test_a_use_that_is_not_known_is_named_with_its_guess():
    assert '"Recyling" (Reuse)' in own_plant(OwnGrade("Cotton", 1.0, purpose="Recyling"))[1]


@pytest.mark.parametrize(
    ("grade", "use"),
    [
        (OwnGrade("Incineration", 1.0), schema.ENERGY),
        (OwnGrade("Class 9", 1.0, -0.06), schema.ENERGY),
        (OwnGrade("Odd shoes", 1.0, -0.06), schema.ENERGY),
        (OwnGrade("Fibre", 1.0, -0.02), schema.RECYCLING),
        (OwnGrade("Cotton", 1.0, purpose="Wipers"), schema.RECYCLING),
        (OwnGrade("Bargain bin", 1.0), schema.REUSE),
        (OwnGrade("Unused with tags", 1.0), schema.REUSE),
        (OwnGrade("Burnout tees", 1.0), schema.REUSE),
        (OwnGrade("Class 7", 1.0, purpose="Non-reusable"), schema.RECYCLING),
        (OwnGrade("Class 8", 1.0, purpose="Not recyclable"), schema.ENERGY),
    ],
)
def test_a_use_is_guessed_from_the_words_and_from_who_pays(grade, use):
    assert own_sorting([grade]).outlets[0].use is use


def test_assumed_hours_and_wages_are_named():
    grades = [OwnGrade("Shop", 1.0)]
    assumed, given = (own_plant(*grades, sorters=6.0, **more)[1] for more in ({}, {"weekly_hours": 38.0, "wage": 9.0}))
    assert "works 40 hours a week" in assumed and "hour costs 20 EUR" in assumed
    assert "hours a week" not in given and "hour costs" not in given


@pytest.mark.parametrize("days", [-300, 120, 340])
def test_one_ticket_far_from_the_rest_is_unticked_and_stretches_no_plan(days):
    table = tickets()
    study, remarks = plant_from(table.with_cells({(0, 4): table.rows[0][4] + dt.timedelta(days=days)}))
    assert len(study[plant_schema.PERIODS]) == 4
    assert "1 ticket is from another time" in remarks[0]
