"""A picture as plain lines, areas, marks and labels, and its text in TikZ and for Ipe."""

import html
import math
import unicodedata
from typing import Any, NamedTuple

SITES, TEX = "sites", "tex"  # the ids of matplotlib's artists that are marks, or labels in TeX
Color = tuple[float, ...]  # red, green, blue and opacity


class Line(NamedTuple):
    points: list[Any]
    is_closed: bool
    color: Color
    width: float
    dashes: tuple[float, ...]


class Area(NamedTuple):
    rings: list[list[Any]]
    color: Color


class Mark(NamedTuple):
    place: Any
    shapes: tuple[Line | Area, ...]  # about the origin
    radius: float  # if they are circles, and else zero


class Label(NamedTuple):
    place: Any  # on the baseline
    text: str
    side: str  # of the text that is there: left, center or right
    size: float
    angle: float
    is_tex: bool


class Drawing(NamedTuple):
    width: float
    height: float
    items: list[Line | Area | Mark | Label]


SYMBOLS = {"−": "-", "∞": r"\infty", "°": r"{}^\circ", "…": r"\ldots", "≤": r"\le", "≥": r"\ge"}
SYMBOLS |= {  # the other capitals look like Latin ones, and have no command
    each: "\\" + (str.title if each.isupper() else str.lower)(unicodedata.name(each).split()[-1])
    for each in "αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΥΦΨΩ"
} | {"λ": r"\lambda", "Λ": r"\Lambda"}
FOR_TEX = {ord(each): rf"\ensuremath{{{name}}}" for each, name in SYMBOLS.items()}
# The typewriter font has every character of ASCII at its own code.
AS_TEXT = FOR_TEX | {ord(each): f"\\{each}" for each in "#%&_"}
AS_TEXT |= {ord(each): rf"\texttt{{\char{ord(each)}}}" for each in '\\{}$^~<>|"'}
ANCHORS = {"left": "base west", "center": "base", "right": "base east"}


def _numbers(values: Any, between: str = " ") -> str:
    return between.join(f"{value:.3f}".rstrip("0").rstrip(".") for value in values)


def _in_tex(label: Label) -> str:
    return label.text.translate(FOR_TEX if label.is_tex else AS_TEXT)


def _tikz_path(points: list[Any], is_closed: bool, radius: float) -> str:
    if radius:
        return f"(0,0) circle[radius={_numbers([radius])}]"
    parts = [f"({_numbers(each, ',')})" for each in points] + ["cycle"] * is_closed
    return "\n  -- ".join(" -- ".join(parts[at : at + 5]) for at in range(0, len(parts), 5))


def _tikz_shape(item: Line | Area, names: dict[Color, str], mark: Mark | None = None) -> str:
    style, radius = names.setdefault(item.color[:3], f"color{len(names)}"), 0.0
    style += f", opacity={_numbers(item.color[3:])}" * (item.color[3] < 1)
    if mark is not None:
        style, radius = f"{style}, shift={{({_numbers(mark.place, ',')})}}", mark.radius
    if isinstance(item, Area):
        return rf"\fill[{style}] {' '.join(_tikz_path(r, True, radius) for r in item.rings)};"
    style += f", line width={_numbers([item.width])}bp"
    dashes = (
        f"{'off' if at % 2 else 'on'} {_numbers([each])}bp" for at, each in enumerate(item.dashes)
    )
    style += f", dash pattern={' '.join(dashes)}" * bool(item.dashes)
    return rf"\draw[{style}] {_tikz_path(item.points, item.is_closed, radius)};"


def tikz(drawing: Drawing) -> str:
    """One `tikzpicture`, to be read with `\\input`."""
    names: dict[Color, str] = {}
    lines = [rf"\useasboundingbox (0,0) rectangle ({_numbers(drawing[:2], ',')});"]
    for item in drawing.items:
        if isinstance(item, Label):
            size = _numbers([item.size])
            style = rf"anchor={ANCHORS[item.side]}, font=\fontsize{{{size}}}{{{size}}}\selectfont"
            style += f", rotate={_numbers([item.angle])}" * bool(item.angle)
            lines.append(rf"\node[{style}] at ({_numbers(item.place, ',')}) {{{_in_tex(item)}}};")
        elif isinstance(item, Mark):
            lines += [_tikz_shape(each, names, item) for each in item.shapes]
        else:
            lines.append(_tikz_shape(item, names))
    colors = [
        rf"\definecolor{{{name}}}{{rgb}}{{{_numbers(each, ',')}}}" for each, name in names.items()
    ]
    start = r"\begin{tikzpicture}[x=1bp, y=1bp, inner sep=0, line join=round]"
    return "\n".join([start, *colors, *lines, r"\end{tikzpicture}%", ""])


