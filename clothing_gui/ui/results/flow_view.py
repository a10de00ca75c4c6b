"""A Sankey picture of a plan: categories on the left, products and waste on the right."""

from collections import defaultdict

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPaintEvent

from clothing_gui.analysis.results.plans import Stream
from clothing_gui.language.figures import amount
from clothing_gui.language.messages import say
from clothing_gui.ui.results.picture import Picture

_NODE_WIDTH = 10
_MARGIN = 12


class FlowView(Picture):
    def __init__(self) -> None:
        super().__init__()
        self.streams: list[Stream] = []
        self.setAccessibleName(say("Flow of clothes"))

    def show_streams(self, streams: list[Stream]) -> None:
        self.streams = streams
        nodes = max(len({each.source for each in streams}), len({each.target for each in streams}))
        self.setMinimumHeight(self.fontMetrics().height() * (nodes + 4))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        sources, targets = defaultdict[str, float](float), defaultdict[str, float](float)
        for stream in self.streams:
            sources[stream.source] += stream.kg
            targets[stream.target] += stream.kg
        if not sources:
            return
        gap = self.fontMetrics().height()
        scale = (self.height() - 2 * _MARGIN - gap * (max(len(sources), len(targets)) - 1)) / sum(sources.values())
        left, right = self._label_width(sources), self.width() - self._label_width(targets)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            starts = self._draw_nodes(painter, sources, scale, left, is_left=True)
            ends = self._draw_nodes(painter, targets, scale, right - _NODE_WIDTH, is_left=False)
            for stream in self.streams:
                colour, thickness = QColor(stream.colour), stream.kg * scale
                colour.setAlpha(190)
                painter.fillPath(
                    _ribbon(
                        left + _NODE_WIDTH, starts[stream.source], right - _NODE_WIDTH, ends[stream.target], thickness
                    ),
                    colour,
                )
                starts[stream.source] += thickness
                ends[stream.target] += thickness

    def _label_width(self, nodes: dict[str, float]) -> int:
        return min(
            max(self.fontMetrics().horizontalAdvance(_label(*node)) for node in nodes.items()) + 2 * _MARGIN,
            self.width() // 3,
        )

    def _draw_nodes(
        self, painter: QPainter, nodes: dict[str, float], scale: float, x: float, is_left: bool
    ) -> dict[str, float]:
        """Returns the top of each node."""
        spare = self.height() - 2 * _MARGIN - sum(nodes.values()) * scale
        tops, y = {}, _MARGIN + (spare / 2 if len(nodes) == 1 else 0)
        room, line = self._label_width(nodes) - _MARGIN, self.fontMetrics().height()
        for name, kg in nodes.items():
            tops[name] = y
            painter.fillRect(QRectF(x, y, _NODE_WIDTH, max(kg * scale, 1)), self.palette().placeholderText())
            box = QRectF(x - room - 6 if is_left else x + _NODE_WIDTH + 6, y + (kg * scale - line) / 2, room, line)
            side = Qt.AlignmentFlag.AlignRight if is_left else Qt.AlignmentFlag.AlignLeft
            for_name = room - self.fontMetrics().horizontalAdvance(_label("", kg))
            painter.drawText(
                box, side, _label(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, for_name), kg)
            )
            y += kg * scale + spare / max(len(nodes) - 1, 1)
        return tops


def _label(name: str, kg: float) -> str:
    return say("{name}  {kg} kg", name=name, kg=amount(kg))


def _ribbon(left: float, start: float, right: float, end: float, thickness: float) -> QPainterPath:
    middle, path = (left + right) / 2, QPainterPath()
    path.moveTo(left, start)
    path.cubicTo(middle, start, middle, end, right, end)
    path.lineTo(right, end + thickness)
    path.cubicTo(middle, end + thickness, middle, start + thickness, left, start + thickness)
    return path
