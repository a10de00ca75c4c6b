"""Ask which weeks or months to plan."""

import datetime as dt
from bisect import bisect_left, bisect_right

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QComboBox, QDateEdit, QDialog, QFormLayout, QSpinBox, QWidget

from clothing_gui.language.lists import listed, sentences
from clothing_gui.language.messages import say, say_counted
from clothing_gui.study.calendar import LAST_START, Length, Period, count_covering, periods_from, start_of
from clothing_gui.study.editing.periods import counted_in_each_period
from clothing_gui.study.study import Study
from clothing_gui.study.tables import plant_schema, schema
from clothing_gui.study.tables.columns import FIRST_DATE
from clothing_gui.ui.dialogs.buttons import AcceptOrCancel
from clothing_gui.ui.plain import plain_label

_USUAL_COUNT = 4
_MOST_WEEKS_SUGGESTED = 26


class PeriodsDialog(QDialog):
    def __init__(self, parent: QWidget, study: Study) -> None:
        super().__init__(parent)
        self.setWindowTitle(say("Add weeks or months"))
        batches = study[schema.BATCHES]
        cells = zip(batches.cells(schema.DATE), batches.cells(schema.INCLUDE), strict=True)
        self._dates = sorted(day for day, is_ticked in cells if isinstance(day, dt.date) and is_ticked is not False)
        self._repeated = list(dict.fromkeys(column.name for column in counted_in_each_period(study)))
        self.length, self.summary = QComboBox(), plain_label()
        self.length.addItems([length.label for length in Length])
        self.first = QDateEdit()
        self.first.setCalendarPopup(True)
        self.first.setDisplayFormat("yyyy-MM-dd")
        self.first.setDateRange(_qt_date(FIRST_DATE), _qt_date(LAST_START))
        self.first.setDate(_qt_date(self._dates[0]) if self._dates else QDate.currentDate())
        self.count = QSpinBox(minimum=1, maximum=plant_schema.PERIODS.most_rows, value=_USUAL_COUNT)
        if self._dates and count_covering(self._dates[0], self._dates[-1], Length.WEEK) > _MOST_WEEKS_SUGGESTED:
            self.length.setCurrentIndex(list(Length).index(Length.MONTH))
        self._lay_out()
        self.length.currentIndexChanged.connect(self._cover_batches)
        self.first.dateChanged.connect(self._cover_batches)
        self.count.valueChanged.connect(self._sum_up)
        self._cover_batches()

    def periods(self) -> list[Period]:
        return periods_from(self._first_day(), self.count.value(), self._length())

    def _lay_out(self) -> None:
        buttons = AcceptOrCancel(self)
        metrics = self.fontMetrics()
        self.summary.setMinimumSize(
            metrics.averageCharWidth() * 56, metrics.lineSpacing() * (4 + 2 * bool(self._repeated))
        )
        form = QFormLayout(self)
        form.addRow(say("&Plan in:"), self.length)
        form.addRow(say("&From:"), self.first)
        form.addRow(say("&How many:"), self.count)
        form.addRow(self.summary)
        form.addRow(buttons)

    def _length(self) -> Length:
        return list(Length)[self.length.currentIndex()]

    def _first_day(self) -> dt.date:
        day = self.first.date()
        return dt.date(day.year(), day.month(), day.day())

    def _cover_batches(self) -> None:
        if self._dates and self._dates[-1] >= self._first_day():
            self.count.setValue(count_covering(self._first_day(), self._dates[-1], self._length()))
        self._sum_up()

    def _sum_up(self) -> None:
        periods = self.periods()
        fields = {"first": periods[0].name, "last": periods[-1].name, "end": periods[-1].ends_on.isoformat()}
        if len(periods) > 1:
            span = say("From {first} to {last}, which ends on {end}.", **fields)
        else:
            span = say("{last} ends on {end}.", **fields)
        late = len(self._dates) - bisect_right(self._dates, periods[-1].ends_on)
        left_out = say_counted(
            "{count} batch arrives later, and will be left out.",
            "{count} batches arrive later, and will be left out.",
            late,
        )
        undated = say("No batch has a date yet, so all of them arrive in the first period.")
        early = bisect_left(self._dates, start_of(periods[0], self._length()))
        waiting = say_counted(
            "{count} batch arrived earlier, and will be planned in the first period.",
            "{count} batches arrived earlier, and will be planned in the first period.",
            early,
        )
        repeated = say("These will count for each period, so check them: {figures}.", figures=listed(self._repeated, 8))
        self.summary.setText(
            sentences(
                span,
                waiting if early else "",
                left_out if late else "",
                "" if self._dates else undated,
                repeated if self._repeated else "",
            )
        )


def _qt_date(day: dt.date) -> QDate:
    return QDate(day.year, day.month, day.day)