def _ipe_path(points: list[Any], is_closed: bool, radius: float) -> str:
    if radius:
        return f"{_numbers([radius, 0, 0, radius, 0, 0])} e"
    steps = [f"{_numbers(each)} {'l' if at else 'm'}" for at, each in enumerate(points)]
    return "\n".join(["", *steps, *["h"] * is_closed, ""])


def _ipe_shape(item: Line | Area, opacities: set[int], layer: str, radius: float = 0.0) -> str:
    color, percent = _numbers(item.color[:3]), round(100 * item.color[3])
    opacities |= {percent} - {100}
    style = layer + f' opacity="{percent}%"' * (percent < 100)
    if isinstance(item, Area):
        rings = "".join(_ipe_path(each, True, radius) for each in item.rings)
        return f'<path{style} fill="{color}" fillrule="wind">{rings}</path>'
    style += f' stroke="{color}" pen="{_numbers([item.width])}" join="1"'
    style += f' dash="[{_numbers(item.dashes)}] 0"' * bool(item.dashes)
    return f"<path{style}>{_ipe_path(item.points, item.is_closed, radius)}</path>"


def _ipe_mark(mark: Mark, opacities: set[int], symbols: dict[str, str]) -> str:
    """A plain dot is Ipe's own, whose colour and size can be changed there."""
    first, *others = mark.shapes or [None]
    if mark.radius and isinstance(first, Area) and first.color[3] == 1 and not others:
        name = symbols['<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>'] = "mark/disk(sx)"
        style = f' size="{_numbers([mark.radius / 0.6])}" stroke="{_numbers(first.color[:3])}"'
    else:
        shapes = "".join(_ipe_shape(each, opacities, "", mark.radius) for each in mark.shapes)
        name, style = symbols.setdefault(f"<group>{shapes}</group>", f"mark/site{len(symbols)}"), ""
    return f'<use layer="sites" name="{name}" pos="{_numbers(mark.place)}"{style}/>'


def ipe(drawing: Drawing) -> str:
    """The sites are marks, on a layer of their own."""
    opacities, symbols, lines = set[int](), dict[str, str](), []
    for item in drawing.items:
        if isinstance(item, Label):
            cosine, sine = math.cos(math.radians(item.angle)), math.sin(math.radians(item.angle))
            matrix = _numbers([cosine, sine, -sine, cosine, *item.place])
            lines.append(
                f'<text layer="labels" matrix="{matrix}" pos="0 0" stroke="0" type="label" '
                f'size="{_numbers([item.size])}" halign="{item.side}" valign="baseline">'
                f"{html.escape(_in_tex(item), quote=False)}</text>"
            )
        elif isinstance(item, Mark):
            lines.append(_ipe_mark(item, opacities, symbols))
        else:
            lines.append(_ipe_shape(item, opacities, ' layer="lines"'))
    paper = _numbers(drawing[:2])
    head = [
        '<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="exactsweep">\n<ipestyle name="exactsweep">',
        *(f'<opacity name="{each}%" value="{each / 100}"/>' for each in sorted(opacities)),
        *(
            f'<symbol name="{name}" transformations="translations">\n{shape}\n</symbol>'
            for shape, name in symbols.items()
        ),
        f'<layout paper="{paper}" origin="0 0" frame="{paper}"/>',
        "</ipestyle>\n<page>",
        *(f'<layer name="{name}"/>' for name in ("lines", "sites", "labels")),
        '<view layers="lines sites labels" active="labels"/>',
    ]
    return "\n".join([*head, *lines, "</page>\n</ipe>", ""])


WRITERS = {"tikz": tikz, "ipe": ipe}
