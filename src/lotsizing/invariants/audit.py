"""`check`: runs every checker that applies over a solution's stations, and gathers the findings."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from numbers import Integral
from typing import Final

from lotsizing.invariants.claims import CLAIMS, Scope, obstacles
from lotsizing.invariants.complexity import work_of
from lotsizing.invariants.outcome import feasible_plan, optimum, plan_cost, walk_own_plan
from lotsizing.invariants.plans import require_solution
from lotsizing.invariants.report import CheckReport, Finding, Violation
from lotsizing.invariants.scene import Scene, scenes
from lotsizing.invariants.verdicts import Verdicts
from lotsizing.problem.errors import InvalidInput
from lotsizing.results.solution import Solution

MAX_WORK: Final = 1_000_000
_WORK_A_STATION: Final = 10
_VIOLATIONS_KEPT: Final = 10


def check(
    solution: Solution,
    *,
    max_work: int | None = MAX_WORK,
    progress: Callable[[int, int], object] | None = None,
) -> CheckReport:
    """Holds the paper's claims, the trees and the plan against a reference that starts from scratch.

    max_work  No further period is begun once this many segments have been examined, and the report
              says so. None examines every period. A period of m segments takes O(m log m).
    progress  Called after each period, with its number and the number of periods.

    Raises InvalidInput for an argument of the wrong kind.

    >>> from lotsizing import make_problem, solve
    >>> make_problem(demand=[5, 5], price=2).bind(solve).map(check).unwrap().ok
    True
    """
    periods = require_solution(solution).problem.periods
    _refuse_bad_limit(max_work)
    skipped = obstacles(solution._run)
    tallies = {claim.key: _Tally(claim.key, claim.title) for claim in CLAIMS}
    least_cost, examined, built, removed = _Tally("optimum", "The plan is optimal"), 0, 0, 0
    for scene in _within(max_work, scenes(solution.problem, solution._run, Scope.POSTPONABLE not in skipped)):
        examined = scene.terms.number
        for claim in CLAIMS:
            if claim.scope not in skipped:
                tallies[claim.key].add(claim.checker(scene))
        for work in () if scene.trace is None else work_of(scene, scene.trace):
            built, removed = built + work.built, removed + work.removed
        if examined == periods:
            least_cost.add(optimum(scene, solution))
        if progress is not None:
            progress(examined, periods)
    tallies["theorem-6.3"].note = f"nodes built: {built:,}; segments removed: {removed:,}"
    limit = None if examined == periods else f"max_work was reached after period {examined:,} of {periods:,}"
    findings = [tallies[claim.key].finding(skipped.get(claim.scope), limit) for claim in CLAIMS]
    findings += [*_plan_findings(solution), least_cost.finding(limit, None)]
    return CheckReport(solution.method, periods, examined, tuple(findings))


def _refuse_bad_limit(max_work: object) -> None:
    if max_work is None:
        return
    if isinstance(max_work, bool) or not isinstance(max_work, Integral) or int(max_work) < 1:
        raise InvalidInput("max_work must be a whole number, at least 1, or None")


def _within(max_work: int | None, all_scenes: Iterator[Scene]) -> Iterator[Scene]:
    spent = 0
    for scene in all_scenes:
        yield scene
        spent += _WORK_A_STATION + len(scene.delivered) + len(scene.kept(scene.stage))
        if max_work is not None and spent >= max_work:
            return


def _plan_findings(solution: Solution) -> list[Finding]:
    walked = walk_own_plan(solution)
    feasible, costed = (
        _Tally("plan-feasible", "The plan keeps every rule"),
        _Tally("plan-cost", "The plan's cost"),
    )
    feasible.add(feasible_plan(walked, solution.problem.periods))
    costed.add(plan_cost(walked, solution))
    obstacle = "a plan that breaks a rule has no cost" if walked.broken else None
    return [feasible.finding(None, None), costed.finding(obstacle, None)]


class _Tally:
    """Counts one claim's verdicts. It never leaves the check that made it."""

    def __init__(self, claim: str, title: str) -> None:
        self.claim, self.title, self.note = claim, title, ""
        self.instances = self.violation_count = 0
        self.violations: list[Violation] = []

    def add(self, verdicts: Verdicts) -> None:
        for verdict in verdicts:
            self.instances += 1
            if verdict is not None:
                self.violation_count += 1
                if len(self.violations) < _VIOLATIONS_KEPT:
                    self.violations.append(verdict)

    def finding(self, obstacle: str | None, limit: str | None) -> Finding:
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
