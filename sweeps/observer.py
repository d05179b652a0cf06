"""What a sweep tells whoever watches it."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol, TypeVar

from ..kernel.arrays import IndexArray

Predicates = TypeVar("Predicates")


class State(NamedTuple):
    """A sweep, just after an event."""

    front: list[int]  # its sites, in order
    pending: list[int]  # the events in its queue, in no order
    joined: list[IndexArray]  # its output: rows of sites that are joined in pairs. They only grow.


class Observer(Protocol):
    def listen(self, predicates: Predicates) -> Predicates:
        """Return what the sweep is to ask instead. It must give the same answers."""

    def handled(self, event: str, sites: Sequence[int], state: State) -> None:
        """Hear of an event; docs/tracing.md lists the kinds, and the sites of each."""
