"""`predicate`, which turns a formula into an exact one."""

import functools
import inspect
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arguments import Arguments
from ..arithmetic.operations import DIFFERENCE, DIVIDE, MAGNITUDE, ROOT, SIGN
from ..arithmetic.reals import Real, for_users
from ..errors import ExactSweepError, InputError, excerpt
from ..stages import STAGES
from .c_source import c_source
from .evaluation import Caller, Evaluator, plain_row, with_evaluator
from .perturbation import Perturbation
from .programs import Program
from .rewriting import is_homogeneous
from .tapes import Formula, Tape, Term, grouped, results, value_of
from .tracing import MOST_INPUTS, traced


class Explanation(NamedTuple):
    """How a predicate found one sign.

    Attributes:
        sign: -1, 0 or +1.
        stage: the one that decided: "float", "limbs" (compiled long integers) or "exact".
        value: the formula in doubles.
        bound: on the error of that value. Doubles can decide only if the value exceeds it.
        exact: the true value, as a Fraction or a `Real`.
    """

    sign: int
    stage: str
    value: float
    bound: float
    exact: Fraction | Real

    def __repr__(self) -> str:
        return f"<Explanation: {self}>"

    def __str__(self) -> str:
        doubles = (
            f"in doubles the value is {self.value:.6g}, with an error bound of {self.bound:.3g}"
        )
        return f"sign {self.sign}, decided by the {self.stage} stage: {doubles}"


