cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Triple
from ..arithmetic.limbs cimport Limbs

cdef int UNCERTAIN, FIRST
cdef int INPUT, DIFFERENCE, CONSTANT, ADD, SUBTRACT, MULTIPLY, DIVIDE, ROOT, MAGNITUDE, SIGN
cdef double UNBOUNDED


@cython.final
cdef class Program:
    cdef readonly object formula
    cdef list constants
    cdef const int[::1] code, limb_outputs
    cdef const long long[::1] limb_code
    cdef int inputs, size, leaves, output
    cdef bint has_roots, is_prepared
    cdef const double[::1] constant_balls
    cdef Program whole

    @cython.locals(at=int, values=list)
    cpdef list on_rationals(self, list inputs)
    @cython.locals(whole=Program)
    cpdef int exact_sign(self, list inputs) except -2


@cython.final
cdef class Machine:
    cdef readonly int[::1] places
    cdef int[::1] numbers
    cdef double[::1] balls

    cpdef void place(self, int argument, int site) noexcept
    @cython.locals(count=int, at=int, found=int)
    cpdef int run_limbs(self, Program program, Limbs limbs) except -1
    cpdef int number(self, Program program, int output) noexcept
    @cython.locals(guard=int)
    cpdef int sign_in_limbs(self, Program program, Limbs limbs) except -2
    cdef int reserve_balls(self, Program program, int rows) except -1
    cdef void set_ball(self, int at, Triple ball) noexcept
    cdef Triple ball(self, int at) noexcept
    @cython.locals(at=int, row=int, start=Py_ssize_t, found=Triple)
    cdef int load_balls(
        self, Program program, const double[::1] inputs, Py_ssize_t first, int rows
    ) except -1
    @cython.locals(at=int, row=int)
    cdef Triple run_balls(self, Program program, int rows) noexcept

cdef inline Triple _ball_at(const double[::1] values, Py_ssize_t at) noexcept
@cython.locals(machine=Machine, values="const double[::1]", first=Py_ssize_t, rows=int)
cpdef on_balls(Program program, inputs)
@cython.locals(flattened="const double[::1]", found="double[::1]", at=Py_ssize_t)
cpdef nearest_doubles(values)
