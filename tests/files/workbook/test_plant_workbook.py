"""Format 2 as people edit it in Excel, and format 1 with their own cells under its names."""

import datetime as dt

import openpyxl
import pytest

from clothing_gui.files.workbook.autosave import Origin, read_autosave, write_autosave
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.editing.edits import add_rows, append_rows, set_cells
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema as plant
from clothing_gui.study.tables import schema
from tests.full_plant import full_plant
from tests.studies import edited


@pytest.fixture
def saved(tmp_path):
    def saved(study):
        save_study(study, tmp_path / "a.xlsx")
        return openpyxl.load_workbook(tmp_path / "a.xlsx")

    return saved


@pytest.fixture
def reopened(tmp_path):
    def reopened(workbook, cells=()):
        for place, value in dict(cells).items():
            sheet, cell = place.split("!")
            workbook[sheet][cell] = value
        workbook.save(tmp_path / "b.xlsx")
        return open_study(tmp_path / "b.xlsx")

    return reopened


def version_of(workbook):
    return workbook["Settings"]["B2"].value


def test_only_what_is_used_is_saved(saved, taiwan, tmp_path):
    plain, with_hours = saved(taiwan), saved(add_rows(taiwan, plant.WORK_CENTRES))
    assert (version_of(plain), version_of(with_hours)) == (1, 2)
    assert set(with_hours.sheetnames) - set(plain.sheetnames) == {"Work centres", "Sorting speeds", "Making speeds"}
    assert next(plain["Batches"].values) == next(with_hours["Batches"].values)


def setting_row(workbook, name):
    return next(row for row, (cell, *_) in enumerate(workbook["Settings"].values, 1) if cell == name)


@pytest.mark.parametrize(("code", "is_warned"), [("0%", True), ("0.0##%", True), ('0.0" %"', False), ("0.0", False)])
def test_an_amount_that_excel_keeps_as_a_percentage_gets_a_warning(saved, reopened, code, is_warned):
    workbook = saved(full_plant())
    places = ["Hours by period!B3", f"Settings!B{setting_row(workbook, 'Subsidy per kg')}"]
    for sheet, cell in (place.split("!") for place in places):
        workbook[sheet][cell].number_format = code
    problems = reopened(workbook, dict.fromkeys(places, 0.8)).problems
    warned = {each.place for each in problems if '"80%" is a percentage' in each.message and each.is_doubt}
    assert warned == (set(places) if is_warned else set())


@pytest.mark.parametrize(
    ("factor", "code", "words"),
    [
        (0.1, "0%", '"10%" is read as 90% less than usual. For 10% more, enter 110%.'),
        (-0.1, "0%", "such as 0.9 or 90% for 10% less"),
        (0.1, "0.0", ""),
        (0.9, "0%", ""),
        (1.1, "0%", ""),
    ],
)
def test_a_scenarios_change_whose_sign_excel_took_is_pointed_out(saved, reopened, factor, code, words):
    workbook = saved(append_rows(full_plant(), schema.SCENARIOS, [("Busy", 1.0, *[None] * 6)]))
    cell = workbook["Scenarios"].cell(workbook["Scenarios"].max_row, 2)
    cell.number_format, place = code, f"Scenarios!{cell.coordinate}"
    said = " ".join(each.message for each in reopened(workbook, {place: factor}).problems if each.place == place)
    assert words in said and bool(words) == bool(said)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"Settings!B{subsidy}": None, "Settings!C{subsidy}": 0.125}, '"0.125" beside it is not read'),
        ({"Settings!B{reuse}": "€0,35"}, "is a price or a sum of money"),
        ({"Products!H2": "unlimited"}, "or leave it blank"),
        ({"Work centres!B1": "Hours (per person)"}, "read as the hours of the whole work centre"),
        ({"Demand by period!B2": "0.4 t", "Demand by period!B3": 900}, "that name no unit are read as kg"),
    ],
)
def test_a_slip_in_excel_is_not_passed_over(saved, reopened, cells, words):
    workbook = saved(full_plant())
    rows = {"subsidy": setting_row(workbook, "Subsidy per kg"), "reuse": setting_row(workbook, "Least reuse")}
    opened = reopened(workbook, {place.format(**rows): value for place, value in cells.items()})
    assert any(words in each.message for each in opened.problems)


def test_a_gate_fee_needs_format_2(saved, taiwan, tmp_path):
    study = edited(taiwan, schema.PRODUCTS, 0, taiwan[schema.PRODUCTS].index(schema.SELLING_PRICE), -1.0)
    assert version_of(saved(study)) == 2
    assert load_study(tmp_path / "a.xlsx") == study


