import pytest

from benchmarks.sorters import synthetic_sorter
from clothing_gui.analysis.comparison import solve_study
from clothing_gui.analysis.results.work_sheet import work_sheet
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.tables import settings


def tables_of(result):
    return {table.title: table.rows() for table in work_sheet(result).tables}


def assert_it_adds_up(result):
    plan, tables = result.winner.plan, tables_of(result)
    on_hand = sum(row[-1] for row in tables["Sort"] if row[0] != "Total")
    assert on_hand == pytest.approx(plan.decisions.sorted[0].sum() + plan.stocks.unsorted[0].sum())
    assert tables["Piles"][-1][-1] == pytest.approx(plan.filled[0].sum() + plan.problem.opening_piles.sum())
    assert tables["Make and ship"][-1][2] == pytest.approx(plan.decisions.sold[0].sum())
    assert sum(row[2] for row in tables["Hours to work"]) == pytest.approx(plan.decisions.overtime[0].sum())


def test_the_sample_sorters_first_week_is_whole():
    result = solve_study(load_study(CASE_STUDY.with_name("sorter.xlsx")))
    assert_it_adds_up(result)
    assert (work_sheet(result).title, work_sheet(result).notes) == ("Work sheet for Week 1", [])
    assert work_sheet(result).sentence.startswith("The period ends on 2027-01-10. Sort ")
    assert sum(row[-1] for row in tables_of(result)["Offers"]) == pytest.approx(
        result.winner.plan.decisions.bought[0].sum()
    )


def test_many_grades_and_loads_are_gathered_and_still_add_up():
    result = solve_study(synthetic_sorter(1, [250], weeks=2))
    assert_it_adds_up(result)
    tables = tables_of(result)
    assert tables["Piles"][-2][0].endswith(" others")
    assert max(len(tables.pop("Piles")), sum(map(len, tables.values()))) < 60
    assert "Only the largest" in work_sheet(result).notes[0]


def test_the_case_study_has_no_offers_hours_or_suppliers(solved):
    tables = tables_of(solved)
    assert list(tables) == ["Sort", "Make and ship", "New material", "Piles"]
    assert tables["Sort"][0] == ["1", solved.winner.method, 406]


def test_without_a_plan_it_says_so(taiwan):
    finding = work_sheet(solve_study(taiwan.with_setting(settings.BUDGET, 10.0), swarm=False))
    assert (finding.tables, "No method has a plan" in finding.sentence) == ((), True)
