"""`check` and `check_infeasible`: every checker that applies, period by period, and the findings."""

from collections.abc import Callable, Iterator
from numbers import Integral
from typing import Final, TypeAlias

from lotsizing.invariants.answers import QUESTIONS, Hearing
from lotsizing.invariants.findings import Count
from lotsizing.invariants.model.recurrence import Truth, truths
from lotsizing.invariants.model.scale import scale_of
from lotsizing.invariants.outcome import feasible_plan, no_plan, optimum, plan_cost, walk_own_plan
from lotsizing.invariants.paper.claims import CLAIMS, Scope, obstacles
from lotsizing.invariants.paper.complexity import work_of
from lotsizing.invariants.paper.scene import scenes
from lotsizing.invariants.plans import require
from lotsizing.invariants.pruning import sound_pruning
from lotsizing.invariants.report import CheckReport, Finding
from lotsizing.problem.errors import Infeasible, InvalidInput, TooLarge
from lotsizing.problem.model import Problem
from lotsizing.results.solution import Solution, run_of

MAX_WORK: Final = 1_000_000
_WORK_A_PERIOD: Final = 10

Progress: TypeAlias = Callable[[int, int], object]


def check(
    solution: Solution, *, max_work: int | None = MAX_WORK, progress: Progress | None = None
) -> CheckReport:
    """Holds the paper's claims, each station's answers and the plan against references made from scratch.

    max_work  No further period is begun once this many segments have been examined, and the report
              says so. None examines every period. A period of m segments takes O(m log m).
    progress  Called after each period, with its number and the number of periods.

    Raises InvalidInput for an argument of the wrong kind.

    >>> from lotsizing import make_problem, solve
    >>> make_problem(demand=[5, 5], price=2).bind(solve).map(check).unwrap().ok
    True
    """
    problem, run = require(solution, Solution).problem, run_of(solution)
    budget, walked, before = _Budget(problem, max_work, progress), walk_own_plan(solution), None
    paper, answers = _PaperAudit(solution), _AnswerAudit(solution)
    pruning, least = Count("pruning", "Stored states suffice"), Count("optimum", "The plan is optimal")
    for truth in budget.within(truths(problem, scale_of(problem, solution.station(1).stock_step))):
        budget.spent += paper.examine_next()
        pruning.add(sound_pruning(run, before, truth))
        answers.examine(truth)
        if truth.number == problem.periods or not truth.costs:
            least.add(optimum(truth, walked, solution))
        before = truth
    feasible = Count("plan-feasible", "The plan keeps every rule").add(feasible_plan(walked, problem.periods))
    costed = Count("plan-cost", "The plan's cost").add(plan_cost(walked, solution))
    findings = (
        *paper.findings(budget.limit),
        pruning.finding("it is about the general method", budget.limit),
        *answers.findings(budget.limit),
        feasible.finding(),
        costed.finding("a plan that breaks a rule has no cost"),
        least.finding(budget.limit),
    )
    return CheckReport(solution.method, problem.periods, budget.examined, findings)


def check_infeasible(
    problem: Problem, error: Infeasible, *, max_work: int | None = MAX_WORK, progress: Progress | None = None
) -> Finding:
    """Whether `error.period` is indeed the first that no plan meets, by a reference that starts from scratch.

    The finding is "held" if so. An instance is a period. The options and what is raised are as for `check`.

    >>> from lotsizing import make_problem, solve
    >>> problem = make_problem(demand=[3, 8], price=1, capacity=5).unwrap()
    >>> check_infeasible(problem, solve(problem).failure())
    Finding('infeasible': held, 2 instances)
    """
    require(error, Infeasible)
    budget, count = (
        _Budget(require(problem, Problem), max_work, progress),
        Count("infeasible", "No plan exists"),
    )
    for truth in budget.within(truths(problem, scale_of(problem))):
        if count.add(iter([no_plan(truth, problem, error)])).violation_count:
            break
    return count.finding(limit=budget.limit)


class _Budget:
    """Hands out the periods until the work is spent."""

    def __init__(self, problem: Problem, max_work: object, progress: Progress | None) -> None:
        if max_work is not None and (
            isinstance(max_work, bool) or not isinstance(max_work, Integral) or int(max_work) < 1
        ):
            raise InvalidInput("max_work must be a whole number, at least 1, or None")
        self.periods, self.progress = problem.periods, progress
        self.most = None if max_work is None else int(max_work)
        self.spent = self.examined = 0
        self.limit: str | None = None

    def within(self, periods: Iterator[Truth]) -> Iterator[Truth]:
        for truth in periods:
            yield truth
            self.spent, self.examined = self.spent + _WORK_A_PERIOD + truth.work, truth.number
            if self.progress is not None:
                self.progress(truth.number, self.periods)
            if (
                self.most is not None
                and self.spent >= self.most
                and truth.costs
                and truth.number < self.periods
            ):
                self.limit = f"max_work was reached after period {truth.number:,} of {self.periods:,}"
                return


class _AnswerAudit:
    """The stations' answers, for as long as the solver can open them."""

    def __init__(self, solution: Solution) -> None:
        self.solution, self.counts = solution, [Count(question.key, question.title) for question in QUESTIONS]
        self.limit: str | None = None

    def examine(self, truth: Truth) -> None:
        hearing = Hearing(self.solution, truth)
        try:
            for question, count in zip(QUESTIONS, self.counts, strict=True) if self.limit is None else ():
                count.add(question.ask(hearing))
        except TooLarge:
            self.limit = f"from period {truth.number:,} on, the true sets are past max_segments"

    def findings(self, limit: str | None) -> list[Finding]:
        return [count.finding(self.limit, self.limit or limit) for count in self.counts]


class _PaperAudit:
    """The paper's claims, one station at a time."""

    def __init__(self, solution: Solution) -> None:
        self.skipped = obstacles(run_of(solution))
        self.scenes = scenes(solution.problem, run_of(solution))
        self.counts = {claim.key: Count(claim.key, claim.title) for claim in CLAIMS}
        self.built = self.removed = 0

    def examine_next(self) -> int:
        """Gives the number of kept segments that it examined."""
        if Scope.POSTPONABLE in self.skipped:
            return 0
        scene = next(self.scenes)
        for claim in CLAIMS:
            if claim.scope not in self.skipped:
                self.counts[claim.key].add(claim.checker(scene))
        for work in () if scene.trace is None else work_of(scene, scene.trace):
            self.built, self.removed = self.built + work.built, self.removed + work.removed
        return len(scene.kept(scene.stage))

    def findings(self, limit: str | None) -> list[Finding]:
        self.counts["theorem-6.3"].note = f"nodes built: {self.built:,}; segments removed: {self.removed:,}"
        return [self.counts[claim.key].finding(self.skipped.get(claim.scope), limit) for claim in CLAIMS]
