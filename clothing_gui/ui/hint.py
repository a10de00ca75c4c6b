"""What to try on the first start."""

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from clothing_gui.language.messages import say
from clothing_gui.ui.plain import plain_label
from clothing_gui.ui.preferences import Preferences


class FirstStartHint(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.dismiss_button = QPushButton(say("Got it"))
        self.dismiss_button.clicked.connect(self._dismiss)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 2, 2)
        text = say(
            "Try it: type over a batch weight and watch the result move, or drop your own file here. "
            "F1 opens the guide."
        )
        row.addWidget(plain_label(text), 1)
        row.addWidget(self.dismiss_button)
        if Preferences().text("hint") == "dismissed":
            self.hide()

    def _dismiss(self) -> None:
        Preferences().set_text("hint", "dismissed")
        self.hide()
