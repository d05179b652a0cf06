"""Applies the rules to the targets' syntax trees."""

import ast
import math
from collections import Counter
from functools import cache
from itertools import product
from typing import NamedTuple

from . import rules
from .targets import PACKAGE, TARGETS, path_of


class Mutant(NamedTuple):
    module: str
    name: str  # of the function or the constant
    edit: str
    node: ast.AST
    replacement: ast.AST

    @property
    def key(self):
        return f"{self.module}.{self.name}", self.edit

    def __str__(self):
        return f"{path_of(self.module)}:{self.node.lineno} {self.name}: {self.edit}"

    def source(self):
        """Return the whole module, in which all but the edited node keeps its text."""
        lines, node = source_of(self.module).encode().splitlines(keepends=True), self.node
        before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
        after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(
            lines[node.end_lineno :]
        )
        text = ast.unparse(self.replacement)
        if isinstance(node, ast.expr):
            text = f"({text})"
        return before.decode() + text + after.decode()


@cache
def source_of(module):
    return (PACKAGE / path_of(module)).read_text(encoding="utf-8")


def functions(tree):
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            yield from functions(node)
        elif isinstance(node, ast.FunctionDef):
            yield node


def siblings(caller):
    """Map each function, as `caller` spells it, to the first other with its signature."""
    found = {}
    for module in TARGETS:
        family, _, name = module.rpartition(".")
        if family not in ("arithmetic", caller.rpartition(".")[0]):
            continue
        tree, alike = ast.parse(source_of(module)), {}
        prefixes = [""] if module == caller else [f"{name}.", f"self.{name}."]
        nodes = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
        if module in ("arithmetic.intervals", "lp.filters", "moscow.filters"):  # one class each
            nodes, prefixes = list(functions(tree)), ["self."] if module == caller else prefixes
        for prefix, node in product(prefixes, nodes):
            signature = prefix, ast.unparse(node.args), ast.unparse(node.returns)
            alike.setdefault(signature, []).append(prefix + node.name)
        for first, *others in alike.values():
            if others:
                found |= {first: others[0]} | dict.fromkeys(others, first)
    return found


def nodes_in(node):
    """Yield a node and all below it but indices, whose arithmetic is no bound."""
    yield node
    for child in [node.value] if isinstance(node, ast.Subscript) else ast.iter_child_nodes(node):
        yield from nodes_in(child)


def function_edits(function, swaps):
    for node in (each for statement in function.body for each in nodes_in(statement)):
        found = [edit for rule in rules.PLAIN_RULES for edit in rule(node)]
        found += [*rules.zero_a_radius(node, function), *rules.call_a_sibling(node, swaps)]
        for edit, replacement in found:
            if isinstance(node, ast.If):  # its text may start with `elif`, so only the test is cut
                yield function.name, edit, node.test, replacement.test
            else:
                yield function.name, edit, node, replacement


def constant_edits(tree):
    values = {}
    ceilings = {
        ast.unparse(node.comparators[0])
        for node in ast.walk(tree)
        if isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Lt)
    }
    for node in tree.body:
        if isinstance(node, ast.Assign) and not isinstance(node.value, ast.Subscript):  # no type
            name = ast.unparse(node.targets[0])
            exec(ast.unparse(node), values)
            if isinstance(value := values.get(name), float) and math.isfinite(value):
                for edit, new in rules.loosen_a_constant(node.value, value, name in ceilings):
                    yield name, edit, node.value, new


def mutants_of(module):
    tree, wanted, swaps = ast.parse(source_of(module)), TARGETS[module].functions, siblings(module)
    chosen = [each for each in functions(tree) if not wanted or each.name in wanted]
    if missing := set(wanted) - {each.name for each in chosen}:
        raise LookupError(f"{module} has no {', '.join(sorted(missing))}")
    edits = [] if wanted else list(constant_edits(tree))
    edits += [edit for function in chosen for edit in function_edits(function, swaps)]
    seen = Counter()
    for name, edit, node, replacement in edits:
        seen[name, edit] += 1
        repeat = f" (#{seen[name, edit]})" if seen[name, edit] > 1 else ""
        yield Mutant(module, name, edit + repeat, node, replacement)
