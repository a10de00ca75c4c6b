"""The toolbar. It is drawn by the system's own style, and only its icons and two bold labels are ours."""

from enum import Enum, auto

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

from clothing_gui.language.messages import say
from clothing_gui.ui import icons
from clothing_gui.ui.theme import emphasise

_GAP = 3


class Look(Enum):
    ICON = auto()  # for what every program has
    LABELLED = auto()
    LEADING = auto()


class Toolbar(QToolBar):
    def __init__(self) -> None:
        super().__init__(say("Toolbar"), movable=False, iconSize=QSize(icons.SIZE, icons.SIZE))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._tools: list[tuple[QAction, str, Look]] = []

    def add_tool(self, action: QAction, icon: str, look: Look = Look.LABELLED) -> None:
        self.addAction(action)
        action.setIconVisibleInMenu(False)
        action.visibleChanged.connect(self._fit)
        button = self.widgetForAction(action)
        assert isinstance(button, QToolButton)
        if look is Look.ICON:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        if look is Look.LEADING:
            button.setAutoRaise(False)
            emphasise(button)
        self._tools.append((action, icon, look))
        self._colour(action, icon, look)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _fit(self) -> None:
        """On a small screen the lesser tools lose their labels, so that none goes behind the arrow."""
        self._label_tools(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        shown = (self.widgetForAction(action) for action in self.actions() if action.isVisible())
        if sum(tool.sizeHint().width() + _GAP for tool in shown) + 2 * _GAP > self.width():
            self._label_tools(Qt.ToolButtonStyle.ToolButtonIconOnly)

    def _label_tools(self, style: Qt.ToolButtonStyle) -> None:
        for action, _, look in self._tools:
            if look is Look.LABELLED and isinstance(button := self.widgetForAction(action), QToolButton):
                button.setToolButtonStyle(style)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            for tool in getattr(self, "_tools", ()):
                self._colour(*tool)

    def _colour(self, action: QAction, icon: str, look: Look) -> None:
        if look is Look.LEADING:
            action.setIcon(icons.icon(f"solid/{icon}", self.palette().link().color()))
        else:
            action.setIcon(icons.icon(f"outline/{icon}", self.palette().buttonText().color()))
