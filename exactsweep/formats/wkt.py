"""Parses well-known text into GeoJSON's form, with numbers as written. An M is left out."""

import re
from typing import Any

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError, excerpt
from ..tables.geometries import PLACE
from .text import MAX_NESTING

_ALIASES = {"triangle": "polygon", "tin": "multipolygon", "polyhedralsurface": "multipolygon"}
_KINDS = r"(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|LINEARRING|GEOMETRYCOLLECTION|" + "|".join(
    _ALIASES
)
_KEYWORD = rf"(?:SRID=(?P<code>\d+);\s*)?(?P<kind>{_KINDS})\s*(?P<axes>ZM|Z|M)?"
_START = re.compile(rf"(?i)\s*{_KEYWORD}\s*(\(|EMPTY)")
_TOKEN = re.compile(rf"(?i)\s*+(?P<all>(?:{_KEYWORD}\s*)?(?P<opening>\(|EMPTY\b)|[),]|[^(),]+)")


def is_wkt(text: str) -> bool:
    return bool(_START.match(text))


def parse_wkt(text: str, line: int = 1) -> dict[str, Any]:
    """Return a collection of the text's geometries."""
    stack: list[list[Any]] = [[]]
    width, is_measure, last, seen = 0, False, "(", 0
    for token in _TOKEN.finditer(text.rstrip()):
        line, seen = line + text.count("\n", seen, token.start("all")), token.start("all")
        place, content, words = f"line {line}", token["all"].strip(), token["all"].split()
        is_due = last in "(," or len(stack) == 1  # a member, and no comma
        if token["opening"] and is_due and (token["kind"] or stack[1:]):
            members: list[Any] = []
            if token["kind"]:
                width, is_measure = 0, (token["axes"] or "").upper() == "M"
                stack[-1].append({"token": token, "members": members, PLACE: place})
            else:
                stack[-1].append(members)
            stack += [members] * (token["opening"] == "(")
            if len(stack) > MAX_NESTING:
                raise InputError(f"the WKT is nested more than {MAX_NESTING} deep")
        elif content in "),":
            if last in "(," and stack[1:]:
                raise InputError(f"{place}: '' is not a WKT position")
            if content == ")" and not stack[1:]:
                raise InputError(f"{place}: a bracket closes that was never opened")
            del stack[len(stack) - (content == ")") :]
        elif is_due and stack[1:] and 2 <= len(words) <= 4 and all(map(is_number, words)):
            if len(words) != (width := width or len(words)):
                raise InputError(f"{place}: {excerpt(content)} does not have {width} coordinates")
            stack[-1].append(tuple(words[:2] if is_measure else words[:3]))
        else:
            raise InputError(
                f"{place}: {excerpt(content)} is neither a WKT geometry nor a position"
            )
        last = content[-1]
    if stack[1:]:
        raise InputError(f"line {line}: a bracket is never closed")
    return {"type": "GeometryCollection", "geometries": list(map(_geometry, stack[0]))}


def _geometry(parsed: Any) -> Any:
    if not isinstance(parsed, dict):
        return parsed
    token, members = parsed.pop("token"), parsed.pop("members")
    kind = _ALIASES.get(token["kind"].lower(), token["kind"].lower())
    if kind == "geometrycollection":
        members = [_geometry(m) for m in members if not isinstance(m, dict) or m["members"]]
    elif kind == "multipoint":  # its members may have brackets of their own, or be empty
        members = [point for m in members for point in (m if isinstance(m, list) else [m])]
    elif kind == "point" and len(members) == 1:
        (members,) = members
    system = token["code"] and f"EPSG:{token['code']}"
    return parsed | {"type": kind, "crs": system, "coordinates": members, "geometries": members}
