"""The comparison as text for a terminal."""

from clothing_gui.analysis.comparison import Comparison
from clothing_gui.analysis.finding import Finding, Format, ResultTable
from clothing_gui.analysis.results.overview import side_by_side
from clothing_gui.analysis.results.plans import plan_finding
from clothing_gui.language.wrapping import text_width, wrapped

_MOST_ROUTES_SHOWN = 15


def comparison_text(comparison: Comparison) -> str:
    methods = side_by_side(comparison)
    parts = [comparison.study.name, _wrapped(methods.sentence), _table_text(methods.tables[0])]
    if comparison.winner:
        plan = plan_finding(comparison.winner)
        parts.append(_wrapped(plan.sentence))
        parts += [_table_text(table) for table in plan.tables[:1] if len(table.frame) <= _MOST_ROUTES_SHOWN]
    return "\n\n".join([*parts, *map(_wrapped, methods.notes)])


def finding_text(finding: Finding, with_tables: bool) -> str:
    tables = [f"{table.title}\n{_table_text(table)}" for table in finding.tables if with_tables]
    return "\n\n".join([_wrapped(finding.sentence), *tables, *map(_wrapped, finding.notes)])


def _wrapped(text: str) -> str:
    return "\n".join(wrapped(text, 110))


def _table_text(table: ResultTable) -> str:
    rows = [
        table.headers,
        *([style.show(cell) for style, cell in zip(table.formats, cells, strict=True)] for cells in table.rows()),
    ]
    widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]

    def padded(text: str, width: int, style: Format) -> str:
        padding = " " * (width - text_width(text))
        return text + padding if style is Format.TEXT else padding + text

    return "\n".join("  ".join(map(padded, cells, widths, table.formats)).rstrip() for cells in rows)
