from datetime import date

import pytest
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.editing.mixes import give_own_mix
from clothing_gui.study.features import FEATURES
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed
from clothing_gui.ui.tables.editors import arrow_rect
from clothing_gui.ui.tables.totals import totals_line
from clothing_gui.ui.theme import SYSTEM_THEME, apply_theme
from tests.full_plant import full_plant
from tests.studies import edited
from tests.ui.planner import click

DATE, SUPPLIER, OFFER, USE, ORDERS = 3, 4, 5, 5, 6  # as they are shown


@pytest.fixture
def plant(planner, taiwan):
    study = append_rows(taiwan, schema.SUPPLIERS, [("City banks", 2.0), ("City", 1.0), ("Shops", 3.0)])
    study = append_rows(study, plant_schema.PERIODS, [("Nov", date(2026, 11, 30)), ("Dec", date(2026, 12, 31))])
    study = append_rows(study, plant_schema.WORK_CENTRES, [("Hall", 160.0, 20.0, 300.0)])
    planner.window.solving.set_live(False)
    planner.window.document.load(study, None)
    planner.window.document.shown.add(FEATURES)
    return planner


@pytest.fixture
def set_locale():
    usual = QLocale()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(usual)


def totals(planner, page):
    planner.open_page("Yields")
    planner.open_page(page)
    return planner.window.inputs.totals.text()


def test_a_choice_is_made_by_its_first_letters(plant):
    plant.open_page("Products")
    assert plant.shown(0, USE) == "(Recycling)"
    plant.enter(0, USE, "e\nr\nrec\nx")
    assert plant.study[schema.PRODUCTS].cells(schema.USE) == ["energy", "reuse", "recycling", "x"]
    QTest.keyClicks(plant.window.inputs.filter, "energy")
    assert list(plant.grid.cells.order) == [0]


def test_the_goal_is_picked_from_its_list_and_the_help_follows(plant):
    plant.open_page("Goal and rules")
    click(plant.grid.viewport(), arrow_rect(plant.grid.visualRect(plant.grid.cells.index(0, 1))).center())
    choices = plant.grid.indexWidget(plant.grid.currentIndex()).view()
    assert choices.isVisible()
    QTest.keyClick(choices, Qt.Key.Key_Down)
    QTest.keyClick(choices, Qt.Key.Key_Return)
    assert (plant.study.setting(settings.AIM), plant.shown(0, 1)) == ("profit", "Profit first")
    plant.wait(lambda: plant.window.inputs.help.text().startswith("The most profit"))
    assert "unused" in plant.shown(2, 1, Qt.ItemDataRole.ToolTipRole)


def test_opening_a_list_and_leaving_it_changes_nothing(plant):
    before = plant.study
    plant.open_page("Products")
    plant.select(0, USE)
    plant.press("Alt+Down")
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Escape)
    plant.select(1, USE)
    plant.press("F2")
    plant.type("\t")
    assert (plant.study is before, plant.cell) == (True, (1, ORDERS))


def test_a_supplier_is_completed_from_the_list_or_may_be_new(plant):
    plant.enter(0, SUPPLIER, "s\ncity\ncity b\nShoes")
    assert plant.study[schema.BATCHES].cells(schema.BATCH_SUPPLIER)[:4] == ["Shops", "City", "City banks", "Shoes"]


@pytest.mark.parametrize(
    ("locale", "typed"),
    [("en_US", "12/3/26"), ("en_GB", "03/12/2026"), ("de_DE", "3.12.26"), ("zh_TW", "26/12/3")],
)
def test_a_date_is_typed_in_the_local_order_or_year_first(plant, set_locale, locale, typed):
    set_locale(locale)
    plant.enter(0, DATE, f"{typed}\n2026-12-03\n31/31/26")
    assert [plant.shown(row, DATE) for row in range(3)] == ["2026-12-03", "2026-12-03", "31/31/26"]
    assert plant.study[schema.BATCHES].cells(schema.DATE)[0] == date(2026, 12, 3)


def test_a_blank_cell_shows_the_figure_that_it_falls_back_on(plant):
    plant.open_page("Products")
    plant.enter(0, ORDERS, "1200")
    plant.open_page("Orders by period")
    plant.enter(1, 1, "0")
    assert [plant.shown(row, 1) for row in (0, 1)] == ["1,200", "0"]
    assert [plant.shown(row, 1, Qt.ItemDataRole.ForegroundRole) is None for row in (0, 1)] == [False, True]
    assert plant.study[plant_schema.ORDERS_BY_PERIOD].rows[0][1] is None
    assert totals(plant, "Orders by period") == "Over all periods: 1,200 kg ordered."


