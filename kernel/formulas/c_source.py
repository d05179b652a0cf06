"""A polynomial's sign as one C99 file: the filter of filters.py, and then long integers."""

import math
import re
import zlib
from collections.abc import Iterator, Sequence
from string import Template
from typing import Any

from ..arithmetic.numbers import nearest_double
from ..arithmetic.operations import (
    ADD,
    CONSTANT,
    DIFFERENCE,
    INPUT,
    MAGNITUDE,
    MULTIPLY,
    SIGN,
    SUBTRACT,
)
from ..errors import InputError
from . import filters
from .products import FIRST, Instruction, instructions
from .rewriting import whole_form
from .tapes import Formula

LARGEST_STACK = 1 << 19  # bytes
DOUBLE_PLACES, WHOLE_PLACES = (-45, 45), (0, 4)  # that the functions below may fill
RESERVED = """
    alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await
    co_return co_yield compl concept const consteval constexpr constinit const_cast continue
    decltype default delete do double dynamic_cast else enum explicit export extern false float for
    friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or
    or_eq private protected public register reinterpret_cast requires restrict return short signed
    sizeof static static_assert static_cast struct switch template this thread_local throw true try
    typedef typeid typename typeof union unsigned using virtual void volatile while xor xor_eq
    linux unix NULL I
"""
TAKEN = "main std abs index exp log pow sin cos tan sqrt cbrt hypot gamma round floor ceil y0 y1 yn"

SOURCE = Template("""\
/* The exact sign of the polynomial $name, as -1, 0 or +1. Written by exactsweep.

   It is right for all finite doubles in the default rounding mode, whether or not the compiler
   fuses multiplications and additions. For NaN or infinity the answer means nothing.
   Where doubles cannot tell, it goes on with long integers,
   in $stack KiB of stack. Compile it as C99, or include it in one file of C or C++. */

#ifndef EXACTSWEEP_${name}_$digest
#define EXACTSWEEP_${name}_$digest

#include <float.h>
#include <stdint.h>
#include <string.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \\
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "$name needs IEEE 754 arithmetic: compile it without -ffast-math"
#endif

enum { ${name}_LIMBS = $limbs, ${name}_RADIX = 1 << 24 };

/* The sum of limb[k] * RADIX^(place + k). Each limb is smaller than RADIX in size, and the
   highest is not zero, so it has the number's sign. */
typedef struct { int place, size; int32_t limb[${name}_LIMBS]; } ${name}_number;

static inline void ${name}_carry(${name}_number *r, const int64_t *column, int size, int place) {
    int64_t carry = 0;
    int used = 0;
    r->place = place;
    r->size = 0;
    for (int k = 0; k < size; k++) {
        const int32_t limb = (int32_t)((column[k] + carry) % ${name}_RADIX);
        carry = (column[k] + carry) / ${name}_RADIX;
        if (limb || used) r->limb[used++] = limb; else r->place++;
        if (limb) r->size = used;
    }
}

static inline void ${name}_whole(${name}_number *r, int64_t value) {
    const int64_t column[4] = {value, 0, 0, 0};
    ${name}_carry(r, column, 4, 0);
}

static inline void ${name}_double(${name}_number *r, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int exponent = (int)(bits >> 52 & 2047), shift = (exponent ? exponent : 1) + 5;
    const int64_t digits = (int64_t)(bits << 12 >> 12) + (exponent ? INT64_C(1) << 52 : 0);
    const int64_t factor = (bits >> 63 ? -1 : 1) * (INT64_C(1) << shift % 24);
    const int64_t column[5] = {
        digits % ${name}_RADIX * factor, digits / ${name}_RADIX * factor, 0, 0, 0};
    ${name}_carry(r, column, 5, shift / 24 - 45);
}

/* r = a * b + way * c * d. It may be one of the factors. */
static inline void ${name}_sum(${name}_number *r, const ${name}_number *a, const ${name}_number *b,
        int way, const ${name}_number *c, const ${name}_number *d) {
    const ${name}_number *left[2] = {a, c}, *right[2] = {b, d};
    int64_t column[${name}_LIMBS];
    int low = 0, high = 0, terms = 0;
    for (int t = 0; t < 2; t++) {
        if (!left[t]->size || !right[t]->size) continue;
        const int start = left[t]->place + right[t]->place;
        const int end = start + left[t]->size + right[t]->size + 1;
        if (!terms || start < low) low = start;
        if (!terms++ || end > high) high = end;
    }
    memset(column, 0, (size_t)(high - low) * sizeof *column);
    for (int t = 0; t < 2; t++) {
        const int start = left[t]->place + right[t]->place - low;
        for (int i = 0; i < left[t]->size; i++) {
            const int64_t limb = (t ? way : 1) * (int64_t)left[t]->limb[i];
            for (int j = 0; limb && j < right[t]->size; j++)
                column[start + i + j] += limb * right[t]->limb[j];
        }
    }
    ${name}_carry(r, column, high - low, low);
}

static inline int ${name}_sign(const ${name}_number *a) {
    return !a->size ? 0 : a->limb[a->size - 1] > 0 ? 1 : -1;
}

static inline double ${name}_abs(double value) { return value > -value ? value : -value; }

static int ${name}_exact($parameters) {
    ${name}_number n_[$registers];
$exact
}

#ifdef __cplusplus
extern "C"
#endif
int $name($parameters) {
/* Each v is a value, and each m the same formula on magnitudes, which bounds its error. */
#if !defined(FLT_EVAL_METHOD) || (FLT_EVAL_METHOD >= 0 && FLT_EVAL_METHOD != 2)
$filter
#endif
    return ${name}_exact($arguments);
}

#endif
""")


