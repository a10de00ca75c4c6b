"""Which currencies a text may mean. No money is converted, so another than the study's gets a warning."""

import re
import unicodedata
from collections.abc import Iterable

from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say

_SIGNS = {  # a code's other spellings, of which many are shared
    "AUD": "$ A$ AU$ dollar",
    "BDT": "৳ Tk",
    "BRL": "$ R$",
    "CAD": "$ C$ CA$ dollar",
    "CHF": "Fr SFr",
    "CLP": "$",
    "CNY": "¥ RMB yuan 元 人民幣 人民币",
    "CZK": "Kč",
    "DKK": "kr",
    "EUR": "€ euro 歐元 欧元",
    "GBP": "£ sterling pence 英鎊 英镑",
    "HKD": "$ HK$ dollar 元 港幣 港元",
    "INR": "₹ Rs rupee",
    "JPY": "¥ yen 円 日圓 日元",
    "KRW": "₩ 원",
    "MXN": "$ MX$",
    "MYR": "RM",
    "NOK": "kr",
    "NZD": "$ NZ$ dollar",
    "PHP": "₱",
    "PKR": "Rs rupee",
    "PLN": "zł",
    "RUB": "₽ руб",
    "SEK": "kr",
    "SGD": "$ S$ dollar",
    "THB": "฿ baht บาท",
    "TRY": "₺ TL",
    "TWD": "$ NT$ NT NTD dollar 元 圓 台幣 臺幣 新台幣 新臺幣",
    "USD": "$ US$ dollar 美元 美金",
    "VND": "₫",
}
_BARE_CODES = "AED BGN EGP GHS HUF IDR ILS ISK KES LKR NGN RON SAR TND UAH ZAR"
_SPELLINGS = {code: {code, *_SIGNS.get(code, "").split()} for code in (*_SIGNS, *_BARE_CODES.split())}
# Beside a number. Pence are left out, since that number is not in the currency's own unit.
_BESIDE_NUMBERS = sorted(set().union(*_SPELLINGS.values()) - {"pence"}, key=lambda each: (-len(each), each))
CURRENCY_PATTERN = rf"(?:[A-Z]{{0,3}}\$|(?:kr|Rs|Tk|S?Fr)\.|{'|'.join(map(re.escape, _BESIDE_NUMBERS))})"
_WORDS_TOO = {"RON", "RUB", "TRY", "CAD", "PHP"}  # so they count only in capitals
_CHINESE_NAMES = {each for signs in _SPELLINGS.values() for each in signs if len(each) > 1 and each > "\u3000"}
_WORD = re.compile(
    rf"({'|'.join(sorted(_CHINESE_NAMES, key=len, reverse=True))})元?"  # anywhere, since Chinese runs words together
    r"|([A-Z]{0,2}\$|[€£¥₩₹₺₫₱฿৳₽]|(?<![一-鿿])[元円圓원](?![一-鿿]))"
    r"|[A-Z][a-z]+(?= [A-Z][a-z])"  # passed over as part of a name, such as Euro Textiles
    r"|([^\W\d_\u3000-\uffff]+)"
)


def _codes_of(word: str) -> frozenset[str]:
    forms = {word, word.casefold().removesuffix("s")} | ({word.upper()} - _WORDS_TOO if len(word) == 3 else set())
    return frozenset(code for code, spellings in _SPELLINGS.items() if not spellings.isdisjoint(forms))


def currencies_in(text: str) -> dict[str, frozenset[str]]:
    """Each sign as it is written, with the codes that it may stand for."""
    words = map("".join, _WORD.findall(unicodedata.normalize("NFKC", text)))
    return {word: codes for word in words if (codes := _codes_of(word))}


def currency_meant(signs: Iterable[str]) -> str | None:
    """The only one that all of them can stand for."""
    codes = [each for sign in signs for each in currencies_in(sign).values()]
    shared = frozenset.intersection(*codes) if codes else frozenset()
    return min(shared) if len(shared) == 1 else None


def foreign_sign(texts: Iterable[str], currency: str) -> str | None:
    """From the first text that names only other currencies. If the study's own is not known, none is foreign."""
    own = {currency.strip().upper()} if re.fullmatch("[A-Za-z]{3}", currency.strip()) else set()
    own = own.union(*currencies_in(currency).values())
    named = (signs for signs in map(currencies_in, texts) if own and all(map(own.isdisjoint, signs.values())))
    return next((sign for signs in named for sign in signs), None)


def currency_warnings(texts: Iterable[str], currency: str) -> list[str]:
    """One at most, for sums of money that are typed or pasted."""
    return [not_converted(sign, currency)] if (sign := foreign_sign(texts, currency)) else []


def not_converted(sign: str, currency: str) -> str:
    return say(
        "Money is given in {sign}, but the study is in {currency}, and nothing is converted. "
        "Convert the figures, or change Currency in the settings.",
        sign=quoted(sign),
        currency=quoted(currency),
    )
