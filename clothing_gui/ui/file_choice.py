"""Ask for a file name, and keep trying to write it."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from clothing_gui.files.saving import stamp, why_not_saved
from clothing_gui.ui.plain import CANCEL, ask
from clothing_gui.ui.preferences import Preferences

WORKBOOK = "Excel workbook (*.xlsx)"
RETRY, SAVE_AS = "Retry", "Save As…"


def choose_to_open(parent: QWidget, title: str, filters: str) -> Path | None:
    preferences = Preferences()
    name, _ = QFileDialog.getOpenFileName(parent, title, str(preferences.folder()), filters)
    if name:
        preferences.set_text("folder", str(Path(name).parent))
    return Path(name) if name else None


def choose_to_save(parent: QWidget, title: str, stem: str, filters: str = WORKBOOK) -> Path | None:
    preferences, suffixes = Preferences(), re.findall(r"\*(\.\w+)", filters)
    suggestion = re.sub(r'[<>:"/\\|?*\x00-\x1f]', " ", stem)[:100].strip() + suffixes[0]
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(preferences.folder() / suggestion), filters)
    if not name:
        return None
    path = Path(name)
    preferences.set_text("folder", str(path.parent))
    if path.suffix.lower() in suffixes:
        return path
    # The dialog confirmed the name without this ending, so it has not asked about this file.
    path = path.with_name(path.name + (re.findall(r"\*(\.\w+)", chosen) or suffixes)[0])
    return (
        path
        if not stamp(path) or ask(parent, f"{path.name} exists. Replace it?", ["Replace", CANCEL]) != CANCEL
        else None
    )


def keep_trying(
    parent: QWidget, path: Path | None, write: Callable[[Path], object], choose: Callable[[], Path | None]
) -> Path | None:
    """Where it was written in the end, or None if the planner gave up."""
    while path:
        try:
            write(path)
        except OSError as error:
            answer = ask(parent, why_not_saved(path, error), [RETRY, SAVE_AS, CANCEL], QMessageBox.Icon.Warning)
            path = path if answer == RETRY else choose() if answer == SAVE_AS else None
        else:
            break
    return path
