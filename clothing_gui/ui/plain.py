"""Show the planner's text as text. Qt would otherwise read `<b>` as markup and `&` as a shortcut."""

import html
from collections.abc import Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from clothing_gui.locations import APP_NAME

Widget = TypeVar("Widget", bound=QWidget)
CANCEL = "Cancel"
_MOST_LINES = 8


def plain_label(text: str = "", wrap: bool = True) -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def tooltip(text: str) -> str:
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def named(widget: Widget, name: str, tip: str = "") -> Widget:
    """The widget, with the name that a screen reader speaks."""
    widget.setAccessibleName(name)
    widget.setToolTip(tooltip(tip))
    return widget


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")


def ask(
    parent: QWidget | None, text: str, answers: Sequence[str], icon: QMessageBox.Icon = QMessageBox.Icon.Question
) -> str:
    """The first answer is the default, and the last is what Escape means."""
    lines = text.splitlines()
    box = QMessageBox(icon, APP_NAME, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n".join(lines[:_MOST_LINES]))
    if len(lines) > _MOST_LINES:
        box.setText(f"{box.text()}\n… and {len(lines) - _MOST_LINES:,} more, under Show Details.")
        box.setDetailedText(text)
    roles = [QMessageBox.ButtonRole.AcceptRole] * (len(answers) - 1) + [QMessageBox.ButtonRole.RejectRole]
    buttons = [box.addButton(answer, role) for answer, role in zip(answers, roles, strict=True)]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next(
        (answer for answer, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), answers[-1]
    )
    box.deleteLater()
    return chosen


def warn(parent: QWidget | None, text: str) -> None:
    ask(parent, text, ["OK"], QMessageBox.Icon.Warning)
