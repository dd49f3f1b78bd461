"""The colour of an order in a chart. Floats only mix the colours."""

from collections.abc import Sequence
from typing import Final, TypeAlias

_Colour: TypeAlias = tuple[int, int, int]

_BASE_PRICE: Final = (224, 149, 43)
_BREAKS: Final = ((143, 184, 62), (43, 166, 140), (47, 111, 208), (150, 84, 200))
_SUPPLIERS: Final = (
    (47, 111, 208),
    (214, 130, 20),
    (31, 145, 119),
    (150, 84, 200),
    (200, 69, 110),
    (120, 140, 30),
    (130, 90, 60),
    (90, 104, 124),
)
_WHITE: Final = (255, 255, 255)
_PALEST: Final = 0.6


def tier_colour(tier: int, breaks: int, supplier: int | None) -> str:
    """One supplier's tiers go from green to violet as the price falls; one or two breaks end at blue.

    Of several suppliers each has a hue, which deepens as the price falls.
    """
    if supplier is not None:
        hue = _SUPPLIERS[supplier % len(_SUPPLIERS)]
        return _mixed((hue, _WHITE), _PALEST * (breaks - tier) / max(breaks, 1))
    if tier == 0 and breaks:
        return _mixed((_BASE_PRICE, _WHITE), 0)
    return _mixed(
        _BREAKS, tier - breaks + 2 if breaks <= 2 else (tier - 1) * (len(_BREAKS) - 1) / (breaks - 1)
    )


def _mixed(scale: Sequence[_Colour], place: float) -> str:
    low = min(int(place), len(scale) - 2)
    blend = zip(scale[low], scale[low + 1], strict=True)
    return "#" + "".join(f"{round(a + (b - a) * (place - low)):02x}" for a, b in blend)
