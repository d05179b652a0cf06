"""Describes the public interface, a line for each promise. At a release, store what it prints."""

import dataclasses
import importlib
import inspect

import exactsweep as xs
from exactsweep.cli import exactsweep as commands

MODULES = ["", ".kernel", ".extend", ".testing", ".strategies"]
NOT_FOR_CALLING = [
    "Voronoi", "Triangulation", "ConstrainedTriangulation", "Cells", "Trace", "Predicate",
    "SmoothMetric", "SegmentVoronoi", "MedialAxis", "PolygonTriangulation",
]  # fmt: skip
OPERATORS = ["__init__", "__len__", "__getitem__", "__iter__", "__array__", "__bool__", "__float__"]


def arguments(name, function):
    """A new argument with a default breaks nobody, so only the needed ones are counted."""
    every = inspect.signature(function).parameters.values()
    parameters = [each for each in every if each.kind != each.VAR_KEYWORD]
    yield f"{name} needs {sum(each.default is each.empty for each in parameters)}"
    for at, each in enumerate(parameters):
        place = "by name" if each.kind == each.KEYWORD_ONLY else f"{at}, {each.kind.description}"
        default = "" if each.default is each.empty else f"={each.default!r}"
        yield f"{name}({each.name}{default}) {place}"


def members(name, kind, example=None):
    names = {*dir(kind), *getattr(example, "__dict__", ())}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    for member in sorted(names - set(dir(Exception)) - set(dir(tuple)) | names & set(OPERATORS)):
        if not member.startswith("_") or member in OPERATORS:
            yield f"{name}.{member}"
            if inspect.isfunction(function := getattr(kind, member, None)) and member[0] != "_":
                yield from arguments(f"{name}.{member}", function)


def library():
    points = [(0, 0), (1, 0), (0, 1)]
    diagram = xs.voronoi(points)
    made_for_users = [diagram, xs.delaunay(points), xs.check(points, []), diagram.vertices[0][0]]
    examples = {type(each): each for each in [*made_for_users, xs.Moscow(), xs.Lp(3)]}
    for suffix in MODULES:
        module = importlib.import_module("exactsweep" + suffix)
        for short in module.__all__:
            name, value = f"xs{suffix}.{short}", getattr(module, short)
            yield name
            if inspect.isfunction(value) or isinstance(value, xs.Predicate):
                yield from arguments(name, value)
            elif isinstance(value, tuple):
                yield from (f"{name} has {each}" for each in value)
            elif inspect.isclass(value) and issubclass(value, Exception):
                yield from (f"{name} is a {base.__name__}" for base in value.__mro__[1:-1])
            elif short == "DiskPredicates":  # compiled, so its methods have no signatures
                yield from (f"{name}.{each}" for each in DISK_METHODS if hasattr(value, each))
            elif inspect.isclass(value):
                yield from members(name, value, examples.get(value))
                if short not in NOT_FOR_CALLING:
                    yield from arguments(name, value)
    yield from members("edge", type(diagram.edges[0]))
    yield from members("vertices", type(diagram.vertices), diagram.vertices)
    yield from (f"half_edges.{field}" for field in diagram.half_edges.dtype.names)


DISK_METHODS = [
    "point", "orientation", "triple", "in_disk", "breakpoint_side", "compare_close_tops",
    "compare_close_top_to_site", "enclose_top", "set_bounds", "depth",
]  # fmt: skip


def command_line():
    for name, command in commands.commands.items():
        yield f"exactsweep {name} needs {sum(each.required for each in command.params)}"
        positional = [each for each in command.params if each.param_type_name == "argument"]
        yield from (
            f"exactsweep {name} {at} {each.human_readable_name}"
            for at, each in enumerate(positional)
        )
        for option in (each for each in command.params if each not in positional):
            default = option.default if isinstance(option.default, str | int | float) else None
            for flag in option.opts:
                kind = "flag" if option.is_flag else f"value, by default {default}"
                yield f"exactsweep {name} {flag} {kind}"
                yield from (
                    f"exactsweep {name} {flag} {each}"
                    for each in getattr(option.type, "choices", ())
                )


def promises():
    return [" ".join(line.split()) for line in (*library(), *command_line())]


if __name__ == "__main__":
    print("\n".join(line for line in promises() if "(_" not in line))
