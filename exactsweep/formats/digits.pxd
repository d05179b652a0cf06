cimport cython

cdef int STRIDE, MAX_DIGITS, TAB, NEWLINE, SPACE, QUOTE, HASH, PERCENT
cdef int PLUS, MINUS, POINT, SLASH, ZERO, NINE, CAPITAL_E, SMALL_E


@cython.final
cdef class PlainTable:
    cdef const unsigned char[::1] text
    cdef int separator, width, x, y
    cdef unsigned long long[::1] digits
    cdef short[::1] exponents
    cdef signed char[::1] negative
    cdef Py_ssize_t at

    @cython.locals(rows=Py_ssize_t)
    cpdef scan(self)
    cdef inline void _skip_blanks(self) noexcept
    cdef bint _row(self, Py_ssize_t row) noexcept
    cdef bint _other_cell(self) noexcept
    @cython.locals(digits=cython.ulonglong, seen=int, significant=int, exponent=int, power=int,
                   fractional=bint, downwards=bint, byte=int)
    cdef bint _number(self, Py_ssize_t place) noexcept
    cdef inline bint _sign(self) noexcept


@cython.locals(numbers="const int[::1]", text="unsigned char[::1]", width=int, at=Py_ssize_t,
               column=int, place=Py_ssize_t, number=cython.uint)
cpdef bytes index_lines(rows, int separator)