def identifier(name: str, fallback: str, taken: str = "") -> str:
    """Names that end in an underscore are the file's own."""
    is_plain = re.fullmatch(r"[A-Za-z]\w*(?<!_)", name, re.ASCII)
    return name if is_plain and name not in (RESERVED + taken).split() else fallback


def _filter(formula: Formula, name: str, inputs: Sequence[str]) -> Iterator[str]:
    factor, constants = filters.error_factor(formula), list(map(nearest_double, formula.constants))
    if not all(map(math.isfinite, [factor, *constants])):
        return
    tiny = repr(2.0**-1000)
    for at, (operation, a, b) in enumerate(formula.steps):
        size = f"{name}_abs(v{at}_)"
        if operation <= DIFFERENCE:
            value = inputs[a] if operation == INPUT else f"{inputs[a]} - {inputs[b]}"
        elif operation == CONSTANT:
            value, size = repr(constants[a]), f"{size} + {tiny}"
        elif operation == MAGNITUDE:
            value, size = f"{name}_abs(v{a}_)", f"m{a}_"
        elif operation == MULTIPLY:
            value, size = f"v{a}_ * v{b}_", f"m{a}_ * m{b}_ + {tiny}"
        else:
            value, size = f"v{a}_ {'+' if operation == ADD else '-'} v{b}_", f"m{a}_ + m{b}_"
        yield f"const double v{at}_ = {value}, m{at}_ = {size};"
    last = formula.outputs[0]
    yield f"const double bound_ = {factor!r} * m{last}_ + {tiny};"
    yield f"if (v{last}_ > bound_ && v{last}_ <= DBL_MAX) return 1;"
    yield f"if (v{last}_ < -bound_ && v{last}_ >= -DBL_MAX) return -1;"


def _operands(instruction: Instruction) -> Sequence[int]:
    return {ADD: instruction[1:], SUBTRACT: instruction[1:], SIGN: instruction[1:2]}.get(
        instruction[0], ()
    )


