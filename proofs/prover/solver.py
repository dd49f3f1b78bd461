"""Asks Z3 whether a list of facts, each a polynomial that is at least 0, is contradictory.

Z3's non-linear reasoning is heuristic, and its speed varies widely with the version. So it is given
only linear real arithmetic, which it decides: each product of unknowns counts as one more unknown, and
products of pairs of facts are added as further facts. Integers that satisfy the facts satisfy all that.
Formulas go through Z3's C interface, as its Python operators take longer than the solving.
"""

from functools import cache
from itertools import combinations

import z3

from prover.symbol import product

_STEP_LIMIT = 100_000_000
"""For one question. It counts Z3's own steps, so no verdict depends on the machine or its load."""


class Solver:
    """Successive questions share most of their facts, so only the rest are taken back and added."""

    def __init__(self):
        self._solver = z3.SimpleSolver()
        self._solver.set(rlimit=_STEP_LIMIT)
        self._asserted = []

    def may_hold(self, facts):
        """False only where Z3 answers `unsat`. Quick, as it uses no products."""
        while self._asserted != facts[: len(self._asserted)]:
            self._asserted.pop()
            self._solver.pop()
        for fact in facts[len(self._asserted) :]:
            self._solver.push()
            self._assert(fact)
            self._asserted.append(fact)
        return self._solver.check() != z3.unsat

    def is_impossible(self, facts):
        """True only where Z3 answers `unsat`."""
        if not self.may_hold(facts):
            return True
        known = {monomial for fact in facts for monomial, _ in fact}
        familiar = [fact for fact in _products(facts) if all(len(m) < 2 or m in known for m, _ in fact)]
        return self._refutes_with(familiar) or self._refutes_with(_products(facts + _lower_bounds(facts)))

    def _refutes_with(self, products):
        self._solver.push()
        for fact in products:
            self._assert(fact)
        answer = self._solver.check()
        self._solver.pop()
        return answer == z3.unsat

    def _assert(self, fact):
        z3.Z3_solver_assert(self._solver.ctx.ref(), self._solver.solver, _formula(fact).as_ast())


def _products(facts):
    """Of the linear facts. Those that compare a level with UNBOUNDED only slow the arithmetic down."""
    linear = [fact for fact in facts if all(len(m) < 2 and c.bit_length() < 64 for m, c in fact)]
    return [_product(left, right) for left, right in combinations(linear, 2)]


def _lower_bounds(facts):
    """`large` >= 0 and each signed factor + `large` >= 0, which some new unknown always satisfies.

    Without them, no product of facts would say that 0 times that factor is 0.
    """
    factors = {name for fact in facts for monomial, _ in fact if len(monomial) > 1 for name in monomial}
    unknowns = [((name,), 1) for name in sorted(factors)]
    large = (("<large>",), 1)
    return [(large,), *[(large, unknown) for unknown in unknowns if (unknown,) not in facts]]


_product = cache(product)


@cache
def _formula(fact):
    terms = [_term((), 0), *[_term(*term) for term in fact]]
    context, summands = terms[0].ctx, (z3.Ast * len(terms))(*[term.as_ast() for term in terms])
    total = z3.ArithRef(z3.Z3_mk_add(context.ref(), len(terms), summands), context)
    return z3.BoolRef(z3.Z3_mk_ge(context.ref(), total.as_ast(), terms[0].as_ast()), context)


@cache
def _term(monomial, coefficient):
    return coefficient * z3.Real("*".join(monomial)) if monomial else z3.RealVal(coefficient)
