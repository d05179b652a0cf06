"""Data as Python prints it."""

import re

from ..kernel.errors import InputError

_PRINTED_ARRAY = re.compile(r"(?s)\s*(?:array\()?(\[.*\])(?:,\s*dtype=[\w.]+)?\)?\s*")


def as_json(text: str) -> str:
    """Rewrite lists, tuples, dicts and arrays as Python prints them."""
    text = text.replace("'", '"')
    if "..." in text:
        raise InputError("this list was printed with ... in place of some rows; print all of it")
    text = re.sub(r"\bnp\.\w+\(([^()]*)\)", r"\1", text)
    text = whole[1] if (whole := _PRINTED_ARRAY.fullmatch(text)) else text
    text = re.sub(r"(?<=\d)\.(?!\d)", "", text.replace("(", "[").replace(")", "]"))
    text = re.sub(r",(\s*\])", r"\1", re.sub(r"(?<=[\d\]])(\s+)(?=[-\d\[])", r",\1", text))
    text = text.rstrip().removesuffix(",")
    return f"[{text}]" if re.match(r"\s*\[[^\[\]]*\]\s*,", text) else text