def test_the_planners_own_cells_in_format_1_are_not_read(saved, reopened, taiwan):
    workbook = saved(taiwan)
    workbook.create_sheet("Suppliers").append(["Name", "Phone"])
    workbook["Settings"].append(["Goal", "Be the best"])
    opened = reopened(workbook, {"Batches!E1": "Date", "Batches!E2": "ask Joe"})
    assert opened.study == taiwan
    assert [each.place for each in opened.problems] == ["Suppliers", "Settings!A24", "Batches!E1"]
    assert all(each.is_notice and "set Format version to 2" in each.message for each in opened.problems)


def test_other_units_spellings_and_dates(saved, reopened):
    workbook = saved(full_plant())
    workbook["Work centres"].title = "Work centers"
    cells = {"Work centers!A1": "Work center", "Work centers!B2": dt.timedelta(hours=40), "Work centers!D2": "€12/h"}
    cells |= {"Sorting speeds!B1": "Quick (t/h)", "Sorting speeds!B2": 0.3, "Demand by period!B2": "0.9 t"}
    cells |= {"Suppliers!B1": "Price per t", "Suppliers!B2": 200, "Suppliers!B3": -50}
    cells |= {"Batches!E2": "04/01/2027", "Batches!E3": "12 Jan 2027", "Batches!E4": "13/01/2027"}
    workbook["Work centers"]["B2"].number_format = "[h]:mm"
    opened = reopened(workbook, cells | {"Periods!B2": "116/01/10"})
    assert (opened.study, errors_in(opened.problems)) == (full_plant(), [])


@pytest.mark.parametrize(
    ("place", "header", "ours"),
    [
        ("Batches!F1", "Suplier", "Supplier"),
        ("Suppliers!B1", "Cost", "Price per kg"),
        ("Work centres!C1", "Overtime", "Overtime hours"),
    ],
)
def test_a_header_that_may_mean_ours_is_never_read_as_a_blank(saved, reopened, place, header, ours):
    (error,) = errors_in(reopened(saved(full_plant()), {place: header}).problems)
    assert str(error) == f'{place}: The column "{header}" is not known. Correct it to "{ours}", or rename it.'


def test_a_days_hours_are_not_simply_to_be_renamed(saved, reopened):
    problems = reopened(saved(full_plant()), {"Work centres!B1": "Hours per day"}).problems
    assert any("must then be those of one whole period" in each.message for each in problems)


def test_every_fault_is_named_at_once(saved, reopened):
    faults = {
        "Sorting speeds!B2": (0, '"0" is no speed. Enter one above 0'),
        "Supplier mix!D2": (0.5, "Shops / Quick add up to 125%. Correct them"),
        "Periods!B3": (dt.date(2027, 1, 3), '"2027-01-03" is before the end of "Week 1"'),
        "Products!G3": (5000, '"5000" is above the demand of 4,000 kg. Lower it'),
        "Orders by period!B3": (1600, '"1600" is above the demand of 1,500 kg. Lower it'),
        "Demand by period!B2": (90, '"90" is below the orders of 100 kg. Raise it'),
        "Product stock!C3": (900, '"900" is above the most that may be held, 800 kg. Lower it'),
    }
    opened = reopened(saved(full_plant()), {place: value for place, (value, _) in faults.items()})
    found = {each.place: each.message for each in opened.problems}
    assert found.keys() == faults.keys()
    assert all(words in found[place] for place, (_, words) in faults.items())


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("Hours by period", "Hours by week"), ("Hours by period", "Hours per period"), ("Product stock", "Stock")],
)
def test_a_sheet_that_is_named_much_like_ours_is_not_passed_over_in_silence(saved, reopened, ours, theirs):
    workbook = saved(full_plant())
    workbook[ours].title = theirs
    assert any(theirs in each.message and f'"{ours}"' in each.message for each in reopened(workbook).problems)


def test_nor_is_one_beside_our_own_empty_sheet(saved, reopened):
    workbook = saved(edited(full_plant(), plant.HOURS_BY_PERIOD, 1, 1, None))
    workbook.create_sheet("Hours per week").append(["Week", "Hall"])
    workbook.create_sheet("Weekly").append(["Week", "Tonnes"])
    assert [each.place for each in reopened(workbook).problems] == ["Hours per week"]


def test_a_sheet_of_other_things_with_such_a_name_is_the_planners_own(saved, reopened):
    workbook = saved(full_plant())
    del workbook["Product stock"]
    workbook.create_sheet("Stock").append(["Spare part", "Count"])
    assert reopened(workbook).problems == []


