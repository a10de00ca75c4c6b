import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWizard

from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.tables import plant_schema, schema, settings
from clothing_gui.study.tables.cells import Assumed
from clothing_gui.study.tables.record_schema import SORTING_RECORDS
from tests.full_plant import full_plant, january
from tests.tickets import ticket_file, tickets
from tests.ui.planner import choose, click

NEXT, BACK, FINISH = (getattr(QWizard.WizardButton, f"{name}Button") for name in ("Next", "Back", "Finish"))


def drop(widget, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(widget, QDragEnterEvent(QPointF(), *how))
    QApplication.sendEvent(widget, QDropEvent(QPointF(), *how))


def press(wizard, *buttons):
    for button in buttons:
        assert wizard.button(button).isEnabled()
        click(wizard.button(button))


def test_from_tickets_to_a_profit_a_declined_offer_the_next_week_and_a_report(planner, dialogs, tmp_path):
    table = tickets().with_cells({(1, 5): "Spot trader"})

    def answer(wizard):
        drop(wizard, ticket_file(tmp_path / "november.csv", table))
        planner.wait(wizard.clothes.from_tickets.isChecked)
        assert "60 batches" in wizard.clothes.read.toPlainText()
        press(wizard, NEXT, NEXT)
        QTest.keyClicks(wizard.prices.sorters, "12")
        press(wizard, NEXT, FINISH)

    def export(dialog):
        for box in dialog.boxes.values():
            box.setChecked(False)
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    dialogs.replies.append(answer)
    click(planner.window.hint.new_plant_button)
    assert planner.wait_for_result().winner.plan.profit > 0
    assert planner.window.isWindowModified()
    assert planner.window.hint.isHidden()

    planner.enter(1, planner.headers.index("Offer"), "yes")
    assert planner.study[schema.BATCHES].cells(schema.OFFER)[1] is True
    assert planner.wait_for_result().winner.plan.decisions.bought.sum() == pytest.approx(table.rows[1][1])
    planner.open_page("Suppliers")
    planner.enter(planner.study[schema.SUPPLIERS].names().index("Spot trader"), 1, "3")
    assert planner.wait_for_result().winner.plan.decisions.bought.sum() == 0

    dialogs.replies.append("Start")
    planner.click_tool(planner.window.commands.next_period)
    assert planner.study[plant_schema.PERIODS].names() == ["Week 46", "Week 47", "Week 48", "Week 49"]
    assert "T2" not in planner.study[schema.BATCHES].names()
    assert planner.wait_for_result().winner.plan.profit > 0

    dialogs.files.append(tmp_path / "report.xlsx")
    dialogs.replies += [export, "Close"]
    planner.press("Ctrl+E")
    assert openpyxl.load_workbook(tmp_path / "report.xlsx")["Periods"]["A2"].value == "Week 46"


def test_a_tonnage_in_months_with_own_grades_and_another_currency(planner, dialogs, tmp_path):
    (tmp_path / "grades.csv").write_text("Grade,Share,Selling price per kg\nShop,30%,60\nExport,50%,\nRags,20%,4\n")

    def answer(wizard):
        QTest.keyClicks(wizard.clothes.name, "Taichung")
        QTest.keyClicks(wizard.clothes.tonnes, "lots")
        assert not wizard.button(NEXT).isEnabled()
        wizard.clothes.tonnes.selectAll()
        QTest.keyClicks(wizard.clothes.tonnes, "12")
        choose(wizard.clothes.length, "Months")
        press(wizard, NEXT)
        click(wizard.grades.choose_button)
        press(wizard, NEXT)
        QTest.keyClicks(wizard.prices.wage, "NT$190")
        assert 'Cost of an hour is given in "NT$", but the currency is "EUR"' in wizard.prices.fault.text()
        assert not wizard.button(NEXT).isEnabled()
        choose(wizard.prices.currency, "TWD")
        QTest.keyClicks(wizard.prices.selling_prices["Export"], "25")
        press(wizard, BACK, NEXT, NEXT)
        assert "35 TWD to the euro" in wizard.assumed.toPlainText()
        press(wizard, FINISH)

    dialogs.files.append(tmp_path / "grades.csv")
    dialogs.replies.append(answer)
    planner.use_menu("File", "New Plant…")
    assert (planner.study.name, planner.study.currency) == ("Taichung", "TWD")
    assert planner.study[schema.PRODUCTS].cells(schema.SELLING_PRICE) == [60, 25, 4]
    assert planner.wait_for_result().winner.plan.intake == pytest.approx(4 * 12_000 * 52 / 12)


@pytest.mark.parametrize(
    ("sign", "chosen", "currency", "is_doubt"),
    [("EUR", "", "EUR", False), ("NT$", "", "TWD", False), ("TWD", "EUR", "EUR", True), ("$", "", "EUR", True)],
)
def test_the_currency_follows_the_file_of_grades_or_is_doubted(
    planner, dialogs, tmp_path, sign, chosen, currency, is_doubt
):
    (tmp_path / "grades.csv").write_text(f"Grade,Share,Selling price ({sign}/kg)\nShop,60%,6\nRags,40%,4\n")

    def answer(wizard):
        press(wizard, NEXT)
        click(wizard.grades.choose_button)
        press(wizard, NEXT)
        if chosen:
            choose(wizard.prices.currency, chosen)
        press(wizard, BACK, NEXT, NEXT)
        assert ("nothing is converted" in wizard.assumed.toPlainText()) == is_doubt
        press(wizard, FINISH)

    dialogs.files.append(tmp_path / "grades.csv")
    dialogs.replies.append(answer)
    planner.use_menu("File", "New Plant…")
    assert planner.study.currency == currency


def test_dates_that_could_be_either_way_round_are_asked_about(planner, dialogs, tmp_path):
    def choose_the_order(dialog):
        planner.wait(lambda: dialog.preview and not dialog.task.is_running)
        assert not dialog.import_button.isEnabled()
        choose(dialog.form.date_order, "Month first")
        planner.wait(dialog.import_button.isEnabled)
        click(dialog.import_button)

    def answer(wizard):
        click(wizard.clothes.choose_button)
        press(wizard, NEXT, NEXT, NEXT, FINISH)

    dialogs.files.append(ticket_file(tmp_path / "us.csv", table := tickets(1), "%m/%d/%Y"))
    dialogs.replies += [answer, choose_the_order]
    planner.press("Ctrl+Shift+N")
    assert planner.study[schema.BATCHES].rows == table.rows


def test_two_weighings_without_a_net_stay_in_batches_to_be_chosen(planner, dialogs, tmp_path):
    (tmp_path / "a.csv").write_text("Ticket,Weight in (kg),Weight out (kg)\nA1,9400,7100\nA2,8850,7050\n")

    def look(dialog):
        planner.wait(lambda: dialog.preview and not dialog.task.is_running)
        assert dialog.form.table.value is schema.BATCHES and not dialog.form.table.isEnabled()
        dialog.reject()

    def answer(wizard):
        click(wizard.clothes.choose_button)
        wizard.reject()

    dialogs.files.append(tmp_path / "a.csv")
    dialogs.replies += [answer, look]
    planner.press("Ctrl+Shift+N")


def test_cancelling_leaves_the_study_and_the_bar_opens_each_sample(planner, dialogs, taiwan):
    bar, next_period = planner.window.hint, planner.window.commands.next_period
    dialogs.replies.append(lambda wizard: QTest.keyClick(wizard, Qt.Key.Key_Escape))
    click(bar.new_plant_button)
    assert (planner.study, next_period.isVisible()) == (taiwan, False)
    click(bar.sorter_button)
    assert (planner.study.name, next_period.isVisible()) == ("Sample sorter", True)
    click(bar.case_study_button)
    assert (planner.study, next_period.isVisible()) == (taiwan, False)


def test_the_next_period_is_one_undo_step_and_leaves_the_sliders_out(planner, dialogs):
    click(planner.window.hint.sorter_button)
    before = planner.study
    dialogs.replies += ["Cancel", "Start", "Start"]
    planner.use_menu("Plan", "Start Next Period…")
    assert planner.study is before
    planner.wait_for_result()
    planner.click_tool(planner.window.commands.next_period)
    later = planner.study
    planner.press("Ctrl+Z")
    assert planner.study is before
    next(iter(planner.window.inputs.what_if.sliders.values())).setValue(-10)
    planner.wait_for_result()
    planner.click_tool(planner.window.commands.next_period)
    assert planner.study[schema.BATCHES].rows[-50:] == later[schema.BATCHES].rows[-50:]
    assert "sliders" in dialogs.texts[-1]


@pytest.mark.parametrize("choice", ["Scale", "Lift", "Change nothing", None])
def test_an_import_that_outgrows_the_case_study(planner, dialogs, tmp_path, taiwan, choice):
    def accept(dialog):
        planner.wait(dialog.import_button.isEnabled)
        click(dialog.import_button)

    def fit(dialog):
        for button in (each for each in dialog.choices if choice and each.text().startswith(choice)):
            click(button, QPoint(8, button.height() // 2))
        QTest.keyClick(dialog, Qt.Key.Key_Return if choice else Qt.Key.Key_Escape)

    dialogs.files.append(ticket_file(tmp_path / "month.csv", tickets()))
    dialogs.replies += [accept, fit]
    planner.press("Ctrl+I")
    capacity, is_fitted = planner.study[schema.PRODUCTS].rows[0][2], choice in ("Scale", "Lift")
    assert len(planner.study[schema.BATCHES]) == (60 if choice else 10)
    assert (isinstance(capacity, Assumed), capacity == 5_000) == (choice != "Lift", not is_fitted)
    assert planner.study.is_on(settings.LIMIT_TO_STOCK) is not is_fitted
    assert len(planner.wait_for_result().planned) == (0 if choice == "Change nothing" else 3)
    planner.press("Ctrl+Z")
    assert planner.study == taiwan


def test_the_next_period_can_start_from_the_records(planner, dialogs):
    record = (january(7), "T1", None, "Quick", "Worn", 500.0)
    planner.window.document.load(append_rows(full_plant(), SORTING_RECORDS, [record]), None)
    planner.wait_for_result()
    dialogs.replies.append("Start by the Records")
    planner.click_tool(planner.window.commands.next_period)
    assert planner.study[schema.BATCHES].rows[0][:2] == ("T1", 3500)
