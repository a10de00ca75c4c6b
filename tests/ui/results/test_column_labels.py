import pytest
from PySide6.QtGui import QFontMetrics

from clothing_gui.ui.results.column_labels import column_labels

WORD = "Remanufacturing"


@pytest.mark.parametrize(
    ("room", "is_whole", "is_smaller"), [(1.1, True, False), (0.95, True, True), (0.5, False, False)]
)
def test_a_long_word_shrinks_only_if_that_keeps_it_whole(qapp, room, is_whole, is_smaller):
    font = qapp.font()
    labels = column_labels([WORD] * 4, int(4 * room * QFontMetrics(font).horizontalAdvance(WORD)), font)
    assert (labels.ticks[1] == (1, WORD), labels.font.pointSizeF() < font.pointSizeF()) == (is_whole, is_smaller)
