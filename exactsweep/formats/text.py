"""From a path to bytes, to text and to numbered lines: the one place that reads input."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..kernel.errors import InputError, excerpt

FilePath = str | os.PathLike[str]
MAX_NESTING = 64  # of brackets

_MARKS = (  # UTF-32's little-endian mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_PACKED = {b"\x1f\x8b": "gzip", b"PK\x03\x04": "zip or xlsx", b"\xd0\xcf\x11\xe0": "xls"}


@contextmanager
def opened(path: FilePath) -> Iterator[tuple[bytes, str]]:
    """Yield the content and suffix of a file, or of standard input for "-"; name it in errors."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{excerpt(path)} is not a path")
    name = "standard input" if path == "-" else os.fspath(path)
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    try:
        content = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"{name}: {getattr(error, 'strerror', None) or error}") from None
    try:
        yield content, Path(name).suffix.lower()
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def decode(content: bytes, encoding: str | None = None, notes: list[str] | None = None) -> str:
    """Return the text, with every line ending in a line feed."""
    for magic, kind in _PACKED.items():
        if content.startswith(magic):
            raise InputError(f"this is a {kind} file; unpack it or save it as CSV")
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding)
    if encoding is None and b"\0" in content[:4]:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"byte {error.start} is not valid {encoding}") from None
        if notes is not None:
            notes.append("the text is not UTF-8, so it is read as cp1252; --encoding names another")
        # Numbers are the same in every code page, so a wrong guess can only garble a name.
        text = content.decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("this is not a text file, or --encoding must name its kind")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def words_by_line(text: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the number and the words of each line that has any before a # comment."""
    for number, line in enumerate(re.finditer(r"^[^#\n]*", text, re.MULTILINE), 1):
        if words := line[0].split():
            yield number, words


def whole_number(word: str, place: str) -> int:
    if not re.fullmatch(r"[+-]?\d{1,18}", word, re.ASCII):
        raise InputError(f"{place}: {excerpt(word)} is not a whole number of at most 18 digits")
    return int(word)
