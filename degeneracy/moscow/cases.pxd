cimport cython

cdef int INNER, OUTER, CENTRAL, CENTER, ALL_PIECES

cpdef int kind(int piece) noexcept
cpdef int side(int piece) noexcept
cpdef int turns(int piece) noexcept
cpdef int first_piece(int of_kind) noexcept
cdef int inner_side(int piece) noexcept
cpdef bint may_pair(int upper, int lower, int by_radius, int by_angle) noexcept
@cython.locals(inner=int, central=int)
cpdef int root_count(int upper, int middle, int lower) noexcept
cpdef int case_of(int upper, int middle, int lower, int root) noexcept
cpdef (int, int, int) pieces_of(int case) noexcept
cpdef int branch(int case) noexcept
