from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import QDate, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from clothing_gui.study.checks.problems import InputProblem
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.features import FEATURES
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import plant_schema, record_schema, schema, settings
from clothing_gui.study.tables.catalogue import ALL_TABLES
from clothing_gui.ui.tables.pages import PAGES
from tests.ui.planner import choose, click

PLAIN_BATCHES = ["Batch", "Weight (kg)", "Include", "Note"]
TICKETS = "Batch\tDate\tSupplier\tWeight\n1\t2026-11-25\tCity\t10\n2\t2026-12-08\tcity\t20\n3\t2026-12-01\tShops\t30\n"


def paste_tickets(planner):
    planner.select(0, 0)
    planner.paste(TICKETS)


def test_every_table_and_setting_has_one_page():
    assert {page.spec for page in PAGES} == set(ALL_TABLES)
    assert sorted(row for page in PAGES for row in page.rows or ()) == list(range(len(settings.ALL_SETTINGS)))


def test_the_case_study_shows_nothing_of_a_plant(planner):
    assert (len(planner.page_titles), planner.headers) == (16, PLAIN_BATCHES)
    versions = []
    for _ in range(16):
        planner.press("Ctrl+PgDown")
        page, cells = planner.window.inputs.page, planner.grid.cells
        shown = [settings.ALL_SETTINGS[row] for row in cells.order] if page.rows else []
        shown += [cells.table.columns[column] for column in cells.columns]
        versions.append(max(each.since for each in (page.spec, *shown)))
    assert (set(versions), page.title) == ({1}, "Batches")


@pytest.mark.parametrize(
    ("feature", "page", "header", "new_pages"),
    [
        ("Profit and targets", "Goal and rules", "Value", []),
        ("Suppliers and offers", "Suppliers", "Supplier", ["Suppliers", "Supplier mix"]),
        ("Hours and speeds", "Work centres", "Work centre", ["Work centres", "Sorting speeds", "Making speeds"]),
        ("Orders and demand", "Products", "Orders (kg)", []),
        ("Stock and warehouse", "Product stock", "Opening (kg)", ["Product stock", "Warehouse"]),
    ],
)
def test_adding_a_feature_leads_to_its_first_cell(planner, feature, page, header, new_pages):
    inputs, before = planner.window.inputs, planner.page_titles
    planner.add_to_study(feature)
    assert (inputs.page.title, planner.headers[planner.cell[1]]) == (page, header)
    assert [title for title in planner.page_titles if title not in before] == new_pages
    assert inputs.advice.isVisible() and not planner.window.isWindowModified()
    planner.open_page("Yields")
    assert not inputs.advice.isVisible()


def test_the_button_offers_what_is_not_there_yet(planner):
    inputs, offered = planner.window.inputs, []
    planner.add_to_study("Hours and speeds")

    def look():
        offered.extend(action.text() for action in inputs.add_menu.actions() if action.isEnabled())
        inputs.add_menu.close()

    inputs.add_menu.aboutToShow.connect(lambda: QTimer.singleShot(0, look))
    click(inputs.add_button)
    planner.wait(lambda: offered)
    assert [text.split()[0] for text in offered] == ["Profit", "Suppliers", "Weeks", "Orders", "Stock", "Records"]


def test_what_was_shown_stays_until_another_study_is_opened(planner, taiwan):
    paste_tickets(planner)
    assert planner.headers == ["Batch", "Weight (kg)", "Include", "Date", "Supplier", "Offer", "Note"]
    planner.press("Ctrl+Z")
    assert (planner.study, len(planner.headers)) == (taiwan, 7)
    planner.open_page("Periods")
    planner.window.document.load(taiwan, None)
    assert (len(planner.page_titles), planner.headers) == (16, PLAIN_BATCHES)


def test_weeks_start_from_the_batches_dates_in_one_undo_step(planner, dialogs):
    paste_tickets(planner)
    dialogs.replies.append(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return))
    planner.add_to_study("Weeks or months")
    assert planner.study[plant_schema.PRICES_BY_PERIOD].names() == ["Week 48", "Week 49", "Week 50"]
    planner.wait(lambda: "2026" in planner.window.inputs.totals.text())
    assert planner.window.inputs.totals.text() == "3 periods. The first ends on 2026-11-29 and the last on 2026-12-13."
    planner.click_tool(planner.window.inputs.row_editing.add)
    assert planner.study[plant_schema.PERIODS].rows[-1] == ("Week 51", date(2026, 12, 20))
    planner.open_page("Yields")
    planner.press("Ctrl+Z")
    planner.press("Ctrl+Z")
    assert (planner.study[plant_schema.PERIODS].rows, planner.window.inputs.page.title) == ((), "Periods")


