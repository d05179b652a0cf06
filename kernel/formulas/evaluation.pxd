cimport cython

from ..arithmetic cimport environment
from ..arithmetic.intervals_in_doubles cimport Intervals, Span
from ..arithmetic.limbs cimport Limbs
from . cimport enclosures_in_doubles as enclosures
from .filters cimport Column, PolynomialFilter
from .programs cimport Machine, Program

ctypedef Py_ssize_t Index

cdef Intervals intervals
cdef int UNCERTAIN, FLOAT, LIMBS, EXACT, DOUBLES, RATIONALS, OTHER, STRIDE, BLOCK
cdef object ARRAY, LARGEST_WHOLE, Fraction, mpq
cdef tuple RATIONAL_TYPES, NUMPY_TYPES


@cython.final
cdef class Evaluator:
    cdef Program program
    cdef int count
    cdef readonly int stage
    cdef readonly Index row
    cdef readonly double[::1] inputs
    cdef list given
    cdef Limbs limbs
    cdef Machine machine
    cdef PolynomialFilter filter
    cdef enclosures.Enclosure enclosure

    @cython.locals(at=int, kind=int, k=Index, dimension=int, axis=int, argument=object)
    cdef int read(self, tuple arguments, const int[::1] dimensions) except -1
    @cython.locals(number=double)
    cdef int _read_number(self, value, int at) except -1
    cdef list rationals(self)
    @cython.locals(at=int)
    cpdef Span enclose_doubles(self) except *
    @cython.locals(at=int)
    cpdef Span enclose_exact(self, list values) except *
    cpdef int sign_of_doubles(self) except -2
    cdef int _close_sign(self) except -2
    cdef int sign_of_rationals(self, list values) except -2
    cpdef int sign_of_exact(self, list values) except -2
    @cython.locals(found="signed char[::1]", count=Index, rows=Index, start=Index, end=Index,
                   row=Index, block=PolynomialFilter, columns=list)
    cpdef signs(self, list inputs)
    @cython.locals(at=int, column=Column, number=double, spoiled=double)
    cdef int _load_row(self, list columns, Index row) except -1


cdef class Caller:
    cdef Program _program
    cdef const int[::1] _sizes
    cdef list _idle

    cdef Evaluator _borrow(self)

cpdef with_evaluator(Caller caller, action)
cpdef plain_row(Caller caller, tuple given)
