"""Open everything in the pseudo-language, and fail on any word that did not go through a message."""

import logging
import re
import sys
import threading

import openpyxl
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QLabel,
    QMenu,
    QWizard,
)

from clothing_gui.analysis.finding import Chart, ChartKind, Finding, Series
from clothing_gui.analysis.fitting import misfit_of
from clothing_gui.files.workbook.autosave import write_autosave
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import SAMPLES, data_folder
from clothing_gui.study.editing.merging import replace_rows
from clothing_gui.study.features import FEATURES
from clothing_gui.study.starting.typical import PER_EURO
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor
from clothing_gui.ui.asking import Answer, warn
from clothing_gui.ui.dialogs.fitting import FitDialog
from clothing_gui.ui.results.finding_view import FindingView
from clothing_gui.ui.results.flow_view import FlowView
from clothing_gui.ui.tables.pages import PAGES
from clothing_gui.ui.tasks import wait_for
from clothing_gui.ui.unexpected import catch_unexpected_errors
from tests.files.previews import AWKWARD
from tests.pseudo_language import pseudo_language
from tests.tickets import ticket_file, tickets
from tests.ui.planner import PATIENCE_MS, click
from tests.ui.proofreader import Proofreader


@pytest.fixture(autouse=True)
def in_the_pseudo_language():
    with pseudo_language():
        yield


@pytest.fixture
def reader(taiwan):
    reader = Proofreader()
    reader.allow_study(taiwan)
    return reader


def test_text_that_missed_translation_is_found(qtbot, reader):
    qtbot.addWidget(menu := QMenu("⟦Menu of ⟦nested⟧ text⟧"))
    menu.addAction(QAction("⟦Open⟧ Rags", menu))
    QLabel("⟦Total⟧ in Rags", menu)
    reader.read(menu)
    assert reader.missed == [("QLabel", "⟦Total⟧ in Rags")]


def test_the_menus_and_every_page(planner, reader):
    window = planner.window
    window.commands.what_if.trigger()
    window.inputs.what_if.sliders[Factor.INTAKE].setValue(10)
    window.commands.list_recent()
    reader.read(window)
    window.document.shown.add(FEATURES)
    for page in PAGES:
        planner.open_page(page.label)
        reader.read(window.inputs)
        planner.select(0, 0, to=(planner.grid.cells.rowCount() - 1, planner.grid.cells.columnCount() - 1))
        reader.read_texts(page.title, window.selection_sum.text(), window.inputs.cell_note.text())
    planner.press("F1")
    reader.read(window.commands.guide)
    assert reader.missed == []


def test_adding_each_feature(planner, dialogs, reader):
    inputs = planner.window.inputs
    dialogs.replies.append(lambda dialog: (reader.read(dialog), dialog.accept()))
    for action in inputs.add_menu.actions():
        action.trigger()
        reader.allow_study(planner.study)
        reader.read(inputs)
    reader.read_texts("steps", *(step.label for step in planner.window.document.done))
    assert (len(planner.window.document.shown.features), reader.missed) == (7, [])


def test_edits_their_remarks_and_their_undo_steps(planner, dialogs, reader):
    window, editing, row_editing = planner.window, planner.window.inputs.editing, planner.window.inputs.row_editing
    QApplication.clipboard().setText("1\n" * 12)
    dialogs.replies += [
        lambda dialog: (reader.read(dialog), dialog.setTextValue("5"), dialog.accept()),
        reader.answering(Answer.REMOVE),
    ]
    cut, _, paste, clear, fill_down, adjust = editing.cell_actions
    for action in (
        paste,
        adjust,
        fill_down,
        cut,
        clear,
        adjust,
        row_editing.add,
        row_editing.duplicate,
        row_editing.remove,
    ):
        planner.select(1, 1)
        action.trigger()
        reader.read_texts(action.text(), window.statusBar().currentMessage())
    row_editing.own_mix.trigger()
    planner.enter(0, 3, "1")
    row_editing.rescale.trigger()
    planner.wait(window.inputs.problems.isVisible)
    reader.read_texts("steps", *(step.label for step in window.document.done))
    planner.press("Ctrl+Z")
    reader.read(window)
    assert len(window.document.done) >= 8
    assert reader.missed == []


