"""Where to start, offered above the study until it is hidden."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from clothing_gui.language.messages import say
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.preferences import Preferences
from clothing_gui.ui.theme import emphasise


class FirstStartHint(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.new_plant_button = self._button(say("New plant…"), say("Plan your own plant, from its tickets."))
        self.sorter_button = self._button(say("Sample sorter"), say("A quarter of weeks at a made-up sorting plant."))
        self.case_study_button = self._button(say("Case study"), say("The paper's three sorting methods, compared."))
        self.dismiss_button = self._button(say("Hide"), say("All three are also in the File menu."))
        self.dismiss_button.clicked.connect(self._dismiss)
        emphasise(self.new_plant_button)
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 4, 4, 4)
        for button in (self.new_plant_button, self.sorter_button, self.case_study_button):
            row.addWidget(button)
        row.addSpacing(8)
        text = say(
            "Start with your own plant, or type over a weight here and watch the result move. F1 opens the guide."
        )
        row.addWidget(plain_label(text), 1)
        row.addWidget(self.dismiss_button)
        if Preferences().text("start") == "dismissed":
            self.hide()

    def _button(self, text: str, tip: str) -> QPushButton:
        return named(QPushButton(text), text, tip)

    def _dismiss(self) -> None:
        Preferences().set_text("start", "dismissed")
        self.hide()
