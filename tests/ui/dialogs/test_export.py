import re
import shutil
import subprocess

import pytest
from openpyxl import load_workbook
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from clothing_gui.analysis.questions.catalogue import BUYING
from clothing_gui.files.workbook.reader import load_study
from clothing_gui.locations import CASE_STUDY
from clothing_gui.study.variants import Factor
from clothing_gui.study.what_if import WhatIf
from clothing_gui.ui.dialogs.export import Export, ExportDialog
from tests.ui.planner import click


def test_only_the_analyses_that_suit_the_study_and_the_export_are_offered(qtbot, taiwan):
    simple, plant = (
        ExportDialog(None, study, []) for study in (taiwan, load_study(CASE_STUDY.with_name("sorter.xlsx")))
    )
    qtbot.addWidget(simple)
    qtbot.addWidget(plant)
    assert (BUYING in simple.boxes, BUYING in plant.boxes) == (False, True)
    QTest.keyClick(plant.choices[Export.SUMMARY], Qt.Key.Key_Space)
    assert [box.isEnabled() for box in plant.boxes.values()] == [bool(each.summary_rank) for each in plant.boxes]


@pytest.mark.parametrize(("export", "words"), [(Export.SUMMARY, "137,732"), (Export.WORK_SHEET, "<b>x</b>")])
def test_a_pdf_is_one_page_of_text(planner, dialogs, tmp_path, export, words):
    def choose(dialog):
        for box in dialog.boxes.values():
            click(box)
        QTest.keyClick(dialog.choices[export], Qt.Key.Key_Space)
        click(dialog.export_button)

    planner.enter(0, 0, "<b>x</b>")
    planner.wait_for_result()
    dialogs.files.append(tmp_path / "page")
    dialogs.replies += [choose, "Close"]
    planner.press("Ctrl+E")
    content = (tmp_path / "page.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", content)) == 1
    assert b"/ToUnicode" in content
    if shutil.which("pdftotext"):
        assert words in subprocess.check_output(["pdftotext", tmp_path / "page.pdf", "-"], text=True)


def test_a_report_names_the_sliders_that_its_figures_include(planner, dialogs, tmp_path):
    def choose(dialog):
        for box in dialog.boxes.values():
            click(box)
        click(dialog.export_button)

    name = planner.study.name
    planner.window.solving.set_what_if(WhatIf({Factor.INTAKE: 1.1}))
    planner.wait_for_result()
    dialogs.files.append(tmp_path / "report.xlsx")
    dialogs.replies += [choose, "Close"]
    planner.press("Ctrl+E")
    assert load_workbook(tmp_path / "report.xlsx")["Summary"]["A1"].value == f"{name}, what-if: intake +10%"
    assert planner.study.name == name
