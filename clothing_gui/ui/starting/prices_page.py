"""The third page of New plant: staff, hours and prices."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox, QFormLayout, QGroupBox, QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from clothing_gui.files.cells.currencies import currency_meant, currency_warnings
from clothing_gui.language.messages import say
from clothing_gui.study.starting import typical
from clothing_gui.study.starting.new_plant import Answers, converted, sorters_needed
from clothing_gui.study.tables import schema, settings
from clothing_gui.study.tables.columns import Column, Kind
from clothing_gui.ui.plain import named, plain_label
from clothing_gui.ui.starting.fields import FigureField, FiguresPage

_SORTERS = Column("", Kind.NUMBER, "", most=1e6)
_WEEKLY_HOURS = Column("", Kind.NUMBER, "", least=1, most=168)
_WAGE = Column("", Kind.NUMBER, "", "¤/h", most=1e9)
_RATE = Column("", Kind.NUMBER, "", least=1e-3, most=1e6)
_LONGEST_LABEL = 32


class StaffAndPricesPage(FiguresPage):
    def __init__(self) -> None:
        super().__init__()
        self.setTitle(say("Staff, hours and prices"))
        self._begun: Answers | None = None
        self._money_signs: list[str] = []  # in the file of grades
        self._staff, self._money, self._selling = QFormLayout(), QFormLayout(), QFormLayout()
        self.sorters = self._add(self._staff, say("Sorters"), _SORTERS)
        self.weekly_hours = self._add(self._staff, say("Hours a week, each"), _WEEKLY_HOURS)
        self.wage = self._add(self._staff, say("Cost of an hour"), _WAGE)
        self.currency = named(QComboBox(editable=True), say("Currency"))
        self.currency.addItems(list(typical.PER_EURO))
        self.currency.setFixedWidth(self.wage.width())
        self._money.addRow(say("Currency"), self.currency)
        self.per_euro = self._add(self._money, say("One euro is worth"), _RATE)
        self.purchase_price = self._add(self._money, say("Paid for clothes, per kg"), schema.PURCHASE_PRICE)
        self.processing_cost = self._add(self._money, say("Overheads, per kg"), settings.PROCESSING_COST)
        self.disposal_cost = self._add(self._money, say("Disposal, per kg"), settings.DISPOSAL_COST)
        self.selling_prices: dict[str, FigureField] = {}
        self.fault = plain_label()
        self._lay_out()

        self.faults_changed.connect(self.fault.setText)
        for changed in (self.currency.currentTextChanged, self.per_euro.textChanged, self.weekly_hours.textChanged):
            changed.connect(self._show_assumed)

    def begin(self, answers: Answers, money_signs: list[str]) -> None:
        """With those of the earlier pages. A price that was typed for an outlet stays while the outlet does."""
        is_new_file, self._money_signs = money_signs != self._money_signs, money_signs
        self._begun, typed = answers, {name: field.text() for name, field in self.selling_prices.items()}
        while self._selling.rowCount():
            self._selling.removeRow(0)
        self.selling_prices = {
            outlet.name: self._add(self._selling, outlet.name, schema.SELLING_PRICE)
            for outlet in answers.sorting.outlets
        }
        for name, field in self.selling_prices.items():
            field.setText(typed.get(name, ""))
        if is_new_file and (currency := currency_meant(money_signs)) and currency != self._currency():
            self.per_euro.clear()
            self.currency.setCurrentText(currency)
        self._show_assumed()

    def answers(self) -> Answers:
        assert self._begun
        sorting, doubts = self._begun.sorting, currency_warnings(self._money_signs, self._currency())
        return replace(
            self._begun,
            sorting=sorting._replace(remarks=(*doubts, *sorting.remarks)),
            currency=self._currency(),
            per_euro=self._rate() or 1.0,
            sorters=self.sorters.value,
            weekly_hours=self.weekly_hours.value,
            wage=self.wage.value,
            purchase_price=self.purchase_price.value,
            processing_cost=self.processing_cost.value,
            disposal_cost=self.disposal_cost.value,
            selling_prices={
                name: price for name, each in self.selling_prices.items() if (price := each.value) is not None
            },
        )

    def first_fault(self) -> str:
        lacks_rate = say("Enter what one euro is worth in {currency}.", currency=self._currency())
        foreign = (field.foreign_money(self._currency()) for field in self.findChildren(FigureField))
        return super().first_fault() or next(filter(None, foreign), "" if self._rate() else lacks_rate)

    def _add(self, form: QFormLayout, name: str, column: Column) -> FigureField:
        field = self.watched(FigureField(name, column))
        form.addRow(plain_label(name[:_LONGEST_LABEL], wrap=False), field)
        return field

    def _lay_out(self) -> None:
        scroll = named(QScrollArea(widgetResizable=True), say("Selling prices"))
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setWidget(prices := QWidget())
        prices.setLayout(self._selling)
        self._selling.setContentsMargins(0, 0, 0, 0)
        self._selling.setVerticalSpacing(3)
        left, both = QVBoxLayout(), QHBoxLayout()
        for title, form in ((say("Sorting hall"), self._staff), (say("Money"), self._money)):
            left.addWidget(group := QGroupBox(title))
            group.setLayout(form)
        left.setStretch(1, 1)
        both.addLayout(left, 1)
        both.addWidget(selling := QGroupBox(say("Selling prices, per kg")), 1)
        QVBoxLayout(selling).addWidget(scroll)
        column = QVBoxLayout(self)
        column.addWidget(plain_label(say("Fill in what you know. Where you leave a blank, the grey figure is used.")))
        column.addLayout(both, 1)
        column.addWidget(self.fault)

    def _currency(self) -> str:
        text = self.currency.currentText().strip()
        return text.upper() if text.upper() in typical.PER_EURO else text or typical.CURRENCY

    def _rate(self) -> float | None:
        if self._currency() == typical.CURRENCY:
            return 1.0
        return self.per_euro.value or typical.PER_EURO.get(self._currency())

    def _show_assumed(self) -> None:
        if not (begun := self._begun):
            return
        rate, weekly = self._rate() or 1.0, self.weekly_hours.value or typical.WEEKLY_HOURS
        self.per_euro.setEnabled(self._currency() != typical.CURRENCY)
        self._money.setRowVisible(self.per_euro, self.per_euro.isEnabled())
        self.per_euro.assume(typical.PER_EURO.get(self._currency()))
        self.weekly_hours.assume(typical.WEEKLY_HOURS)
        self.sorters.assume(float(sorters_needed(begun.intake, begun.sorting, weekly)))
        for field, usual in (
            (self.wage, typical.WAGE),
            (self.purchase_price, typical.PURCHASE_PRICE),
            (self.processing_cost, typical.PROCESSING_COST),
            (self.disposal_cost, typical.DISPOSAL_COST),
            *((self.selling_prices[each.name], each.price) for each in begun.sorting.outlets),
        ):
            field.assume(converted(usual, rate))
        self.check()
