"""Light and dark. Colours come from the palette, so that they follow the system."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from clothing_gui.language.messages import translatable

SYSTEM_THEME = "System"
# By the keys that the preferences hold, which are the same in every language.
THEMES = {SYSTEM_THEME: translatable("System"), "Light": translatable("Light"), "Dark": translatable("Dark")}
_Role = QPalette.ColorRole
_COLOURS = {  # light, dark
    _Role.Window: ("#F2F3F5", "#303338"),
    _Role.WindowText: ("#1B1D21", "#E8EAED"),
    _Role.Base: ("#FFFFFF", "#161719"),
    _Role.AlternateBase: ("#F6F7F9", "#1F2124"),
    _Role.Text: ("#1B1D21", "#E8EAED"),
    _Role.ButtonText: ("#1B1D21", "#E8EAED"),
    _Role.PlaceholderText: ("#666B73", "#ABB0B8"),
    _Role.Highlight: ("#2F6FB5", "#3B78C2"),
    _Role.HighlightedText: ("#FFFFFF", "#FFFFFF"),
    _Role.Link: ("#1A5FA8", "#8AB8F2"),
}


def apply_theme(theme: str) -> None:
    """Some platforms ignore the colour scheme, so a chosen theme also brings its own palette."""
    schemes = {"Light": Qt.ColorScheme.Light, "Dark": Qt.ColorScheme.Dark}
    QApplication.styleHints().setColorScheme(schemes.get(theme, Qt.ColorScheme.Unknown))
    palette = QPalette()
    if theme in schemes:
        dark = theme == "Dark"
        palette = QPalette(QColor("#303338" if dark else "#F2F3F5"), QColor(_COLOURS[_Role.Window][dark]))
        for role, colours in _COLOURS.items():
            palette.setColor(role, QColor(colours[dark]))
        for role in (_Role.Text, _Role.WindowText, _Role.ButtonText):
            palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#7D828A" if dark else "#9A9EA5"))
    QApplication.setPalette(palette)


def is_dark() -> bool:
    return QApplication.palette().base().color().lightness() < 128


def unmeasured_colour() -> QColor:
    return QColor("#4A4020" if is_dark() else "#FFF4D1")


def faulty_colour() -> QColor:
    return QColor("#6E2B2B" if is_dark() else "#FBCFC8")


def fallback_colour() -> QColor:
    """For a figure that a blank cell stands for."""
    return QColor("#8B9099" if is_dark() else "#80858D")


def with_clear_outlines(palette: QPalette) -> QPalette:
    """Fusion outlines a tick box in a shade of the window's colour, which a dark table hides."""
    clear = QPalette(palette)
    if is_dark():
        clear.setColor(_Role.Window, palette.placeholderText().color())
    return clear


def muted(label: QLabel) -> QLabel:
    label.setForegroundRole(_Role.PlaceholderText)
    return label


def emphasise(widget: QWidget, scale: float = 1.0) -> None:
    font = QFont(widget.font())
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    widget.setFont(font)
