"""Reads the marks and the straight paths of a drawing by Ipe."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

import numpy as np

from ..kernel.arithmetic.numbers import Rational, exact_text, is_number, to_rational
from ..kernel.constructions import side_of_polygon
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import to_coordinates
from ..tables.points import Points
from .coordinates import Options
from .geojson import read_geometry
from .text import MAX_NESTING

Element = ElementTree.Element
Matrix = tuple[Rational, ...]
IDENTITY = 1, 0, 0, 1, 0, 0


def is_ipe(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<ipe[\s>]", text[:1000]))


def read_ipe(text: str, options: Options) -> Points:
    if "<!ENTITY" in text:
        raise InputError("an Ipe file defines no XML entities")
    try:
        root = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise InputError(f"this is not XML, as Ipe writes it: {error}") from None
    if root.tag != "ipe" or not (pages := root.findall("page")):
        raise InputError("this XML holds no page of an Ipe drawing")
    found = [each for item in _chosen(pages, options) for each in _geometries(item, IDENTITY)]
    return read_geometry({"type": "GeometryCollection", "geometries": found}, options)


def _chosen(pages: list[Element], options: Options) -> list[Element]:
    """A name picks a layer, and a number a page."""
    choice, layers = options.layer, list[dict[str, list[Element]]]()
    for page in pages:
        layers.append({each.get("name", ""): [] for each in page.findall("layer")})
        name = next(iter(layers[-1]), "alpha")
        for item in (
            each for each in page if each.tag in ("use", "path", "group", "text", "image")
        ):
            layers[-1].setdefault(name := item.get("layer", name), []).append(item)
    if len(named := [each[str(choice)] for each in layers if str(choice) in each]) == 1:
        return named[0]
    if str(choice) in map(str, range(1, len(pages) + 1)):
        return list(pages[int(str(choice)) - 1])
    if choice is None and len(pages) == 1:
        if len(used := [name for name, items in layers[0].items() if items]) > 1:
            options.source.notes.append(
                f"it takes all the layers {excerpt(used)}; --layer picks one"
            )
        return list(pages[0])
    names = excerpt(sorted({name for each in layers for name in each}))
    raise InputError(
        f"--layer must be a page from 1 to {len(pages)}, or a layer of just one page: {names}"
    )


def _numbers(words: list[str], count: int) -> list[Rational]:
    if len(words) != count:
        raise InputError(f"{excerpt(' '.join(words))} should be {count} numbers")
    return list(map(to_rational, words))


def _moved(x: Rational, y: Rational, matrix: Matrix) -> tuple[Rational, Rational]:
    a, b, c, d, across, up = matrix
    return a * x + c * y + across, b * x + d * y + up


def _place(words: list[str], matrix: Matrix) -> list[str]:
    x, y = _numbers(words, 2)
    return list(map(exact_text, _moved(x, y, matrix)))


def _matrix_of(item: Element, outer: Matrix) -> Matrix:
    """An object may take only the shift of its matrices, or only that and their turn."""
    a, b, c, d, across, up = _numbers(item.get("matrix", "1 0 0 1 0 0").split(), 6)
    linear, shift = (*outer[:4], 0, 0), _moved(across, up, outer)
    (a, b), (c, d) = _moved(a, b, linear), _moved(c, d, linear)
    kind = "affine" if item.tag == "use" else item.get("transformations", "affine")
    if kind == "translations":
        return (*IDENTITY[:4], *shift)
    if kind != "affine" and (a * a + b * b, c, d) != (1, -b, a):
        raise InputError(f"a {kind} {item.tag} is scaled or turned, so it has no exact place")
    return a, b, c, d, *shift


def _geometries(item: Element, outer: Matrix, depth: int = 0) -> Iterator[dict[str, Any]]:
    if depth > MAX_NESTING:
        raise InputError(f"the groups are nested more than {MAX_NESTING} deep")
    if item.tag == "group":
        matrix = _matrix_of(item, outer)
        for each in item:
            yield from _geometries(each, matrix, depth + 1)
    elif item.tag == "use" and item.get("name") != "Background":
        place = _place(item.get("pos", "0 0").split(), _matrix_of(item, outer))
        yield {"type": "Point", "coordinates": place}
    elif item.tag == "path":
        chains = _chains(item.text or "", _matrix_of(item, outer))
        if all(len(each) > 3 and each[0] == each[-1] for each in chains):
            yield {"type": "MultiPolygon", "coordinates": _nested(chains)}
        else:
            yield {"type": "MultiLineString", "coordinates": chains}


def _nested(rings: list[list[Any]]) -> list[list[Any]]:
    """As Ipe fills a path, a ring that is inside an odd number of others is a hole."""
    if len(rings) == 1:
        return [rings]
    corners = to_coordinates([corner for ring in rings for corner in ring])
    starts = np.cumsum([0, *map(len, rings[:-1])])
    sides = np.array([side_of_polygon(ring, corners) for ring in rings])
    holds = np.minimum.reduceat(sides, starts, axis=1) >= 0
    holds &= ~holds.T
    depths = holds.sum(axis=0)
    shells = np.where(depths % 2, (holds * (depths[:, None] + 1)).argmax(axis=0), range(len(rings)))
    parts = defaultdict(list)
    for at in np.argsort(depths % 2, kind="stable").tolist():
        parts[shells[at]].append(rings[at])
    return list(parts.values())


def _chains(text: str, matrix: Matrix) -> list[list[Any]]:
    chains: list[list[Any]] = []
    words: list[str] = []
    for word in text.split():
        if is_number(word):
            words.append(word)
            continue
        if word == "m":
            chains.append([_place(words, matrix)])
        elif word == "l" and chains:
            chains[-1].append(_place(words, matrix))
        elif word == "h" and chains and not words:
            chains[-1].append(chains[-1][0])
        else:
            raise InputError(
                f"the path {excerpt(' '.join(text.split()))} is not made of straight sides; "
                "move it to another layer, and name the wanted one with --layer"
            )
        words = []
    if words or not chains:
        raise InputError(f"the path {excerpt(' '.join(text.split()))} is cut short")
    return chains
