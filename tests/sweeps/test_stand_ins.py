"""Each sweep runs on a minimal stand-in for its predicates, written in plain Python."""

import math
import random

from exactsweep.degeneracy.interfaces import (
    GAP,
    ShutePredicates,
    SkyumPredicates,
    TwoSweepPredicates,
    WavefrontPredicates,
)
from exactsweep.mesh.edges import distinct_edges
from exactsweep.sweeps.shute import ShuteSweep
from exactsweep.sweeps.skyum import SkyumSweep
from exactsweep.sweeps.two_sweep import TwoSweep
from exactsweep.sweeps.wavefront import WavefrontSweep
from tests.brute_force import euclidean as brute
from tests.brute_force import rectilinear


def random_sites(count):
    rng = random.Random(count)
    return brute.exact((rng.randrange(10**6), rng.randrange(10**6)) for _ in range(count))


class Circles(SkyumPredicates):
    def __init__(self, sites):
        self.at, self.top, self.questions = sites, {}, 0

    def level(self, p, q):
        return self.at[p][1] == self.at[q][1]

    def left_of_breakpoint(self, p, q, r):
        self.questions += 1
        p, q, r = self.at[p], self.at[q], self.at[r]
        return r[0] < brute.center(p, q, r)[0] if brute.turn(p, q, r) > 0 else p[1] > q[1]

    def schedule_top(self, event, p, q, r):
        triple = self.at[p], self.at[q], self.at[r]
        if brute.turn(*triple) > 0:
            self.top[event] = brute.top(*triple, bits=64)
        return brute.turn(*triple) > 0

    def earlier(self, event, other):
        self.questions += 1
        return self.top[event] < self.top[other]

    def precedes_site(self, event, site):
        return self.top[event] <= self.at[site][1] * 2**64


def test_skyum():
    sites = sorted(random_sites(16), key=lambda site: site[::-1])
    triangles = SkyumSweep(Circles(sites), len(sites)).run().triangles()
    assert {frozenset(sites[at] for at in row) for row in triangles} == brute.triangles(sites)


def test_skyum_asks_n_log_n_questions_when_every_site_stays_on_the_boundary():
    for sites in ([(0, y) for y in range(1000)], [(x, x * x) for x in range(1000)]):
        predicates = Circles(sites)
        SkyumSweep(predicates, len(sites)).run()
        assert predicates.questions < 5 * len(sites) * math.log2(len(sites))


class Parabolas(WavefrontPredicates):
    """Fortune's predicates, for sites with distinct x."""

    def __init__(self, sites):
        self.circles = Circles([(-y, x) for x, y in sites])

    def above(self, q, a, b):
        return b == GAP or (a != GAP and self.circles.left_of_breakpoint(a, b, q))

    def vanish(self, event, a, b, c):
        return GAP not in (a, b, c) and self.circles.schedule_top(event, a, b, c)

    def earlier(self, event, other):
        return self.circles.earlier(event, other)

    def precedes_site(self, event, site):
        return self.circles.precedes_site(event, site)


def test_wavefront():
    sites = sorted(random_sites(16))
    triples = WavefrontSweep(Parabolas(sites), len(sites)).run().triples()
    assert {frozenset(sites[at] for at in row) for row in triples} == brute.triangles(sites)


class Squares(ShutePredicates):
    def __init__(self, sites):
        self.at, self.record = sites, {}

    def below(self, p, q):
        return self.at[p][::-1] < self.at[q][::-1]

    def schedule_inactivation(self, event, r, p, q):
        r, p, q = self.at[r], self.at[p], self.at[q]
        self.record[event] = p[0] + q[1] - r[1], p[1]
        return r[0] > p[0] and q[0] >= p[0]

    def earlier(self, event, other):
        return self.record[event] < self.record[other]

    def precedes_site(self, event, site):
        return self.record[event] <= self.at[site]


def test_shute():
    sites = sorted(random_sites(12))
    graph = ShuteSweep(Squares(sites), len(sites)).run()
    edges = distinct_edges(graph.triangles(), graph.edges())
    assert not rectilinear.violations(sites, edges.tolist())


class Diamonds(TwoSweepPredicates):
    """For sites in general position."""

    def __init__(self, sites):
        self.at = sites

    def distance(self, site, point):
        return abs(self.at[site][0] - point[0]) + abs(self.at[site][1] - point[1])

    def start(self, way, lower, upper):
        (x, y), (u, v) = self.at[lower], self.at[upper]
        return way * max(way * x, way * u), (y + v + way * (x - u)) / 2

    def below(self, p, q):
        return self.at[p][1] < self.at[q][1]

    def hides(self, way, p, q):
        level = self.at[p][0], self.at[q][1]
        return self.distance(p, level) < self.distance(q, level)

    def arc_below(self, way, a, b, c, d):
        return self.start(way, a, b)[1] < self.start(-way, c, d)[1]

    def starts_on_diagram(self, way, lower, upper, rival):
        start = self.start(way, lower, upper)
        return self.distance(lower, start) < self.distance(rival, start)


def test_two_sweep():
    sites = sorted(random_sites(12))
    edges = TwoSweep(Diamonds(sites), len(sites)).run().half_edges()[0].reshape(-1, 2)
    assert not rectilinear.violations([(x + y, y - x) for x, y in sites], edges.tolist())
