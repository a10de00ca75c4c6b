"""Decode a text file, saying when its encoding is a guess."""

import codecs
import re

from clothing_gui.language.lists import quoted
from clothing_gui.language.messages import say
from clothing_gui.study.checks.problems import InputError, InputProblem

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252",
    "cp950": "Big5",
    "gb18030": "GBK",
    "cp932": "Shift-JIS",
    "cp949": "CP949",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "cp1254": "Windows-1254",
    "cp874": "Windows-874",
    "mac-roman": "Mac Roman",
}
_SIGNATURES = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Windows writes these supersets of the encodings that people name.
_SUPERSETS = {
    "big5": "cp950",
    "big5hkscs": "cp950",
    "gbk": "gb18030",
    "gb2312": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "tis-620": "cp874",
}
_LEGACY = ("cp1252", "big5hkscs", "gb18030", "cp932", "cp949", "cp1250", "cp1251", "cp1254", "cp874", "mac-roman")
_LATIN = ("cp1252", "mac-roman", "cp1254", "cp1250")  # the likeliest first
_SPELLINGS = {"windows-874": "cp874", "windows874": "cp874", "mac roman": "mac-roman"}
# What a Latin text looks like in the wrong encoding: signs and capitals inside words, and Icelandic.
_GARBLED = re.compile(
    r"(?<=[^\W\d])[^\w\x00-\x7f’‘´–—…·\xa0€£°](?=[^\W\d])|(?<=[a-z])[À-ÖØ-ÞŠŽŸŒ]|[ˆ˜ˇ˘˙˚˛˝¸¯¬¥¿ŸƒﬁﬂÐðÞþ‰‡‚∂∑∏∫√≈◊]|[³¹](?=[^\W\d])|ý(?=[^\W\d])"
)


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str, bool]:
    """The text, its encoding, and whether that is a guess."""
    chosen = _known(encoding) if encoding else _evident(data)
    if chosen == "utf-16" and not data.startswith(tuple(_SIGNATURES)):
        chosen = _utf16_order(data) or chosen
    is_guess = chosen is None
    chosen = chosen or _guess(data)
    try:
        return data.decode(chosen).lstrip("\ufeff"), chosen, is_guess
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = say(
            "{file}, line {line}: this is not {encoding} text, or it is cut off. "
            "Save the file as CSV UTF-8, or choose another encoding.",
            file=name,
            line=line,
            encoding=ENCODINGS.get(chosen, chosen),
        )
        raise InputError([InputProblem(message, flag="--encoding")]) from None


def _known(encoding: str) -> str:
    encoding = _SPELLINGS.get(encoding.lower(), encoding)
    try:
        "".encode(encoding)
    except LookupError:
        message = say(
            "{name} is not an encoding. Choose one of {encodings}.",
            name=quoted(encoding),
            encodings=", ".join(ENCODINGS.values()),
        )
        raise InputError(message) from None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def _evident(data: bytes) -> str | None:
    signed = next((encoding for signature, encoding in _SIGNATURES.items() if data.startswith(signature)), None)
    return signed or _utf16_order(data) or ("utf-8" if _fits(data, "utf-8") else None)


def _utf16_order(data: bytes) -> str | None:
    start = data[:4000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < max(len(start) / 20, 4 * min(even, odd)):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _guess(data: bytes) -> str:
    import chardet  # slow to load, and rarely needed

    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:20_000]
    ranked = chardet.detect_all(sample, ignore_threshold=True, include_encodings=_LEGACY)
    guesses = [_known(guess["encoding"]) for guess in ranked if guess["encoding"]]
    best = next((guess for guess in (*guesses, "cp1252") if _fits(data, guess)), "latin-1")
    is_latin = best in _LATIN or (best == "cp1251" and not re.search("(?i)[а-я]{2}", sample.decode(best)))
    return _likeliest_latin(data, sample, best) if is_latin else best


def _likeliest_latin(data: bytes, sample: bytes, best: str) -> str:
    # A few accents fit several Latin encodings alike, and chardet's choice among those is a toss.
    texts = {encoding: sample.decode(encoding) for encoding in _LATIN if _fits(data, encoding)}
    faults = {encoding: len(_GARBLED.findall(text)) for encoding, text in texts.items()}
    soundest = [encoding for encoding in texts if faults[encoding] == min(faults.values())]
    if "mac-roman" in soundest and b"\r" in data and b"\n" not in data:
        return "mac-roman"
    is_ample = sum(byte > 127 for byte in sample) >= 40
    if is_ample and best in texts and faults[best] <= min(faults.values()) + len(sample) // 200:
        chosen = best
    elif "cp1254" in soundest and "ş" in texts["cp1254"] and "ã" not in texts["cp1254"]:  # else it is Romanian
        chosen = "cp1254"
    else:
        chosen = best if best in soundest and "cp1252" not in soundest else soundest[0]
    return next(encoding for encoding, text in texts.items() if text == texts[chosen])


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
