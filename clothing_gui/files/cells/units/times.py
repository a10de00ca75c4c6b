"""What a header, a title or a number format says of time: `t/h`, `kg a day`, `Hours (min)`."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from clothing_gui.files.cells.units import names, phrases
from clothing_gui.files.cells.units.phrases import Statement
from clothing_gui.files.cells.vocabulary import Words


class Span(Enum):
    MINUTE = auto()
    HOUR = auto()
    WEEK_OR_MONTH = auto()  # as long as a period may be
    OTHER = auto()  # a day or a shift, whose hours are not known, or a year


_NOUNS = {
    Span.MINUTE: "min|mins|minutes?|minuten|minutos?|minuti|мин|分鐘|分钟|分|분",
    Span.HOUR: "h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|uur|godz|hod|saat|ч|час|小時|小时|時間|時|时|시간",
    Span.WEEK_OR_MONTH: "wk|weeks?|woche|semaine|semana|settimana|mo|mth|months?|monat|mois|m[eê]s|mese|maand|"
    "週|周|月|주|월",
    Span.OTHER: "d|days?|tage?n?|jours?|d[ií]as?|giorno|dag|dzień|gün|день|сутки|shifts?|schicht(?:en)?|poste|turnos?|"
    "ploeg|смену|s|sec|seconds?|quarter|yr|years?|annum|jahr|an|año|ano|anno|jaar|天|日|班|年|秒|일|년",
}
_ADVERBS = {
    Span.HOUR: "hourly|stündlich|(?<=t)ph|(?<=kg)ph",
    Span.WEEK_OR_MONTH: "weekly|monthly|wöchentlich|monatlich",
    Span.OTHER: r"daily|yearly|annual(?:ly)?|quarterly|täglich|jährlich|(?<=t)pd|p\.a\.",
}
SPEED = Words("speed throughput leistung 速度")
_ENDS = r"(?![a-zà-ÿа-я])"
_PER = r"(?:/|每|毎|(?<![^\W\d])(?:per|pro|je|par|por|an?|each|every|am|al|za|na|в)\s)\s*"
_WHOSE = r"(?:(?:person|worker|sorter|man|work|working|labou?r|machine)(?:\s*/\s*|\s(?:per|an|and)\s|[\s-])?)?"
_NOUN = "|".join(f"(?P<{span.name}>{words})" for span, words in _NOUNS.items())
_PER_TIME = re.compile(rf"{_PER}(?P<count>\d[\d.,]*[\s-]*)?{_WHOSE}(?:{_NOUN}){_ENDS}", re.IGNORECASE)
_ADVERB = re.compile(
    "(?:{}){}".format("|".join(f"(?P<{span.name}>{words})" for span, words in _ADVERBS.items()), _ENDS), re.IGNORECASE
)
_DURATION = re.compile(rf"(?:^|[(\[:]|\bin\s)\s*{_WHOSE}(?:{_NOUN}){_ENDS}", re.IGNORECASE)
_RATE_AT_END = re.compile(rf"{_PER}{_WHOSE}(?:{_NOUN})\.?$", re.IGNORECASE)
_DURATION_AT_END = re.compile(rf"(?<=\d) ?(?:{_NOUN})\.?$", re.IGNORECASE)
_DURATION_ALONE = re.compile(rf"(?:{_WHOSE}(?:{_NOUN})\.?)?", re.IGNORECASE)
_TIME_FOR_A_MASS = re.compile(rf"(?<![^\W\d])(?:{_NOUN})\s*(?:/|per\s|pro\s)\s*(?P<mass>[^)\]]+)", re.IGNORECASE)


@dataclass(frozen=True)
class Rate:
    span: Span
    mass: Statement  # of what is counted in that time


@lru_cache(maxsize=1024)
def rate_in(text: str) -> Rate | None:
    text = unicodedata.normalize("NFKC", text[:400])
    if not (found := _PER_TIME.search(text) or _ADVERB.search(text)):
        return None
    before, after = text[: found.start()], text[found.end() :]
    is_of_packs = any(map(names.PACKS.equals, re.findall(r"\w+", before)[-1:]))
    mass = Statement(unknown=before) if is_of_packs else phrases.mass_in_header(before) or phrases.mass_in_header(after)
    return Rate(Span.OTHER if found.groupdict().get("count") else _span(found), mass)


def duration_in(text: str) -> Span | None:
    """As in `(min)` or `in shifts`."""
    spans = [_span(found) for found in _DURATION.finditer(unicodedata.normalize("NFKC", text))]
    return spans[-1] if spans else None


def says_per_time(text: str) -> bool:
    """As `per day` does, and `daily` does not."""
    return _PER_TIME.search(unicodedata.normalize("NFKC", text[:400])) is not None


def is_a_duration(text: str) -> bool:
    """A unit and nothing else, such as `min`, `h/day` or `daily`."""
    return bool(_ADVERB.fullmatch(text) or _DURATION_ALONE.fullmatch(split_rate(text)[0]))


def split_rate(text: str) -> tuple[str, Span | None]:
    """`1.2 t/h` is `1.2 t` in an hour."""
    return _split(_RATE_AT_END, text)


def split_duration(text: str) -> tuple[str, Span | None]:
    """`90 min` is `90` minutes."""
    return _split(_DURATION_AT_END, text)


def _split(ending: re.Pattern[str], text: str) -> tuple[str, Span | None]:
    found = ending.search(text) if len(text) < 80 else None
    return (text[: found.start()].strip(), _span(found)) if found else (text, None)


def is_time_for_a_mass(text: str) -> bool:
    """As `hours per tonne`, which is a speed upside down."""
    found = _TIME_FOR_A_MASS.search(unicodedata.normalize("NFKC", text))
    return found is not None and phrases.price_basis(f"per {found['mass']}").unit is not None


def names_a_speed(title: str) -> bool:
    return bool(rate_in(title)) or is_time_for_a_mass(title) or SPEED.appears_in(title)


def _span(found: re.Match[str]) -> Span:
    return next(span for span in Span if found.groupdict().get(span.name))
