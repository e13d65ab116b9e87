"""A pair for a ratio at a centre distance: with a given module, or every one that fits."""

from collections.abc import Iterable
from functools import partial
from itertools import islice
from typing import Any

from gearcad.design.pair_obstacles import pair_obstacle
from gearcad.design.requirements import MeshRequirements, PairRequirements, SearchRequirements
from gearcad.design.shifts import running_pair
from gearcad.design.teeth import Layout, layouts, modules_of
from gearcad.design.verdicts import buildable, flaws, soundest, spread_cost
from gearcad.geometry.errors import GearError
from gearcad.geometry.pair import Pair

#: A search builds no more pairs than this, which takes a few seconds.
MOST_CANDIDATES = 5000


def design_pair(
    *,
    module: float,
    center_distance: float,
    ratio: float,
    ratio_tolerance: float | None = None,
    backlash: float = 0.0,
    width: float | None = None,
    split: str | None = None,
    **fields: Any,
) -> Pair:
    """The pair of this module that has the ratio, centre distance and circumferential backlash.

    Of the tooth counts within `ratio_tolerance` (absolute; 1 % of the ratio if not given) it takes
    those without a warning that need the least shift. `split` shares the shift: "root_stress",
    "sliding", "contact_pressure" or "balanced_sliding". Tips are shortened where they have to be.

    `fields` are `clearance`, `overlap_ratio`, `internal`, `pinion_shift`, `min_teeth`, `max_teeth`,
    `min_shift_sum` and `max_shift_sum`, and what both gears share: `pressure_angle`, `helix_angle`,
    `double_helical`, `gap`, `addendum`, `dedendum`, `tool_tip_radius` and `material`.

    >>> pair = design_pair(module=2.5, center_distance=122, ratio=1.063829787, ratio_tolerance=1e-4)
    >>> pair.pinion.teeth, pair.wheel.teeth
    (47, 50)
    """
    need = PairRequirements.read(locals())
    ranked = sorted(layouts(need), key=partial(_strain, need))
    pair = soundest(islice(buildable(partial(running_pair, need), ranked), 200))
    if pair is None:
        raise pair_obstacle(need, ranked)
    return pair


def search_pairs(
    *,
    center_distance: float,
    ratio: float,
    ratio_tolerance: float | None = None,
    modules: str | Iterable[float] = "iso54",
    backlash: float = 0.0,
    width: float | None = None,
    split: str | None = None,
    **fields: Any,
) -> list[Pair]:
    """Every pair that has the ratio, centre distance and circumferential backlash, the best first.

    `modules` is "iso54", "preferred" (its series I), a list, or "free": then each pair has the module
    that fits at the sum of shifts `shift_sum`. The pinion has `min_teeth=10` to `max_teeth=50` teeth.
    The other arguments are those of `design_pair`.

    The order is: fewest warnings, then least shift and ratio error, then fewest teeth. Where none
    fits, a `GearError` says why.

    >>> best = search_pairs(center_distance=100, ratio=3, modules="preferred")[0]
    >>> best.pinion.module, best.pinion.teeth, best.wheel.teeth
    (2.5, 20, 60)
    """
    need = SearchRequirements.read(locals())
    found = list(islice(layouts(need), MOST_CANDIDATES + 1))
    if len(found) > MOST_CANDIDATES:
        raise GearError(
            f"More than {MOST_CANDIDATES} pairs fit. Use a smaller ratio_tolerance, or bring min_teeth "
            "and max_teeth closer together."
        )
    found.sort(key=partial(_strain, need))
    pairs = sorted(buildable(partial(running_pair, need), found), key=lambda pair: flaws(pair.checks))
    if not pairs:
        raise pair_obstacle(need, found)
    return pairs


def _strain(need: MeshRequirements, layout: Layout) -> tuple[float, int]:
    """How far a layout is from unshifted teeth at the exact ratio; then its teeth, the fewer the better."""
    held = 2 * need.center_distance / layout.blank.transverse_module
    # With a free module the sum of shifts is given, and so no fault of the layout.
    spread = held - layout.wheel - need.sign * layout.pinion if modules_of(need) else 0
    return round(spread_cost(spread) + need.miss(layout.ratio, need.ratio) / 2, 6), layout.pinion