def with_batches(saved, reopened, header, *rows):
    workbook = saved(full_plant())
    workbook["Batches"].delete_rows(1, 9)
    for row in (header, *rows):
        workbook["Batches"].append(row)
    for name in ("New materials", "Sorting records"):
        workbook[name].delete_rows(2, 99)
    opened = reopened(workbook)
    return opened.study[schema.BATCHES].numbers(schema.WEIGHT).tolist(), " ".join(map(str, opened.problems))


@pytest.mark.parametrize(
    ("last", "is_kept"),
    [
        (["D", 3193, dt.date(2027, 1, 12)], True),
        (["Brought forward", 3100, dt.date(2027, 1, 12)], True),
        (["Late load", 3100], True),
        (["Average wear", 3100], True),
        (["Total", 3193, dt.date(2027, 1, 12)], False),
        (["Yhteensä kaikki", 3193], False),
        ([None, 3100], False),
    ],
)
def test_a_load_is_not_dropped_for_weighing_as_much_as_the_others(saved, reopened, last, is_kept):
    loads = [[number, kg, dt.date(2027, 1, 5)] for number, kg in enumerate((1234, 1117, 842), 1)]
    weights, _ = with_batches(saved, reopened, ["Batch", "Weight (kg)", "Date"], *loads, [], last)
    assert weights == [1234, 1117, 842, *[last[1]] * is_kept]


@pytest.mark.parametrize("supplier", [["Supplier"], []])
def test_dated_subtotals_are_no_loads(saved, reopened, supplier):
    rows = [["A1", 1000, 4, "Banks"], ["A2", 1230, 5, "Shops"], ["Week 1", 2230, 10, None]]
    rows += [["A3", 970, 11, "Banks"], ["A4", 1110, 12, "Shops"], ["Week 2", 2080, 17, None]]
    dated = [[name, kg, dt.date(2027, 1, day), *[who] * len(supplier)] for name, kg, day, who in rows]
    weights, _ = with_batches(saved, reopened, ["Batch", "Weight (kg)", "Date", *supplier], *dated, ["Total", 4310])
    assert weights == [1000, 1230, 970, 1110]


def test_a_title_that_scales_the_weights_is_named(saved, reopened):
    weights, said = with_batches(saved, reopened, ["in thousands"], ["Batch", "Weight (kg)"], ["A", 2], ["B", 5])
    assert weights == [2000, 5000] and '"in thousands"' in said


def test_a_near_miss_of_a_header_or_a_sheet_is_pointed_out(saved, reopened):
    workbook = saved(full_plant())
    workbook["Supplier mix"].title = "Supplier shares"
    said = " ".join(map(str, reopened(workbook, {"Batches!E1": "Daet"}).problems))
    assert 'Correct it to "Date"' in said and 'If it is meant as "Supplier mix"' in said


def test_a_month_that_excel_has_made_a_date_of_is_still_its_period(saved, reopened):
    months = {(0, 0): "Jan 2027", (0, 1): dt.date(2027, 1, 31), (1, 0): "Feb 2027", (1, 1): dt.date(2027, 2, 28)}
    study = set_cells(full_plant(), plant.PERIODS, months)
    opened = reopened(saved(study), {"Orders by period!A3": dt.datetime(2027, 2, 1)})
    assert errors_in(opened.problems) == []
    assert opened.study[plant.ORDERS_BY_PERIOD].rows == study[plant.ORDERS_BY_PERIOD].rows


@pytest.mark.parametrize(("header", "is_error"), [("Wiper", True), ("Margin", False)])
def test_a_formula_does_not_make_a_misspelt_product_the_planners_own_column(saved, reopened, header, is_error):
    opened = reopened(saved(full_plant()), {"Orders by period!C1": header, "Orders by period!C2": "=40*5"})
    assert any(f'"{header}"' in str(each) for each in errors_in(opened.problems)) == is_error


def test_a_renamed_period_is_not_taken_for_one_with_another_number(saved, reopened):
    errors = errors_in(reopened(saved(full_plant()), {"Periods!A2": "Wk 1"}).problems)
    assert errors and all('(perhaps "Wk 1")' in str(error) for error in errors)


@pytest.mark.parametrize(
    "cells",
    [{"Assumptions!G2": "ask the buyer"}, {"Assumptions!E2": "quoted"}, {"Assumptions!A20": "No strike in March"}],
)
def test_own_notes_among_the_assumptions_are_not_saved_over_unasked(saved, reopened, cells):
    assert reopened(saved(full_plant())).extras == []
    assert reopened(saved(full_plant()), cells).extras == ["your own entries in Assumptions"]


def test_an_autosave_keeps_the_warnings_about_its_file(tmp_path):
    origin = Origin(tmp_path / "a.xlsx", (1, 2))
    write_autosave(tmp_path / "a", Study(full_plant(), ["One sheet is not read."]), origin)
    study, recovered = read_autosave(tmp_path / "a")
    assert (study.file_warnings, recovered) == (("One sheet is not read.",), origin)


