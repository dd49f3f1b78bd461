"""A claim is a function of a `Case` that must return True for all integers that meet its premises."""

from collections.abc import Callable
from contextlib import ExitStack
from random import Random
from typing import NamedTuple

from prover.paths import paths
from prover.solver import Solver
from prover.source import Edit, load_core, replaced

_RAISES = "raises"
_MOST_DRAWS = 100_000


class Without(NamedTuple):
    """A deliberate fault: the premise of this name is left out."""

    premise: str


class Claim(NamedTuple):
    """`faults` are the wrong variants, each of which must have a counterexample."""

    statement: Callable
    faults: tuple[Edit | Without, ...]


def claim(*faults):
    return lambda statement: Claim(statement, faults)


class _OutsidePremises(Exception):
    pass


class Case(ExitStack):
    """What a claim is given: the core, and new integers by name."""

    def __init__(self, integers, fault):
        super().__init__()
        self.core = load_core(fault if isinstance(fault, Edit) else None)
        self._integers, self._fault, self._names = integers, fault, set()

    def any(self, name):
        return self._integers.unknown(self._new(name))

    def at_least(self, least, name):
        return least + self._integers.natural(self._new(name))

    def either(self, name):
        return self.any(name) > 0

    def replace(self, name, function):
        """Takes a function of the core out of this claim, where its branches only multiply the paths."""
        self.enter_context(replaced(self.core, name, function))

    def split(self, holds):
        """A hint: evaluating the argument has split the proof into two cases. It assumes nothing."""

    def given(self, holds, premise=None):
        if not holds and self._fault != Without(premise):
            raise _OutsidePremises

    def _new(self, name):
        """A second use would tie two unknowns together, and so weaken the claim unseen."""
        if name in self._names:
            raise NameError(f"{name} is already in use")
        self._names.add(name)
        return name


class _Draws:
    """Small real ints in the place of a `Path`, drawn as they are asked for."""

    def __init__(self, rng):
        self.values = {}
        self._rng, self._most = rng, rng.choice((1, 2, 4, 8))

    def unknown(self, name):
        return self.values.setdefault(name, self._rng.randint(-self._most, self._most))

    def natural(self, name):
        return self.values.setdefault(name, self._rng.randint(0, self._most))


def open_path(statement, fault=None):
    """The facts of a path on which the statement fails, and that Z3 does not rule out. None if proved."""
    solver = Solver()
    for facts, outcome in paths(lambda path: _outcome(statement, path, fault), solver.may_hold):
        if outcome in (False, _RAISES) and not solver.is_impossible(facts):
            return facts
    return None


def example(statement):
    """Integers that meet the premises and the conclusion, or None."""
    return _witness(True, statement, None)


def counterexample(statement, fault=None):
    """Integers that meet the premises and fail the conclusion, or None."""
    return _witness(False, statement, fault)


def _witness(outcome, statement, fault):
    """By a seeded search on real ints, so it rests on neither Z3 nor `Symbol`."""
    rng = Random(0)
    for _ in range(_MOST_DRAWS):
        draws = _Draws(rng)
        if _outcome(statement, draws, fault) is outcome:
            return draws.values
    return None


def _outcome(statement, integers, fault):
    """None outside the premises. An exception leaves a proof open, but is not accepted as a refutation."""
    with Case(integers, fault) as case:
        try:
            return statement(case) is True
        except _OutsidePremises:
            return None
        except Exception:
            return _RAISES
