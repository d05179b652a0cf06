"""A sweep's steps, as plain data. Sites are indices into the input, and -1 is a gap."""

from typing import Any, NamedTuple

Edge = tuple[int, int]
Triple = tuple[int, ...]


class _Call(NamedTuple):
    predicate: str
    arguments: tuple[Any, ...]
    answer: bool
    stage: str
    tie: bool


class Question(_Call):
    """One call of a predicate. It unpacks as its first five attributes.

    Attributes:
        predicate: its name in degeneracy/interfaces.py.
        arguments: its sites. An event stands there as its three sites.
        stage: the last stage that it needed; "order" if it only compared sorted coordinates.
        tie: the truthful answer was a tie, which the tie rule broke.
        decider: the site whose perturbation broke that tie, if any did.
        reason: the tie and its outcome, in words.
    """

    decider: int | None = None
    reason: str = ""


class Step(NamedTuple):
    """One event, and the state that it leaves.

    Attributes:
        event: its kind; docs/tracing.md lists them.
        front: the sites along the front, in order.
        queue: the pending events, the earliest first, each as its three sites.
        edges: all so far, lesser index first. `added` and `removed` are what this step changed.
        predicates: those asked since the step before.
        sentence: what happened, in the paper's terms.
    """

    event: str
    sites: tuple[int, ...]
    front: tuple[int, ...]
    queue: tuple[Triple, ...]
    edges: tuple[Edge, ...]
    added: tuple[Edge, ...]
    removed: tuple[Edge, ...]
    predicates: tuple[Question, ...]
    sentence: str


class Moment(NamedTuple):
    """What a picture needs besides the step, in the sweep's own numbers."""

    site: int | None  # the one that the sweep line is at
    vertex: Triple | None
    key: float | None  # about the time of an event at infinity
    queue: tuple[Triple, ...]
    sweep: int = 0  # which of Wang's three runs it is in
