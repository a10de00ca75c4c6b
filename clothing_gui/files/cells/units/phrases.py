"""What a header, a title, a cell or a number format says of its unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, pairwise

from clothing_gui.files.cells import vocabulary
from clothing_gui.files.cells.units import names
from clothing_gui.files.cells.units.mentions import Mention, Token, mentions_in, tokens_of
from clothing_gui.files.cells.units.names import Unit

_FACTORS = (100, 1e3, 1e4, 1e6)
_LONGEST_ABBREVIATION = 5
_ALSO_WORDS = ("to", "te", "gr", "dt", "tun", "tony", "tona", "mts")
_IN_PERCENT = re.compile(r"(?<!\d)[%％]\s*$")  # but not `Net less 2%`
_NOT_SHOWN = re.compile(r"\[(?!\$)[^\]]*\]|[_*].|(?i:general|e[+-]0+)")


@dataclass(frozen=True)
class Statement:
    """A unit, a scale alone, or something that looks like a unit and is not known. It may be none of them."""

    unit: Unit | None = None
    scale: float = 1
    unknown: str = ""

    def __bool__(self) -> bool:
        return bool(self.unit or self.unknown or self.scale != 1)


@lru_cache(maxsize=1024)
def mass_in_header(text: str) -> Statement:
    """`Weight (lb)` and `重量公噸` name a unit, `Weight (net)` does not, and `Weight (maund)` an unknown one."""
    tokens = tokens_of(text)
    found = [
        each for each in mentions_in(text) if (each.is_plain or _is_vouched_for(each, tokens)) and not _is_aside(each)
    ]
    if found:
        return _mass(min(reversed(found), key=lambda each: not each.token.bracket), tokens)
    for _, group in groupby(tokens, lambda token: token.bracket):
        if unknown := _unknown_in(list(group)):
            return Statement(unknown=unknown)
    return Statement(unknown="%") if _IN_PERCENT.search(text) else Statement(scale=_scale_of(tokens))


@lru_cache(maxsize=1024)
def mass_alone(text: str) -> Statement:
    """For text that should be a unit and nothing else, as in a column of units."""
    found, tokens = mentions_in(f"({text})"), tokens_of(f"({text})")
    is_a_code = found and found[0].after and found[0].after[0].number is not None  # such as T1
    return _mass(found[0], tokens) if found and not is_a_code else Statement(unknown=text.strip())


def mass_in_note(text: str) -> Statement:
    """A title or a footnote speaks of other things too, such as hall G, a 40 t lorry or a price per tonne."""
    statements = set()
    for clause in re.split(r"[;|。；]|[.,] (?=\w{4})(?!ton)", text):
        tokens = tokens_of(clause)
        is_about_weight = any(map(_introduces_unit, tokens))
        if is_about_weight or not names_money(clause):
            found = [each for each in mentions_in(clause) if _is_a_notes_unit(each, is_about_weight)]
            statements |= {_mass(each, tokens) for each in found} or {_without_unit(tokens)}
    units = {each for each in statements if each.unit or each.unknown}
    chosen = units or set(filter(None, statements))
    return chosen.pop() if len(chosen) == 1 else Statement()


@lru_cache(maxsize=1024)
def price_basis(text: str) -> Statement:
    """The mass that a price is for. Money in cents or thousands counts as another mass: 5 p a kg is 5 for 100 kg."""
    tokens, mentions = tokens_of(text), mentions_in(text)
    found = [each for each in mentions if each.is_per] or [each for each in mentions if each.count]
    pack = next((after.text for before, after in _with_previous(tokens) if _is_pack(before, after)), "")
    if not found and not pack:
        found = [each for each in mentions if each.is_plain or (each.token.bracket and not _may_be_money(each))]
    if not found:
        return Statement(unknown=pack)
    mention = found[0]
    earlier = tokens[: next((place for place, token in enumerate(tokens) if token is mention.before), 0) + 1]
    basis = mention.unit.times((mention.count or 1) * mention.scale)
    money = (_scale_of(earlier, of_money=True) if mention.before else 1) * (0.01 if any(map(_is_cents, tokens)) else 1)
    return Statement(basis.with_money_in(money))


def price_in_note(text: str) -> Statement:
    """`Prices per tonne` names a basis, and `Delivery costs 50 per tonne` is a price of its own."""
    tokens = tokens_of(text)
    has_amount = any(
        one.number is not None and (other.text == "/" or other.word in names.FIRM_PER or names_money(other.text))
        for one, other in pairwise(tokens)
        if not 1900 < (one.number or 0) < 2100
    )
    is_per = any(each.is_per for each in mentions_in(text)) or any(each.word in names.FIRM_PER for each in tokens)
    is_about_prices = names_money(text) or any(each.word in vocabulary.UNIT for each in tokens)
    return price_basis(text) if is_per and is_about_prices and not has_amount else Statement()


def money_in_header(text: str) -> float:
    """0.01 for `Price (cents)` or `ct/kg`, and 1,000 for `單價(千元)`."""
    if basis := price_basis(text).unit:
        return basis.money
    tokens = tokens_of(text)
    is_in_cents = any(
        _is_cents(token)
        and not (before and before.word in names.FIRM_PER)
        and (token.text != "p" or token is tokens[-1])
        for before, token in _with_previous(tokens)
    )
    return 0.01 if is_in_cents else scale_in(text) if any(token.scale for token in tokens) else 1


def scales_money(note: str) -> bool:
    """As `Prices in cents` or `單位：千元` do, but not a note that gives an amount, or says `per cent`."""
    tokens = tokens_of(note)
    if any(token.number and not token.scale and not 1900 < token.number < 2100 for token in tokens):
        return False
    in_cents = any(before.word in names.IN and token.word in names.CENTS for before, token in pairwise(tokens))
    return in_cents or (has_currency(note) and any(token.scale for token in tokens) and scale_in(note) != 1)


def scale_in(text: str) -> float:
    return _scale_of(tokens_of(text), of_money=True)


def pack_weight(text: str, pack: str) -> Unit | None:
    """What a text such as `One bale is 45 kg` says that a pack weighs."""
    found = [each for each in mentions_in(text) if each.count and not each.is_per]
    return found[0].unit.times(found[0].count or 1) if len(found) == 1 and names_pack(text, pack) else None


def names_pack(text: str, pack: str) -> bool:
    return any(token.word.removesuffix("s") == pack.casefold().removesuffix("s") for token in tokens_of(text))


def names_money(text: str) -> bool:
    return vocabulary.MONEY.appears_in(text) or has_currency(text)


def has_currency(text: str) -> bool:
    return any(token.word in vocabulary.CURRENCIES or token.text in "$€£¥₩₹₺฿₽" for token in tokens_of(text))


def shown_by_format(code: str) -> tuple[str, float]:
    """The words that a number format adds, and what it multiplies by: `0.0,"t"` shows 1200 as 1.2 t."""
    code = _NOT_SHOWN.sub("", code.partition(";")[0])
    quoted = re.findall(r'"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\\(.)|([^\x00-\x7f]|[$/ ])', code)
    digits = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]', "", code)
    commas = re.search(r"[0#?](,+)(?![0#?,])", digits)
    return "".join(map("".join, quoted)).strip(), 1000.0 ** -len(commas[1]) if commas else 1


def _mass(mention: Mention, tokens: tuple[Token, ...]) -> Statement:
    """A strange word right in front of a unit may be a thousand in another language."""
    before, count = mention.before, mention.count
    is_year = count is not None and 1900 < count < 2100
    is_joined = before and mention.token.bracket and before.bracket == mention.token.bracket and not mention.is_per
    if before and is_joined and before.word == "k":
        return Statement(mention.unit.times(1000))
    if before and is_joined and before.word.isalpha() and not _is_remark(before):
        return Statement(unknown=f"{before.text} {mention.token.text}")
    if count not in (None, 1, 10, *_FACTORS) and not is_year:
        return Statement(unknown=f"{count:g} {mention.token.text}")
    if (
        len(mention.after) > 1
        and mention.after[0].text in ("/", "per", "pro")
        and mention.after[1].word in names.HEADS_AND_AREAS
    ):
        return Statement(unknown=f"{mention.token.text}/{mention.after[1].text}")
    own = mention.scale * (1 if is_year else count or 1)
    return Statement(mention.unit.times(own if own != 1 else _scale_of(tokens)))


def _with_previous(tokens: tuple[Token, ...]) -> Iterator[tuple[Token | None, Token]]:
    return zip((None, *tokens), tokens, strict=False)


def _scale_of(tokens: tuple[Token, ...], of_money: bool = False) -> float:
    """From the scales that stand alone, as in `Tonnes ('000)`, and not those in `Thousand Oaks` or `千元`."""
    scale = 1.0
    for (before, token), after in zip(_with_previous(tokens), (*tokens[1:], None), strict=False):
        is_last = after is None or after.bracket != token.bracket
        is_factor = bool(token.bracket or (before and (before.word == "x" or before.word in names.IN)))
        is_of_money = after is not None and (has_currency(after.text) or (of_money and is_factor and after.text == "/"))
        follows_unit = before is not None and bool(mentions_in(before.text))
        if (is_last and (is_factor or (follows_unit and token.scale)) and token.word != "bin") or (
            of_money and is_of_money
        ):
            scale *= token.scale or (token.number if is_factor and token.number in _FACTORS else None) or 1
    return scale


def _introduces_unit(token: Token | None) -> bool:
    lists = (vocabulary.UNIT, vocabulary.WEIGHT, vocabulary.NET, vocabulary.GROSS, vocabulary.TARE, vocabulary.QUANTITY)
    return token is not None and any(
        words.appears_in(token.word.removesuffix("s")) or token.word in words for words in lists
    )


def _is_vouched_for(mention: Mention, tokens: tuple[Token, ...]) -> bool:
    before, word = mention.before, mention.token.word
    if len(word) > 1 and word not in _ALSO_WORDS:
        return True
    if mention.token.bracket:
        return mention.is_last
    is_introduced = before is not None and (before.word in names.IN or before.text == "/" or _introduces_unit(before))
    is_alone = len(tokens) == 1 and word not in _ALSO_WORDS
    return mention.is_last and (is_introduced or is_alone or mention.count in _FACTORS or mention.token.text == "t")


def _is_a_notes_unit(mention: Mention, is_about_weight: bool) -> bool:
    before, token = mention.before, mention.token
    is_introduced = before is not None and (before.word in names.IN or before.word == "x" or _introduces_unit(before))
    stands_apart = bool(token.bracket) and mention.is_last and (before is None or before.bracket != token.bracket)
    is_quantity = mention.count is not None and not 1900 < mention.count < 2100
    if mention.is_per or token.word == "tonnage" or (_may_be_money(mention) and not is_about_weight):
        return False
    if is_quantity and not (mention.count in _FACTORS and (is_introduced or stands_apart or not before)):
        return False
    if mention.is_plain or (before and before.word in vocabulary.UNIT and mention.is_last and not token.text.istitle()):
        return True
    is_a_name = token.text[0].isupper() and (len(token.text) == 1 or not (mention.is_last and is_about_weight))
    return (is_introduced or stands_apart) and not is_a_name and (mention.is_last or token.word not in _ALSO_WORDS)


def _without_unit(tokens: tuple[Token, ...]) -> Statement:
    """`Unit: bales` and `In thousands`. The word for a unit also means a department, so not any word will do."""
    for before, token in _with_previous(tokens):
        is_introduced = before is not None and (before.word in names.IN or before.word in vocabulary.UNIT)
        if (is_introduced or token.bracket) and token.word in names.UNKNOWN_MASSES and not token.text.istitle():
            return Statement(unknown=token.text)
        if before and before.word in vocabulary.UNIT and token.word in names.PACKS:
            return Statement(unknown=token.text)
        if (is_introduced or token.bracket) and token.scale and token is tokens[-1] and token.word != "bin":
            return Statement(scale=token.scale)
    return Statement()


def _unknown_in(group: list[Token]) -> str:
    """Units are short, so a long word or several words in brackets are taken for a remark."""
    words = [token for token in group if token.number is None and not token.scale and token.text != "/"]
    in_brackets = bool(group[0].bracket)
    for token in words:
        if (token.word in names.UNKNOWN_MASSES and token.word != "st") or (
            in_brackets and token is words[0] and token.word in names.PACKS
        ):
            return token.text
    strange = [token for token in words if token.word not in names.IN]
    is_numbered = len(group) > 1 and group[-1].number is not None and not re.fullmatch("[cd]?m|yd|ft", group[-2].word)
    is_unknown = in_brackets and len(strange) == 1 and not is_numbered and not _is_remark(strange[0])
    return "".join(token.text for token in group if token.word not in names.IN) if is_unknown else ""


def _is_remark(token: Token) -> bool:
    word = token.word
    is_long = len(word) > (1 if word >= "\u3000" else _LONGEST_ABBREVIATION) or word.endswith("ed")
    return is_long or word in names.REMARKS or _introduces_unit(token) or vocabulary.month_named(word) is not None


def _is_aside(mention: Mention) -> bool:
    """A weight that a remark speaks of, as in `(incl. 25 kg pallet)`."""
    before = mention.before
    is_quantity = mention.count is not None and mention.count not in _FACTORS and not 1900 < mention.count < 2100
    return is_quantity and before is not None and before.bracket == mention.token.bracket != 0


def _is_cents(token: Token) -> bool:
    """Outside brackets, `p/kg` is per kg in several languages."""
    return token.word in names.CENTS or (token.text == "p" and token.bracket > 0)


def _may_be_money(mention: Mention) -> bool:
    return mention.token.word in ("pound", "pounds", "libra", "libras")


def _is_pack(before: Token | None, token: Token) -> bool:
    if token.word in names.PACKS or (token.word in names.UNKNOWN_MASSES and token.word != "st"):
        return True
    is_per = before is not None and before.word in names.FIRM_PER
    return is_per and token.word.isalpha() and token.word not in vocabulary.UNIT and not token.scale


def scaled(statement: Statement, by: float) -> Statement:
    return replace(statement, unit=statement.unit and statement.unit.times(by))
