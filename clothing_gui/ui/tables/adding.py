"""The menu that brings a feature into a study: its pages, a start on its rows, and what to enter."""

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from clothing_gui.language.messages import say, translatable, translated
from clothing_gui.study import features
from clothing_gui.study.editing.edits import append_rows
from clothing_gui.study.editing.suppliers import list_suppliers, unlisted_suppliers
from clothing_gui.study.features import Feature
from clothing_gui.study.study import setting_position
from clothing_gui.study.tables import plant_schema, record_schema, schema, settings
from clothing_gui.study.tables.spec import TableSpec
from clothing_gui.study.tables.table import Position
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import menu_text, tooltip
from clothing_gui.ui.tables.periods_dialog import PeriodsDialog
from clothing_gui.ui.tasks import wait_for


@dataclass(frozen=True)
class Start:
    """The first cell to fill in."""

    table: TableSpec
    position: Position
    advice: str  # translatable


_STARTS = {
    features.PROFIT: Start(
        schema.SETTINGS,
        setting_position(settings.AIM),
        translatable(
            "Choose the goal here. Then give each product its use and selling price in Products. "
            "A subsidy goes with the processing cost."
        ),
    ),
    features.SUPPLIERS: Start(
        schema.SUPPLIERS,
        (0, 0),
        translatable(
            "Enter each supplier and its price. Then name each load's supplier in Batches, "
            "and tick Offer where you may still decline it."
        ),
    ),
    features.PERIODS: Start(
        plant_schema.PERIODS,
        (0, 0),
        translatable(
            "Check the periods, and give each load its date in Batches. "
            "A product's minimum and capacity now hold in each period."
        ),
    ),
    features.HOURS: Start(
        plant_schema.WORK_CENTRES,
        (0, 0),
        translatable("Enter each team or machine and its hours. Then fill in Sorting speeds and Making speeds."),
    ),
    features.MARKETS: Start(
        schema.PRODUCTS,
        (0, schema.PRODUCTS.columns.index(schema.ORDERS)),
        translatable("Enter the kg that you have promised under Orders, and the most that you can sell under Demand."),
    ),
    features.STOCK: Start(
        plant_schema.PRODUCT_STOCK,
        (0, 1),
        translatable(
            "Enter the products on hand here, sorted piles on hand in Categories, "
            "and the room and its cost in Warehouse."
        ),
    ),
    features.RECORDS: Start(
        record_schema.SORTING_RECORDS,
        (0, 0),
        translatable(
            "Type, paste or import what each pile weighed. The piles may also stand across, with a row for each load. "
            "Then choose Next period if the week is over, and Learn."
        ),
    ),
}


class AddMenu(QMenu):
    added = Signal(object)  # with its start

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(say("Add &to This Study"), parent, toolTipsVisible=True)
        self._document, self._panel = document, parent
        self._choices = {feature: self.addAction(menu_text(feature.label)) for feature in _STARTS}
        for feature, action in self._choices.items():
            action.setToolTip(tooltip(translated(feature.help)))
            action.triggered.connect(partial(self._add, feature))
        self.aboutToShow.connect(self._tick_what_is_there)

    def _tick_what_is_there(self) -> None:
        for feature, action in self._choices.items():
            is_there = feature in self._document.shown.features and not self._lacks_rows(feature)
            action.setCheckable(is_there)
            action.setChecked(is_there)
            action.setEnabled(not is_there)

    def _lacks_rows(self, feature: Feature) -> bool:
        """Imported tickets show dates and suppliers before there are periods or a list of suppliers."""
        study = self._document.study
        if feature is features.PERIODS:
            return not study[plant_schema.PERIODS].rows
        return feature is features.SUPPLIERS and bool(unlisted_suppliers(study))

    def _add(self, feature: Feature) -> None:
        if self._lacks_rows(feature):
            if feature is features.SUPPLIERS:
                self._list_suppliers()
            elif not self._ask_for_periods():
                return
        self._document.shown.add([feature])
        self.added.emit(_STARTS[feature])

    def _list_suppliers(self) -> None:
        study = self._document.study
        listed = wait_for(self._panel, say("Listing the suppliers…"), lambda _: list_suppliers(study))
        self._document.edit(say("listing of the suppliers"), listed, schema.SUPPLIERS)

    def _ask_for_periods(self) -> bool:
        dialog = PeriodsDialog(self._panel, self._document.study)
        if accepted := bool(dialog.exec()):
            study = append_rows(self._document.study, plant_schema.PERIODS, [tuple(row) for row in dialog.periods()])
            self._document.edit(say("new periods"), study, plant_schema.PERIODS)
        dialog.deleteLater()
        return accepted
