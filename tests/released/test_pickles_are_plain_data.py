"""What is pickled today names no internal class, so that any class may move or change."""

import dataclasses
import io
import pickle
from pathlib import Path

import pytest

import lotsizing
from lotsizing import algorithm
from support.problems import solved
from support.public_values import results, values

STORED = sorted(Path(__file__).with_name("f315dca").glob("values/*.pickle"))
PLAIN = ("builtins", "datetime", "decimal", "fractions", "returns.result")


def names_in(value):
    """Each class and function that the value's pickle calls for, and the kind of each value in it."""
    named, kinds = set(), set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            named.add((module, name))
            return super().find_class(module, name)

    class Listing(pickle.Pickler):
        dispatch_table = {}  # noqa: RUF012 (importing Dask registers a reducer of its own for every exception)

        def reducer_override(self, part):
            kinds.add(type(part))
            return NotImplemented

    Listing(stream := io.BytesIO()).dump(value)
    assert Watching(io.BytesIO(stream.getvalue())).load() == value
    return named, kinds


def internal_names_in(value):
    return {name for name in names_in(value)[0] if name[0] not in PLAIN} - {("lotsizing.stored", "restore")}


def samples():
    segment = algorithm.Segment(0, algorithm.UNBOUNDED, 0, 2, 1, 0)
    terms = algorithm.StationTerms(period=1, floor=3, regular_price=2, bulk_price=1, quantity=5)
    late = solved(dict(demand=[2, 3], price=1, lead_time=1, shortage="late")).plan
    return {
        **{name: value for name, (value, _) in values().items()},
        **results(),
        **{f"stored {path.stem}": pickle.loads(path.read_bytes()) for path in STORED},
        "algorithm": (segment, algorithm.frontier_of([segment]), terms),
        "terms": (lotsizing.HoldingBreak(5, 1), lotsizing.Supplier("Acme", breaks=[lotsizing.Break(5, 1)])),
        "rows": (late.purchases, late.shortfalls),
        "remarks": (lotsizing.InputWarning("unread", "a.csv", "a column"), lotsizing.Particulars(unit="kg")),
    }


SAMPLES = samples()


@pytest.mark.parametrize("name", SAMPLES)
def test_a_pickle_names_only_the_one_restoring_function(name):
    assert internal_names_in(SAMPLES[name]) == set()


def test_the_samples_hold_every_public_kind_of_value():
    public = [getattr(module, name) for module in (lotsizing, algorithm) for name in module.__all__]
    kinds = {kind for kind in public if isinstance(kind, type) and not issubclass(kind, dict)}
    assert kinds - names_in(SAMPLES)[1] == set()


@dataclasses.dataclass
class Internal:
    pass


def test_an_internal_class_would_be_noticed():
    assert internal_names_in([Internal()]) == {(__name__, "Internal")}
