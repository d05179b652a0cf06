import math
import random
from itertools import combinations

import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import rectilinear
from tests.conftest import once_after
from tests.support.metrics import STRAIGHT

SYMMETRIC = [name for name in STRAIGHT if name not in ("triangle", "wedge", "pentagon")]


@pytest.mark.parametrize("name", SYMMETRIC)
@pytest.mark.parametrize("kind", GENERATORS)
def test_trees_and_neighbors_match_all_pairs(name, kind):
    metric, distance = STRAIGHT[name][0], STRAIGHT[name][1].distance
    for seed, count in enumerate([1, 2, 7, 18]):
        points = list(generate(kind, count, seed=seed))
        tree = [(points[p], points[q]) for p, q in xs.spanning_tree(points, metric)]
        assert len(tree) == len(set(points)) - 1
        # Squared lengths have the same shortest trees.
        assert sum(distance(*edge) for edge in tree) == rectilinear.spanning_tree_length(
            points, distance
        )
        shuffled = random.Random(0).sample(points, count)
        again = {
            frozenset((shuffled[p], shuffled[q])) for p, q in xs.spanning_tree(shuffled, metric)
        }
        assert again == set(map(frozenset, tree))
        for point, found in zip(points, xs.nearest_neighbors(points, metric), strict=True):
            others = sorted((distance(point, other), other) for other in points if other != point)
            assert found == (points.index(others[0][1]) if others else -1)


def test_no_points_and_no_symmetry():
    assert xs.spanning_tree([]).shape == (0, 2) and xs.nearest_neighbors([]).shape == (0,)
    with pytest.raises(xs.InputError, match="not symmetric"):
        xs.spanning_tree([(0, 0)], STRAIGHT["triangle"][0])


@pytest.mark.once
@pytest.mark.parametrize(
    ("name", "l2", "l1"),
    [
        ("att48", 27643.676499, 34675),
        ("ts225", 112000, 112000),
        ("a280", 2438.566741, 2600),
        ("pcb442", 46362.390532, 49656),
        ("pr1002", 224214.468268, 266150),
        ("u1060", 195451.815828, 239883.45),
        ("pcb3038", 127408.756559, 140616),
        ("usa13509", 17846481.138917, 21997319.53),
    ],
)
def test_tsplib_tree_lengths(data, capsys, name, l2, l1):
    for metric, length in (("l2", l2), ("l1", l1)):
        assert main(["tree", f"{data}/tsplib/{name}.tsp", "--metric", metric]) == 0
        assert math.isclose(
            float(capsys.readouterr().err.split()[-1]), length, rel_tol=0, abs_tol=1e-6
        )


@pytest.mark.parametrize("kind", once_after(2, list(GENERATORS)))
def test_a_euclidean_tree_is_kruskals_on_all_pairs_in_exact_order(kind):
    points = list(generate(kind, 40, seed=3))
    pairs = sorted(
        ((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2, p, q) for p, q in combinations({*points}, 2)
    )
    trees, lengths = {p: {p} for p in points}, []
    for square, p, q in pairs:
        if q not in trees[p]:
            trees |= dict.fromkeys(both := trees[p] | trees[q], both)
            lengths.append(square)
    found = [(points[i], points[j]) for i, j in xs.spanning_tree(points).tolist()]
    assert [(p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 for p, q in found] == lengths
