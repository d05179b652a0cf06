"""Writes down a user's function, and explains whatever in it is no formula."""

import inspect
import linecache
import os
import traceback
from collections.abc import Callable, Iterable, Sequence
from types import FrameType
from typing import Any, NoReturn

from ..arithmetic.operations import DIVIDE, ROOT
from ..errors import InputError, excerpt
from ..extras import optional_module
from .tapes import Formula, Tape, Term, grouped

MOST_STEPS, GREATEST_DEGREE, MOST_ROOTS, MOST_INPUTS = 10_000, 256, 32, 256
_KERNEL = os.path.dirname(os.path.dirname(__file__)) + os.sep
_OTHERS = "exactsweep", "functools", "numpy", "fractions", "sympy"
ALLOWED = "a formula may use + - * /, whole powers, abs, xs.sqrt and exact constants"


def _refusing(reason: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise InputError(reason)

    return refuse


class UsersTerm(Term):
    __slots__ = ()
    __bool__ = __lt__ = __le__ = __gt__ = __ge__ = __eq__ = __ne__ = __hash__ = _refusing(
        "a formula cannot branch on a value; make a predicate for each case and branch on their "
        "signs, or use abs, as in max(a, b) = (a + b + abs(a - b)) / 2"
    )
    __float__ = __complex__ = __int__ = __index__ = __round__ = __trunc__ = _refusing(
        "a formula's values have no float or int, so math.sqrt and its like cannot take them; "
        "use xs.sqrt and abs"
    )
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = __rpow__ = __xor__ = _refusing(ALLOWED)
    __getitem__ = __iter__ = _refusing(
        "it indexes a plain number; to make an argument a point, give it a dimension of 2 or more"
    )

    def _sympy_(self) -> NoReturn:
        """Make sympy's constants leave the operation to us."""
        raise optional_module("sympy").SympifyError(self)

    def sqrt(self) -> Term:
        """For numpy's `sqrt`."""
        return self.tape.apply(ROOT, self, 2)


class UsersPoint(tuple[Any, ...]):
    name: str

    def __getitem__(self, key: Any) -> Any:
        try:
            return super().__getitem__(key)
        except IndexError:
            raise InputError(
                f"{self.name} has dimension {len(self)}, so it has no index {key}; "
                "indices start at 0, and xs.predicate takes each argument's dimension"
            ) from None

    __add__ = __sub__ = __mul__ = __rmul__ = __neg__ = _refusing(
        "a point has no arithmetic; work on its coordinates, as in a[0] - b[0]"
    )


class UsersTape(Tape):
    kind = UsersTerm
    roots = 0

    def note(self, term: Term) -> None:
        operation = self.steps[-1][0]
        self.roots += operation == ROOT
        for size, limit, what in (
            (len(self.steps), MOST_STEPS, "more than {:,} steps"),
            (max(term.degrees), GREATEST_DEGREE, "a degree above {}"),
            (self.roots, MOST_ROOTS, "more than {} roots"),
        ):
            if size > limit:
                raise InputError(
                    f"the formula has {what.format(limit)}; split it into several predicates, "
                    "or work it out on xs.Real numbers"
                )
        if operation in (DIVIDE, ROOT):
            self.lines[term.index] = _line(traceback.walk_stack(inspect.currentframe()))


def _line(frames: Iterable[tuple[FrameType, int]]) -> str:
    """Name the first frame that is the user's own."""
    for frame, number in frames:
        path, package = frame.f_code.co_filename, str(frame.f_globals.get("__name__")).split(".")[0]
        if not path.startswith(_KERNEL) and package not in _OTHERS:
            return _named(path, number)
    return "in a formula"


def _named(path: str, number: int) -> str:
    text = linecache.getline(path, number).strip()[:100]
    return f"{os.path.basename(path)}, line {number}" + (f" (`{text}`)" if text else "")


def traced(
    function: Callable[..., Any], names: Sequence[str], dimensions: Sequence[int]
) -> Formula:
    tape = UsersTape(sum(dimensions))
    arguments = [
        UsersPoint(each) if isinstance(each, tuple) else each
        for each in grouped(tape.inputs, dimensions)
    ]
    for name, each in zip(names, arguments, strict=True):
        if isinstance(each, UsersPoint):
            each.name = name
    code = getattr(function, "__code__", None)
    start = _named(code.co_filename, code.co_firstlineno) if code else "in a formula"
    try:
        result = function(*arguments)
    except Exception as error:  # it is the user's code
        line = _line(reversed(list(traceback.walk_tb(error.__traceback__))))
        line = start if line == "in a formula" else line
        if isinstance(error, InputError):
            raise type(error)(f"{line}: {error}") from None
        raise InputError(f"{line}: {type(error).__name__}: {error}; {ALLOWED}") from error
    try:
        return tape.formula(result)
    except InputError:
        raise InputError(
            f"{start}: a formula must return one number, not {excerpt(result)}"
        ) from None
