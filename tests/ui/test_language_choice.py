import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox, QMenu

from clothing_gui.files.workbook.autosave import read_autosave
from clothing_gui.locations import GUIDE, data_folder, guide_in
from clothing_gui.study.tables import schema
from clothing_gui.study.variants import Factor
from clothing_gui.ui.language_choice import language_for, preferred_language, speak
from tests.ui.planner import Planner


@pytest.fixture
def choose(qtbot):
    """Pick a language from the menu, and give the planner at the new window."""
    windows = []

    def choose(planner, name):
        menus = planner.window.findChildren(QMenu)
        menu, action = next((menu, each) for menu in menus for each in menu.actions() if each.text() == name)
        with qtbot.waitSignal(planner.window.succeeded) as succeeded:
            menu.popup(planner.window.pos())
            qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
        windows[:] = succeeded.args
        planner = Planner(qtbot, windows[0])
        planner.wait_for_result()
        return planner

    yield choose
    for window in windows:
        window.retire()
        window.deleteLater()
    speak("en")


@pytest.fixture
def planner(planner, monkeypatch):
    monkeypatch.setattr(planner.window, "deleteLater", lambda: None)  # the usual fixture still has to close it
    return planner


@pytest.mark.parametrize(
    ("system", "code"),
    [
        *((each, "zh_TW") for each in ("zh-TW", "zh_TW", "zh-Hant", "zh-HK", "zh-Hant-MO", "fr-FR zh-TW en")),
        *((each, "en") for each in ("en-US zh-TW", "zh-CN", "de-DE", "C", "")),
    ],
)
def test_the_window_follows_the_system(system, code):
    assert language_for(system.split()) == code


def test_an_untouched_sample_takes_the_languages_names_and_keeps_its_answer(planner, choose):
    cost = planner.window.solving.current.winner.net_cost
    window = choose(planner, "繁體中文").window
    assert (window.menuBar().actions()[0].text(), preferred_language()) == ("檔案(&F)", "zh_TW")
    assert "擦拭布" in window.document.study[schema.PRODUCTS].names()
    assert window.solving.current.winner.net_cost == pytest.approx(cost)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert buttons.buttons()[0].text().startswith("取消")


def test_unsaved_work_its_history_and_the_view_survive_there_and_back(planner, choose):
    document, saved = planner.window.document, planner.window.document.study
    edited = saved.with_tables(saved[schema.BATCHES].with_cells({(0, 1): 2000.0}))
    document.edit("Edit", edited, schema.BATCHES)
    planner.window.inputs.show_cell(schema.YIELDS)
    planner.window.commands.what_if.trigger()
    planner.window.inputs.what_if.sliders[Factor.INTAKE].setValue(10)
    planner.window.scenario.setCurrentIndex(2)
    what_if = planner.window.solving.what_if

    window = choose(choose(planner, "繁體中文"), "English").window
    assert (window.document.study, window.isWindowModified(), window.solving.what_if) == (edited, True, what_if)
    assert (window.inputs.page.spec, window.inputs.what_if.sliders[Factor.INTAKE].value()) == (schema.YIELDS, 10)
    assert [read_autosave(path)[0] for path in data_folder().rglob("*.autosave")] == [edited]
    window.commands.undo.trigger()
    assert (window.document.study, window.isWindowModified()) == (saved, False)


def test_a_language_with_no_guide_has_the_english_one():
    assert guide_in("xx") == GUIDE