def test_the_totals_of_a_plant(plant):
    plant.select(0, OFFER)
    plant.press("Space")
    assert totals(plant, "Suppliers") == "3 suppliers. 16,129 kg is firm and 406 kg is on offer."
    assert totals(plant, "Work centres") == "In each period: 160 h, and up to 20 h of overtime."
    assert totals(plant, "Hours by period") == "Over all periods: 320 h."


def test_a_supplier_gets_its_own_mix(plant):
    plant.open_page("Suppliers")
    plant.select(2, 0)
    plant.click_tool(plant.window.inputs.row_editing.own_mix)
    assert (plant.window.inputs.page.title, plant.shown(0, 0)) == ("Supplier mix", "Shops")
    assert plant.window.inputs.totals.text().startswith("Totals: Shops / By category 100%")


def test_sums_are_worked_out_in_number_cells_alone(planner, set_locale):
    set_locale("de_DE")
    planner.enter(0, 0, "=1+1\t=1,5*40\n\t=1/0")
    assert [row[:2] for row in planner.study[schema.BATCHES].rows[:2]] == [("=1+1", 60), ("2", "=1/0")]
    planner.wait(lambda: "divides by zero" in planner.shown(1, 1, Qt.ItemDataRole.ToolTipRole))


def test_names_stay_in_view_and_in_reach_while_a_wide_table_scrolls(plant, taiwan):
    products = [(f"Outlet {number}", *[None] * 7) for number in range(20)]
    plant.window.document.load(append_rows(taiwan, schema.PRODUCTS, products), None)
    plant.open_page("Yields")
    grid = plant.grid
    plant.select(5, 2)
    names = grid.visualRect(grid.cells.index(0, 1)).adjusted(2, 2, -2, -2)
    unscrolled = grid.viewport().grab(names).toImage()
    plant.press("Ctrl+Right")
    offset = grid.horizontalOffset()
    assert offset > 0
    assert grid.viewport().grab(names).toImage() == unscrolled
    click(grid.viewport(), names.center())
    plant.type("Coats\n")
    assert (plant.study[schema.CATEGORIES].names()[0], grid.horizontalOffset()) == ("Coats", offset)
    click(grid.horizontalHeader().viewport(), QPoint(names.center().x(), 8))
    assert grid.selected()[1] == [1]
    plant.press("Right")
    assert grid.visualRect(grid.currentIndex()).left() == grid.frozen_width()


def test_a_price_typed_in_another_currency_gets_a_warning(plant):
    plant.open_page("Suppliers")
    plant.enter(0, 1, "USD 0.22")
    assert plant.study[schema.SUPPLIERS].rows[0][1] == 0.22
    assert 'in "USD", but the study is in "TWD"' in plant.window.statusBar().currentMessage()


