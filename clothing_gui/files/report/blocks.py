"""What a page of the report holds, whether it is then drawn in Excel or as PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from clothing_gui.analysis.finding import Chart, Finding, ResultTable
from clothing_gui.files.excel import INK


class Font(NamedTuple):
    size: int
    is_bold: bool = False
    colour: str = "#000000"


class Voice(Enum):
    TITLE = Font(16, True, INK)
    SECTION = Font(14, True, INK)
    HEADING = Font(12, True, INK)
    VERDICT = Font(12, True)
    SENTENCE = Font(12)
    BODY = Font(11)
    NOTE = Font(10, colour="#595959")


@dataclass(frozen=True)
class Text:
    text: str
    voice: Voice = Voice.BODY


@dataclass(frozen=True)
class Table:
    table: ResultTable
    shows_title: bool = False


@dataclass(frozen=True)
class Listing:
    """A table to filter, of which a sheet can have one. With `totals`, its first column is the method."""

    table: ResultTable
    totals: ResultTable | None = None  # a row for each method, under the same columns
    chosen: str | None = None  # the method that the filter opens on


@dataclass(frozen=True)
class Charts:
    charts: Sequence[Chart]


@dataclass(frozen=True)
class Halves:
    """Titled tables down the two halves of a page."""

    left: Sequence[ResultTable]
    right: Sequence[ResultTable]


Block = Text | Table | Listing | Charts | Halves


@dataclass(frozen=True)
class Page:
    name: str
    blocks: Sequence[Block]
    is_one_page: bool = False  # in print


def notes(texts: Sequence[str]) -> list[Text]:
    return [Text(text, Voice.NOTE) for text in texts if text]


def blocks_of(finding: Finding, voice: Voice = Voice.TITLE) -> Iterator[Block]:
    yield Text(finding.title, voice)
    yield Text(finding.sentence, Voice.SENTENCE)
    yield Charts(finding.charts)
    for table in finding.tables:
        yield Table(table, shows_title=len(finding.tables) > 1 and table.title != finding.title)
    yield from notes(finding.notes)
