"""The kinds of edit. A rule takes a node and yields each edit's text and the node to put there."""

import ast
from ast import unparse
from copy import copy

GIVING_UP = {"UNCERTAIN": 1, "UNBOUNDED": 0.0, "NOT_A_NUMBER": 0.0}  # and what to claim instead
BLURRED = {
    ast.Gt: ast.GtE,
    ast.GtE: ast.Gt,
    ast.Lt: ast.LtE,
    ast.LtE: ast.Lt,
    ast.Eq: ast.GtE,
    ast.NotEq: ast.Lt,
}


def changed(node, **fields):
    node = copy(node)
    vars(node).update(fields)
    return node


def is_operation(node, *operators):
    return isinstance(node, ast.BinOp) and isinstance(node.op, operators)


def drop_an_operand(node):
    if isinstance(node, ast.BoolOp):
        for dropped in node.values:
            rest = [value for value in node.values if value is not dropped]
            yield f"drop {unparse(dropped)}", changed(node, values=rest)
    elif is_operation(node, ast.BitAnd, ast.BitOr):
        yield f"drop {unparse(node.left)}", node.right
        yield f"drop {unparse(node.right)}", node.left


def drop_a_term(node):
    if is_operation(node, ast.Add, ast.Sub):
        yield f"drop the term {unparse(node.right)}", node.left
    # The terms of a longer sum on the left are dropped one at a time.
    if is_operation(node, ast.Add) and not is_operation(node.left, ast.Add, ast.Sub):
        yield f"drop the term {unparse(node.left)}", node.right


def drop_a_safety_factor(node):
    if is_operation(node, ast.Mult) and isinstance(node.left, ast.Name):
        name = node.left.id
        if name.isupper() and not name.endswith("_ERROR"):  # without those a bound only grows
            yield f"drop the factor {name}", node.right


def drop_an_abs(node):
    if isinstance(node, ast.Call) and unparse(node.func) == "abs":
        yield f"{unparse(node)} -> {unparse(node.args[0])}", node.args[0]


def take_one_branch(node):
    if isinstance(node, ast.If | ast.IfExp):
        yield f"always {unparse(node.test)}", changed(node, test=ast.Constant(True))
        yield f"never {unparse(node.test)}", changed(node, test=ast.Constant(False))


def blur_a_comparison(node):
    if isinstance(node, ast.Compare):
        for at, operator in enumerate(node.ops):
            other, right = BLURRED.get(type(operator)), unparse(node.comparators[at])
            # Named codes have no order, and a verdict or a side that is told from 0 is never 0.
            is_code = right.isupper() and isinstance(operator, ast.Eq | ast.NotEq)
            is_side = right == "0" and isinstance(operator, ast.Lt | ast.Gt)
            if other and not is_code and not is_side:
                edited = changed(node, ops=[*node.ops[:at], other(), *node.ops[at + 1 :]])
                yield f"{unparse(node)} -> {unparse(edited)}", edited


def never_give_up(node):
    is_answer = isinstance(node, ast.Return) and node.value is not None
    if is_answer and (claim := GIVING_UP.get(unparse(node.value))) is not None:
        yield f"return {claim} for {node.value.id}", changed(node, value=ast.Constant(claim))


def zero_a_radius(node, function):
    if (
        unparse(function.returns) in ("Interval", "Ball")
        and isinstance(node, ast.Return)
        and isinstance(node.value, ast.Tuple)
    ):
        *middle, radius = node.value.elts
        if unparse(radius) != "0.0":
            value = changed(node.value, elts=[*middle, ast.Constant(0.0)])
            yield f"zero the radius {unparse(radius)}", changed(node, value=value)


def call_a_sibling(node, siblings):
    if isinstance(node, ast.Call) and (sibling := siblings.get(unparse(node.func))):
        yield f"{sibling} for {unparse(node.func)}", changed(node, func=ast.Name(sibling))


def loosen_a_constant(node, value, is_ceiling):
    """A constant that something must stay under grows, and any other shrinks."""
    factor = 2.0 if is_ceiling else 0.5 if value > 2.0**-100 else 0.0
    yield f"times {factor}", ast.BinOp(node, ast.Mult(), ast.Constant(factor))


PLAIN_RULES = [
    drop_an_operand,
    drop_a_term,
    drop_a_safety_factor,
    drop_an_abs,
    take_one_branch,
    blur_a_comparison,
    never_give_up,
]