def test_too_few_months_are_warned_of_and_cancel_adds_nothing(planner, dialogs, taiwan):
    def one_month(dialog):
        choose(dialog.length, "Months")
        assert dialog.count.value() == 2
        QTest.keyClick(dialog.count, Qt.Key.Key_Down)
        assert dialog.summary.text() == (
            "Nov 2026 ends on 2026-11-30. 2 batches arrive later, and will be left out. "
            "These will count for each period, so check them: Capacity (kg)."
        )
        dialog.first.setDate(QDate(2026, 12, 5))
        assert "1 batch arrived earlier, and will be planned in the first period." in dialog.summary.text()
        dialog.first.setDate(QDate(2026, 11, 5))
        dialog.count.setValue(1)
        dialog.accept()

    dialogs.replies += [lambda dialog: dialog.reject(), one_month]
    planner.add_to_study("Weeks or months")
    assert (planner.study, planner.headers) == (taiwan, PLAIN_BATCHES)
    paste_tickets(planner)
    planner.add_to_study("Weeks or months")
    assert planner.study[plant_schema.PERIODS].rows == (("Nov 2026", date(2026, 11, 30)),)


def test_adding_suppliers_lists_those_on_the_batches(planner):
    paste_tickets(planner)
    planner.add_to_study("Suppliers and offers")
    assert planner.study[schema.SUPPLIERS].rows == (("City", None), ("Shops", None))


def test_hidden_columns_are_absent_for_the_keys_and_the_clipboard(planner):
    planner.add_to_study("Suppliers and offers")
    planner.open_page("Batches")
    planner.enter(0, 1, "5\t\tCity\t\twet")
    assert planner.study[schema.BATCHES].rows[0] == ("1", 5, True, "wet", None, "City", False)
    planner.select(0, 1, to=(0, 5))
    planner.press("Ctrl+X")
    assert QApplication.clipboard().text() == "5\tyes\tCity\tno\twet\n"
    assert planner.study[schema.BATCHES].rows[0] == ("1", None, True, None, None, None, False)
    planner.select(1, 1)
    planner.press("Ctrl+V")
    planner.select(2, 3, to=(2, 5))
    planner.press("Ctrl+D")
    assert planner.study[schema.BATCHES].rows[2] == ("3", 865, True, "wet", None, "City", False)
    planner.select(0, 3)
    planner.use_menu("Table", "Sort Ascending")
    assert (planner.headers[3], planner.shown(0, 0)) == ("Supplier ▲", "2")


def test_a_wide_paste_never_spills_into_hidden_columns(planner, dialogs, taiwan):
    dialogs.replies.append("OK")
    planner.select(0, 3)
    planner.paste("wet\t2026-11-25\n")
    assert ("1 column too wide" in dialogs.texts[0], planner.study) == (True, taiwan)


def test_a_setting_pasted_by_name_comes_into_view(planner):
    planner.open_page("Goal and rules")
    planner.select(0, 0)
    planner.paste("Least reuse\t20%\n")
    assert [planner.shown(3, column) for column in (0, 1)] == ["Least reuse", "20%"]


def test_a_problem_brings_its_column_into_view_and_links_to_it(planner, monkeypatch):
    problem = InputProblem("Look here.", schema.BATCHES, 2, schema.BATCHES.columns.index(schema.OFFER))
    found = [problem, replace(problem, table=plant_schema.WORK_CENTRES, row=None, column=None)]
    monkeypatch.setattr("clothing_gui.ui.document.find_problems", lambda _: found)
    planner.enter(0, 1, "5")
    problems = planner.window.inputs.problems.list
    planner.wait(problems.count)
    assert "Work centres" in planner.page_titles
    click(problems.viewport(), problems.visualItemRect(problems.item(0)).center())
    assert (planner.cell[0], planner.headers[planner.cell[1]]) == (2, "Offer")


def test_a_link_reaches_a_page_that_was_not_shown(planner):
    planner.window.inputs.show_cell(schema.SETTINGS, *setting_position(settings.HOLDING_COST))
    assert (planner.window.inputs.page.title, planner.cell) == ("Warehouse", (1, 1))


def test_records_show_when_a_study_has_them(planner, taiwan):
    record = (date(2026, 11, 25), "1", None, "By wear", "High wear", 12.0)
    planner.window.document.load(append_rows(taiwan, record_schema.SORTING_RECORDS, [record]), None)
    planner.open_page("Sorting records")
    assert planner.shown(0, 0) == "2026-11-25"


def test_every_page_leaves_the_grid_its_width(planner):
    width = planner.grid.width()
    planner.window.document.shown.add(FEATURES)
    planner.open_page("Advanced")
    assert (len(planner.page_titles), planner.grid.width()) == (len(PAGES), width)