def test_an_empty_tick_box_shows_in_the_dark(plant, request):
    request.addfinalizer(lambda: apply_theme(SYSTEM_THEME))
    apply_theme("Dark")
    QApplication.processEvents()
    cell = plant.grid.visualRect(index := plant.grid.cells.index(1, OFFER))
    plant.grid.scrollTo(index)
    box = plant.grid.viewport().grab(plant.grid.visualRect(index)).toImage()
    assert max(box.pixelColor(x, cell.height() // 2).lightness() for x in range(12)) > 100


def test_each_table_is_as_it_was_left_until_another_study_opens(plant):
    loads = [(f"T{number}", 100.0, True, None, None, None, False) for number in range(200)]
    plant.window.document.load(study := append_rows(plant.study, schema.BATCHES, loads), None)
    plant.select(170, 1)
    plant.select(165, 1)
    top = plant.grid.rowAt(0)
    plant.open_page("Products")
    assert plant.cell == (0, 1)
    plant.open_page("Batches")
    assert (plant.cell, plant.grid.rowAt(0)) == ((165, 1), top)
    plant.open_page("Products")
    plant.window.document.load(study, None)
    assert (plant.cell, plant.grid.rowAt(0)) == ((0, 1), 0)


def test_an_added_period_repeats_a_demand_that_is_given_only_by_period(plant):
    plant.open_page("Demand by period")
    plant.enter(0, 1, "500")
    plant.enter(1, 1, "600")
    plant.click_tool(plant.window.inputs.row_editing.add)
    added = plant.study[plant_schema.DEMAND_BY_PERIOD].rows[2]
    assert (added[1], type(added[1]), added[2]) == (600, Assumed, None)


def test_an_earlier_period_is_put_in_order_with_its_figures(plant):
    plant.open_page("Hours by period")
    plant.enter(0, 1, "100")
    plant.open_page("Periods")
    plant.select(2, 0)
    plant.type("Oct\t2026-10-31\n")
    plant.click_tool(plant.window.inputs.row_editing.put_in_order)
    assert plant.study[plant_schema.HOURS_BY_PERIOD].rows == (("Oct", None), ("Nov", 100), ("Dec", None))


def test_grey_figures_are_copied_and_adjusted_as_they_show(plant, dialogs):
    plant.open_page("Hours by period")
    plant.enter(0, 1, "100")
    plant.select(0, 1, to=(1, 1))
    plant.press("Ctrl+C")
    assert QApplication.clipboard().text() == "100\n160\n"
    dialogs.replies.append(lambda dialog: (dialog.setTextValue("-10"), dialog.accept()))
    plant.press("Ctrl+J")
    assert plant.study[plant_schema.HOURS_BY_PERIOD].rows == (("Nov", 90), ("Dec", 144))


def test_a_paste_asks_before_it_removes_a_name(plant, dialogs):
    plant.open_page("Suppliers")
    before = plant.study
    dialogs.replies += ["Cancel", "Remove"]
    plant.select(0, 0)
    plant.paste("Aid\t1\nCity banks\t2\nCity\t1\n")
    assert plant.study is before and dialogs.texts[0].startswith('"Shops" is not in the pasted list.')
    plant.press("Ctrl+V")
    assert plant.study[schema.SUPPLIERS].names() == ["Aid", "City banks", "City"]


def test_how_a_paste_was_read_stays_above_the_table_until_it_is_undone(plant):
    advice = plant.window.inputs.advice
    plant.select(0, 0)
    plant.paste("Batch\tWeight (t)\nA\t1.5\nB\t2\nTotal\t3.5\n")
    assert advice.isVisible() and "1 totals row was left out" in advice.text() and "converted" in advice.text()
    plant.press("Ctrl+Z")
    assert not advice.isVisible()


@pytest.fixture
def full(planner):
    planner.window.solving.set_live(False)
    planner.window.document.load(full_plant(), None)
    return planner


def test_removing_the_first_period_says_where_its_loads_go(full, dialogs):
    full.open_page("Periods")
    full.select(0, 0)
    dialogs.replies.append("Cancel")
    full.press("Ctrl+-")
    assert "kg will then arrive in Week 2" in dialogs.texts[-1] and len(full.study[plant_schema.PERIODS]) == 2


def test_a_second_work_centre_is_said_to_add_no_capacity(full):
    full.open_page("Work centres")
    full.select(0, 0)
    full.press("Ctrl+Shift+D")
    assert "add hours to one centre" in full.window.statusBar().currentMessage()


def test_a_usual_figure_that_no_period_uses_is_pointed_out():
    study = full_plant()
    assert "overrides" not in totals_line(study, schema.PRODUCTS)
    study = edited(study, plant_schema.PRICES_BY_PERIOD, 0, 1, 3.2)
    assert totals_line(study, schema.PRODUCTS).endswith("For Vintage, Prices by period overrides every period.")


def test_a_column_widens_for_a_long_number(full):
    full.enter(0, 1, "123456789012")
    assert full.grid.columnWidth(1) > full.grid.fontMetrics().horizontalAdvance(full.shown(0, 1))


def test_shares_that_no_load_uses_are_said_to_be_unused():
    assert "No load" not in totals_line(full_plant(), schema.CATEGORIES)
    study = give_own_mix(full_plant(), [0, 2])
    assert "No load uses the shares of Quick:" in totals_line(study, schema.CATEGORIES)


def test_removing_a_supplier_says_that_its_loads_become_free(planner, dialogs):
    planner.window.document.load(full_plant(), None)
    planner.open_page("Suppliers")
    planner.select(0, 0)
    dialogs.replies.append("Cancel")
    planner.click_tool(planner.window.inputs.row_editing.remove)
    assert dialogs.texts[0].endswith("2 batches will then have no price, and count as free.")
