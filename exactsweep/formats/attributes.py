"""Points' attributes and heights, in the forms that outputs take. Text stays text."""

import datetime
import json
import math
import re
import warnings
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..tables.points import Points, source_of
from ..tables.source import Columns, FreeNames, Numeral, Source, plain_value

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def renamed(columns: Columns, reserved: Collection[str]) -> Columns:
    """Number the columns whose names an output needs for its own, or that differ only in case."""
    found: Columns = {}
    used, spare = FreeNames(reserved), FreeNames([*reserved, *columns])
    for name, values in columns.items():
        free = used.take(spare.take(name) if name in used else name)
        if free != name:
            message = f"the attribute {excerpt(name)} is written as {excerpt(free)}"
            warnings.warn(message, stacklevel=2)
        found[free] = values
    return found


def _for_json(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_for_json, value))
    if isinstance(value, dict):
        return {key: _for_json(each) for key, each in value.items()}
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, bytes):
        return value.hex()
    if isinstance(value, float) and math.isinf(value):
        return str(value)
    return value if value is None or isinstance(value, str | int | float) else str(value)


def json_value(value: Any) -> Any:
    return _for_json(plain_value(value))


def json_text(value: Any) -> str:
    return json.dumps(json_value(value))


def table_cell(value: Any, separator: str) -> str:
    """Quote as RFC 4180 does. An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(value, Numeral):
        return value
    value = json_value(value)
    if not isinstance(value, str):
        value = "" if value is None else json.dumps(value)
    elif value.lstrip(" ").startswith(_FORMULA_STARTS) and not re.fullmatch(r"-[0-9.]+", value):
        value = "'" + value
    text, marks = str(value), (separator, '"', "\n", "\r", "#")
    if any(mark in text for mark in marks) or (separator == " " and not text):
        return '"' + text.replace('"', '""') + '"'
    return text


def height_texts(points: Points) -> list[str] | None:
    """Return every point's height, as it was written, or None if there are not all."""
    source = source_of(points)
    if source.height is None:
        return None
    found = []
    for at, value in enumerate(source.columns[source.height]):
        number = plain_value(value)
        if type(number) not in (int, float, Decimal) or not math.isfinite(float(str(number))):
            message = (
                f"{excerpt(source.height)} is no number at point {at}, so heights are left out"
            )
            warnings.warn(message, stacklevel=2)
            return None
        found.append(str(Decimal(value)) if isinstance(value, Numeral) else str(number))
    return found


def number_columns(points: Points) -> Iterator[tuple[str, str, list[str]]]:
    """Yield the PLY type, the name and the texts of each other column that is all numbers."""
    source, free = source_of(points), FreeNames("xyz")
    for name, column in source.columns.items():
        values = list(map(plain_value, column)) if name != source.height else []
        if values and all(type(each) in (int, float) and abs(each) < 2**53 for each in values):
            most = max(map(abs, values)) if all(type(each) is int for each in values) else math.inf
            is_color = name in ("red", "green", "blue", "alpha") and most < 256 and min(values) >= 0
            kind = "uchar" if is_color else "int" if most < 2**31 else "double"
            word = re.sub(r"\W", "_", name, flags=re.ASCII) or "_"
            yield kind, free.take(word), list(map(str, values))


def source_part(points: Points) -> dict[str, Any]:
    """Return the members that keep the source in our own JSON."""
    source = source_of(points)
    columns = {name: list(map(json_value, values)) for name, values in source.columns.items()}
    members = {
        "crs": source.crs,
        "geographic": source.is_geographic,
        "attributes": columns,
        "height": source.height,
    }
    return {name: value for name, value in members.items() if value}


def restore_source(document: dict[str, Any], source: Source) -> None:
    columns, crs, height = (
        document.get("attributes", {}),
        document.get("crs"),
        document.get("height"),
    )
    rows = document.get("points")
    if not (
        isinstance(columns, dict)
        and all(
            isinstance(each, list) and isinstance(rows, list) and len(each) == len(rows)
            for each in columns.values()
        )
        and isinstance(crs, str | None)
        and (height is None or (isinstance(height, str) and height in columns))
    ):
        raise InputError("the attributes or the CRS are malformed")
    source.loaded, source.height = columns, height
    source.name_system(crs)
    if document.get("geographic"):
        source.on_the_globe()
