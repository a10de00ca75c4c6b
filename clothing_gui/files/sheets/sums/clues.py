"""What, apart from its number, sets a row off from the rows of data.

Evidence is counted in digits: a clue of 3 is seen on about one real row in a thousand.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.values import is_empty, text_from
from clothing_gui.files.readers.sheet import Raw, Sheet

WORD, PART_OF_A_WORD, NO_NAME, NO_NUMBER, ECHO, GAPS, EMPHASIS = 6.5, 3.0, 3.5, 3.5, 3.0, 3.0, 1.5
_MOST_COLUMNS = 16
_SHAPES = str.maketrans("012345678", "9" * 9)


@dataclass(frozen=True)
class Clue:
    kind: str  # rows of one kind are judged together
    digits: float
    label: str = ""
    is_certain: bool = False  # it is no row of data, even if it does not add up
    is_total: bool = True  # and no average or count
    is_doubtful: bool = False  # only its label speaks for it

    @property
    def is_carried(self) -> bool:
        return vocabulary.CARRIED.appears_in(self.label)

    @property
    def is_no_average(self) -> bool:
        """Its word speaks of a sum, as in `Total Recycling Ltd`, so it is an average only by chance."""
        return bool(self.label) and self.is_total and not self.is_certain

    @property
    def is_worded(self) -> bool:
        return bool(self.label) or self.is_certain


class Labels:
    """The cells of some rows that are not their numbers."""

    def __init__(self, sheet: Sheet, rows: Sequence[int], name: int | None, numbers: Sequence[int]) -> None:
        self._sheet, self._rows, self._numbers = sheet, rows, numbers
        others = [column for column in range(sheet.width) if column not in numbers]
        self._columns = [*([] if name is None else [name]), *(each for each in others if each != name)][:_MOST_COLUMNS]
        sample = [sheet.rows[row] for row in rows[:: len(rows) // 500 + 1]]
        filled = {column: sum(not is_empty(cells[column]) for cells in sample) for column in self._columns}
        usual = [column for column in self._columns if filled[column] * 2 >= len(sample)]
        self._name, self._usual = (usual[0] if usual else None), usual[1:]
        self._names = (
            [""] * len(rows) if self._name is None else [text_from(sheet.rows[row][self._name]).strip() for row in rows]
        )
        self._has_digits = [re.search(r"\d", name) is not None for name in self._names]
        # Under a few tickets there may be as many rows of statistics.
        numbered, named = sum(self._has_digits), sum(map(bool, self._names))
        self._are_numbered = numbered * (3 if all(self._has_digits[:3]) else 2) >= named > 0
        shapes = Counter(_shape(name) for name in self._names[:: len(rows) // 500 + 1] if name)
        self._usual_shape = next((shape for shape, count in shapes.items() if count >= 0.75 * shapes.total()), None)

    def clues(self) -> dict[int, Clue]:
        """By the rows' places among those given."""
        repeats = Counter(self._names)
        found = {}
        for place in self._unusual_places():
            if clue := self._clue(place, self._rows[place], repeats):
                found[place] = clue
        return found

    def are_serial(self, places: Sequence[int]) -> bool:
        """Whether these rows are numbered just like the rest, as tickets are and sums are not."""
        shapes = Counter(map(_shape, self._names[:: len(self._names) // 500 + 1]))
        shapes.subtract(_shape(self._names[place]) for place in places if len(self._names) <= 500)
        usual = shapes.most_common(1)[0][0]
        return all(self._has_digits[place] and _shape(self._names[place]) == usual for place in places)

    def emphasis(self, place: int) -> float:
        name, row = self._names[place], self._rows[place]
        shouts = name.isupper() and sum(map(str.isupper, self._names[:50])) <= 1
        stands_apart = place > 0 and row - self._rows[place - 1] > 1 and all(map(is_empty, self._sheet.rows[row - 1]))
        return EMPHASIS * (shouts or stands_apart or name.endswith((":", "：")))

    def _unusual_places(self) -> list[int]:
        """Most rows of a long list are tickets with every cell filled, whose names differ only in their digits."""
        if not self._are_numbered or self._usual_shape is None:
            return list(range(len(self._rows)))
        patterns = [name.translate(_SHAPES) for name in self._names]
        tickets = {
            pattern
            for pattern in set(patterns)
            if "9" in pattern
            and _shape_of(pattern) == self._usual_shape
            and not (vocabulary.mentions_summary(pattern) or vocabulary.OF_WHICH.match(pattern))
        }
        cells, formulas = self._sheet.rows, {row for row, _ in self._sheet.summaries}
        gaps = {row for column in self._usual for row in self._rows if is_empty(cells[row][column])}
        return [
            place
            for place, (row, pattern) in enumerate(zip(self._rows, patterns, strict=True))
            if pattern not in tickets or row in gaps or row in formulas
        ]

    def _clue(self, place: int, row: int, repeats: Counter[str]) -> Clue | None:
        cells, name = self._sheet.rows[row], self._names[place]
        formulas = [
            is_sum for column in self._numbers if (is_sum := self._sheet.summaries.get((row, column))) is not None
        ]
        if formulas:
            return Clue("formula", WORD, self._label(cells), is_certain=True, is_total=any(formulas))
        if vocabulary.OF_WHICH.match(name):
            return Clue("of which", WORD, name, is_certain=True, is_total=False, is_doubtful=True)
        is_serial = self._are_numbered and self._has_digits[place] and self._usual_shape in (None, _shape(name))
        gaps = sum(is_empty(cells[column]) for column in self._usual)
        if is_serial and not gaps and not vocabulary.mentions_summary(name):
            return None
        has_gaps = gaps > 0 and gaps * 2 >= len(self._usual)
        signs = {
            "no name": NO_NAME * (self._name is not None and not name),
            "no number": (NO_NUMBER - 0.5 * self._has_digits[place])
            * (self._are_numbered and bool(name) and not is_serial),
            "echo": ECHO * (not is_serial and self._echoes(place)),
            "gaps": GAPS * (has_gaps and not is_serial) * (1 if gaps > 1 else 0.5),
        }
        digits = sum(signs.values())
        if label := self._label(cells) if digits or has_gaps else name * vocabulary.mentions_summary(name):
            return _worded(label, digits, has_gaps or not name, is_serial, repeats[label] > 2)
        return Clue(max(signs, key=signs.__getitem__), digits) if digits >= GAPS else None

    def _label(self, cells: Sequence[Raw]) -> str:
        texts = (cell.strip() for column in self._columns if isinstance(cell := cells[column], str))
        return next(filter(vocabulary.mentions_summary, texts), "")

    def _echoes(self, place: int) -> bool:
        """`Erle Ergebnis`, next to the rows of Erle."""
        name = self._names[place]
        return any(
            1 < len(other) < len(name) and (name.startswith(other) or name.endswith(other))
            for other in self._names[max(place - 1, 0) : place + 2]
        )


def _worded(label: str, digits: float, lacks_cells: bool, is_serial: bool, is_repeated: bool) -> Clue:
    bare = re.sub(r"\(.*\)", "", label)
    is_plain = vocabulary.TOTAL.equals(bare) and not re.search(r"\d", bare)
    is_total = vocabulary.TOTAL.stands_in(label)
    stands = (
        is_total
        or vocabulary.AVERAGE.stands_in(label)
        or vocabulary.CARRIED.appears_in(label)
        or vocabulary.TOTAL.appears_in(label[-4:])
        or vocabulary.TOTAL.appears_in(label[:4])
    )
    return Clue(
        label if is_repeated else "word",
        digits + (WORD if stands else PART_OF_A_WORD),
        label,
        is_certain=not is_serial and (is_plain or (is_total and lacks_cells and digits >= GAPS)),
        is_total=not vocabulary.AVERAGE.appears_in(label),
    )


def _shape(name: str) -> str:
    return _shape_of(name.translate(_SHAPES))


@lru_cache(maxsize=1_024)
def _shape_of(nines: str) -> str:
    return re.sub(r"9+", "9", re.sub(r"[^\W\d]+", "a", nines))
