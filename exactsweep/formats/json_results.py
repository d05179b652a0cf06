"""Results as JSON that keeps exact values. docs/formats.md defines the format."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..checks.faults import Fault
from ..diagram.geometry.base import Path
from ..kernel.arithmetic.numbers import Rational, exact_text
from ..kernel.arithmetic.reals import Real
from ..kernel.arrays import NONE, IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import exact_points
from ..tables.features import Features
from ..tables.points import Points
from .attributes import source_part
from .json_points import parse_json
from .text import decode
from .writing import Encoded

VERSION = 1


def _number(value: Any) -> Any:
    if isinstance(value, Real):
        return {"between": [exact_text(end) for end in value.interval(64)]}
    return exact_text(value)


def _pairs(points: Any) -> list[list[Any]]:
    return [[_number(x), _number(y)] for x, y in points]


def _pair_text(point: Any) -> str:
    x, y = _number(point[0]), _number(point[1])
    return f'["{x}", "{y}"]' if type(x) is type(y) is str else json.dumps([x, y])


def document(kind: str, points: Points, **names: str) -> dict[str, Any]:
    """Return what every kind starts with. `names` are those of its metric and method."""
    head = {"format": "exactsweep", "version": VERSION, "kind": kind}
    return head | names | {"points": _pairs(exact_points(points))} | source_part(points)


def keywords_part(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Each is True, or a number for each point."""
    return {name: each is True or list(map(exact_text, each)) for name, each in keywords.items()}


def diagram_part(
    vertices: Any, rows: IndexArray, paths: Mapping[int, Path], links: IndexArray
) -> dict[str, Any]:
    """`rows` are each edge's sites and vertices. An edge without a path is just those vertices."""
    written, edges = list(map(_pair_text, vertices)), []
    for edge, (left, right, start, end) in enumerate(zip(*rows.T.tolist(), strict=True)):
        if path := paths.get(edge):
            first, last = ([] if vertex == NONE else [written[vertex]] for vertex in (start, end))
            between = map(_pair_text, path.points[len(first) : len(path.points) - len(last)])
            ways = {"direction": path.direction, "back_direction": path.back_direction}
            rest = f"[{', '.join([*first, *between, *last])}]"
            rest += "".join(f', "{name}": {_pair_text(way)}' for name, way in ways.items() if way)
        else:
            rest = f"[{written[start]}, {written[end]}]"
        edges.append(
            f'{{"sites": [{left}, {right}], "start": {start}, "end": {end}, "points": {rest}}}'
        )
    return {"vertices": Encoded(written), "edges": Encoded(edges), "next": links.tolist()}


def constraints_part(rows: Mapping[str, Any], inside: Any, holes: Points | None) -> dict[str, Any]:
    found = {name: each.tolist() for name, each in rows.items()} | {"inside": inside.tolist()}
    return found | {"holes": None if holes is None else _pairs(exact_points(holes))}


def features_part(features: Features | None) -> dict[str, Any]:
    if features is None:
        return {}
    arrays = {
        name: getattr(features, name).tolist() for name in ("of_point", "of_segment", "is_ring")
    }
    firsts = {"points": _pairs(exact_points(features.firsts))} | source_part(features.firsts)
    return {"geometries": arrays | firsts}


def axis_part(vertices: Any, radii: Any, edges: IndexArray) -> dict[str, Any]:
    sizes = [each if math.isfinite(each) else None for each in radii.tolist()]
    return {"vertices": Encoded(map(_pair_text, vertices)), "radii": sizes, "edges": edges.tolist()}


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
