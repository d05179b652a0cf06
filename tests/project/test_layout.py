"""The rules of the architecture."""

import ast
import doctest
import graphlib
import importlib
import os
import re
import sys
import tomllib
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

import pytest

import exactsweep as xs
from exactsweep.kernel.metrics import Metric
from exactsweep.metrics.choice import ENGINES
from tests.conftest import ROOT

# A folder imports only from its own line and the lines above it.
LAYERS = [
    "kernel _compiled", "progress", "mesh", "degeneracy", "sweeps", "diagram", "checks tracing",
    "metrics", "tables", "formats pictures", "results", "entry_points", "oracle", "commands",
]  # fmt: skip
RANK = {folder: at for at, line in enumerate(LAYERS) for folder in line.split()}
PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for folder, _, names in os.walk(ROOT / "exactsweep", followlinks=True)
    for path in (Path(folder, name) for name in names if name.endswith(".py"))
}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PATHS.items()}


@cache
def tree_of(module):
    return ast.parse(TEXTS[module])


def imports(module, tree=None):
    """Yield each module that one imports, inside functions too, and the name taken from it."""
    for node in ast.walk(tree or tree_of(module)):
        if isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            is_package = module in PATHS and PATHS[module].stem == "__init__"
            package = module if is_package else module.rpartition(".")[0]
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                whole = f"{source}.{alias.name}"
                yield (whole, "") if whole in PATHS else (source, alias.name)


def rank(module):
    return RANK.get([*module.split("."), ""][1], len(LAYERS))


@pytest.mark.once
def test_every_folder_is_looked_into():
    assert "exactsweep.kernel.lp.filters" in PATHS
    assert {name.split(".")[1] for name in PATHS if name.count(".") > 1} <= RANK.keys()


@pytest.mark.once
def test_there_is_no_import_cycle():
    graph = {name: {source for source, _ in imports(name) if source in PATHS} for name in PATHS}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(PATHS)


@pytest.mark.once
def test_imports_run_one_way():
    for module in PATHS:
        for source, _ in imports(module):
            assert source not in PATHS or rank(source) <= rank(module), (module, source)


@pytest.mark.once
def test_sweeps_import_no_numbers_and_no_metric():
    ours = ("sweeps", "degeneracy.interfaces", "kernel.arrays", "kernel.interrupts", "progress")
    allowed = ("numpy", "typing", "collections", "itertools", *(f"exactsweep.{x}" for x in ours))
    for module in (name for name in PATHS if name.startswith("exactsweep.sweeps")):
        for source, name in imports(module):
            assert source.startswith(allowed), (module, source)
            # The queue alone holds doubles: the keys that the predicates give their events.
            assert module.endswith("event_queue") or "float" not in name.lower(), (module, name)


@pytest.mark.once
def test_the_kernel_is_only_a_kernel():
    assert len(list((ROOT / "kernel").glob("*.py"))) <= 15
    foreign = re.compile(r"\b(pandas|shapely|pyproj|pyarrow|tqdm|crs|arrow|progress)\b", re.I)
    for module in (name for name in PATHS if name.startswith("exactsweep.kernel")):
        assert not foreign.search(TEXTS[module]), module


@pytest.mark.once
def test_no_module_is_imported_twice_or_patched():
    for module in PATHS:
        tree = tree_of(module)
        assert not re.search(r"exec_module|\breload\b|runpy|\bexec\b", ast.unparse(tree)), module
        ours = {each.split(".")[-1] for each, name in imports(module) if each in PATHS and not name}
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                assert ast.unparse(node.value) not in ours, module


def is_private(name):
    return re.fullmatch(r"_(?!_|(asdict|replace|make|mpf_|numerator|denominator)$)\w+", name)


@pytest.mark.once
def test_no_module_uses_the_private_name_of_another():
    for module in PATHS:
        tree = tree_of(module)
        nodes = list(ast.walk(tree))
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        own |= {node.id for node in nodes if isinstance(node, ast.Name)}
        own |= {
            node.attr
            for node in attributes
            if isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self"
        }
        heirs = [node for node in nodes if isinstance(node, ast.ClassDef) and node.bases]
        own |= {  # a subclass may use what it inherits
            node.attr
            for heir in heirs
            for node in ast.walk(heir)
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("self", "super()")
        }
        used = {node.attr for node in attributes} - own | {name for _, name in imports(module)}
        assert not list(filter(is_private, used)), module


@pytest.mark.once
def test_only_the_choice_of_an_engine_asks_for_the_kind_of_a_metric():
    geometries = re.compile(r"\w*(Geometry|Engine)")
    kinds = {kind.__name__ for kind in (*ENGINES, *Metric.__subclasses__())} | {"Composed"}
    for module in PATHS:
        tree = tree_of(module)
        for node in ast.walk(tree) if rank(module) else ():
            asks = isinstance(node, ast.Call) and ast.unparse(node.func) in (
                "isinstance",
                "issubclass",
            )
            if asks or isinstance(node, ast.MatchClass):
                named = set(re.findall(r"(?<!shapely\.)\b\w+", ast.unparse(node)))
                assert not named & kinds and not any(map(geometries.fullmatch, named)), module


@pytest.mark.once
def test_every_package_that_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    for_users = [
        project["dependencies"],
        *(extras[name] for name in extras.keys() - {"dev", "peers"}),
    ]
    known = {*sys.stdlib_module_names, "exactsweep"}

    def undeclared(paths, lists):
        declared = {re.match(r"\w+", each)[0].lower() for group in lists for each in group}
        found = set()
        for path in paths:
            text = path.read_text(encoding="utf-8")
            found |= {source for source, _ in imports("exactsweep.a.b.c", ast.parse(text))}
            found |= set(re.findall(r'(?:optional_module|importorskip)\(f?"(\w+)', text))
        return (
            {name.split(".")[0].lower() for name in found} - declared - set(map(str.lower, known))
        )

    assert not undeclared(PATHS.values(), for_users)
    others = ("tests", "proofs", "benchmarks", "examples", "docs")
    known |= {*others, *(["skfem"] if "scikit-fem" in extras["dev"] else [])}
    paths = [path for folder in others for path in (ROOT / folder).rglob("*.py")]
    assert not undeclared(paths, [*for_users, extras["dev"], extras["peers"]])


@pytest.mark.parametrize("name", [each for each in PATHS if ">>>" in TEXTS[each]])
def test_examples_in_docstrings(name, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    assert doctest.testmod(importlib.import_module(name), extraglobs={"xs": xs}).failed == 0


@pytest.mark.once
def test_no_compiled_module_divides_two_whole_numbers():
    """In C, 1 / 32 is zero."""
    for name, path in PATHS.items():
        for node in ast.walk(tree_of(name)) if path.with_suffix(".pxd").exists() else ():
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
                kinds = {type(getattr(each, "value", None)) for each in (node.left, node.right)}
                assert kinds != {int}, (name, node.lineno)
