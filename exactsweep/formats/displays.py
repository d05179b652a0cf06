"""Tables as consoles display them: psql's and Markdown's rules, MATLAB's scale, R's vectors."""

import re

from .coordinates import Options

_RULE = r"[ \t|+:]*+[-=]{3}[-= \t|+:]*+"
_RULED_HEADER = re.compile(rf"\s*+(?:({_RULE})\n)?[^\n]*+(?<=[^\d\s]|[ \t])\n({_RULE})\n")
_RULED_END = re.compile(rf"\n(?:\(\d+ rows?\)|{_RULE})\s*\Z")
_SCALE = re.compile(r"\s*+(?:\w+ =\s*+)?1\.0e([+-]\d{1,3}) \*[ \t]*\n")


def undisplayed(text: str, options: Options) -> str:
    """Return the bare table. Every line keeps its number."""
    if ruled := _RULED_HEADER.match(text):
        head = "\n".join("" if re.fullmatch(_RULE, each) else each for each in ruled[0].split("\n"))
        body = text[ruled.end() - 1 :]
        text = head[:-1] + body[:-400] + _RULED_END.sub("\n", body[-400:])
    if scale := _SCALE.match(text):
        options.note(f"every number is multiplied by 1e{scale[1]}, as MATLAB's first line says")
        body = re.sub(r"(?<=\d)(?=\s|\Z)", f"e{scale[1]}", text[scale.end() :])
        text = "\n" * scale[0].count("\n") + body
    if ",c(" in text[:5000]:
        text = re.sub(r"(?m)(?<=,)c(\([-+\d.e, ]++\))(?=,|$)", r'"\1"', text)
    return text
