"""Text on any console, also one that has no Greek letters."""

import re
import sys
import unicodedata
from contextlib import suppress
from typing import TextIO

_PLAIN = {"°": "deg", "µ": "u", "·": " ", "−": "-", "–": "-", "—": "-", "±": "+-", "×": "x", "’": "'"}
_PLAIN |= {"≤": "<=", "≥": ">=", "≈": "~", "─": "-", "∞": "inf", "…": "...", "²": "^2", "′": "'"}


def printable(text: str, stream: TextIO | None = None) -> str:
    """`text` with a spelling for each character that the stream cannot take, and no control codes."""
    encoding = getattr(stream or sys.stdout, "encoding", None) or "utf-8"

    def in_place(found: re.Match[str]) -> str:
        word, padding = found.groups()
        spelled = "".join(char if " " <= char <= "~" else _spell(char, encoding) for char in word)
        # A longer spelling takes its room from the padding, so that a table's columns stay in line.
        return (spelled + padding[:1]).ljust(len(found[0]) if padding else 0)

    return re.sub(r"([^ \n]+)( *)", in_place, text)


def _spell(char: str, encoding: str) -> str:
    if unicodedata.category(char)[0] != "C":
        with suppress(UnicodeError):
            char.encode(encoding)
            return char
    name = unicodedata.name(char, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1].replace("LAMDA", "LAMBDA").replace("EPSILON", "EPS")
        return letter.title() if "CAPITAL" in name else letter.lower()
    return _PLAIN.get(char) or char.encode("unicode_escape").decode()


def say(text: str = "") -> None:
    """Print a result, on standard output."""
    print(printable(text))


def note(text: str) -> None:
    """Print something that is no result, on standard error."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(printable(text, sys.stderr), file=sys.stderr)


def complain(text: str) -> None:
    """Say on standard error why something was not done."""
    note(f"gearcad: {text}")
