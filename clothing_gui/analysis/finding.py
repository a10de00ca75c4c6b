"""An answer as the window and the report both show it: a sentence, charts and tables."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from clothing_gui.analysis.terms import Term
from clothing_gui.language.messages import say

if TYPE_CHECKING:
    import pandas as pd


class Format(Enum):
    """How a value is shown: by Python's format, and by Excel's."""

    TEXT = ("", "@")
    WHOLE = ("z,.0f", "#,##0")
    KG = ("z,.1f", "#,##0.0")
    DECIMAL = ("z,.2f", "#,##0.00")
    PRICE = ("z,.3f", "#,##0.000")
    PERCENT = ("z.2%", "0.00%")
    WHOLE_CHANGE = ("+z,.0f", "+#,##0;-#,##0;0")
    DECIMAL_CHANGE = ("+z,.2f", "+#,##0.00;-#,##0.00;0.00")
    PERCENT_CHANGE = ("+z.1%", "+0.0%;-0.0%;0.0%")

    def show(self, value: object) -> str:
        if isinstance(value, int | float):
            return format(value, self.value[0]) if math.isfinite(value) else ""
        return value if isinstance(value, str) else ""

    @property
    def excel(self) -> str:
        return self.value[1]


class Heading:
    """A column of results, with the terms that explain it."""

    def __init__(self, text: str, style: Format = Format.TEXT, *terms: Term) -> None:
        self.text, self.style, self.terms = text, style, terms

    @property
    def meaning(self) -> str:
        return "\n".join(term.meaning for term in self.terms)


class Sum(NamedTuple):
    """The rows that a row is worked out from."""

    added: Sequence[int]
    taken: Sequence[int] = ()


@dataclass(frozen=True, eq=False)
class ResultTable:
    title: str
    frame: "pd.DataFrame"
    headings: tuple[Heading, ...]
    has_total: bool = False  # as its last row
    colours: Mapping[tuple[int, int], str] = field(default_factory=dict)
    sums: Mapping[int, Sum] = field(default_factory=dict)  # by row, unless the total is simply of all above it
    has_total_column: bool = False  # as its last

    @classmethod
    def of(
        cls,
        title: str,
        columns: Sequence[Heading],
        rows: Iterable[Sequence[object]],
        has_total: bool = False,
    ) -> "ResultTable":
        import pandas as pd  # here, so that the window need not wait for it to open

        frame = pd.DataFrame(list(rows), columns=pd.Index([each.text for each in columns], dtype=object), dtype=object)
        return cls(title, frame, tuple(columns), has_total)

    @classmethod
    def with_total(cls, title: str, columns: Sequence[Heading], rows: Sequence[Sequence[Any]]) -> "ResultTable":
        """Its last row adds up each column of numbers."""
        sums = ["" if each.style is Format.TEXT else sum(row[at] for row in rows) for at, each in enumerate(columns)]
        return cls.of(title, columns, [*rows, [say("Total"), *sums[1:]]], has_total=True)

    def without_column(self, column: int) -> "ResultTable":
        rows = [row[:column] + row[column + 1 :] for row in self.rows()]
        if self.has_total:
            rows[-1][0] = say("Total")
        return self.of(self.title, self.headings[:column] + self.headings[column + 1 :], rows, self.has_total)

    @cached_property
    def formats(self) -> tuple[Format, ...]:
        return tuple(each.style for each in self.headings)

    @property
    def headers(self) -> list[str]:
        return list(self.frame.columns)

    def rows(self) -> list[list[object]]:
        return self.frame.to_numpy().tolist()  # type: ignore[no-any-return]


class ChartKind(Enum):
    COLUMNS = auto()
    STACKED = auto()
    LINES = auto()
    SQUARES = auto()
    TORNADO = auto()


class Stroke(Enum):
    """How a series of a chart of lines is drawn. The last three are points that are not joined."""

    LINE = auto()
    THIN = auto()
    DOTS = auto()
    RINGS = auto()
    DASHES = auto()


@dataclass(frozen=True)
class Series:
    name: str
    colour: str
    values: Sequence[float]  # NaN is a gap
    positions: Sequence[float] = ()  # along the x axis, for lines and squares
    is_bound: bool = False  # a dashed line, also over columns
    has_markers: bool = False
    stroke: Stroke = Stroke.LINE


def own_columns(columns: Sequence[tuple[str, str, float]]) -> list[Series]:
    """From names, colours and values, series that stack into one column each, with its own colour."""
    return [
        Series(name, colour, [value if place == index else math.nan for place in range(len(columns))])
        for index, (name, colour, value) in enumerate(columns)
    ]


def axis_span(values: Iterable[float]) -> tuple[float, float] | None:
    """The ends of an axis for these values. Where they differ only by the solver's tolerance, they are one value."""
    finite = [value for value in values if math.isfinite(value)]
    if not finite:
        return None
    low, high = min(finite), max(finite)
    if high - low > 1e-6 * max(abs(low), abs(high), 1e-3):
        return low, high
    middle = float(f"{round((low + high) / 2, 9):.6g}")
    room = abs(middle) / 20 or 1
    return middle - room, middle + room


@dataclass(frozen=True)
class Chart:
    kind: ChartKind
    title: str
    x_title: str  # of the labels or positions
    y_title: str  # of the values
    series: Sequence[Series]
    labels: Sequence[str] = ()  # for columns and bars
    y_format: Format = Format.WHOLE
    x_format: Format = Format.WHOLE

    @property
    def needs_full_width(self) -> bool:
        return self.kind is ChartKind.TORNADO or len(self.labels) > 5


@dataclass(frozen=True, eq=False)
class Finding:
    title: str
    sentence: str
    tables: Sequence[ResultTable] = ()
    charts: Sequence[Chart] = ()
    notes: Sequence[str] = ()
