"""Bytes to text, in whichever encoding an editor or a spreadsheet saved them."""

import codecs
import re
from contextlib import suppress

from calcsvc.errors import InputError, Place

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
}
_CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f"]
_SAMPLE = 200_000
# Other alphabets, read as Western European, give runs of accents, or signs in the middle of words.
_ACCENTS = re.compile("[À-ÿ]{4}|(?<![A-Za-zÀ-ÿ])[À-ÿ]{3}(?![A-Za-z])")
_SIGN_IN_WORD = re.compile("[A-Za-zÀ-ÿ](?:[¹¿¥£¯¾¼]|(?<!m)³)[a-zà-ÿ]")
_UNIT_SIGNS = re.compile(rb"(?:m|in|ft)[\xb2\xb3](?![A-Za-z\xc0-\xff])|(?<![\x80-\xff])(?:\xb5m|\xb0C)")
_CURE = "save the file as UTF-8"


def decode(content: bytes, name: str) -> tuple[str, str]:
    """The text with "\\n" line ends, and a note if its encoding had to be assumed."""
    declared = next((code for mark, code in _MARKS.items() if content.startswith(mark)), "") or _utf16(content)
    note = ""
    try:
        text = content.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        if declared or _partly_utf8(content) or not (page := _code_page(content)):
            line = content[: error.start].decode(declared or "utf-8", "replace").count("\n") + 1
            cause = f"this is not {(declared or 'utf-8').upper()} text, or mixes encodings; {_CURE}"
            raise InputError(cause, Place(name, line)) from None
        text = content.decode(page)
        note = f"{name} is not UTF-8 and was read as {page} ({_PAGES[page]}); if letters look wrong, {_CURE}"
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if found := [at for at in map(text.find, _CONTROLS) if at >= 0]:
        at = min(found)
        place = Place(name, text.count("\n", 0, at) + 1)
        raise InputError(f"control character U+{ord(text[at]):04X}; save the file as plain UTF-8 text", place)
    return text, note


def _utf16(content: bytes) -> str:
    """Without a mark, it shows by the zero in every other byte of digits and Latin letters."""
    head = content[:4000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(len(head) / 8, 4 * min(even, odd)):
        return ""
    return "utf-16-be" if even > odd else "utf-16-le"


def _partly_utf8(content: bytes) -> bool:
    """A code page would garble the part that is UTF-8."""
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= broken


def _code_page(content: bytes) -> str:
    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    signs = set(_UNIT_SIGNS.findall(sample))
    possible, likely = [], []
    for page in _PAGES:
        with suppress(UnicodeDecodeError):
            if all(sign.decode(page) == sign.decode("cp1252") for sign in signs):
                content.decode(page)
                text = sample.decode(page, "ignore")
                if page == "cp1252" and not (_ACCENTS.search(text) or _SIGN_IN_WORD.search(text)):
                    return page
                possible.append(page)
                if not _SIGN_IN_WORD.search(text):
                    likely.append(page)
    if not possible:
        return ""
    from charset_normalizer import from_bytes

    whole_lines = sample if len(sample) < _SAMPLE else sample.rpartition(b"\n")[0]
    best = from_bytes(whole_lines, cp_isolation=likely or possible, preemptive_behaviour=False).best()
    if best and best.encoding in possible:
        return best.encoding
    return "cp1252" if "cp1252" in possible else ""
