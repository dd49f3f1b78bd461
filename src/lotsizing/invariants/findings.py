"""From a checker's verdicts to a finding. A verdict is None where an instance holds, or else a violation."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Final, TypeAlias

from lotsizing.invariants.report import Finding, Violation

Verdict: TypeAlias = Violation | None
Verdicts: TypeAlias = Iterator[Verdict]

SOLVER_FAULTS: Final = (AssertionError, ArithmeticError, LookupError)
"""What a broken run may raise when it is asked something. That is a finding, and must not end the check."""

_VIOLATIONS_KEPT: Final = 10


def violation(
    claim: str, period: int, step: str, message: str, **witness: Fraction | int | None
) -> Violation:
    amounts = tuple((name, None if value is None else Fraction(value)) for name, value in witness.items())
    return Violation(claim, period, step, message, amounts)


class Count:
    """Counts one claim's verdicts. It never leaves the check that made it."""

    def __init__(self, claim: str, title: str) -> None:
        self.claim, self.title, self.note = claim, title, ""
        self.instances = self.violation_count = 0
        self.violations: list[Violation] = []

    def add(self, verdicts: Verdicts) -> "Count":
        for verdict in verdicts:
            self.instances += 1
            if verdict is not None:
                self.violation_count += 1
                if len(self.violations) < _VIOLATIONS_KEPT:
                    self.violations.append(verdict)
        return self

    def finding(self, obstacle: str | None = None, limit: str | None = None) -> Finding:
        """`obstacle` is why the claim does not apply, and `limit` why some periods were not examined."""
        note = "; ".join(filter(None, (self.note, limit)))
        counted = self.instances, self.violation_count, tuple(self.violations)
        held = Finding(self.claim, self.title, "held", *counted, note)
        if self.violation_count:
            return replace(held, status="violated")
        if not self.instances:
            unused = "; ".join(filter(None, ("it was never exercised", limit)))
            return replace(held, status="skipped", note=obstacle or unused)
        return held if limit is None else replace(held, status="partial")
