"""The list of the pages that this study shows, with a mark on those that have a problem."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from clothing_gui.language.messages import say, translated
from clothing_gui.study.checks.problems import errors_in
from clothing_gui.study.tables import schema
from clothing_gui.ui.document import Document
from clothing_gui.ui.plain import tooltip
from clothing_gui.ui.tables.pages import GROUPS, PAGES, Page, help_in

_SPACING = 2


class PageList(QListWidget):
    chosen = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._items: dict[Page, QListWidgetItem] = {}
        self._current = PAGES[0]
        self.setAccessibleName(say("Tables"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.currentItemChanged.connect(self._on_chosen)
        document.shown.changed.connect(self._list_pages)
        document.checked.connect(self._label_pages)
        self._list_pages()

    @property
    def shown_pages(self) -> list[Page]:
        return list(self._items)

    def mark_current(self, page: Page) -> None:
        self._current = page
        if item := self._items.get(page):
            with QSignalBlocker(self):
                self.setCurrentItem(item)
            self.scrollToItem(item)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._space_out()

    def _list_pages(self) -> None:
        with QSignalBlocker(self):
            self._items = {}
            self.clear()
            for group, pages in GROUPS.items():
                if shown := [page for page in pages if page.is_shown(self._document.shown.hidden)]:
                    self._add_heading(translated(group))
                    self._items |= {page: QListWidgetItem(self) for page in shown}
        self._label_pages()
        self.setFixedWidth(self.sizeHintForColumn(0) + 24)
        self._space_out()
        self.mark_current(self._current)

    def _add_heading(self, text: str) -> None:
        heading = QListWidgetItem(text, self)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        heading.setForeground(QColor("#7A7F87"))  # legible on light and on dark
        font = heading.font()
        font.setBold(True)
        heading.setFont(font)

    def _label_pages(self) -> None:
        places = {
            (problem.table, problem.row if problem.table is schema.SETTINGS else None)
            for problem in errors_in(self._document.problems)
        }
        for page, item in self._items.items():
            item.setText(f"{'! ' if any(page.shows(*place) for place in places) else '  '}{page.label}")
            item.setToolTip(tooltip(help_in(self._document.study, page)))

    def _space_out(self) -> None:
        """A long list closes up before it scrolls."""
        spare = self.viewport().height() // max(self.count(), 1) - self.sizeHintForRow(1)
        if (spacing := min(max(spare // 2, 0), _SPACING)) != self.spacing():
            self.setSpacing(spacing)

    def _on_chosen(self, item: QListWidgetItem) -> None:
        self.chosen.emit(next((page for page, each in self._items.items() if each is item), self._current))
