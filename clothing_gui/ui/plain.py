"""Show the planner's text as text. Qt would otherwise read `<b>` as markup and `&` as a shortcut."""

import html
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

Widget = TypeVar("Widget", bound=QWidget)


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
