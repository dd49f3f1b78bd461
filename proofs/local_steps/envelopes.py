"""Lemma 4: the parts of the unrestricted step."""

from prover.claims import claim
from prover.source import Edit

from local_steps.shapes import multiply_plainly, neighbours, period, segment, value, value_in

_ENVELOPE, _UNRESTRICTED = "methods.envelope", "methods.unrestricted"


@claim(
    Edit(_UNRESTRICTED, "(piece.slope < tier.price) == smallest", "(piece.slope < tier.price) != smallest"),
    Edit(_UNRESTRICTED, "min(source + period.max_order, period.ceiling)", "period.ceiling"),
)
def orders_from_one_piece(case):
    """Each candidate is an allowed order from the piece, and every allowed order is matched by one."""
    multiply_plainly(case)
    core, piece = case.core, segment(case, "piece", case.at_least(0, "start"))
    tier = core.Tier(case.at_least(1, "quantity"), case.any("price"), None)
    floor = case.any("floor")
    level = case.at_least(floor, "level")
    most = case.at_least(tier.quantity, "most")
    now = period(case, floor, case.at_least(level, "ceiling"), case.any("order_cost"), tier, most)
    case.given(now.ceiling <= core.UNBOUNDED and most <= core.UNBOUNDED)
    built = core._from_ends([piece], now, tier)
    built += core._fixed_order([piece], now, tier, True) + core._fixed_order([piece], now, tier, False)
    offers = [value(one, level) for one in built if one.start <= level <= one.end]
    lowest, highest = max(piece.start, level - most), min(piece.end, level - tier.quantity)
    if lowest > highest:
        return not offers
    # The cost is linear in the source, so these two bound all others.
    costs = [value(piece, u) + now.order_cost + tier.price * (level - u) for u in (lowest, highest)]
    return bool(offers) and min(offers) == min(costs)


@claim(
    Edit(_ENVELOPE, "start + lead // (a.slope - b.slope)", "start + lead // (a.slope - b.slope) + 1"),
    Edit(_ENVELOPE, "min(a.end, other_start - 1)", "a.end"),
)
def lowest_stretch(case):
    """From `first` to the returned end, the outline is the envelope of the two pieces."""
    multiply_plainly(case)
    pieces = [segment(case, name, case.any(f"{name}_start")) for name in "ab"]
    first, outline = case.any("first"), case.core.Outline()
    case.given(all(first <= piece.end for piece in pieces))
    end = case.core._add_lowest(outline, *pieces, first)
    stretch = outline.finish()
    if not stretch or end < first or any(end > piece.end for piece in pieces):
        return False
    level = case.at_least(first, "level")
    case.given(level <= end)
    costs = [value(piece, level) for piece in pieces if piece.start <= level]
    found = value_in(stretch, level)
    return (found is not None and found == min(costs)) if costs else found is None


@claim(Edit(_ENVELOPE, "start == end or piece.slope == line.slope", "True"))
def fusing_keeps_values(case):
    """Two stretches, each any part of its piece's line."""
    multiply_plainly(case)
    stretches, outline = neighbours(case), case.core.Outline()
    for name, stretch in zip("ab", stretches, strict=True):
        start = stretch.start - case.at_least(0, f"{name}_before")
        line = case.core.Piece(
            start, case.at_least(stretch.end, f"{name}_after"), value(stretch, start), stretch.slope
        )
        outline.add(line, stretch.start, stretch.end)
    level = case.any("level")
    found, wanted = value_in(outline.finish(), level), value_in(stretches, level)
    return found is None if wanted is None else found is not None and found == wanted
