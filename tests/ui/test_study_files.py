import datetime as dt
import errno
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtWidgets import QFileDialog

from clothing_gui.files.workbook.autosave import write_autosave
from clothing_gui.files.workbook.reader import load_study, open_study
from clothing_gui.files.workbook.writer import save_study
from clothing_gui.locations import data_folder
from clothing_gui.study.tables import schema
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.tasks import is_waiting, wait_for
from clothing_gui.ui.window import MainWindow
from tests.holding import held
from tests.studies import edited

CRASHING_PLANNER = """
import os, sys, threading
from pathlib import Path
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from clothing_gui.ui.window import MainWindow

def wait_to_be_killed(*_):
    print("ready", flush=True)
    threading.Event().wait(120)

def replace(source, target, real=Path.replace):
    return wait_to_be_killed() if target.suffix == ".xlsx" else real(source, target)

app, window = QApplication([]), MainWindow()
window.begin(Path(sys.argv[1]))
window.inputs.model.setData(window.inputs.model.index(0, 1), "4242")
if sys.argv[2] == "save":
    Path.replace = replace
    window.files.save()
timer = QTimer(interval=20)
data = Path(os.environ["CLOTHING_PLANNER_DATA"])
timer.timeout.connect(lambda: any(data.rglob("*.autosave")) and wait_to_be_killed())
timer.start()
app.exec()
"""


def first_weight(study):
    return study[schema.BATCHES].rows[0][1]


@pytest.fixture
def path(taiwan, tmp_path):
    save_study(taiwan, tmp_path / "舊衣 plan.xlsx")
    return tmp_path / "舊衣 plan.xlsx"


@pytest.fixture
def editing_a_file(planner, dialogs, path):
    dialogs.files.append(path)
    planner.press("Ctrl+O")
    planner.enter(0, 1, "5")
    return planner


def test_a_half_typed_value_is_saved_and_the_file_reopens_on_the_next_start(planner, dialogs, tmp_path):
    planner.select(0, 1)
    planner.type("oops")
    dialogs.files.append(tmp_path / "mine")
    planner.press("Ctrl+S")
    assert not planner.window.isWindowModified()
    again = MainWindow()
    again.begin()
    assert (first_weight(again.document.study), again.document.title) == ("oops", "mine.xlsx")
    again.commands.list_recent()
    assert again.commands.recent.actions()[0].text().startswith("mine.xlsx")
    again.close()


def test_changes_are_not_lost_without_asking(editing_a_file, dialogs, path):
    dialogs.replies += ["Cancel", "Save"]
    assert editing_a_file.window.isWindowModified()
    assert not editing_a_file.window.close()
    editing_a_file.press("Ctrl+N")
    assert (first_weight(load_study(path)), editing_a_file.study.name) == (5, "Untitled study")
    assert editing_a_file.wait_for_result().winner


def test_a_locked_file_offers_retry_and_save_as(editing_a_file, dialogs, path, tmp_path):
    path.chmod(0o444)
    dialogs.replies += ["Retry", "Save As…"]
    dialogs.files.append(tmp_path / "other.xlsx")
    editing_a_file.press("Ctrl+S")
    assert "open in Excel" in dialogs.texts[0]
    assert (first_weight(load_study(path)), first_weight(load_study(tmp_path / "other.xlsx"))) == (406, 5)


@pytest.mark.parametrize(("reply", "kept"), [("Overwrite", 5), ("Reload", 99)])
def test_a_file_changed_on_disk_is_asked_about(editing_a_file, dialogs, path, taiwan, reply, kept):
    save_study(edited(taiwan, schema.BATCHES, 0, 1, 99.0), path)
    os.utime(path, (1, 1))
    dialogs.replies.append(reply)
    editing_a_file.press("Ctrl+S")
    assert first_weight(editing_a_file.study) == first_weight(load_study(path)) == kept


