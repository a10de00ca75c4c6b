"""Choose one of the result's methods."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.language.messages import say


class MethodChoice(QComboBox):
    """Follows the winner until the planner picks a method."""

    def __init__(self) -> None:
        super().__init__(minimumContentsLength=12)
        self.setAccessibleName(say("Method"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._picked: str | None = None
        self.currentTextChanged.connect(self._pick)

    def method_in(self, result: Comparison) -> int:
        names = [outcome.method for outcome in result.outcomes]
        index = (
            names.index(self._picked)
            if self._picked in names
            else result.index_of(result.winner)
            if result.winner
            else 0
        )
        with QSignalBlocker(self):
            if names != [self.itemText(place) for place in range(self.count())]:
                self.clear()
                self.addItems(names)
            self.setCurrentIndex(index)
        return index

    def _pick(self, name: str) -> None:
        self._picked = name
