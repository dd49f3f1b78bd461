"""The statements of stations.md hold at every station of real runs, and each can fail."""

from functools import cache

import pytest
from brute_force import lemmas
from brute_force.depth import DEEP
from brute_force.samples import GAP_BELOW_THE_TAKEOVER, sample
from brute_force.tables import stations
from prover.source import Edit, load_core

from lotsizing import make_problem

SAMPLES = 5000 if DEEP else 400

_STEPS, _LUMPY = "methods.steps", "methods.lumpy"
_BROKEN_BY = {
    lemmas.origin: Edit("frontier.tag", "tag.period, start - tag.quantity)", "tag.period, start)"),
    lemmas.cover: Edit(_STEPS, "lowest.cost <= offer.cost", "True"),
    lemmas.lines: Edit(_LUMPY, "lines = from_level(lines, period.floor)", "pass"),
    lemmas.regular_prune_keeps_a_cover: Edit(
        "frontier.thresholds", "if at_anchor <= right.slope:", "if True:"
    ),
    lemmas.bulk_update_is_least: Edit("frontier.tag", "next_start - 1", "entry.end + tag.levels"),
    lemmas.top_up_is_least: Edit(_LUMPY, "in removals:", "in []:"),
    lemmas.merge_drops_only_beaten_old_states: Edit(_STEPS, "<= segment.cost", "<= segment.cost + 1"),
    lemmas.merge_drops_only_dear_new_states: Edit(
        _STEPS, "rival is not None and rival.at(segment.start) <= segment.cost", "False"
    ),
    lemmas.merge_drops_only_dear_states_in_gaps: Edit(
        _STEPS, "from_level(new, level)", "from_level(new, level + 1)"
    ),
    lemmas.takeover_is_single: Edit(_STEPS, "lump, bulk.price,", "lump, bulk.price + period.number,"),
    lemmas.lines_are_least: Edit(_LUMPY, "return join(older, newest)", "return newest"),
    lemmas.recovery: Edit("methods.fast", "= level - segment.source", "= segment.start - segment.source"),
    lemmas.stored_thresholds_are_current: Edit("frontier.frontier", "!= before.terminus_mv", "is None"),
    lemmas.growth_pays_for_removals: Edit(
        _STEPS,
        "return insert(frontier, offer)",
        "return insert(insert(frontier, Segment(period.floor + 1, period.floor + 1, 0, 0, 0, 0)), offer)",
    ),
}


def _stations(fault=None):
    yield from stations(load_core(fault), make_problem(**GAP_BELOW_THE_TAKEOVER).unwrap())
    for seed in range(SAMPLES):
        yield from stations(load_core(fault), make_problem(**sample(seed)).unwrap())


@cache
def _real_stations():
    return list(_stations())


@pytest.mark.parametrize("lemma", _BROKEN_BY)
def test_lemma_holds_and_is_exercised(lemma):
    verdicts = [lemma(station) for station in _real_stations()]
    print(f"{lemma.__name__}: {verdicts.count(True)} of {len(verdicts)} stations")
    assert False not in verdicts, _real_stations()[verdicts.index(False)].trace
    assert True in verdicts


@pytest.mark.parametrize("lemma", _BROKEN_BY)
def test_lemma_fails_on_a_broken_core(lemma):
    assert any(lemma(station) is False for station in _stations(_BROKEN_BY[lemma]))


def test_the_merge_is_no_pointwise_minimum():
    *_, last = stations(load_core(), make_problem(**GAP_BELOW_THE_TAKEOVER).unwrap())
    assert last.table(last.trace.moved).keys() - last.table(last.trace.joined).keys() == {17, 18}
