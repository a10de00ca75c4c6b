"""Chinese is drawn in a second font, which must be the right one, and is taller than the first says."""

from PySide6.QtCore import QLocale
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QApplication

# Left to itself, a system in another language may draw Japanese or mainland forms of the same characters.
_FAMILIES = {
    QLocale.Script.TraditionalHanScript: ["Microsoft JhengHei UI", "PingFang TC", "Noto Sans CJK TC", "Noto Sans TC"]
}


def use_fonts_for(code: str) -> None:
    """Behind the system's own font, which keeps the figures and the Latin letters."""
    font = QApplication.font()
    families = [font.family(), *_FAMILIES.get(QLocale(code).script(), [])]
    if len(families) > 1 or len(font.families()) > 1:
        font.setFamilies(families)
        QApplication.setFont(font)


def line_height(metrics: QFontMetrics, text: str) -> int:
    """Of one line that holds the text, in whichever fonts that takes."""
    return metrics.lineSpacing() if text.isascii() else max(metrics.lineSpacing(), metrics.size(0, text).height())
