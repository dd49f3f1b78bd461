"""Lemma 13: a lazy tag does what updating each segment and linking each pair again would."""

from prover.claims import Without, claim
from prover.source import Edit

from local_steps.shapes import multiply_plainly, neighbours

_TAG = "frontier.tag"


def _tag(case, name):
    fields = ("levels", "cost", "slope", "period", "quantity")
    return case.core.Tag(*[case.any(f"{name}_{field}") for field in fields])


def _entry(case):
    fields = ("start", "end", "cost", "slope", "period", "source", "next_start", "regular_mv", "terminus_mv")
    return case.core.Entry(*map(case.any, fields))


@claim(
    Without("pruned at the tag's slope"),
    Edit(_TAG, "next_start, mv, mv)", "next_start, mv, entry.terminus_mv)"),
)
def tag_converts_mvs(case):
    """The right segment may stretch to any ceiling, or have none."""
    multiply_plainly(case)
    core, (left, right), tag = case.core, neighbours(case), _tag(case, "tag")
    entry = core.link(left, right)
    case.given(entry.regular_mv < tag.slope, "pruned at the tag's slope")
    moved = core.tag_entry(entry, tag)
    neighbour = core.tag_last(right, tag, case.any("ceiling"))
    return moved.end + 1 == neighbour.start and vars(moved) == vars(core.link(moved, neighbour))


@claim(Edit(_TAG, "later.slope", "earlier.slope"), Edit(_TAG, "later.quantity", "earlier.quantity"))
def tags_compose(case):
    core, entry, earlier, later = case.core, _entry(case), _tag(case, "earlier"), _tag(case, "later")
    in_turn = core.tag_entry(core.tag_entry(entry, earlier), later)
    return vars(core.tag_entry(entry, core.compose(earlier, later))) == vars(in_turn)


@claim(Edit(_TAG, "earlier.cost + later.cost", "earlier.cost - later.cost"))
def composition_is_associative(case):
    compose, (a, b, c) = case.core.compose, [_tag(case, name) for name in "abc"]
    return vars(compose(compose(a, b), c)) == vars(compose(a, compose(b, c)))
