"""What each step did, in its paper's terms. Each takes the step's sites and its new edges."""

from collections.abc import Callable, Sequence

from ..degeneracy.interfaces import GAP
from .steps import Edge

Sites = Sequence[int]
Edges = Sequence[Edge]

CONTRACTED = (
    "As the perturbation goes to zero, some Voronoi edges shrink to a point and are dropped."
)


def listed(items: Sequence[object]) -> str:
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def _edges(edges: Edges, verb: str) -> str:
    names = [f"{p}–{q}" for p, q in edges]
    return f" {verb} the edge{'s' * (len(names) > 1)} {listed(names)}." if names else ""


def first_row(sites: Sites, edges: Edges) -> str:
    return f"BOUNDARY starts as the first row: {listed(sites)}.{_edges(edges, 'GRAPH gets')}"


def added(sites: Sites, edges: Edges) -> str:
    p, q = sites
    return (
        f"The line reaches site {p}. No site is closer to it in v-distance than {q}, whose "
        f"instance becomes {q}, {p}, {q} on BOUNDARY.{_edges(edges, 'GRAPH gets')}"
    )


def updated(sites: Sites, edges: Edges) -> str:
    return (
        f"The line reaches the top of the disk through the left turn {listed(sites)}, so that "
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


def hidden(sites: Sites, edges: Edges) -> str:
    return (
        f"Site event: the centre of {sites[0]} is already behind the front when its wave would be "
        "born. Its disk lies in another, and has no cell."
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


def mapped(sites: Sites, sweep: int) -> str:
    name = ("First sweep", "Second sweep, backwards", "First sweep again")[sweep]
    plural = "s" * (len(sites) > 2)
    hidden = f" It ends the region{plural} of {listed(sites[1:])}." if sites[1:] else ""
    return (
        f"{name}: the map gives each point its nearest site behind the line. Site {sites[0]} "
        f"starts its region there, with an arc along the line.{hidden}"
    )


def met(sites: Sites, sweep: int) -> str:
    rival = sites[2 if sweep == 1 else 0]
    return (
        f"In the finished map, the arc between {listed([p for p in sites if p != rival])} runs "
        f"into this map's region of {rival}. That is a Voronoi vertex: a type 1 arc, which is the "
        "start of the map's arc, ends there and meets two slanted arcs of type 2."
    )


def joined(sites: Sites, edges: Edges) -> str:
    return f"The arcs that have no second vertex run to infinity, between {listed(sites)} in turn."


SENTENCES: dict[str, Callable[[Sites, Edges], str]] = {
    "first row": first_row, "site": added, "top": updated,
    "activation": activated, "inactivation": inactivated,
    "hidden": hidden, "spike": spiked, "touch": touched, "pass": passed, "infinity": joined,
}  # fmt: skip


def of_event(starts_waves: bool, event: str, sites: Sites, edges: Edges, sweep: int) -> str:
    if event in ("region", "vertex"):
        return (mapped if event == "region" else met)(sites, sweep)
    return (born if starts_waves and event == "site" else SENTENCES[event])(sites, edges)


def merged(site: int, duplicates: Sites) -> str:
    if len(duplicates) == 1:
        return f"Point {duplicates[0]} is a duplicate of {site}, and takes no part."
    return f"Points {listed(duplicates)} are duplicates of {site}, and take no part."


def withdrawn(sites: Sites) -> str:
    return (
        f"The sweep joins {listed(sites)} after a comparison that it could not decide. The "
        "certificate later replaces this triangle."
    )


def certified(has_changed: bool) -> str:
    outcome = "and flips mend it" if has_changed else "and it stands"
    return f"Some tops could not be told apart. So exact in-disk tests check the result, {outcome}."


def ended(count: int) -> str:
    edges = "is 1 edge" if count == 1 else f"are {count:,} edges"
    return f"No site and no event is left. There {edges}."
