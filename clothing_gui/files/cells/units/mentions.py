"""Find the units of mass in a piece of text, each with the words around it."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.units import names
from clothing_gui.files.cells.units.names import Unit

_UNSPACED = "\u0e00-\u0e7f\u3040-\u9fff\uac00-\ud7af"  # scripts that run their words together
_TOKEN = re.compile(
    rf"10\^\d|\d+(?:[.,' ]\d{{3}})*(?:[.,]\d+)?|[{_UNSPACED}]+|"
    rf"(?:[^\W\d_{_UNSPACED}]|[\u0900-\u0dff])+|[/()%]|[$€£¥₩₹₺฿₽]"
)
_BRACKETS = str.maketrans("[{【〔]}】〕×’", "(((())))x'")
_SHORT = frozenset().union(*names.SHORT_NAMES.values(), names.UNKNOWN_MASSES, names.PACKS, *names.SCALES.values())
_TERMS = _SHORT.union(
    *names.PLAIN_NAMES.values(),
    *names.KINDS_OF_TON.values(),
    *names.SCALES.values(),
    *(names.IN, names.PER, names.PER_AFTER, vocabulary.UNIT, vocabulary.WEIGHT, vocabulary.NET, vocabulary.MONEY),
    *(vocabulary.GROSS, vocabulary.TARE, vocabulary.QUANTITY, vocabulary.CURRENCIES, ("數", "数", "計")),
)
_TERM = re.compile(
    "({})".format(
        "|".join(sorted((term for term in _TERMS if re.match(f"[{_UNSPACED}]", term)), key=len, reverse=True))
    )
)


@dataclass(frozen=True)
class Token:
    text: str  # as written
    word: str  # in lower case, without accents
    bracket: int  # which pair of brackets it is in; 0 is none

    @property
    def number(self) -> float | None:
        if not self.text[0].isdigit():
            return None
        if "^" in self.text:
            return 10.0 ** int(self.text[-1])
        if re.fullmatch(r"0[.,]\d+", self.text):  # no grouping starts with a lone 0
            return float(self.text.replace(",", "."))
        digits = re.sub(r"(?<=\d)[.,' ](?=\d{3}(?!\d))", "", self.text).replace(",", ".")
        return 1000.0 ** (len(digits) // 3) if digits in ("000", "000000") else float(digits)

    @property
    def scale(self) -> float | None:
        if self.text.startswith("000") or "^" in self.text:
            return self.number
        return next((size for size, words in names.SCALES.items() if self.word in words), None)


@dataclass(frozen=True)
class Mention:
    unit: Unit
    token: Token
    is_plain: bool  # the word means nothing else
    count: float | None  # the number in front of it
    scale: float  # the words such as thousand in front of it
    is_per: bool
    before: Token | None  # what stands in front of all that
    after: tuple[Token, ...]
    is_last: bool  # in its brackets, or in the text


@lru_cache(maxsize=4096)
def tokens_of(text: str) -> tuple[Token, ...]:
    text = (
        unicodedata.normalize("NFKC", re.sub("10([³⁶])", r"10^\1", text[:400]))
        .translate(_BRACKETS)
        .replace("q.li", "qli")
    )
    tokens, pairs, is_inside = [], 0, False
    for piece in _TOKEN.findall(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?i:\b[tg]-(?=\w))|(?<=000)'?s\b", " ", text)):
        if piece in "()":
            pairs, is_inside = pairs + (piece == "("), piece == "("
        else:
            tokens += [
                Token(each, "".join(vocabulary.words_of(each)) or each, pairs * is_inside) for each in _split(piece)
            ]
    return tuple(tokens)


def mentions_in(text: str) -> list[Mention]:
    tokens = tokens_of(text)
    return [mention for place in range(len(tokens)) if (mention := _mention_at(tokens, place))]


def _split(run: str) -> list[str]:
    """A short unit inside an unknown word is none: 過磅 is to weigh, and 夾克 a jacket."""
    pieces = _TERM.split(run)  # the terms are at the odd places
    for place in range(1, len(pieces), 2):
        if pieces[place] in _SHORT and (pieces[place - 1] or pieces[place + 1]):
            pieces[place - 1 : place + 2] = ["", "", "".join(pieces[place - 1 : place + 2])]
    return list(filter(None, pieces))


def _named(word: str, listing: dict[Unit, vocabulary.Words]) -> Unit | None:
    return next((unit for unit, words in listing.items() if word in words), None)


def _mention_at(tokens: tuple[Token, ...], place: int) -> Mention | None:
    token, earlier, later = tokens[place], list(tokens[:place]), tokens[place + 1 :]
    plain = _named(token.word, names.PLAIN_NAMES)
    unit = plain or _named(token.word, names.SHORT_NAMES)
    if unit is None:
        return None
    kind = _named(earlier[-1].word, names.KINDS_OF_TON) if earlier and unit.kg == 1000 else None
    if kind:
        earlier.pop()
    elif later and unit.kg == 1000 and (kind := _named(later[0].word, names.KINDS_OF_TON)):
        later = later[1:]
    scale, count = 1.0, None
    while earlier and (
        earlier[-1].scale or (len(earlier) > 1 and earlier[-2].scale and earlier[-1].word in ("of", "de", "di"))
    ):
        if earlier[-1].word == "bin" and token.word != "ton":  # Turkish for thousand, and English for bin
            break
        scale *= earlier.pop().scale or 1
    if earlier and earlier[-1].bracket == token.bracket and (count := earlier[-1].number) is not None:
        earlier.pop()
    before = earlier[-1] if earlier else None
    is_per = bool(before and (before.text == "/" or before.word in names.PER))
    return Mention(
        kind or unit,
        token,
        is_plain=bool(plain or kind or scale > 1),
        count=count,
        scale=scale,
        is_per=is_per or bool(later and later[0].word in names.PER_AFTER),
        before=before,
        after=later,
        is_last=not later or later[0].bracket != token.bracket or later[0].text == "/",
    )
