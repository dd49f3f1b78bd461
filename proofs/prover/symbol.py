"""An integer that is a polynomial in unknowns. Comparing two asks the path which way to go."""


def polynomial(value):
    """The canonical form: sorted (monomial, coefficient) pairs, where a monomial is a tuple of names."""
    if isinstance(value, Symbol):
        return value.terms
    if type(value) is not int:
        raise TypeError(f"not an integer: {value!r}")
    return (((), value),) if value else ()


def product(left, right):
    return _collected((tuple(sorted(m + n)), a * b) for m, a in left for n, b in right)


def _collected(terms):
    sums = {}
    for monomial, coefficient in terms:
        sums[monomial] = sums.get(monomial, 0) + coefficient
    return tuple(sorted([term for term in sums.items() if term[1]]))


class Symbol:
    """Has the operations of `int` that the core uses. Any other raises, so none is silently wrong."""

    def __init__(self, path, terms):
        self.path, self.terms = path, terms

    def __add__(self, other):
        return Symbol(self.path, _collected(self.terms + polynomial(other)))

    def __mul__(self, other):
        return Symbol(self.path, product(self.terms, polynomial(other)))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return Symbol(self.path, tuple([(monomial, -coefficient) for monomial, coefficient in self.terms]))

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __floordiv__(self, other):
        return self.path.quotient(self, other)

    def __rfloordiv__(self, other):
        return self.path.quotient(other, self)

    def __ge__(self, other):
        return self.path.is_non_negative(self - other)

    def __le__(self, other):
        return self.path.is_non_negative(other - self)

    def __gt__(self, other):
        return not self <= other

    def __lt__(self, other):
        return not self >= other

    def __eq__(self, other):
        return self <= other and self >= other

    def __bool__(self):
        return self != 0
