"""Message boxes, whose answers are values and not the words on their buttons."""

from collections.abc import Sequence
from enum import Enum

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from clothing_gui.language.messages import say_counted, translatable, translated
from clothing_gui.locations import APP_NAME

_MOST_LINES = 8


class Answer(Enum):
    OK = translatable("OK")
    CANCEL = translatable("Cancel")
    CLOSE = translatable("Close")
    SAVE = translatable("Save")
    SAVE_AS = translatable("Save As…")
    DONT_SAVE = translatable("Don't Save")
    RETRY = translatable("Retry")
    REPLACE = translatable("Replace")
    OVERWRITE = translatable("Overwrite")
    RELOAD = translatable("Reload")
    KEEP_MINE = translatable("Keep Mine")
    RECOVER = translatable("Recover")
    DISCARD = translatable("Discard")
    LATER = translatable("Later")
    REMOVE = translatable("Remove")
    START = translatable("Start")
    START_BY_RECORDS = translatable("Start by the Records")
    OPEN_REPORT = translatable("Open Report")

    @property
    def label(self) -> str:
        return translated(self.value)


def ask(
    parent: QWidget | None, text: str, answers: Sequence[Answer], icon: QMessageBox.Icon = QMessageBox.Icon.Question
) -> Answer:
    """The first answer is the default, and the last is what Escape means."""
    lines = list(filter(None, text.splitlines()))
    box = QMessageBox(icon, APP_NAME, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    if (rest := len(lines) - _MOST_LINES) > 0:
        lines[_MOST_LINES:] = [
            say_counted("… and {count} more, under Show Details.", "… and {count} more, under Show Details.", rest)
        ]
        box.setDetailedText(text)
    box.setText("\n".join(lines) if rest > 0 else text)
    roles = [QMessageBox.ButtonRole.AcceptRole] * (len(answers) - 1) + [QMessageBox.ButtonRole.RejectRole]
    buttons = [box.addButton(answer.label, role) for answer, role in zip(answers, roles, strict=True)]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next(
        (answer for answer, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), answers[-1]
    )
    box.deleteLater()
    return chosen


def warn(parent: QWidget | None, text: str) -> None:
    ask(parent, text, [Answer.OK], QMessageBox.Icon.Warning)
