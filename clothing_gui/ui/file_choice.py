"""Ask for a file name, and keep trying to write it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from clothing_gui.files.saving import stamp, why_not_saved
from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.ui.asking import Answer, ask
from clothing_gui.ui.preferences import Preferences


@dataclass(frozen=True)
class FileType:
    name: str  # translatable
    suffixes: tuple[str, ...] = ()  # none is any file

    @property
    def filter(self) -> str:
        """Qt reads the patterns in the brackets, so they are no part of the message."""
        return f"{translated(self.name)} ({' '.join(f'*{suffix}' for suffix in self.suffixes) or '*'})"


WORKBOOK = FileType(translatable("Excel workbook"), (".xlsx",))
_ANY = FileType(translatable("All files"))


def choose_to_open(parent: QWidget, title: str, file_type: FileType) -> Path | None:
    preferences = Preferences()
    name, _ = QFileDialog.getOpenFileName(
        parent, title, str(preferences.folder()), f"{file_type.filter};;{_ANY.filter}"
    )
    if name:
        preferences.set_text("folder", str(Path(name).parent))
    return Path(name) if name else None


def choose_to_save(parent: QWidget, title: str, stem: str, types: Sequence[FileType] = (WORKBOOK,)) -> Path | None:
    preferences, suffixes = Preferences(), [suffix for each in types for suffix in each.suffixes]
    filters = {each.filter: each for each in types}
    suggestion = re.sub(r'[<>:"/\\|?*\x00-\x1f]', " ", stem)[:100].strip() + suffixes[0]
    name, chosen = QFileDialog.getSaveFileName(
        parent, title, str(preferences.folder() / suggestion), ";;".join(filters)
    )
    if not name:
        return None
    path = Path(name)
    preferences.set_text("folder", str(path.parent))
    if path.suffix.lower() in suffixes:
        return path
    # The dialog confirmed the name without this ending, so it has not asked about this file.
    path = path.with_name(path.name + filters.get(chosen, types[0]).suffixes[0])
    question = say("{file} exists. Replace it?", file=path.name)
    return path if not stamp(path) or ask(parent, question, [Answer.REPLACE, Answer.CANCEL]) is Answer.REPLACE else None


def keep_trying(
    parent: QWidget, path: Path | None, write: Callable[[Path], object], choose: Callable[[], Path | None]
) -> Path | None:
    """Where it was written in the end, or None if the planner gave up."""
    while path:
        try:
            write(path)
        except OSError as error:
            answer = ask(
                parent,
                why_not_saved(path, error),
                [Answer.RETRY, Answer.SAVE_AS, Answer.CANCEL],
                QMessageBox.Icon.Warning,
            )
            path = path if answer is Answer.RETRY else choose() if answer is Answer.SAVE_AS else None
        else:
            break
    return path
