"""A chart that can be copied and saved as a picture."""

from pathlib import Path

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from clothing_gui.files.saving import replacing
from clothing_gui.language.messages import say, translatable
from clothing_gui.ui.file_choice import FileType, choose_to_save, keep_trying

_PNG = FileType(translatable("PNG picture"), (".png",))


class Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setToolTip(say("Right-click to copy this chart, or to save it as PNG."))
        self.copy_action, self.save_action = (
            QAction(say("&Copy Chart"), self),
            QAction(say("&Save Chart as PNG…"), self),
        )
        self.copy_action.setShortcut(QKeySequence.StandardKey.Copy)
        self.copy_action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.copy_action.triggered.connect(self._copy)
        self.save_action.triggered.connect(self._save)
        self.addActions([self.copy_action, self.save_action])

    def _copy(self) -> None:
        QApplication.clipboard().setImage(self.grab().toImage())

    def _save(self) -> None:
        def choose() -> Path | None:
            return choose_to_save(self, say("Save the chart"), self.accessibleName(), [_PNG])

        def write(path: Path) -> None:
            buffer = QBuffer()
            self.grab().save(buffer, "PNG")
            with replacing(path) as stream:
                stream.write(buffer.data().data())

        keep_trying(self, choose(), write, choose)
