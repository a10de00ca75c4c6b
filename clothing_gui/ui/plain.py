"""Show the planner's text as text. Qt would otherwise read `<b>` as markup and `&` as a shortcut."""

import html
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSpinBox, QWidget

from clothing_gui.language.messages import translated
from clothing_gui.language.wrapping import unbroken

Widget = TypeVar("Widget", bound=QWidget)


def on_one_line(text: str) -> str:
    """As markup that shows the text as it is, and never wraps."""
    return html.escape(unbroken(text)).replace(" ", "&nbsp;")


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


def spin_box(message: str, least: int, most: int) -> QSpinBox:
    """Its number stands where the translatable message has the field `number`."""
    before, _, after = translated(message, number="\n").partition("\n")
    return QSpinBox(prefix=before, suffix=after, minimum=least, maximum=most)


def menu_text(text: str) -> str:
    return text.replace("&", "&&").replace("\t", " ")
