"""Enumerates the paths through a function of symbolic integers, by running it once for each.

A fact is a polynomial that is at least 0. The opposite of p >= 0 is recorded as -p - 1 >= 0, which is
the only way in which the facts say that the unknowns are integers.
"""

from prover.symbol import Symbol, polynomial


class Path:
    """One run. It follows `choices` at its first forks, and notes the other side of each later one."""

    def __init__(self, choices, may_hold):
        self.facts = []
        self.untaken = []
        self._planned, self._taken = choices, []
        self._may_hold = may_hold
        self._quotients = {}

    def unknown(self, name):
        return Symbol(self, (((name,), 1),))

    def natural(self, name):
        value = self.unknown(name)
        self.facts.append(value.terms)
        return value

    def quotient(self, dividend, divisor):
        """Python's floor division. The core divides only by positive numbers, so any other is a failure."""
        if divisor <= 0:
            raise ArithmeticError("the divisor is not positive")
        key = polynomial(dividend), polynomial(divisor)
        if key not in self._quotients:
            self._quotients[key] = self.unknown(f"quotient{len(self._quotients)}")
            remainder = dividend - self._quotients[key] * divisor
            self.facts += [remainder.terms, (divisor - 1 - remainder).terms]
        return self._quotients[key]

    def is_non_negative(self, value):
        if not any(monomial for monomial, _ in value.terms):
            return sum(constant for _, constant in value.terms) >= 0
        holds, fails = value.terms, (-value - 1).terms
        if holds in self.facts or fails in self.facts:
            return holds in self.facts
        choice = self._choose(holds, fails)
        self._taken.append(choice)
        self.facts.append(holds if choice else fails)
        return choice

    def _choose(self, holds, fails):
        if len(self._taken) < len(self._planned):
            return self._planned[len(self._taken)]
        if not self._may_hold([*self.facts, holds]):
            return False
        if self._may_hold([*self.facts, fails]):
            self.untaken.append([*self._taken, False])
        return True


def paths(run, may_hold):
    """The facts and the result of `run(path)` for each path. Together they cover all integers.

    Preconditions: `run` is deterministic, and `may_hold` is false only of facts that no integers satisfy.
    """
    waiting = [[]]
    while waiting:
        path = Path(waiting.pop(), may_hold)
        result = run(path)
        waiting += path.untaken
        yield path.facts, result