@pytest.mark.parametrize("budget", [None, 100_000.0], ids=["usual", "some without a plan"])
def test_every_view_of_the_results(planner, reader, taiwan, budget):
    results = planner.results
    planner.window.commands.pin.trigger()
    planner.window.document.edit("", taiwan.with_setting(settings.BUDGET, budget), schema.SETTINGS)
    planner.wait_for_result()

    def read_each_table(view):
        for index in range(max(view.table_tabs.count(), 1)):
            view.table_tabs.setCurrentIndex(index)
            reader.read(results)

    for view in (results.compare, results.costs, results.changes):
        planner.open_view(view)
        planner.wait_for_result()
        planner.wait(lambda view=view: view.finding.title)
        read_each_table(view)
    planner.open_view(results.convergence)
    planner.wait_for_result()
    reader.read(results)
    for tab, choice in ((results.plan, results.plan.form), (results.analyses, results.analyses.question)):
        planner.open_view(tab)
        for index in range(choice.count()):
            choice.setCurrentIndex(index)
            planner.wait(lambda: not results.analyses.task.is_running)
            read_each_table(tab.view)
    reader.read(planner.window)
    assert reader.missed == []


def test_the_frame_around_a_finding(qtbot, reader):
    qtbot.addWidget(view := FindingView("1"))
    qtbot.addWidget(flow := FlowView())
    series = [Series("Rags", "#000000", [1, 2], [1, 2], is_bound=is_bound) for is_bound in (False, True)]
    view.show_finding(Finding("1", "2", charts=[Chart(ChartKind.LINES, "3", "4", "5", series)], notes=["6"] * 7))
    reader.read(view)
    reader.read(flow)
    assert reader.missed == []


def test_the_plan_at_a_point_of_the_trade_off(planner, dialogs, reader):
    tab = planner.results.analyses
    planner.open_view(tab)
    for index in range(tab.question.count()):
        tab.question.setCurrentIndex(index)
        planner.wait(lambda: not tab.task.is_running)
        if hasattr(tab.view.finding, "curves"):
            break
    dialogs.replies.append(reader.cancelling)
    tab.view.point_clicked.emit(0, 0)
    planner.wait(lambda: dialogs.texts)
    assert reader.missed == []


@pytest.mark.parametrize("name", ["month_sheets.xlsx", "wide_months.csv", "no_unit.csv", "de_subtotals.csv"])
def test_the_import_dialog(planner, dialogs, reader, name):
    def look(dialog):
        for index in (dialog.form.table.currentIndex(), *range(dialog.form.table.count())):
            dialog.form.table.setCurrentIndex(index)
            planner.wait(lambda: dialog.preview and not dialog.task.is_running)
            reader.read(dialog if dialog.form.table.value is schema.BATCHES else dialog.form)
        dialog.reject()

    reader.allow_file(AWKWARD / name)
    dialogs.files.append(AWKWARD / name)
    dialogs.replies.append(look)
    planner.press("Ctrl+I")
    assert reader.missed == []


def test_the_audit_wizard(planner, dialogs, reader):
    def walk(wizard):
        for page in (wizard.columns_page, wizard.values_page, wizard.methods_page):
            planner.wait(page.isComplete)
            if page is not wizard.methods_page:
                click(wizard.button(QWizard.WizardButton.NextButton))
        reader.cancelling(wizard)

    reader.allow_file(SAMPLES / "audit_synthetic.xlsx")
    dialogs.files.append(SAMPLES / "audit_synthetic.xlsx")
    dialogs.replies.append(walk)
    planner.window.commands.import_audit.trigger()
    assert reader.missed == []