def test_the_planners_own_workbook_is_never_overwritten_with_less(planner, dialogs, path, tmp_path):
    workbook = openpyxl.load_workbook(path)
    workbook.create_sheet("My sums")["A1"] = "=1+1"
    workbook.save(path)
    original = path.read_bytes()
    dialogs.files += [path, path, tmp_path / "bare.xlsx"]
    dialogs.replies += ["Save As…", "OK"]
    planner.press("Ctrl+O")
    planner.enter(0, 1, "5")
    planner.press("Ctrl+S")
    assert all("the sheet My sums" in text for text in dialogs.texts)
    assert (path.read_bytes(), first_weight(open_study(tmp_path / "bare.xlsx").study)) == (original, 5)


def test_a_file_that_is_no_study_leaves_the_open_one_alone(planner, dialogs, tmp_path, taiwan):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04 cut")
    dialogs.files.append(tmp_path / "a.xlsx")
    dialogs.replies.append("OK")
    planner.press("Ctrl+O")
    assert ("cut off" in dialogs.texts[0], planner.study) == (True, taiwan)


@pytest.mark.parametrize("moment", ["edit", "save"])
def test_work_comes_back_after_a_crash(qtbot, dialogs, path, taiwan, moment):
    with subprocess.Popen([sys.executable, "-c", CRASHING_PLANNER, path, moment], stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout.readline().strip() == b"ready"
            beside = MainWindow()
            assert not beside.recovery.offer(beside)  # a running window's work is its own
            beside.close()
        finally:
            child.kill()
    dialogs.replies += ["Recover", "Save"]
    window = MainWindow()
    window.begin()
    assert load_study(path) == taiwan
    assert window.document.study == edited(taiwan, schema.BATCHES, 0, 1, 4242.0)
    assert window.close()
    assert first_weight(load_study(path)) == 4242
    assert not window.recovery.offer(window)


@pytest.mark.parametrize("lock", [b"", b"\x00" * 64])
def test_a_lock_that_a_power_cut_emptied_hides_no_work(qtbot, dialogs, taiwan, lock):
    folder, study = data_folder() / "autosave", edited(taiwan, schema.BATCHES, 0, 1, 4242.0)
    write_autosave(folder / "lost.autosave", study, None)
    (folder / "lost.lock").write_bytes(lock)
    dialogs.replies += ["Recover", "Don't Save"]
    window = MainWindow()
    window.begin()
    assert window.document.study == study
    assert window.close()


def test_a_study_that_another_program_holds_is_replaced_once_it_is_closed(planner, dialogs, path):
    planner.enter(0, 1, "4242")
    with ExitStack() as other_program:
        other_program.enter_context(held(path))
        dialogs.files.append(path)
        dialogs.replies += ["Retry", lambda box: (other_program.close(), box.defaultButton().click())]
        assert planner.window.files.save_as()
    assert all("Close it there" in text for text in dialogs.texts)
    assert first_weight(load_study(path)) == 4242


def test_an_autosave_that_cannot_be_moved_is_still_recovered(qtbot, dialogs, taiwan):
    study = edited(taiwan, schema.BATCHES, 0, 1, 4242.0)
    write_autosave(lost := data_folder() / "autosave" / "lost.autosave", study, None)
    window = MainWindow()
    with ExitStack() as scanner:
        dialogs.replies += [lambda box: (scanner.enter_context(held(lost)), box.defaultButton().click()), "Don't Save"]
        window.begin()
    assert window.document.study == study
    assert window.close()


def test_an_unreachable_network_folder_is_no_dead_end(qtbot, dialogs, path, tmp_path, taiwan, monkeypatch):
    share, real_stat = tmp_path / "share", Path.stat
    Preferences().set_text("folder", str(share))
    Preferences().add_recent(share / "last.xlsx")

    def stat(self, **options):
        if share in (self, self.parent):
            raise OSError(errno.EINVAL, "The user name or password is incorrect")
        return real_stat(self, **options)

    monkeypatch.setattr(Path, "stat", stat)
    window = MainWindow()
    window.begin()
    assert (window.document.study, Preferences().folder()) == (taiwan, Path.home())
    dialogs.files += [share / "a.xlsx", path, share / "b.xlsx", tmp_path / "c.xlsx"]
    dialogs.replies += ["OK", "Save As…"]
    assert (window.files.open(), window.files.open(), window.files.save_as()) == (False, True, True)
    assert all("password is incorrect" in text for text in dialogs.texts)
    assert window.close()


def test_a_panic_on_the_worker_ends_the_wait(planner):
    class Panic(BaseException):
        pass

    def panic(_):
        raise Panic

    with pytest.raises(Panic):
        wait_for(planner.window, "Opening…", panic)
    assert not is_waiting()


@pytest.mark.parametrize(("reply", "kept"), [("Keep Mine", 5), ("Reload", 99)])
def test_coming_back_from_excel_offers_a_reload_once(editing_a_file, dialogs, path, taiwan, reply, kept):
    save_study(edited(taiwan, schema.BATCHES, 0, 1, 99.0), path)
    os.utime(path, (1, 1))
    dialogs.replies.append(reply)
    for _ in range(2):
        editing_a_file.window.files.offer_reload()
    assert dialogs.texts == ["舊衣 plan.xlsx has changed on disk. Reloading loses your unsaved changes here."]
    assert first_weight(editing_a_file.study) == kept


@pytest.mark.parametrize(("reply", "is_kept"), [("Later", True), ("Discard", False)])
def test_work_that_is_not_recovered_is_kept_unless_discarded(planner, dialogs, taiwan, reply, is_kept):
    write_autosave(lost := data_folder() / "autosave" / "lost.autosave", taiwan, None)
    os.utime(lost, (when := dt.datetime(2026, 3, 14, 9, 5).timestamp(), when))
    dialogs.replies.append(reply)
    assert (planner.window.recovery.offer(planner.window), lost.exists()) == (False, is_kept)
    assert dialogs.texts[0].endswith("Recover your unsaved work on Taiwan case study, from 14 Mar 2026, 09:05?")


def test_a_failing_autosave_is_announced(planner, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr("clothing_gui.ui.recovery.write_autosave", fail)
    planner.enter(0, 1, "5")
    planner.wait(planner.window.recovery.write_now().done)
    planner.enter(0, 1, "6")
    planner.wait(planner.window.statusBar().currentMessage)
    assert planner.window.statusBar().currentMessage() == "Autosave is failing. Save your work now."


def test_an_export_never_replaces_the_open_study(editing_a_file, dialogs, path, tmp_path):
    original = path.read_bytes()
    dialogs.files += [path, tmp_path / "batches.csv"]
    dialogs.replies.append("OK")
    editing_a_file.use_menu("File", "Export This Table…")
    assert dialogs.texts == ["舊衣 plan.xlsx is the open study. Choose another name."]
    assert (path.read_bytes(), "\n1,5," in (tmp_path / "batches.csv").read_text("utf-8")) == (original, True)


def test_a_name_without_an_ending_takes_that_of_the_chosen_type(planner, monkeypatch, tmp_path):
    def choose_the_last_type(parent, title, suggestion, filters):
        assert filters == "Excel workbook (*.xlsx);;CSV (*.csv)"
        return str(tmp_path / "batches"), filters.split(";;")[-1]

    monkeypatch.setattr(QFileDialog, "getSaveFileName", choose_the_last_type)
    planner.use_menu("File", "Export This Table…")
    assert [each.name for each in tmp_path.glob("batches*")] == ["batches.csv"]


def test_a_study_with_a_problem_gets_no_report(planner, dialogs, tmp_path):
    planner.enter(0, 1, "x")
    dialogs.files.append(tmp_path / "report.xlsx")
    dialogs.replies += [lambda dialog: dialog.accept(), "OK"]
    planner.press("Ctrl+E")
    assert dialogs.texts[1].startswith("Nothing was written. Put these right first:\nBatches: ")
    assert not (tmp_path / "report.xlsx").exists()


def test_a_dropped_study_opens(planner, path):
    planner.window.receive_later(path)
    planner.wait(lambda: planner.window.document.origin)
    assert planner.window.windowTitle() == "舊衣 plan.xlsx[*] - Clothing Planner"