class Predicate(Caller):
    """The exact sign of a formula, as `predicate` returns it. Call it as you would the formula.

    One point for each argument gives -1, 0 or +1. With (n, d) arrays among them, or (n,) arrays for
    plain numbers, it gives int8 (n,). docs/predicates.md says more.

    Attributes:
        degree: of the polynomial, as it is written; None if it has a quotient, a root or a sign.
        dimensions: of each argument.
    """

    __name__: str

    def __init__(
        self, formula: Formula, dimensions: tuple[int, ...], name: str, names: Sequence[str]
    ) -> None:
        super().__init__(Program(formula), dimensions)
        self.degree, self.dimensions, self.__name__ = formula.degree, dimensions, name
        self._formula, self._names = formula, list(names)
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        self.__signature__ = inspect.Signature([inspect.Parameter(each, kind) for each in names])
        self._perturbation = Perturbation(formula, dimensions)

    def __repr__(self) -> str:
        return f"<predicate {self.__name__}({', '.join(self._names)})>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Predicate, (self._formula, self.dimensions, self.__name__, self._names)

    @functools.cached_property
    def _ignores_scale(self) -> bool:
        return is_homogeneous(self._formula)

    @functools.cached_property
    def _unused(self) -> list[int]:
        leaves = (step for step in self._formula.steps if step[0] <= DIFFERENCE)
        return sorted({*range(self._formula.inputs)} - {at for step in leaves for at in step[1:]})

    def _bound(self, given: tuple[Any, ...], named: dict[str, Any]) -> tuple[Any, ...]:
        if not named and len(given) == len(self._names):
            return given
        try:
            return self.__signature__.bind(*given, **named).args
        except TypeError as error:
            raise TypeError(f"{self.__name__}({', '.join(self._names)}): {error}") from None

    def _arguments(self, given: tuple[Any, ...], ranks: Sequence[Any] = ()) -> Arguments:
        names = [*self._names, *(f"ranks[{at}]" for at in range(len(ranks)))]
        dimensions = *self.dimensions, *[1] * len(ranks)
        return Arguments(dict(zip(names, (*given, *ranks), strict=True)), dimensions)

    def _signs(self, arguments: Arguments, inputs: list[NDArray[Any]]) -> NDArray[np.int8]:
        def signs(evaluator: Evaluator) -> Any:
            try:
                return evaluator.signs(inputs)
            except ExactSweepError as error:
                arguments.require_finite()
                raise type(error)(
                    f"row {evaluator.row}: " * (not arguments.single) + str(error)
                ) from None

        if inputs[0].dtype != object and not all(
            np.isfinite(inputs[at]).all() for at in self._unused
        ):
            arguments.require_finite()
        found: NDArray[np.int8] = with_evaluator(self, signs)
        return found

    def _in_any_form(self, given: tuple[Any, ...], named: dict[str, Any]) -> Any:
        if _tape_among(given):
            raise InputError(f"a formula cannot use a sign; call {self.__name__}.value instead")
        arguments = self._arguments(self._bound(given, named))
        inputs = _inputs(arguments.tables(self._ignores_scale))
        return arguments.answer(self._signs(arguments, inputs))

    def _require_a_polynomial(self, call: str, *refused: int) -> None:
        kinds = {DIVIDE: "a quotient", ROOT: "a root", SIGN: "a sign", MAGNITUDE: "abs"}
        for operation in filter(self._formula.has, (DIVIDE, ROOT, SIGN, *refused)):
            raise InputError(
                f"{call} needs a polynomial, and {self.__name__} has {kinds[operation]}; "
                "multiply or square it out"
            )

    def value(self, *arguments: Any, **named: Any) -> Any:
        """Return the formula's exact value at one point for each argument, also within a formula.

        >>> xs.kernel.orientation.value((0, 0), (2, 0), (0, "1/3"))
        Fraction(2, 3)
        """
        given = self._bound(arguments, named)
        if tape := _tape_among(given):
            if tuple(len(_flat((each,))) for each in given) != self.dimensions:
                raise InputError(f"{self.__name__} takes arguments of dimensions {self.dimensions}")
            return results(self._formula, list(map(tape.term, _flat(given))), tape.constant)[0]
        return self.explain(*given).exact

    def perturbed(self, *arguments: Any, ranks: Any = None, **named: Any) -> Any:
        """Return the sign after each coordinate has moved up by an infinitesimal of its own.

        `ranks` has an int, or an (n,) array of them, for each argument. A greater rank moves
        infinitely more, and so does a later coordinate. Arguments of equal rank move together. By
        default the ranks are the arguments' lexicographic order. It needs a polynomial.

        >>> xs.kernel.orientation.perturbed((0, 0), (1, 1), (2, 2))
        1
        """
        self._require_a_polynomial("perturbed", MAGNITUDE)
        given, count = self._bound(arguments, named), len(self.dimensions)
        ranks = () if ranks is None else _whole_ranks(ranks, count)
        row = plain_row(self, given) if all(type(each) is int for each in ranks) else None
        if row is not None:
            if answer := self(*given):
                return answer
            keys = [
                each if type(each) is tuple else (each,) for each in grouped(row, self.dimensions)
            ]
            return self._perturbation.sign(given, ranks or keys)
        every = self._arguments(given, ranks)
        tables = every.tables(self._ignores_scale)
        found = self._signs(every, inputs := _inputs(tables[:count]))
        if len(ties := np.flatnonzero(found == 0)):
            orders = [table[ties] for table in tables[count:] or tables]
            found[ties] = self._perturbation.signs([each[ties] for each in inputs], orders)
        return every.answer(found)

    def explain(self, *arguments: Any, **named: Any) -> Explanation:
        """Return an `Explanation` of the sign for one point in each argument.

        >>> xs.kernel.orientation.explain((0, 0), (0.1, 0.3), (1, 3))[:2]
        (1, 'limbs')
        """
        every = self._arguments(self._bound(arguments, named))
        if not every.single:
            raise InputError("this takes one point for each argument, and no array")
        every.require_finite()
        row = [each[0] for each in _inputs(every.tables(False))]
        exact = [each[0] for each in _inputs(every.exact_tables())]

        def explained(evaluator: Evaluator) -> Explanation:
            if isinstance(row[0], float):
                np.asarray(evaluator.inputs)[: len(row)] = row
                enclosure, answer = evaluator.enclose_doubles(), evaluator.sign_of_doubles()
            else:
                enclosure, answer = evaluator.enclose_exact(row), evaluator.sign_of_exact(row)
            value = for_users(value_of(self._formula, exact))
            return Explanation(answer, STAGES[evaluator.stage], *enclosure, value)

        found: Explanation = with_evaluator(self, explained)
        return found

    def to_c(self, name: str | None = None) -> str:
        """Return one C99 file that gives the same sign for all finite doubles.

        It needs a polynomial, which may use abs. The function's `name` is by default its own.

        >>> "int orientation(const double *p, const double *q," in xs.kernel.orientation.to_c()
        True
        """
        self._require_a_polynomial("to_c")
        if name is not None and not (
            isinstance(name, str) and name.isidentifier() and name.isascii()
        ):
            raise InputError(f"{excerpt(name)} cannot name a function in C")
        return c_source(self._formula, name or self.__name__, self._names, self.dimensions)


