"""A picture as plain lines, areas, dots and labels, and its text in TikZ and for Ipe."""

import math
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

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


class Dot(NamedTuple):
    place: Any
    radius: float
    color: Color


class Label(NamedTuple):
    place: Any  # on the baseline
    text: str
    side: str  # of the text that is there: left, center or right
    size: float
    angle: float


class Drawing(NamedTuple):
    width: float
    height: float
    items: list[Line | Area | Dot | Label]


SYMBOLS = {"−": "-", "∞": r"\infty", "°": r"{}^\circ", "…": r"\ldots", "≤": r"\le", "≥": r"\ge"}
FOR_TEX = {ord(each): rf"\ensuremath{{{name}}}" for each, name in SYMBOLS.items()}
# The typewriter font has every character of ASCII at its own code.
AS_TEXT = FOR_TEX | {ord(each): f"\\{each}" for each in "#%&_"}
AS_TEXT |= {ord(each): rf"\texttt{{\char{ord(each)}}}" for each in '\\{}$^~<>|"'}
ANCHORS = {"left": "base west", "center": "base", "right": "base east"}
IPE_MARK = """<symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>
</symbol>"""


def _numbers(values: Any, between: str = " ") -> str:
    return between.join(f"{value:.3f}".rstrip("0").rstrip(".") for value in values)


def _tikz_path(points: list[Any], is_closed: bool) -> str:
    parts = [f"({_numbers(each, ',')})" for each in points] + ["cycle"] * is_closed
    return "\n  -- ".join(" -- ".join(parts[at : at + 5]) for at in range(0, len(parts), 5))


def tikz(drawing: Drawing, is_tex: bool) -> str:
    """One `tikzpicture`, to be read with `\\input`."""
    names: dict[Color, str] = {}
    lines = [rf"\useasboundingbox (0,0) rectangle ({_numbers(drawing[:2], ',')});"]
    for item in drawing.items:
        if isinstance(item, Label):
            size, turn = (
                _numbers([item.size]),
                f", rotate={_numbers([item.angle])}" * bool(item.angle),
            )
            style = (
                rf"anchor={ANCHORS[item.side]}, font=\fontsize{{{size}}}{{{size}}}\selectfont{turn}"
            )
            text = item.text.translate(FOR_TEX if is_tex else AS_TEXT)
            lines.append(rf"\node[{style}] at ({_numbers(item.place, ',')}) {{{text}}};")
            continue
        style = names.setdefault(item.color[:3], f"color{len(names)}")
        style += f", opacity={_numbers(item.color[3:])}" * (item.color[3] < 1)
        if isinstance(item, Dot):
            place, radius = _numbers(item.place, ","), _numbers([item.radius])
            lines.append(rf"\fill[{style}] ({place}) circle[radius={radius}];")
        elif isinstance(item, Area):
            lines.append(
                rf"\fill[{style}] {' '.join(_tikz_path(each, True) for each in item.rings)};"
            )
        else:
            style += f", line width={_numbers([item.width])}bp"
            dashes = (
                f"{'off' if at % 2 else 'on'} {_numbers([each])}bp"
                for at, each in enumerate(item.dashes)
            )
            style += f", dash pattern={' '.join(dashes)}" * bool(item.dashes)
            lines.append(rf"\draw[{style}] {_tikz_path(item.points, item.is_closed)};")
    colors = [
        rf"\definecolor{{{name}}}{{rgb}}{{{_numbers(each, ',')}}}" for each, name in names.items()
    ]
    start = r"\begin{tikzpicture}[x=1bp, y=1bp, inner sep=0, line join=round]"
    return "\n".join([start, *colors, *lines, r"\end{tikzpicture}%", ""])


def _ipe_path(points: list[Any], is_closed: bool) -> str:
    steps = [f"{_numbers(each)} {'l' if at else 'm'}" for at, each in enumerate(points)]
    return "\n".join(["", *steps, *["h"] * is_closed, ""])


def ipe(drawing: Drawing, is_tex: bool) -> str:
    """The sites are marks, on a layer of their own."""
    opacities, lines = set(), []
    for item in drawing.items:
        if isinstance(item, Label):
            cosine, sine = math.cos(math.radians(item.angle)), math.sin(math.radians(item.angle))
            matrix = _numbers([cosine, sine, -sine, cosine, *item.place])
            lines.append(
                f'<text layer="labels" matrix="{matrix}" pos="0 0" stroke="0" type="label" '
                f'size="{_numbers([item.size])}" halign="{item.side}" valign="baseline">'
                f"{escape(item.text.translate(FOR_TEX if is_tex else AS_TEXT))}</text>"
            )
            continue
        color, percent = _numbers(item.color[:3]), round(100 * item.color[3])
        opacities |= {percent} - {100}
        style = 'layer="lines"' + f' opacity="{percent}%"' * (percent < 100)
        if isinstance(item, Dot):
            lines.append(
                f'<use layer="sites" name="mark/disk(sx)" pos="{_numbers(item.place)}" '
                f'size="{_numbers([item.radius / 0.6])}" stroke="{color}"/>'
            )
        elif isinstance(item, Area):
            rings = "".join(_ipe_path(each, True) for each in item.rings)
            lines.append(f'<path {style} fill="{color}" fillrule="wind">{rings}</path>')
        else:
            style += f' stroke="{color}" pen="{_numbers([item.width])}" join="1"'
            style += f' dash="[{_numbers(item.dashes)}] 0"' * bool(item.dashes)
            lines.append(f"<path {style}>{_ipe_path(item.points, item.is_closed)}</path>")
    paper = _numbers(drawing[:2])
    head = [
        '<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="exactsweep">\n<ipestyle name="exactsweep">',
        IPE_MARK,
        f'<layout paper="{paper}" origin="0 0" frame="{paper}"/>',
        *(f'<opacity name="{each}%" value="{each / 100}"/>' for each in sorted(opacities)),
        "</ipestyle>\n<page>",
        *(f'<layer name="{name}"/>' for name in ("lines", "sites", "labels")),
        '<view layers="lines sites labels" active="labels"/>',
    ]
    return "\n".join([*head, *lines, "</page>\n</ipe>", ""])


WRITERS = {"tikz": tikz, "tex": tikz, "ipe": ipe}
