"""Give each menu command its keys only while they apply.

The menu bar of macOS fires a shortcut whatever has the focus, so Cmd+X on a chart would blank a cell, and Cmd+Z in the
guide would undo an edit. It is done on every system, so that all of them run what is tested.
"""

from collections.abc import Iterator

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QMenuBar, QWidget


class MenuKeys(QObject):
    def __init__(self, window: QMainWindow) -> None:
        """For a window whose menus are complete."""
        super().__init__(window)
        self._window = window
        self._keys = {action: action.shortcuts() for action in commands_in(window.menuBar()) if action.shortcuts()}
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)

    def _follow_focus(self, _: QWidget | None, focus: QWidget | None) -> None:
        if focus is None or isinstance(focus, QMenu | QMenuBar):  # a menu only borrows the focus
            return
        for action, keys in self._keys.items():
            action.setShortcuts(keys if self._applies(action, focus) else [])

    def _applies(self, action: QAction, focus: QWidget) -> bool:
        if action.shortcutContext() == Qt.ShortcutContext.WidgetShortcut:
            return action in focus.actions()
        return focus.window() is self._window or action.menuRole() == QAction.MenuRole.QuitRole


def commands_in(menu: QMenu | QMenuBar) -> Iterator[QAction]:
    for action in menu.actions():
        if inner := QMenu.menuInAction(action):
            yield from commands_in(inner)
        else:
            yield action