def _flat(given: tuple[Any, ...]) -> list[Any]:
    are_short = (isinstance(each, tuple | list) and len(each) <= MOST_INPUTS for each in given)
    return [
        x for each, short in zip(given, are_short, strict=True) for x in (each if short else [each])
    ]


def _tape_among(given: tuple[Any, ...]) -> Tape | None:
    return next((each.tape for each in _flat(given) if isinstance(each, Term)), None)


def _inputs(tables: list[NDArray[Any]]) -> list[NDArray[Any]]:
    return [column for table in tables for column in table.T]


def _whole_ranks(ranks: Any, count: int) -> tuple[Any, ...]:
    if isinstance(ranks, str) or not hasattr(ranks, "__len__") or len(ranks) != count:
        raise InputError(
            f"ranks must have an item for each of the {count} arguments, not {excerpt(ranks)}"
        )
    for each in ranks:
        if type(each) is not int and np.size(each) and np.asarray(each).dtype.kind not in "iu":
            raise InputError(f"a rank must be an int or an array of them, not {excerpt(each)}")
    return tuple(each if type(each) is int or np.ndim(each) else int(each) for each in ranks)


def _parameter_names(function: Callable[..., Any], count: int) -> list[str]:
    try:
        signature = inspect.signature(function)
        signature.bind(*range(count))
    except (TypeError, ValueError):
        raise InputError(
            f"the formula must be a function of as many arguments as there are dimensions: {count}"
        ) from None
    kinds = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD
    names = [name for name, each in signature.parameters.items() if each.kind in kinds]
    return (names + [f"argument{at}" for at in range(len(names), count)])[:count]


def predicate(*dimensions: int) -> Callable[[Callable[..., Any]], Predicate]:
    """Return a decorator that turns a formula into a `Predicate`, which gives its exact sign.

    `dimensions` has the number of coordinates of each argument, and 1 is a plain number. The
    formula may use + - * /, whole powers, abs, `sqrt`, exact constants and plain functions.

    >>> @predicate(2, 2, 1)
    ... def is_near(a, b, radius):
    ...     return radius**2 - (a[0] - b[0]) ** 2 - (a[1] - b[1]) ** 2
    >>> is_near((0, 0), ("0.3", "0.4"), "0.5"), is_near((0, 0), [(3, 4), (3, 5)], 5.5).tolist()
    (0, [1, -1])
    """
    are_whole = all(
        hasattr(each, "__index__") and not isinstance(each, bool) for each in dimensions
    )
    if not (dimensions and are_whole and min(dimensions) > 0 and sum(dimensions) <= MOST_INPUTS):
        raise InputError(
            "predicate takes the dimension of each argument, as in @xs.predicate(2, 2, 1), "
            f"and at most {MOST_INPUTS} coordinates in all; it got {excerpt(dimensions)}"
        )
    sizes = tuple(map(operator.index, dimensions))

    def decorate(function: Callable[..., Any]) -> Predicate:
        names = _parameter_names(function, len(sizes))
        name = getattr(function, "__name__", "predicate")
        made = Predicate(traced(function, names, sizes), sizes, "predicate", names)
        functools.update_wrapper(made, function, updated=())
        made.__name__ = name if name.isidentifier() else "predicate"
        return made

    return decorate
