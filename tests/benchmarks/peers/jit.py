"""Numba's compiler, imported late: the tests run the same loops as plain Python, and need no Numba."""

from functools import cache


@cache
def compiled(loop):
    import numba

    return numba.njit(loop)


def interpreted(loop):
    return loop
