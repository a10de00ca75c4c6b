"""Any finding on screen: its sentence, a chart, then its table."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QScrollArea, QTabBar, QVBoxLayout, QWidget

from clothing_gui.analysis.finding import Finding
from clothing_gui.language.messages import say, say_counted
from clothing_gui.ui.plain import menu_text, named, plain_label
from clothing_gui.ui.results.chart_view import ChartView
from clothing_gui.ui.results.table_view import ResultTableView
from clothing_gui.ui.theme import muted

_MOST_NOTES = 5


class FindingView(QScrollArea):
    """Its widgets are made once and refilled, so that memory stays flat under live editing."""

    point_clicked = Signal(int, int)

    def __init__(self, name: str) -> None:
        super().__init__(widgetResizable=True)
        self.setAccessibleName(name)
        self.finding = Finding("", "")
        self.sentence, self.notes = plain_label(), muted(plain_label())
        self.charts: list[ChartView] = []
        self.chart_tabs = named(QTabBar(expanding=False, drawBase=False), say("Charts"))
        self.table_tabs = named(QTabBar(expanding=False, drawBase=False), say("Tables of this view"))
        self.table = ResultTableView()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(content := QWidget())
        content.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
        self._chart_row, self._column = QHBoxLayout(), QVBoxLayout(content)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(4)
        self._column.addWidget(self.sentence)
        self._column.addWidget(self.chart_tabs)
        self._column.addLayout(self._chart_row)
        for part in (self.table_tabs, self.table, self.notes):
            self._column.addWidget(part)
        self._column.addStretch()
        self.chart_tabs.currentChanged.connect(self._show_charts)
        self.table_tabs.currentChanged.connect(self._show_table)
        self.show_finding(self.finding)

    def show_text(self, text: str) -> None:
        self.show_finding(Finding("", text))

    def show_finding(self, finding: Finding) -> None:
        self.finding = finding
        self.sentence.setText(finding.sentence)
        self.sentence.setVisible(bool(finding.sentence))
        notes = list(finding.notes[:_MOST_NOTES])
        if more := len(finding.notes) - len(notes):
            notes.append(say_counted("… and {count} more in the report.", "… and {count} more in the report.", more))
        self.notes.setText("\n".join(notes))
        self.notes.setVisible(bool(finding.notes))
        _set_tabs(self.table_tabs, [table.title for table in finding.tables])
        self._column.setStretchFactor(self._chart_row, 1 if finding.charts else 0)
        self._column.setStretchFactor(self.table, 1 if finding.tables and not finding.charts else 0)
        self._arrange_charts()
        self._show_table()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._charts_take_turns() != bool(self.chart_tabs.count()):
            self._arrange_charts()

    def _charts_take_turns(self) -> bool:
        charts = self.finding.charts
        is_narrow = self.width() < self.fontMetrics().horizontalAdvance("0") * 33 * len(charts)
        return any(is_narrow or chart.needs_full_width for chart in charts)

    def _arrange_charts(self) -> None:
        _set_tabs(self.chart_tabs, [chart.title for chart in self.finding.charts] * self._charts_take_turns())
        self._show_charts()

    def _show_charts(self) -> None:
        charts = (
            [self.finding.charts[self.chart_tabs.currentIndex()]] if self.chart_tabs.count() else self.finding.charts
        )
        while len(self.charts) < len(charts):
            self.charts.append(view := ChartView())
            view.point_clicked.connect(self.point_clicked)
            self._chart_row.addWidget(view, 1)
        for place, view in enumerate(self.charts):
            view.setVisible(place < len(charts))
            if place < len(charts):
                view.show_chart(charts[place])

    def _show_table(self) -> None:
        self.table.setVisible(bool(self.finding.tables))
        if self.finding.tables:
            self.table.show_table(self.finding.tables[self.table_tabs.currentIndex()])


def _set_tabs(tabs: QTabBar, titles: list[str]) -> None:
    with QSignalBlocker(tabs):
        while tabs.count() > len(titles):
            tabs.removeTab(tabs.count() - 1)
        for index, title in enumerate(map(menu_text, titles)):
            if index < tabs.count():
                tabs.setTabText(index, title)
            else:
                tabs.addTab(title)
    tabs.setVisible(len(titles) > 1)
