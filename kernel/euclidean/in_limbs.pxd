from ..arithmetic.limbs cimport Limbs

cdef int UNCERTAIN

cpdef int v_distance_order(Limbs limbs, int p, int q, int origin) noexcept
cpdef int in_disk(Limbs limbs, int p, int q, int r, int s) noexcept
cpdef int in_ellipse(
    Limbs limbs, long long xx, long long xy, long long yy, int p, int q, int r, int s
) noexcept
cpdef (int, int, int) center(Limbs limbs, int origin, int p, int q) noexcept
cdef (int, int, int) _top(Limbs limbs, int p, int q, int r, int site) noexcept
cdef int _sign_with_root(Limbs limbs, int a, int b) noexcept
cpdef int compare_top_to_site(Limbs limbs, int p, int q, int r, int site) noexcept
cpdef int compare_tops(Limbs limbs, int p, int q, int r, int s, int t, int u) noexcept
