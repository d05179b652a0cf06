"""Leaves the copies out of a Moscow sweep, which runs on a plane that is three turns wide."""

from collections.abc import Hashable, Iterable

from ..degeneracy.interfaces import GAP
from .recording import Call, Entry, Recording
from .steps import Triple


class Copies:
    """This base is for the sweeps that have none."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording

    def is_news(self, entry: Entry) -> bool:
        """Tell, once for each entry, whether it is a step of the real diagram."""
        return True

    def matters(self, call: Call) -> bool:
        return True

    def is_real_event(self, triple: Triple) -> bool:
        return True

    def front(self, entry: Entry) -> tuple[int, ...]:
        return self.recording.named(entry.front)

    def queue(self, triples: Iterable[Triple]) -> tuple[Triple, ...]:
        return tuple(triples)


class MoscowCopies(Copies):
    """Only what borders a real site's cell is sure to be right. At the seam, it happens twice."""

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.is_real, self.told = [*(recording.is_real or ()), False], set[Hashable]()

    def _counts(self, sites: Iterable[int]) -> bool:
        return any(self.is_real[site] for site in sites)

    def is_real_event(self, triple: Triple) -> bool:
        return self._counts(triple) and self.recording.named(triple) not in self.told

    def is_news(self, entry: Entry) -> bool:
        name = self.recording.named(entry.sites[:1] if entry.event == "site" else entry.sites)
        if name in self.told or not (self._counts(entry.sites) or entry.sites == (0, GAP)):
            return False
        self.told.add(name)
        return True

    def matters(self, call: Call) -> bool:
        events = [each for each in call.arguments if isinstance(each, tuple)]
        if call.predicate == "above":
            return self._counts(call.arguments[:1]) and self._counts(call.arguments[1:])
        if call.predicate == "precedes_site" and (
            self.recording.named(call.arguments[1:]) in self.told
        ):
            return False
        return all(map(self._counts, events or [call.arguments]))

    def front(self, entry: Entry) -> tuple[int, ...]:
        """Go once round. Each real wave knows its neighbours, and the innermost fills the gaps."""
        named, innermost = self.recording.named(entry.front), self.recording.point_of[0]
        following = {
            named[at - 1 : at + 1]: named[at + 1]
            for at, site in enumerate(entry.front)
            if self.is_real[site]
        }
        ring: list[int] = []
        for pair in sorted(following, key=lambda pair: pair[0] != innermost):
            ring += [innermost] * (pair[0] == innermost)
            while pair in following:
                ring.append(pair[1])
                pair = pair[1], following.pop(pair)
        return tuple(ring or [innermost])

    def queue(self, triples: Iterable[Triple]) -> tuple[Triple, ...]:
        first: dict[Triple, Triple] = {}
        for triple in filter(self.is_real_event, triples):
            first.setdefault(self.recording.named(triple), triple)
        return tuple(first.values())
