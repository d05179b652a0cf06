"""Runs each sweep's own source, uncompiled, and takes a step after each of its event handlers."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..degeneracy.interfaces import GAP
from ..kernel.precise import plain_copy
from ..sweeps import (
    balanced_tree,
    event_queue,
    front,
    graph,
    named_edges,
    shute,
    skyum,
    subdivision,
    two_sweep,
    wavefront,
)
from . import sentences
from .recording import Recording
from .steps import Edge, Moment

STRUCTURES = balanced_tree, front, event_queue, graph, subdivision, named_edges


def _open_copy(sweep: Any) -> Any:
    """Compiled classes hide their fields and call each other directly, so import them afresh."""
    copies = {module.__name__: plain_copy(module) for module in (*STRUCTURES, sweep)}
    for copy in copies.values():
        for name, value in list(vars(copy).items()):
            if isinstance(value, type) and value.__module__ in copies:
                setattr(copy, name, getattr(copies[value.__module__], name))
    return copies[sweep.__name__]


def _watch(owner: Any, name: str) -> Callable[[Callable[..., Iterator[None]]], None]:
    """Run a generator's two halves before and after each call of a method."""

    def wrap(around: Callable[..., Iterator[None]]) -> None:
        method = getattr(owner, name)

        def watched(*arguments: Any) -> Any:
            with contextmanager(around)(*arguments):
                return method(*arguments)

        setattr(owner, name, watched)

    return wrap


class _Watcher:
    """`found` is the sweep's Graph or Subdivision."""

    def __init__(self, recording: Recording, found: Any, sites: Any, queue: Any) -> None:
        self.recording, self.found, self.sites, self.queue = recording, found, sites, queue
        self.ends = self.corners = 0

    def _new_pairs(self) -> list[Sequence[int]]:
        if hasattr(self.found, "half_edges"):
            pairs = self.found.half_edges()[0].reshape(-1, 2)[self.ends :].tolist()
            self.ends += len(pairs)
            return list(pairs)
        pairs, triangles = self.found.edges()[self.ends :], self.found.triangles()[self.corners :]
        self.ends, self.corners = self.ends + len(pairs), self.corners + len(triangles)
        return [*pairs.tolist(), *triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist()]

    def step(
        self,
        event: str,
        sites: Sequence[int],
        say: Callable[[Sequence[int], Sequence[Edge]], str],
        site: int | None = None,
        key: float | None = None,
        way: int = 1,
    ) -> None:
        recording = self.recording
        added = recording.new_edges(self._new_pairs())
        is_vertex = event in ("top", "spike", "inactivation", "vertex")
        queue = () if self.queue is None else recording.pending(self.queue)
        moment = Moment(site, tuple(sites) if is_vertex else None, key, queue, way)
        sentence = say(recording.named(sites), added)
        if not recording.counts(sites if is_vertex else sites[:1]) and any(sites[:1]):
            sentence = sentences.AMONG_COPIES + sentence
        recording.add_step(event, sites, sentence, moment, self.sites(), added)


def watch_skyum(recording: Recording) -> Any:
    sweep = _open_copy(skyum).SkyumSweep(recording.spy, recording.count)
    watcher = _Watcher(recording, sweep.graph, sweep.boundary.sites, sweep.triples)

    @_watch(sweep, "initialize")
    def _() -> Iterator[None]:
        yield
        if recording.count:
            watcher.step("first row", sweep.boundary.sites(), sentences.first_row, 0)

    @_watch(sweep, "add")
    def _(p: int, q: int) -> Iterator[None]:
        yield
        watcher.step("site", (p, sweep.boundary.site[q]), sentences.added, p)

    @_watch(sweep, "update")
    def _(q: int) -> Iterator[None]:
        triple = recording.events[q]
        yield
        watcher.step("top", triple, sentences.updated)

    return sweep.run()


def watch_shute(recording: Recording) -> Any:
    sweep = _open_copy(shute).ShuteSweep(recording.spy, recording.count)
    active = sweep.active.sites
    watcher = _Watcher(recording, sweep.graph, lambda: active()[1:], sweep.inactivations)

    @_watch(sweep, "activate")
    def _(p: int) -> Iterator[None]:
        yield
        watcher.step("activation", (p,), sentences.activated, p)

    @_watch(sweep, "inactivate")
    def _(node: int) -> Iterator[None]:
        triple = recording.events[node]
        yield
        watcher.step("inactivation", triple, sentences.inactivated)

    return sweep.run()


def watch_wavefront(recording: Recording) -> Any:
    sweep = _open_copy(wavefront).WavefrontSweep(recording.spy, recording.count)
    watcher = _Watcher(recording, sweep.diagram, sweep.wavefront.sites, sweep.queue)

    @_watch(sweep, "site_event")
    def _(q: int) -> Iterator[None]:
        yield
        hit = sweep.diagram.site[sweep.diagram.half_edge_count - 2]
        watcher.step("site", (q, hit), sentences.born, q)

    @_watch(sweep, "spike_touch_or_pass_event")
    def _(entry: int) -> Iterator[None]:
        triple, key = recording.events[entry], sum(recording.predicates.keys(entry)) / 2
        yield
        if GAP not in triple:
            watcher.step("spike", triple, sentences.spiked)
        elif triple[1] == GAP:
            watcher.step("touch", triple, sentences.touched, key=key)
        else:
            watcher.step("pass", triple, sentences.passed, key=key)

    return sweep.run()


def watch_two_sweep(recording: Recording) -> Any:
    module = _open_copy(two_sweep)
    sweep, maps = module.TwoSweep(recording.spy, recording.count), list[Any]()
    watcher = _Watcher(recording, sweep.areas.diagram, lambda: maps[-1].regions(), None)

    @_watch(module.ShortestPathMap, "add_region")
    def _(built: Any, step: int) -> Iterator[None]:
        maps.extend([built] * (step == 0))
        before, site = built.regions(), built.site_of(step)
        yield
        hidden = sorted({*before} - {*built.regions()})
        say = sentences.mapped(len(maps))
        watcher.step("region", (site, *hidden), say, site, way=built.way)

    @_watch(sweep.areas, "add_vertex")
    def _(*triple: int) -> Iterator[None]:
        yield
        last = recording.moments[-1]
        rival = triple[0] if last.way > 0 else triple[2]
        say = sentences.met(recording.point_of[rival])
        watcher.step("vertex", triple, say, last.site, way=last.way)

    @_watch(sweep.areas, "join_at_infinity")
    def _(ring: Sequence[int]) -> Iterator[None]:
        yield
        if ring:
            watcher.step("infinity", ring, sentences.joined)

    return sweep.run()


WATCHERS = {
    "skyum": watch_skyum,
    "shute": watch_shute,
    "wavefront": watch_wavefront,
    "two-sweep": watch_two_sweep,
}
