"""How the window is shared between the inputs and the results."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSplitter, QWidget

from clothing_gui.ui.preferences import Preferences

_WHOLE, _USUAL = 10_000, 5_000  # the inputs' part


class Split(QSplitter):
    widened = Signal(bool)

    def __init__(self, inputs: QWidget, results: QWidget) -> None:
        super().__init__(childrenCollapsible=False)
        self._inputs, self._results = inputs, results
        self.addWidget(inputs)
        self.addWidget(results)
        self._restore()
        self.splitterMoved.connect(self._remember)

    def widen_results(self, is_wide: bool) -> None:
        if is_wide != self._inputs.isHidden():
            self._inputs.setHidden(is_wide)
            self._restore()
            self.widened.emit(is_wide)

    def show_inputs(self) -> None:
        self.widen_results(False)

    def _remember(self) -> None:
        Preferences().set_text("split", str(_WHOLE * self.sizes()[0] // sum(self.sizes())))

    def _restore(self) -> None:
        saved = Preferences().text("split")
        part = int(saved) if saved.isdecimal() and 0 < int(saved) < _WHOLE else _USUAL
        self.setSizes([part, _WHOLE - part])
