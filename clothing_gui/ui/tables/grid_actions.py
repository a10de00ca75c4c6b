"""How an action on the table is set up, and becomes one undo step."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence

from clothing_gui.language.messages import translated
from clothing_gui.study.study import Study
from clothing_gui.ui.document import Document
from clothing_gui.ui.tables.grid import Grid


class GridActions(QObject):
    remarked = Signal(str)

    def __init__(self, document: Document, grid: Grid) -> None:
        super().__init__(grid)
        self._document, self._grid, self._model = document, grid, grid.cells

    def _action(self, text: str, run: Callable[[], None], *keys: str) -> QAction:
        def trigger() -> None:
            self._grid.commit_edit()
            run()

        action = QAction(text, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(trigger)
        self._grid.addAction(action)
        return action

    def _edit(self, step: str, study: Study, **fields: object) -> None:
        """`step` is translatable, and has the field `table` besides `fields`."""
        here, cell = self._grid.currentIndex(), self._model.cell_at(self._grid.currentIndex())
        row, column = here.row(), here.column()
        self._document.edit(
            translated(step, table=self._model.page.label, **fields),
            study,
            self._model.page.spec,
            cell[2] if cell else None,
        )
        if not self._grid.currentIndex().isValid():
            self._grid.go_to(row, column)
