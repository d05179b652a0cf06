"""What each step did, in its paper's terms. Each takes the step's sites and its new edges."""

from collections.abc import Callable, Sequence

from ..degeneracy.interfaces import GAP
from .steps import Edge

Sites = Sequence[int]
Edges = Sequence[Edge]

AMONG_COPIES = "Among the copies, a whole turn away: "
RETRIANGULATED = (
    "Some faces have four or more sites on one empty disk. The tie rule triangulates each anew, "
    "by cutting off its greatest corner again and again."
)
CONTRACTED = (
    "As the perturbation goes to zero, some Voronoi edges shrink to a point and are dropped."
)


def _listed(items: Sequence[object]) -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def _edges(edges: Edges, verb: str) -> str:
    names = [f"{p}–{q}" for p, q in edges]
    return f" {verb} the edge{'s' * (len(names) > 1)} {_listed(names)}." if names else ""


def first_row(sites: Sites, edges: Edges) -> str:
    return f"BOUNDARY starts as the first row: {_listed(sites)}.{_edges(edges, 'GRAPH gets')}"


def added(sites: Sites, edges: Edges) -> str:
    p, q = sites
    return (
        f"The line reaches site {p}. The instance of {q} is closest to it in v-distance, and "
        f"becomes {q}, {p}, {q} on BOUNDARY.{_edges(edges, 'GRAPH gets')}"
    )


def updated(sites: Sites, edges: Edges) -> str:
    return (
        f"The line reaches the top of the disk through the left turn {_listed(sites)}, so that "
        f"disk is empty. The instance of {sites[1]} leaves BOUNDARY.{_edges(edges, 'GRAPH gets')}"
    )


def activated(sites: Sites, edges: Edges) -> str:
    joined = _edges(edges, "Its neighbours there give")
    return f"The line reaches site {sites[0]}, which becomes active and enters Y.{joined}"


def inactivated(sites: Sites, edges: Edges) -> str:
    r, p, q = sites
    return (
        f"The line reaches the far side of the empty square through {r}, {p} and {q}. Site {p} is "
        f"shut off and leaves Y.{_edges(edges, 'Its neighbours get')}"
    )


def born(sites: Sites, edges: Edges) -> str:
    q, hit = sites
    if hit == GAP:
        return f"Site event: the wave of {q} is born, and its birth ray meets only the far curve Γ."
    return (
        f"Site event: the wave of {q} is born. Its birth ray hits the wave of {hit} and splits it, "
        "and two breakpoints start to draw their bisector."
    )


def spiked(sites: Sites, edges: Edges) -> str:
    a, b, c = sites
    return (
        f"Spike event: the wave of {b} vanishes between those of {a} and {c}. That is a Voronoi "
        f"vertex, and the bisector of {a} and {c} leaves it."
    )


def touched(sites: Sites, edges: Edges) -> str:
    return (
        f"Touch event: the waves of {sites[0]} and {sites[2]} meet on the far curve Γ and close "
        "the gap between them. Their bisector comes in from infinity."
    )


def passed(sites: Sites, edges: Edges) -> str:
    return (
        f"Pass event: on the far curve Γ, the wave of {max(sites[0], sites[2])} overtakes that of "
        f"{sites[1]}, which vanishes. Their bisector runs off to infinity."
    )


def mapped(sweep: int) -> Callable[[Sites, Edges], str]:
    name = ("First sweep", "Second sweep, backwards", "First sweep again")[sweep - 1]

    def say(sites: Sites, edges: Edges) -> str:
        hidden = f" Its vertical arc ends the regions of {_listed(sites[1:])}." if sites[1:] else ""
        hidden = hidden.replace("regions", "region") if len(sites) == 2 else hidden
        return f"{name}: site {sites[0]} gets its region in the shortest-path map.{hidden}"

    return say


def met(rival: int) -> Callable[[Sites, Edges], str]:
    def say(sites: Sites, edges: Edges) -> str:
        return (
            f"The other map's arc between {_listed([site for site in sites if site != rival])} "
            f"runs into the region of {rival}. Its type 1 Voronoi arc ends there, in a vertex with "
            "two type 2 arcs."
        )

    return say


def joined(sites: Sites, edges: Edges) -> str:
    return f"The arcs that have no second vertex run to infinity, between {_listed(sites)} in turn."
