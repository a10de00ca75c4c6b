"""Change the language of an open window, by putting a new one in its place with the same work."""

from __future__ import annotations

from concurrent import futures
from dataclasses import replace
from typing import TYPE_CHECKING

from clothing_gui.ui.language_choice import speak

if TYPE_CHECKING:
    from clothing_gui.ui.window import MainWindow


def rebuild(old: MainWindow, code: str) -> None:
    old.inputs.grid.commit_edit()
    speak(code)
    new = type(old)()
    new.restoreGeometry(old.saveGeometry())
    new.show()
    _carry_work(old, new)
    _carry_view(old, new)
    futures.wait([new.recovery.write_now()])  # before the old window removes its autosave
    old.succeeded.emit(new)
    old.retire()
    old.close()
    old.deleteLater()


def _carry_work(old: MainWindow, new: MainWindow) -> None:
    """A sample that is as it was opened takes the new language's names. Any other study keeps its own."""
    document, solving = old.document, old.solving
    if (sample := old.files.untouched_sample) and not solving.baseline:
        new.files.open(sample, as_copy=True)
    else:
        new.document.take_over(document)
    new.solving.baseline = solving.baseline
    new.solving.set_what_if(replace(solving.what_if, scenario=None))
    new.scenario.setCurrentIndex(old.scenario.currentIndex())
    new.document.changed.emit()  # so that the sliders show it


def _carry_view(old: MainWindow, new: MainWindow) -> None:
    new.inputs.show_page(old.inputs.page)
    new.results.tabs.setCurrentIndex(old.results.tabs.currentIndex())
    new.hint.setVisible(not old.hint.isHidden())
    switches = ((each.live, each.what_if, each.wide) for each in (old.commands, new.commands))
    for before, now in zip(*switches, strict=True):
        if now.isChecked() != before.isChecked():
            now.trigger()
    if old.solving.result and not new.solving.is_live:
        new.solving.solve()
    new.inputs.grid.setFocus()
