"""Sliders that try a change without touching the tables."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QGridLayout, QGroupBox, QHBoxLayout, QLabel, QPushButton, QSlider

from clothing_gui.language.messages import say, translated
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.variants import Factor, factors_of, table_showing
from clothing_gui.study.what_if import WhatIf
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import plain_label, tooltip
from clothing_gui.ui.solving import Solving

_TENTHS_OF_A_POINT = 1_000


class WhatIfPanel(QGroupBox):
    def __init__(self, document: Document, solving: Solving) -> None:
        super().__init__(say("What if…"))
        self._document, self._solving = document, solving
        self._grid = QGridLayout(self)
        self._grid.setVerticalSpacing(2)
        self._labels: dict[QSlider, tuple[QLabel, QLabel]] = {}  # its name and its reading
        self.sliders = {
            factor: self._add_slider(factor.label, translated(factor.value.help), -50, 50) for factor in Factor
        }
        self.allowance = self._add_slider(
            settings.RATE_ALLOWANCE.name, translated(settings.RATE_ALLOWANCE.help), 0, 200
        )
        self.apply_button, self.reset_button = QPushButton(say("Apply to tables")), QPushButton(say("Reset"))
        buttons = QHBoxLayout()
        buttons.addStretch()
        buttons.addWidget(self.reset_button)
        buttons.addWidget(self.apply_button)
        self._grid.addLayout(buttons, len(self._labels), 0, 1, 3)
        self.apply_button.clicked.connect(self._apply)
        self.reset_button.clicked.connect(self.reset)
        document.changed.connect(self._show_state)
        self._show_state()

    def reset(self) -> None:
        self._solving.set_what_if(WhatIf(scenario=self._solving.what_if.scenario))
        self._show_state()

    def _add_slider(self, name: str, help_text: str, least: int, most: int) -> QSlider:
        slider, label, reading = (
            QSlider(Qt.Orientation.Horizontal),
            plain_label(name, wrap=False),
            plain_label(wrap=False),
        )
        slider.setRange(least, most)
        slider.setMinimumWidth(30)
        slider.setAccessibleName(name)
        reading.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        reading.setMinimumWidth(self.fontMetrics().horizontalAdvance(f"{_points(0.2)} "))
        for column, widget in enumerate((label, slider, reading)):
            widget.setToolTip(tooltip(help_text))
            self._grid.addWidget(widget, len(self._labels), column)
        self._labels[slider] = label, reading
        slider.valueChanged.connect(self._on_moved)
        return slider

    def _own_allowance(self) -> float:
        return self._document.study.number(settings.RATE_ALLOWANCE)

    def _on_moved(self) -> None:
        what_if = self._solving.what_if
        if self.sender() is self.allowance:
            tried = self.allowance.value() / _TENTHS_OF_A_POINT
            what_if = replace(what_if, allowance=None if tried == self._own_allowance() else tried)
        factors = {factor: (100 + slider.value()) / 100 for factor, slider in self.sliders.items() if slider.value()}
        self._solving.set_what_if(replace(what_if, factors=factors))
        self._show_state()

    def _show_state(self) -> None:
        what_if, study = self._solving.what_if, self._document.study
        offered = factors_of(study)
        self._offer(self.allowance, study.setting(settings.AIM) != settings.PROFIT_FIRST.identifier)
        for factor, slider in self.sliders.items():
            self._offer(slider, factor in offered or factor in what_if.factors)
            change = round(what_if.factors.get(factor, 1) * 100) - 100
            self._set(slider, change, f"{change:+d}%" if change else say("as entered"))
        allowance = self._own_allowance() if what_if.allowance is None else what_if.allowance
        has_target = self._document.study.optional_number(settings.TARGET_RATE) is not None
        self._set(
            self.allowance,
            round(min(abs(allowance), 1) * _TENTHS_OF_A_POINT),
            say("target set") if has_target else _points(allowance),
        )
        self.allowance.setEnabled(not has_target)
        self.apply_button.setEnabled(what_if.has_sliders)
        self.reset_button.setEnabled(what_if.has_sliders)

    def _offer(self, slider: QSlider, is_offered: bool) -> None:
        for widget in (slider, *self._labels[slider]):
            widget.setVisible(is_offered)

    def _set(self, slider: QSlider, value: int, reading: str) -> None:
        with QSignalBlocker(slider):
            slider.setValue(value)
        self._labels[slider][1].setText(reading)

    def _apply(self) -> None:
        what_if = self._solving.what_if
        table = next(map(table_showing, what_if.factors), schema.SETTINGS)
        self.reset()
        self._document.edit(say("what-if sliders"), what_if.with_sliders(self._document.study), table)


def _points(allowance: float) -> str:
    return say("{points} points", points=f"{allowance * 100:.1f}")
