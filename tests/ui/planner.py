"""Drive the window as a planner does, by keys and clicks."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox, QProgressDialog

PATIENCE_MS = 60_000
KEYS = {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}


def click(widget, point=None, modifier=Qt.KeyboardModifier.NoModifier):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, modifier, point or widget.rect().center())


def choose(box, start):
    """Pick the item of a drop-down list that starts so."""
    index = box.findText(start, Qt.MatchFlag.MatchStartsWith)
    assert index >= 0
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(index, 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)


class Dialogs:
    """Answers each modal dialog with the next reply: a button's text, or a function of the dialog."""

    def __init__(self):
        self.replies, self.files, self.texts = [], [], []
        self._failures, self._open = [], set()
        self._timer = QTimer(interval=10)
        self._timer.timeout.connect(lambda: QTimer.singleShot(0, self._answer))
        self._timer.start()

    def check(self):
        self._timer.stop()
        if self._failures:
            raise self._failures[0]
        assert (self.replies, self.files) == ([], [])

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, QProgressDialog) or dialog in self._open:
            return
        self._open.add(dialog)
        try:
            self.texts.append(dialog.text() if isinstance(dialog, QMessageBox) else dialog.windowTitle())
            assert self.replies, f"Unexpected: {self.texts[-1]}"
            if callable(reply := self.replies.pop(0)):
                reply(dialog)
            else:
                click(next(button for button in dialog.buttons() if button.text() == reply))
        except Exception as failure:
            self._failures.append(failure)
            dialog.reject()
        self._open.discard(dialog)


class Planner:
    def __init__(self, qtbot, window):
        self.qtbot, self.window, self.grid, self.results = qtbot, window, window.inputs.grid, window.results

    @property
    def study(self):
        return self.window.document.study

    @property
    def cell(self):
        return self.grid.currentIndex().row(), self.grid.currentIndex().column()

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def wait_for_result(self):
        self.wait(lambda: self.window.solving.current and not self.window.solving.is_running)
        return self.window.solving.current

    def open_page(self, title):
        pages = self.window.inputs.pages
        (item,) = (
            item
            for item in pages.findItems(title, Qt.MatchFlag.MatchEndsWith)
            if item.text().strip("! ") == title and item.flags()
        )
        pages.scrollToItem(item)
        click(pages.viewport(), pages.visualItemRect(item).center())

    def open_view(self, view):
        bar = self.results.tabs.tabBar()
        click(bar, bar.tabRect(self.results.tabs.indexOf(view)).center())

    def select(self, row, column, to=None):
        self._activate()
        for cell, modifier in (
            ((row, column), Qt.KeyboardModifier.NoModifier),
            (to, Qt.KeyboardModifier.ShiftModifier),
        ):
            if cell:
                self.grid.scrollTo(index := self.grid.cells.index(*cell))
                click(self.grid.viewport(), self.grid.visualRect(index).center(), modifier)

    def type(self, text):
        for character in text:
            QTest.keyClick(QApplication.focusWidget(), KEYS.get(character, character))

    def press(self, keys):
        self._activate()
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))

    def enter(self, row, column, text):
        self.select(row, column)
        self.type(text + "\n")

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def click_tool(self, action):
        click(next(each for each in action.associatedObjects() if each.inherits("QToolButton")))

    def use_menu(self, *path):
        menu = self.window.menuBar()
        for text in path:
            (action,) = (each for each in menu.actions() if each.text().replace("&", "") == text)
            click(menu, menu.actionGeometry(action).center())
            if menu := QMenu.menuInAction(action):
                self.wait(menu.isVisible)

    def add_to_study(self, feature):
        self._activate()
        self.use_menu("Table", "Add to This Study", feature)
        self._activate()

    @property
    def headers(self):
        model = self.grid.cells
        return [model.headerData(column, Qt.Orientation.Horizontal) for column in range(model.columnCount())]

    @property
    def page_titles(self):
        return [page.title for page in self.window.inputs.pages.shown_pages]

    def shown(self, row, column, role=Qt.ItemDataRole.DisplayRole):
        return self.grid.cells.index(row, column).data(role)

    def _activate(self):
        """With no window manager, nothing hands the focus back after a dialog."""
        QApplication.processEvents()
        self.window.activateWindow()
        self.wait(lambda: QApplication.activeWindow() is self.window)
