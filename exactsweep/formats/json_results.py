"""Results as JSON that keeps exact values. docs/formats.md defines the format."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from ..checks.faults import Fault
from ..diagram.parts import Edge
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import Rational, exact_text
from ..kernel.points import Points
from ..kernel.reals import Real
from .json_points import parse_json
from .text import decode

VERSION = 1


def _number(value: Any) -> Any:
    if isinstance(value, Real):
        return {"between": [exact_text(end) for end in value.interval(64)]}
    return exact_text(value)


def _pairs(points: Any) -> list[list[Any]]:
    return [[_number(x), _number(y)] for x, y in points]


def document(kind: str, points: Points, **names: str) -> dict[str, Any]:
    """Return what every kind starts with. `names` are those of its metric and method."""
    head = {"format": "exactsweep", "version": VERSION, "kind": kind}
    return head | names | {"points": _pairs(points)}


def diagram_part(vertices: Any, edges: Iterable[Edge], links: IndexArray) -> dict[str, Any]:
    def written(edge: Edge) -> dict[str, Any]:
        ways = {"direction": edge.direction, "back_direction": edge.back_direction}
        ends = {"sites": edge.sites, "start": edge.start, "end": edge.end}
        given = {name: _pairs([way])[0] for name, way in ways.items() if way}
        return ends | {"points": _pairs(edge.points)} | given

    return {
        "vertices": _pairs(vertices),
        "edges": list(map(written, edges)),
        "next": links.tolist(),
    }


def cells_part(box: Sequence[Rational], cells: Iterable[list[Any]]) -> dict[str, Any]:
    return {
        "box": list(map(exact_text, box)),
        "cells": [list(map(_pairs, rings)) for rings in cells],
    }


def verdict_document(faults: Sequence[Fault], passes_as_doubles: bool) -> dict[str, Any]:
    listed = [
        {name: None if value == math.inf else value for name, value in vars(fault).items()}
        for fault in faults
    ]
    return {"ok": not faults, "passes_as_doubles": passes_as_doubles, "faults": listed}


def parse_document(content: bytes) -> dict[str, Any]:
    parsed = parse_json(decode(content))
    if not isinstance(parsed, dict) or parsed.get("format") != "exactsweep":
        raise InputError("exactsweep did not write this file; read_points reads other points")
    if parsed.get("version") != str(VERSION):
        version = excerpt(parsed.get("version"))
        raise InputError(f"format version {version} is unknown to this release; upgrade it")
    return parsed
