"""What the program remembers between starts."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QSettings

from clothing_gui.files.saving import resolved
from clothing_gui.locations import data_folder

_MOST_RECENT = 8


class Preferences:
    def __init__(self) -> None:
        self._store = QSettings(str(data_folder() / "preferences.ini"), QSettings.Format.IniFormat)

    def text(self, key: str, default: str = "") -> str:
        return str(self._store.value(key, default))

    def set_text(self, key: str, value: str) -> None:
        self._store.setValue(key, value)
        self._store.sync()

    def recent_files(self) -> list[Path]:
        return [Path(line) for line in self.text("recent").splitlines()]

    def add_recent(self, path: Path) -> None:
        paths = dict.fromkeys([resolved(path), *self.recent_files()])
        self.set_text("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))

    def folder(self) -> Path:
        """Where file dialogs start."""
        last = Path(self.text("folder", str(Path.home() / "Documents")))
        with suppress(OSError):  # an unreachable network folder raises, where a missing one is only False
            if last.is_dir():
                return last
        return Path.home()
