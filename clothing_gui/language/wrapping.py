"""Where a line may break, and how wide it is. Chinese has no spaces, and its characters are twice as wide."""

import re
import unicodedata
from collections.abc import Callable

_WIDE = "\u2e80-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\U00020000-\U0003ffff"
_OPENING, _CLOSING = "（「『【《〈(", "）」』】》〉，。、；：！？％…),.;:!?%"
# No line ends in an opening mark or starts with a closing one, and a unit in brackets stays whole.
_PIECE = re.compile(rf"(?:（[^（）\s]{{1,7}}）|[{_OPENING}]*(?:[{_WIDE}]|[^\s{_WIDE}]+))[{_CLOSING}]*\s*")


def text_width(text: str) -> int:
    """In the columns of a terminal, or the digits of Excel's column widths."""
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else not unicodedata.combining(char) for char in text)


def pieces_of(text: str) -> list[str]:
    """The parts that stay on one line, each with the spaces after it: words, or Chinese characters."""
    return _PIECE.findall(text)


def unbroken(text: str) -> str:
    """With invisible joiners around its Chinese characters, so that a label does not break a line among them."""
    return re.sub(f"(?<=[{_WIDE}])(?=.)|(?<=.)(?=[{_WIDE}])", "\N{WORD JOINER}", text)


def wrapped(text: str, width: float, measure: Callable[[str], float] = text_width) -> list[str]:
    """A piece that is wider than `width` has a line to itself."""
    lines: list[str] = []
    for piece in pieces_of(" ".join(text.split())):
        if lines and measure(lines[-1] + piece.rstrip()) <= width:
            lines[-1] += piece
        else:
            lines.append(piece)
    return [line.rstrip() for line in lines]


def in_two(text: str) -> tuple[str, str]:
    """As two lines, the longer of which is as short as can be. The first is empty where the text cannot break."""
    pieces = pieces_of(text)
    ways = (("".join(pieces[:cut]).rstrip(), "".join(pieces[cut:])) for cut in reversed(range(len(pieces) or 1)))
    return min(ways, key=lambda lines: max(map(text_width, lines)))


def fitted(text: str, width: int) -> str:
    """Cut or padded to so many columns of a terminal."""
    text = text[:width]
    while text_width(text) > width:
        text = text[:-1]
    return text + " " * (width - text_width(text))