def test_a_typed_total_of_a_single_order_is_left_out(saved, reopened):
    cells = {"Orders by period!A4": "Total", "Orders by period!B4": 200, "Orders by period!C4": 300}
    opened = reopened(saved(full_plant()), cells)
    assert opened.study == full_plant()
    assert [(problem.is_notice, "left out" in problem.message) for problem in opened.problems] == [(True, True)]


def hours_merged(workbook, hours=80):
    workbook["Hours by period"]["B2"] = hours
    workbook["Hours by period"].merge_cells("B2:B3")


def hours_lost(workbook):
    workbook["Hours by period"]["B1"].value += " (hours lost)"


def test_a_closure_that_is_merged_over_two_weeks_holds_for_both(saved, reopened):
    hours_merged(workbook := saved(full_plant()), hours=0)
    opened = reopened(workbook)
    assert not opened.file_problems
    assert [row[1] for row in opened.study[plant.HOURS_BY_PERIOD].rows[:2]] == [0, 0]


def budget_for_a_week(workbook):
    (row,) = (row for row in workbook["Settings"].iter_rows() if str(row[0].value).startswith("Budget"))
    row[0].value, row[1].value = "Budget (per week)", 9_000


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda book: (book["Products"].cell(1, 3, "Capacity (kg/day)"), book["Products"].cell(2, 3, 900)), "kg/day"),
        (lambda book: (book["Products"].cell(1, 2, "Minimum (kg/year)"), book["Products"].cell(2, 2, 9)), "kg/year"),
        (budget_for_a_week, "that of the whole plan"),
        (lambda book: book["Demand by period"].merge_cells("B2:B3"), "only for the first of them: B2:B3"),
        (lambda book: book["Orders by period"].merge_cells("C3:D3"), "only for the first of them: C3:D3"),
        (hours_merged, "in full for each of them: B2:B3"),
        (hours_lost, "read as the hours that can be worked"),
        (lambda book: book.create_sheet("Capacities by period").append(["Period", "Wipers"]), "can differ by period"),
        (lambda book: book.create_sheet("Weekly overtime").append(["Week", "Hall"]), "can differ by period"),
        (lambda book: setattr(book["Hours by period"], "title", "Shifts"), 'meant as "Hours by period"'),
    ],
)
def test_a_figure_that_may_be_meant_for_other_periods_is_a_doubt(saved, reopened, change, words):
    change(workbook := saved(full_plant()))
    (doubt,) = reopened(workbook).file_problems
    assert doubt.is_doubt and doubt.is_notice and words in doubt.message


def test_a_supplier_called_total_is_not_dropped_for_being_an_average(saved, reopened, taiwan):
    workbook = saved(taiwan)
    del workbook["Batches"]
    batches = workbook.create_sheet("Batches")
    for row in [("Batch", "Weight (kg)"), ("Oxfam", 1000), ("Council", 2000), ("Total Recycling Ltd", 1500)]:
        batches.append(row)
    assert reopened(workbook).study[schema.BATCHES].numbers(schema.WEIGHT).sum() == 4500


@pytest.mark.parametrize("include", ["yes", "no"])
def test_a_struck_batch_is_a_doubt_while_it_is_ticked(saved, reopened, include):
    workbook = saved(full_plant())
    workbook["Batches"]["A3"].font = openpyxl.styles.Font(strike=True)
    opened = reopened(workbook, {"Batches!C3": include})
    assert ["struck through: 3" in each.message for each in opened.file_problems] == [True] * (include == "yes")
    assert bool(opened.extras) == (include == "yes")


def test_a_figure_in_an_unknown_unit_is_named_once_and_stays_a_fault_when_saved(saved, reopened):
    opened = reopened(saved(full_plant()), {"Prices by period!B1": "Vintage (per bale)"})
    assert [each.place for each in errors_in(opened.problems)] == ["Prices by period!B1"]
    assert [each.place for each in errors_in(reopened(saved(opened.study)).problems)] == ["Prices by period!B3"]


def test_a_log_of_the_plants_own_is_no_doubt(saved, reopened):
    (workbook := saved(full_plant())).create_sheet("Weekly overtime").append(["Week", "Person", "Hours"])
    assert reopened(workbook).problems == []


def test_weights_in_an_unknown_unit_are_one_problem(saved, reopened):
    cells = {"Batches!B1": "Weight (Tn)", "Batches!A5": "Total", "Batches!B5": 9_000}
    problems = reopened(saved(full_plant()), cells).problems
    assert [each.place for each in problems if "Total" not in each.message] == ["Batches!B1"]
