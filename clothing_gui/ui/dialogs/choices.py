"""Drop-down lists whose items carry values."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QSpinBox

from clothing_gui.files.readers.encoding import ENCODINGS
from clothing_gui.files.readers.sheet import Book
from clothing_gui.language.messages import say
from clothing_gui.ui.plain import named

Value = TypeVar("Value")


class Choice(QComboBox, Generic[Value]):
    """Values stay in Python, since Qt would turn an enum or a tuple into something else."""

    def __init__(self, name: str, items: Iterable[tuple[str, Value]] = ()) -> None:
        super().__init__(minimumContentsLength=10)
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._values: list[Value] = []
        self.fill(items)

    @property
    def value(self) -> Value:
        return self._values[self.currentIndex()]

    def fill(self, items: Iterable[tuple[str, Value]], chosen: object = None) -> None:
        """Without signalling a change."""
        pairs = list(items)
        self._values = [value for _, value in pairs]
        with QSignalBlocker(self):
            self.clear()
            self.addItems([text for text, _ in pairs])
        self.choose(chosen)

    def choose(self, value: object) -> None:
        with QSignalBlocker(self):
            self.setCurrentIndex(next((index for index, each in enumerate(self._values) if each == value), 0))


def header_row_box() -> QSpinBox:
    box = named(QSpinBox(maximum=10_000), say("Header row"))
    box.setSpecialValueText(say("None"))
    box.setKeyboardTracking(False)
    return box


def encoding_choice(book: Book) -> Choice[str | None]:
    found = ENCODINGS.get(book.encoding or "", book.encoding or "")
    return Choice(
        say("Encoding"),
        [
            (say("{encoding} (a guess)", encoding=found) if book.encoding_is_guess else found, None),
            *((name, code) for code, name in ENCODINGS.items()),
        ],
    )


def decimal_items(found: str | None = None) -> list[tuple[str, str | None]]:
    names = {".": say("Point: 1,234.5"), ",": say("Comma: 1.234,5")}
    return [
        (say("{decimal_mark} (found)", decimal_mark=names[found]) if found else say("Automatic"), None),
        *((name, mark) for mark, name in names.items()),
    ]
