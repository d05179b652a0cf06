"""Brings JSON's tables into one form: a list of flat records."""

import re
from typing import Any

from ..kernel.errors import excerpt
from ..tables.columns import axes_named, named_columns
from ..tables.source import Numeral, free_name
from .coordinates import Options

Record = dict[str, Any]


def _labelled(records: list[Record], labels: Any) -> list[Record]:
    """Keep pandas' index, unless it only numbers the rows."""
    if not isinstance(labels, list) or len(labels) != len(records):
        return records
    if all(isinstance(label, str) and label.isdigit() for label in labels):
        return records
    name = free_name("index", records[0])
    return [record | {name: label} for record, label in zip(records, labels, strict=True)]


def listed(document: Record, options: Options) -> Any:
    """Return the records in a form of pandas' `to_json` or in a service's reply, if it is one."""
    rows, names, parts = document.get("data"), document.get("columns"), list(document.values())
    if isinstance(rows, list) and "schema" in document:
        return rows
    if isinstance(rows, list) and isinstance(names, list):
        if all(isinstance(row, list) and len(row) == len(names) for row in rows):
            records = [dict(zip(map(str, names), row, strict=True)) for row in rows]
            return _labelled(records, document.get("index"))
    elif parts and all(isinstance(part, dict) and list(part) == list(parts[0]) for part in parts):
        if named_columns(list(parts[0])):
            return _labelled(parts, list(document))
        records = [{name: part[key] for name, part in document.items()} for key in parts[0]]
        return _labelled(records, list(parts[0]))
    tables = [
        name
        for name, part in document.items()
        if isinstance(part, list) and part and isinstance(part[0], dict) and name != "fields"
    ]
    if (
        len(tables) != 1
        or named_columns(list(document))
        or {*(options.columns or ())} & {*document}
    ):
        return document
    options.note(f"the points are under {excerpt(tables[0])}")
    system = document.get("spatialReference")  # Esri's
    code = str(system.get("latestWkid", system.get("wkid"))) if isinstance(system, dict) else ""
    if re.fullmatch("[0-9]{1,9}", code):
        authority = "EPSG" if int(code) < 32_768 else "ESRI"
        options.source.name_system(f"{authority}:{code}", "the JSON object")
    return document[tables[0]]


def flattened(record: Record, prefix: str = "") -> Record:
    """Name what is nested by its path: location.lat; or coords.x, for the first of a pair."""
    flat: Record = {}
    for name, value in record.items():
        are_numbers = isinstance(value, list) and all(isinstance(each, Numeral) for each in value)
        if are_numbers and 2 <= len(value) <= 3:
            value = dict(zip("yxz" if axes_named(name) == [1, 0] else "xyz", value, strict=False))
        if isinstance(value, dict):
            flat |= flattened(value, f"{prefix}{name}.")
        else:
            flat[prefix + name] = value
    return flat
