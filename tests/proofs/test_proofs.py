"""The proofs can fail, and no filter goes without one. `make proofs` runs the proofs themselves."""

import ast
import re

import pytest

from proofs.registry import COVERED, ProofError, all_proofs, shipped
from tests.conftest import INTERPRETED, ROOT

from . import directed_search

PROOFS = all_proofs()
FLOAT_STAGES = [
    *(ROOT / "kernel").rglob("*filters.py"),
    ROOT / "kernel/arithmetic/balls.py",
    ROOT / "kernel/arithmetic/intervals.py",
    *(ROOT / "kernel").rglob("double_double.py"),
]

# For each filter, the constants that its soundness rests on.
BOUNDS = {
    "arithmetic.turn_filters.orientation": ["ORIENTATION_ERROR"],
    "euclidean.filters.v_distance_order": ["BREAKPOINT_ERROR"],
    "euclidean.filters.in_disk": ["IN_DISK_ERROR"],
    "weights.filters.power_depth": ["POWER_ERROR"],
    "euclidean.filters.top_interval": ["TOP_ERROR", "TOP_TURN_ERROR", "TOP_HEIGHT_ERROR", "TINY"],
    "arithmetic.wide_filters.in_disk": ["WIDE_ERROR"],
    "arithmetic.turn_filters.offset": ["OFFSET_MARGIN", "SMALLEST_OFFSET"],
    "polygons.filters.form_interval": ["FORM_ERROR", "TINY"],
    "sites.query_filters.squared_distance": ["DISTANCE_ERROR", "TINY"],
    "sites.query_filters.side": ["SIDE_ERROR", "TINY"],
    "formulas.filters.product": ["LEAF_ROUNDINGS", "SUM_ROUNDINGS", "PRODUCT_ROUNDINGS", "TINY"],
    "arithmetic.balls.nearest": ["INFLATION"],
    "arithmetic.intervals.multiply": ["ROUNDING_ERROR", "INFLATION", "TINY"],
    "arithmetic.intervals.around": ["OFFSET_ERROR"],
    "arithmetic.intervals._shrunk": ["QUOTIENT_FACTOR"],
    "lp.filters.center_radius": ["REACH"],
    "arithmetic.balls.multiply": ["CROSS_ERROR", "INFLATION", "SMALLEST_PRODUCT", "TINY"],
    "arithmetic.balls.rounded": ["LOW_ERROR"],
    "arithmetic.balls.interval": ["INTERVAL_ERROR"],
    "arithmetic.balls.sign": ["DOMINANCE"],
    "arithmetic.balls._with_residual": ["RESIDUAL_FACTOR"],
}


def functions(path):
    nodes = ast.walk(ast.parse(path.read_text()))
    return [node for node in nodes if isinstance(node, ast.FunctionDef) and node.name != "__init__"]


def run_proofs(function, changed=None, **changes):
    def load(name):
        module = shipped(name)
        if name == (changed or function.rpartition(".")[0]):
            vars(module).update(changes)
        return module

    for name in COVERED[function]:
        PROOFS[name](load)


@pytest.mark.once
@pytest.mark.parametrize(
    ("function", "constant"), [(name, each) for name in BOUNDS for each in BOUNDS[name]]
)
def test_a_shrunken_bound_fails_its_proof(function, constant):
    value = getattr(shipped(function.rpartition(".")[0]), constant)
    with pytest.raises(ProofError):
        run_proofs(function, **{constant: value / 100 if value > 1e-30 else 0.0})


@pytest.mark.once
def test_a_wider_range_fails_by_underflow():
    with pytest.raises(ProofError):
        run_proofs(
            "euclidean.filters.in_disk", "arithmetic.turn_filters", SMALLEST_OFFSET=2.0**-300
        )


@pytest.mark.once
def test_a_wrong_formula_fails_its_proof():
    with pytest.raises(ProofError):
        run_proofs("arithmetic.vectors.lift", lift=lambda a: a[0] * a[0] + 2 * a[1] * a[1])
    with pytest.raises(ProofError):
        run_proofs("formulas.rewriting.signed", signum=lambda term: term.tape.constant(1))


def test_every_filter_has_a_proof_and_every_bound_is_shrunk():
    assert {"euclidean", "lp", "polygons", "moscow"} < {path.parent.name for path in FLOAT_STAGES}
    for path in [*FLOAT_STAGES, ROOT / "kernel/formulas/enclosures.py"]:
        module = ".".join(path.relative_to(ROOT / "kernel").with_suffix("").parts)
        for function in functions(path) if module != "gauges.filters" else ():
            assert f"{module}.{function.name}" in COVERED
        shrunk = {each for name in BOUNDS if name.startswith(module) for each in BOUNDS[name]}
        assert set(re.findall(r"(?m)^(\w+_ERROR) =", path.read_text())) <= shrunk


def test_no_tolerance_hides_outside_the_filters():
    tolerance = re.compile(r"EPSILON\b|_ERROR\b|\de-\d|\*\* ?-5\d|isclose|allclose|finfo")
    for folder in ("kernel", "degeneracy", "sweeps"):
        for path in set((ROOT / folder).rglob("*.py")) - set(FLOAT_STAGES):
            assert path.stem in ("precisions",) or not tolerance.search(path.read_text()), path


@pytest.mark.parametrize("predicate", directed_search.PREDICATES)
def test_no_wrong_sign_at_the_edge_of_a_filter(predicate):
    tally = directed_search.search(predicate, 3000)
    assert tally["wrong"] == 0
    assert min(tally[name] for name in ("plain floats wrong", "float")) > 50
    assert tally["arithmetic.limbs"] + tally["double-double"] > 50


@pytest.mark.skipif(not INTERPRETED, reason="a compiled bound cannot be changed")
@pytest.mark.parametrize(
    ("predicate", "bound"),
    [
        ("orientation", "arithmetic.turn_filters.ORIENTATION_ERROR"),
        ("in_disk", "euclidean.filters.IN_DISK_ERROR"),
        ("breakpoint", "euclidean.filters.BREAKPOINT_ERROR"),
    ],
)
def test_the_search_catches_a_bound_that_is_too_small(monkeypatch, predicate, bound):
    monkeypatch.setattr(f"exactsweep.kernel.{bound}", 2.0**-60)
    assert directed_search.search(predicate, 3000)["wrong"] > 0