def test_new_plant_and_its_next_period(planner, dialogs, reader, tmp_path):
    def walk(wizard):
        wizard.clothes.receive(path)
        wizard.prices.sorters.setText("1")
        for _ in range(3):
            click(wizard.button(QWizard.WizardButton.NextButton))
        reader.read(wizard)
        reader.read_texts("remarks", wizard.clothes.read.toPlainText(), wizard.assumed.toPlainText())
        wizard.accept()

    reader.allow_file(path := ticket_file(tmp_path / "1.csv", tickets()))
    reader.names |= {path.name, *PER_EURO}
    dialogs.replies += [walk, reader.answering(Answer.START)]
    planner.window.commands.new_plant.trigger()
    planner.window.commands.next_period.trigger()
    assert reader.missed == []


def test_the_offer_to_fit_an_import(planner, reader, taiwan):
    imported = replace_rows(taiwan.with_setting(settings.BUDGET, 1.0), schema.BATCHES, tickets().rows)
    reader.read(FitDialog(planner.window, misfit_of(taiwan, imported), imported))
    assert reader.missed == []


def test_the_file_choosers(planner, dialogs, reader, monkeypatch):
    titles = []

    def cancel(parent, title, folder, filters):
        titles.append(title)
        reader.read_texts("file chooser", title, re.sub(r"\*\.\w+", "", filters))
        return "", ""

    for chooser in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, chooser, cancel)
    commands = planner.window.commands
    for action in (commands.open, commands.save, commands.import_table, commands.import_audit, commands.export_table):
        action.trigger()
    planner.window.exchange.save_audit_sheet()
    planner.results.compare.charts[0].save_action.trigger()
    assert (len(set(titles)), reader.missed) == (7, [])


def test_exporting_the_report(planner, dialogs, reader, tmp_path):
    def export(dialog):
        reader.read(dialog)
        for box in dialog.boxes.values():
            box.setChecked(False)
        dialog.accept()

    (tmp_path / "report.xlsx").touch()
    dialogs.files.append(tmp_path / "report")
    dialogs.replies += [
        export,
        reader.answering(Answer.REPLACE),
        reader.answering(Answer.CLOSE, "what a report left out"),
    ]
    planner.press("Ctrl+E")
    assert reader.missed == []


def test_the_questions_about_files(planner, dialogs, reader, taiwan, tmp_path):
    window, path = planner.window, tmp_path / "plan.xlsx"
    save_study(taiwan, path)
    window.files.open(path)
    planner.enter(0, 1, "5")
    workbook = openpyxl.load_workbook(path)
    workbook.create_sheet("My sums")["A1"] = 1
    workbook.save(path)
    for run, answer in (
        (window.files.offer_reload, Answer.KEEP_MINE),
        (window.files.new, Answer.CANCEL),
        (window.files.save, Answer.RELOAD),
        (window.files.save, Answer.CANCEL),
    ):
        dialogs.replies.append(reader.answering(answer))
        run()
    path.write_bytes(b"PK\x03\x04 cut")
    dialogs.replies.append(reader.answering(Answer.OK, "a file's fault"))
    window.files.open(path)
    write_autosave(data_folder() / "autosave" / "lost.autosave", taiwan, None)
    dialogs.replies.append(reader.answering(Answer.DISCARD))
    window.recovery.offer(window)
    assert reader.missed == []


def test_the_about_box_a_long_warning_and_an_unexpected_error(planner, dialogs, reader, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(logging.getLogger("clothing_gui"), "handlers", [])
    catch_unexpected_errors(planner.window, planner.window.recovery)
    reader.names |= {"Show Details"}  # Qt's own button
    dialogs.replies += [reader.answering(Answer.OK)] * 3
    planner.window.commands.about.trigger()
    warn(planner.window, "1\n" * 20)
    sys.excepthook(ValueError, ValueError("1"), None)
    assert reader.missed == []


def test_the_dialog_of_a_long_wait(planner, reader):
    seen, watcher = threading.Event(), QTimer(interval=10)

    def look():
        if dialog := QApplication.activeModalWidget():
            reader.read(dialog)
            seen.set()

    watcher.timeout.connect(look)
    watcher.start()
    assert wait_for(planner.window, "1", lambda _: seen.wait(PATIENCE_MS / 1000), can_stop=True)
    watcher.stop()
    assert reader.missed == []
