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
    "CHF": "",
    "CLP": "$",
    "CNY": "¥ RMB yuan 元 人民幣 人民币",
    "CZK": "Kč",
    "DKK": "kr",
    "EUR": "€ euro 歐元 欧元",
    "GBP": "£ sterling 英鎊 英镑",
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
    "TRY": "₺",
    "TWD": "$ NT$ NT NTD dollar 元 圓 台幣 臺幣 新台幣 新臺幣",
    "USD": "$ US$ dollar 美元 美金",
    "VND": "₫",
    "ZAR": "",
}
_SPELLINGS = {code: {code, *signs.split()} for code, signs in _SIGNS.items()}
_WORD = re.compile(r"[A-Z]{0,2}\$|[€£¥₩₹₺₫₱฿৳₽]|[^\W\d_]+")


def _codes_of(word: str) -> frozenset[str]:
    """Capitals count, since `try` and `rm` are no currencies. A name, such as Euros, may be written in any way."""
    forms = {word, word.casefold(), word.casefold().removesuffix("s")}
    return frozenset(code for code, spellings in _SPELLINGS.items() if not spellings.isdisjoint(forms))


def currencies_in(text: str) -> dict[str, frozenset[str]]:
    """Each sign as it is written, with the codes that it may stand for."""
    words = _WORD.findall(unicodedata.normalize("NFKC", text))
    return {word: codes for word in words if (codes := _codes_of(word))}


def foreign_sign(texts: Iterable[str], currency: str) -> str | None:
    """The first that cannot mean the study's currency. If that is neither a code nor a known sign, none is foreign."""
    own = {currency.strip().upper()} if re.fullmatch("[A-Za-z]{3}", currency.strip()) else set()
    own = own.union(*currencies_in(currency).values(), *currencies_in(currency.upper()).values())
    signs = (sign for text in texts for sign, codes in currencies_in(text).items() if own.isdisjoint(codes))
    return next(signs, None) if own else None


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
