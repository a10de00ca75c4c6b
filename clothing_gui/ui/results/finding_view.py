"""Any finding on screen: its sentence, its charts, then its tables. Only a table ever scrolls."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QLayout, QTabBar, QToolButton, QVBoxLayout, QWidget

from clothing_gui.analysis.finding import Finding
from clothing_gui.language.messages import say, say_counted
from clothing_gui.ui.plain import menu_text, named, plain_label, tooltip
from clothing_gui.ui.results.chart_view import ChartView, lines_wanted
from clothing_gui.ui.results.table_view import ResultTableView
from clothing_gui.ui.theme import muted

_NOTES_SHARE = 0.22  # of the height, at most
_TABLE_ROWS = 4  # that must fit under a chart
_LEAST_CHART_LINES = 13  # with its tabs and buttons


class FindingView(QWidget):
    """Where the charts and the tables do not both fit, they take turns. A long table can have the view to itself.

    Its widgets are made once and refilled, so that memory stays flat under live editing.
    """

    point_clicked = Signal(int, int)
    label_clicked = Signal(int)

    def __init__(self, name: str, margin: int = 0) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.finding = Finding("", "")
        self.sentence, self.notes = plain_label(), muted(plain_label())
        self.charts: list[ChartView] = []
        self.chart_tabs = named(QTabBar(expanding=False, drawBase=False), say("Charts"))
        self.table_tabs = named(QTabBar(expanding=False, drawBase=False), say("Tables of this view"))
        self.table = ResultTableView()
        self.chart_button, self.table_button = QToolButton(), QToolButton()
        self._turns = QButtonGroup(self)
        self._arranged: tuple[bool, ...] = ()  # what the charts were last drawn for
        top = QHBoxLayout()
        top.addWidget(self.sentence, 1)
        top.addStretch()
        for button, text in ((self.chart_button, say("Chart")), (self.table_button, say("Table"))):
            button.setText(text)
            button.setCheckable(True)
            button.toggled.connect(partial(_embolden, button))
            self._turns.addButton(button)
            top.addWidget(button)
        self.chart_button.setChecked(True)
        self._chart_row, self._column = QHBoxLayout(), QVBoxLayout(self)
        self._column.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self._column.setContentsMargins(margin, margin, margin, margin)
        self._column.setSpacing(4)
        self._column.addLayout(top)
        self._column.addWidget(self.chart_tabs)
        self._column.addLayout(self._chart_row)
        for part in (self.table_tabs, self.table, self.notes):
            self._column.addWidget(part)
        self._column.addStretch()
        self.chart_tabs.currentChanged.connect(self._show_charts)
        self.table_tabs.currentChanged.connect(self._show_table)
        self.table_tabs.currentChanged.connect(self._arrange)
        self._turns.buttonClicked.connect(self._arrange)
        self.show_finding(self.finding)

    def show_text(self, text: str) -> None:
        self.show_finding(Finding("", text))

    def show_finding(self, finding: Finding) -> None:
        self.finding, self._arranged = finding, ()
        self.sentence.setText(finding.sentence)
        self.sentence.setVisible(bool(finding.sentence))
        _set_tabs(self.table_tabs, [table.title for table in finding.tables])
        self._show_table()
        self._arrange()

    def hasHeightForWidth(self) -> bool:
        return False

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 120)

    def sizeHint(self) -> QSize:
        return QSize(400, 300)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _arrange(self) -> None:
        finding = self.finding
        self._show_notes()
        has_chart_tabs, takes_turns = self._charts_take_turns(), self._is_too_low()
        has_buttons = takes_turns or self._is_table_cramped()
        shows_charts = bool(finding.charts) and not (has_buttons and self.table_button.isChecked())
        shows_table = bool(finding.tables) and not (takes_turns and shows_charts)
        for button in (self.chart_button, self.table_button):
            button.setVisible(has_buttons)
        self.table.setVisible(shows_table)
        self.table_tabs.setVisible(shows_table and len(finding.tables) > 1)
        self._column.setStretchFactor(self._chart_row, 3 * shows_charts)
        is_long = len(self.table.cells.rows) > _TABLE_ROWS + 1
        self._column.setStretchFactor(self.table, 2 * (shows_table and (is_long or not shows_charts)))
        if (arranged := (has_chart_tabs, shows_charts, shows_table)) != self._arranged:
            self._arranged = arranged
            _set_tabs(self.chart_tabs, [chart.title for chart in finding.charts] * has_chart_tabs)
            self.chart_tabs.setVisible(shows_charts and self.chart_tabs.count() > 1)
            self._show_charts()

    def _show_notes(self) -> None:
        """As many whole notes as there is room for, or in a very low view one line of them."""
        notes = list(self.finding.notes)
        self.notes.setVisible(bool(notes))
        self.notes.setToolTip("")
        for count in range(len(notes), 0, -1):
            more = say_counted(
                "… and {count} more; point here to read it.",
                "… and {count} more; point here to read them.",
                len(notes) - count,
            )
            self.notes.setText("\n".join([*notes[:count], *[more] * (count < len(notes))]))
            if self.notes.heightForWidth(self.width()) <= _NOTES_SHARE * self.height():
                break
        if notes and count < len(notes):
            self.notes.setToolTip(tooltip("\n".join(notes[count:])))
        if notes and self._notes_crowd_the_chart():
            room = self.width() - 2 * self._column.contentsMargins().left()
            self.notes.setText(self.fontMetrics().elidedText(" ".join(notes), Qt.TextElideMode.ElideRight, room))
            self.notes.setToolTip(tooltip("\n".join(notes)))

    def _notes_crowd_the_chart(self) -> bool:
        if not self.finding.charts or self.table_button.isChecked():
            return False
        room = self.height() - self.notes.heightForWidth(self.width())
        return room < self.fontMetrics().height() * _LEAST_CHART_LINES

    def _charts_take_turns(self) -> bool:
        digits = sum(70 if chart.needs_full_width else 33 for chart in self.finding.charts)
        return self.width() < self.fontMetrics().horizontalAdvance("0") * digits

    def _is_table_cramped(self) -> bool:
        """Under a chart it gets about a third of the height."""
        rows = max((len(table.frame) for table in self.finding.tables), default=0) * bool(self.finding.charts)
        return rows > max(self.height() / 3 / self.table.verticalHeader().defaultSectionSize(), _TABLE_ROWS + 1)

    def _is_too_low(self) -> bool:
        finding, width = self.finding, self.width()
        if not (finding.charts and finding.tables):
            return False
        texts = sum(label.heightForWidth(width) + 4 for label in (self.sentence, self.notes) if not label.isHidden())
        bars = (len(finding.tables) > 1) + (len(finding.charts) > 1 and self._charts_take_turns())
        line = self.fontMetrics().height()
        chart = line * max(map(lines_wanted, finding.charts))
        return texts + bars * (line + 14) + chart + self.table.minimumSizeHint().height() > self.height() - 12

    def _show_charts(self) -> None:
        has_tabs, is_shown, has_table = self._arranged
        charts = self.finding.charts if is_shown else ()
        charts = [charts[self.chart_tabs.currentIndex()]] if has_tabs and charts else charts
        while len(self.charts) < len(charts):
            self.charts.append(view := ChartView())
            view.point_clicked.connect(self.point_clicked)
            view.label_clicked.connect(self.label_clicked)
            self._chart_row.addWidget(view, 1)
        for place, view in enumerate(self.charts):
            view.setVisible(place < len(charts))
            if place < len(charts):
                view.setMinimumHeight(self.fontMetrics().height() * lines_wanted(charts[place]) * has_table)
                view.show_chart(charts[place])

    def _show_table(self) -> None:
        if self.finding.tables:
            self.table.show_table(self.finding.tables[self.table_tabs.currentIndex()])


def _embolden(button: QToolButton, is_chosen: bool) -> None:
    """In a dark theme a pressed button looks like any other."""
    font = button.font()
    font.setBold(is_chosen)
    button.setFont(font)


def _set_tabs(tabs: QTabBar, titles: list[str]) -> None:
    with QSignalBlocker(tabs):
        while tabs.count() > len(titles):
            tabs.removeTab(tabs.count() - 1)
        for index, title in enumerate(map(menu_text, titles)):
            if index < tabs.count():
                tabs.setTabText(index, title)
            else:
                tabs.addTab(title)