def _longest(code: list[Instruction]) -> int:
    """Bound the columns that any instruction needs."""
    places = [(0, 0), (0, 1)]  # of the registers ZERO and ONE
    for operation, *factors in code:
        if operation in (ADD, SUBTRACT):
            lows, highs = ([places[each][end] for each in factors] for end in (0, 1))
            low = min(lows[0] + lows[1], lows[2] + lows[3])
            places.append((low, max(highs[0] + highs[1], highs[2] + highs[3]) + 1))
        else:
            more = 2 * (operation == DIFFERENCE)
            places.append(
                (DOUBLE_PLACES[0], DOUBLE_PLACES[1] + more)
                if operation <= DIFFERENCE
                else WHOLE_PLACES
            )
    return max(WHOLE_PLACES[1], *(high - low for low, high in places))


def _exact(
    code: list[Instruction], output: int, name: str, inputs: Sequence[str]
) -> tuple[list[str], int]:
    """Return the lines, and the number of variables. One is used again once its value is dead."""
    last_use = {each: at for at, instruction in enumerate(code) for each in _operands(instruction)}
    lines = [f"{name}_whole(n_ + {at}, {at});" for at in range(FIRST)]
    home, free, count = list(range(FIRST)), list[int](), FIRST + 1
    for at, instruction in enumerate(code):
        operation, a, b = instruction[:3]
        used = _operands(instruction)
        free += [
            home[each] for each in dict.fromkeys(used) if each >= FIRST and last_use[each] == at
        ]
        home.append(free.pop() if free else count)
        count = max(count, home[-1] + 1)
        target, given = f"n_ + {home[-1]}", [f"n_ + {home[each]}" for each in used]
        if operation <= DIFFERENCE:
            lines.append(f"{name}_double({target}, {inputs[a]});")
        if operation == DIFFERENCE:
            lines.append(f"{name}_double(n_ + {FIRST}, {inputs[b]});")
            lines.append(f"{name}_sum({target}, {target}, n_ + 1, -1, n_ + {FIRST}, n_ + 1);")
        elif operation in (ADD, SUBTRACT):
            given.insert(2, "1" if operation == ADD else "-1")
            lines.append(f"{name}_sum({target}, {', '.join(given)});")
        elif operation != INPUT:
            value = f"{name}_sign({given[0]})" if operation == SIGN else f"INT64_C({a})"
            lines.append(f"{name}_whole({target}, {value});")
    return [*lines, f"return {name}_sign(n_ + {home[output]});"], count


def c_source(formula: Formula, name: str, names: Sequence[str], dimensions: Sequence[int]) -> str:
    whole: Any = whole_form(formula)
    name = identifier(name, "predicate", TAKEN)
    names = [identifier(each, f"argument{at}_", name) for at, each in enumerate(names)]
    pairs = list(zip(names, dimensions, strict=True))
    inputs = [each if size == 1 else f"{each}[{k}]" for each, size in pairs for k in range(size)]
    code, outputs = instructions(whole)
    (exact, registers), limbs = _exact(code, outputs[0], name, inputs), _longest(code)
    if (stack := 4 * (limbs + 2) * (registers + 2)) > LARGEST_STACK:
        raise InputError(
            f"in C, {name} would need more than {LARGEST_STACK >> 10} KiB of stack; "
            "lower its degree, or split it"
        )
    used = {inputs[at] for step in whole.steps if step[0] <= DIFFERENCE for at in step[1:]}
    unused = [f"(void){each};" for each in names if not any(u.split("[")[0] == each for u in used)]
    if not (used and any(each[0] in (ADD, SUBTRACT, DIFFERENCE) for each in code)):
        unused += [f"(void){name}_{each};" for each in ("double", "sum")]
    if not (rough := list(_filter(formula, name, inputs))):
        unused.append(f"(void){name}_abs;")
    return SOURCE.substitute(
        name=name,
        # Two formulas of one name must clash, and not hide each other.
        digest=f"{zlib.crc32(repr((code, inputs)).encode()):08X}",
        stack=-(-stack // 1024),
        limbs=limbs,
        registers=registers,
        parameters=", ".join(
            f"double {n}" if size == 1 else f"const double *{n}" for n, size in pairs
        ),
        arguments=", ".join(names),
        exact="\n".join(f"    {line}" for line in unused + exact),
        filter="\n".join(f"    {line}" for line in rough),
    )
