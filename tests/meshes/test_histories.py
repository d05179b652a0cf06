"""A `Mesh` has the canonical triangles after every step."""

import copy
import pickle
import signal
from fractions import Fraction

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.testing import GENERATORS, generate
from tests.conftest import INTERPRETED
from tests.soak.meshes import HistoryTrial
from tests.support.peers import unordered


def assert_canonical(mesh):
    expected = np.flatnonzero(mesh.present)[mesh.freeze().simplices]
    assert unordered(mesh.simplices) == unordered(expected)


@pytest.mark.parametrize("name", ["history", "history lattice"])
@pytest.mark.parametrize("count", [40, pytest.param(5000, marks=pytest.mark.long)])
def test_tiny_histories(name, count):
    for seed in range(8 if INTERPRETED else count):
        HistoryTrial(name, seed).run()


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
def test_a_generators_points_come_and_go(kind):
    points, mesh = generate(kind, 200, seed=1), xs.Mesh()
    found = {mesh.insert(point) for point in points}
    assert len(mesh) == len(found) == len({*points})
    for step, index in enumerate(np.random.default_rng(0).permutation([*found])):
        if step % 50 == 0:
            assert_canonical(mesh)
        mesh.remove(index)
    assert len(mesh) == 0 == len(mesh.simplices)


def test_any_scale_and_denominator_may_follow_any_other():
    points = [
        (0, 0),
        (1e-300, 0),
        (0.5, 1),
        (Fraction(1, 3), "0.1"),
        (1e300, -1e300),
        (2**70 + 1, 3),
    ]
    for first in range(len(points)):
        mesh = xs.Mesh()
        for point in (order := points[first:] + points[:first]):
            mesh.insert(point)
            assert_canonical(mesh)
        assert list(mesh.points) == list(xs.Points(order))


@pytest.mark.parametrize(
    "call",
    [
        lambda mesh: mesh.insert((np.nan, 0.0)),
        lambda mesh: mesh.insert([(5, 5), (np.inf, 0)]),
        lambda mesh: mesh.insert("nothing"),
        lambda mesh: mesh.remove(3),
        lambda mesh: mesh.remove(-1),
        lambda mesh: mesh.remove(4),
        lambda mesh: mesh.remove(0.0),
        lambda mesh: mesh.remove(True),
    ],
)
def test_a_refusal_changes_nothing(call):
    mesh = xs.Mesh([(0, 0), (4, 0), (0, 4), (4, 0)])
    with pytest.raises(xs.InputError):
        call(mesh)
    assert unordered(mesh.simplices) == [[0, 1, 2]] and mesh.insert((1, 1)) == 4


@pytest.mark.once
def test_an_interrupt_leaves_it_whole():
    rng, mesh = np.random.default_rng(0), xs.Mesh()
    usual = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for _ in range(60):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, rng.uniform(1e-3, 3e-3))
                while True:
                    mesh.remove(mesh.insert(rng.integers(0, 60, (rng.choice([1, 80]), 2)))[0])
            assert_canonical(mesh)
    finally:
        signal.signal(signal.SIGALRM, usual)
    assert len(mesh) > 80


def test_earlier_arrays_and_copies_do_not_change():
    mesh = xs.Mesh([(0, 0), (4, 0), (0, 4), (1, 1)])
    mesh.remove(0)
    rows, stored, frozen = mesh.simplices, pickle.loads(pickle.dumps(mesh)), mesh.freeze()
    twin = copy.copy(mesh)
    assert twin.insert((9, 9)) == 4 and mesh.insert((0, 0)) == 4 and len(mesh.simplices) == 3
    assert unordered(rows) == unordered(stored.simplices) == [[1, 2, 3]] and len(frozen.points) == 3
