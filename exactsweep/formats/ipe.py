"""Reads the marks and the straight paths of a drawing by Ipe."""

import re
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from ..kernel.arithmetic.numbers import Rational, exact_text, is_number, to_rational
from ..kernel.errors import InputError, excerpt
from ..tables.points import Points
from .coordinates import Options
from .geojson import read_geometry
from .text import MAX_NESTING

Element = ElementTree.Element
Matrices = tuple[list[Rational], ...]  # the innermost first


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
    found = [each for item in _chosen(pages, options.layer) for each in _geometries(item, ())]
    return read_geometry({"type": "GeometryCollection", "geometries": found}, options)


def _chosen(pages: list[Element], choice: Any) -> list[Element]:
    """A name picks a layer, and a number a page."""
    layers: list[dict[str, list[Element]]] = []
    for page in pages:
        layers.append({each.get("name", ""): [] for each in page.findall("layer")})
        name = next(iter(layers[-1]), "alpha")
        for item in (
            each for each in page if each.tag in ("use", "path", "group", "text", "image")
        ):
            layers[-1].setdefault(name := item.get("layer", name), []).append(item)
    if len(named := [each[choice] for each in layers if choice in each]) == 1:
        return named[0]
    if str(choice) in map(str, range(1, len(pages) + 1)):
        return list(pages[int(choice) - 1])
    if choice is None and len(pages) == 1:
        return list(pages[0])
    names = excerpt(sorted({name for each in layers for name in each}))
    raise InputError(
        f"--layer must be a page from 1 to {len(pages)}, or a layer of just one page: {names}"
    )


def _numbers(words: list[str], count: int) -> list[Rational]:
    if len(words) != count:
        raise InputError(f"{excerpt(' '.join(words))} should be {count} numbers")
    return list(map(to_rational, words))


def _place(words: list[str], matrices: Matrices) -> list[str]:
    x, y = _numbers(words, 2)
    for a, b, c, d, across, up in matrices:
        x, y = a * x + c * y + across, b * x + d * y + up
    return [exact_text(x), exact_text(y)]


def _geometries(item: Element, matrices: Matrices) -> Iterator[dict[str, Any]]:
    matrices = _numbers(item.get("matrix", "1 0 0 1 0 0").split(), 6), *matrices
    if len(matrices) > MAX_NESTING:
        raise InputError(f"the groups are nested more than {MAX_NESTING} deep")
    if item.tag == "group":
        for each in item:
            yield from _geometries(each, matrices)
    elif item.tag == "use" and item.get("name") != "Background":
        yield {"type": "Point", "coordinates": _place(item.get("pos", "0 0").split(), matrices)}
    elif item.tag == "path":
        chains = _chains(item.text or "", matrices)
        if all(len(each) > 3 and each[0] == each[-1] for each in chains):
            yield {"type": "Polygon", "coordinates": chains}
        else:
            yield {"type": "MultiLineString", "coordinates": chains}


def _chains(text: str, matrices: Matrices) -> list[list[Any]]:
    chains: list[list[Any]] = []
    words: list[str] = []
    for word in text.split():
        if is_number(word):
            words.append(word)
            continue
        if word == "m":
            chains.append([_place(words, matrices)])
        elif word == "l" and chains:
            chains[-1].append(_place(words, matrices))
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
