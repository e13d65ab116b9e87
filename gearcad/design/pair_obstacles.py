"""Which requirement is in the way when no pair fits."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from math import cos, radians

from gearcad.design.requirements import MeshRequirements, PairRequirements, SearchRequirements
from gearcad.design.shifts import running_pair
from gearcad.design.teeth import Layout, layouts, modules_of
from gearcad.design.verdicts import buildable, failure, obstacle, other_modules, plainer
from gearcad.geometry.errors import GearError
from gearcad.geometry.gear_rules import MIN_TEETH
from gearcad.geometry.numeric import round_up
from gearcad.geometry.remedies import Change, values
from gearcad.geometry.toothed import MAX_TEETH

#: How many layouts are looked at to try a remedy, and how many remedies of a kind are tried.
_TRIES = 30


def pair_obstacle(need: MeshRequirements, found: list[Layout]) -> GearError:
    """Why none of the layouts runs or, if there is none, why not."""
    if found:
        cause, runs = _will_not_run(need, found[0])
    else:
        if sizes := modules_of(need):
            need.blank(sizes[0])  # refuses an overlap ratio that even the finest module cannot give
        cause, runs = _no_teeth(need)
    return obstacle(cause, need, _works, *runs, _other_sizes(need), _other_distances(need), *plainer(need))


def _works(need: MeshRequirements) -> bool:
    return any(buildable(partial(running_pair, need), islice(layouts(need), _TRIES)))


def _will_not_run(need: MeshRequirements, layout: Layout) -> tuple[str, list[list[Change]]]:
    why, suggestion = failure(partial(running_pair, need), layout)
    cause = f"No pair that meets the ratio at this centre distance runs: with {layout}, {why}"
    shares: list[Change] = [{"pinion_shift": None}, {"split": "root_stress"}, {"split": "balanced_sliding"}]
    return cause, [[suggestion], shares, [{"shift_sum": 0}], *plainer(need)]


def _no_teeth(need: MeshRequirements) -> tuple[str, list[list[Change]]]:
    """Relax one requirement after another until there are tooth counts; that one is in the way."""
    sizes = modules_of(need)
    where = f"at center_distance {need.center_distance:g} mm" + (
        f" and module {sizes[0]:g}" if len(sizes) == 1 else " with these modules" if sizes else ""
    )
    wanted = f"ratio {need.ratio:.10g} ± {need.tolerance(need.ratio):.3g}"
    fewer = _pinions(replace(need, min_teeth=MIN_TEETH))[::-1]
    more = _pinions(replace(need, max_teeth=MAX_TEETH))
    near = sorted(
        islice(
            layouts(replace(need, ratio_tolerance=min(need.tolerance(need.ratio) + need.ratio / 8, 1000))),
            20_000,
        ),
        key=lambda layout: abs(layout.ratio - need.ratio),
    )
    tolerances = (round_up(abs(layout.ratio - need.ratio), 2) for layout in near[:_TRIES])
    loosen = list(values("ratio_tolerance", tolerances))
    if fewer:
        cause = f"{wanted} {where} leaves the pinion {fewer[0]} teeth"
        if least := next((teeth for teeth in fewer if _works(replace(need, min_teeth=teeth))), None):
            return f"min_teeth {need.min_teeth} is in the way: {cause}", [[{"min_teeth": least}], loosen]
        return f"center_distance is in the way: {cause}, too few to run", []
    if more:
        cause = (
            f"max_teeth {need.max_teeth} is in the way: {wanted} {where} takes a pinion of {more[0]} teeth"
        )
        return cause, [list(values("max_teeth", more)), loosen]
    if near:
        cause = (
            f"ratio_tolerance is in the way: no tooth counts give {wanted} {where}{_shifts(need)}. "
            f"The nearest is {near[0].wheel}/{near[0].pinion} = {near[0].ratio:.6g}"
        )
        return cause, [loosen]
    cause = f"center_distance is in the way: no tooth counts come near {wanted} {where}{_shifts(need)}"
    usual: list[Change] = [{"min_shift_sum": None}, {"max_shift_sum": None}, {"shift_sum": 0}]
    for change in (*usual, {"backlash": 0}, {"overlap_ratio": None}):
        (name,) = change
        if getattr(need, name, None) and any(layouts(replace(need, **change))):
            return cause.replace("center_distance", name, 1), [[change]]
    return cause, []


def _shifts(need: MeshRequirements) -> str:
    low, high = need.shift_sums
    return f", with shifts that sum to between {low:g} and {high:g}" if modules_of(need) else ""


def _pinions(need: MeshRequirements) -> list[int]:
    most = 20_000 if modules_of(need) else _TRIES
    return sorted({layout.pinion for layout in islice(layouts(need), most)})[:_TRIES]


def _other_sizes(need: MeshRequirements) -> Iterator[Change]:
    if isinstance(need, PairRequirements):
        yield from other_modules(need.module)
    elif isinstance(need, SearchRequirements):
        yield from values("modules", ["iso54", "free"])


def _other_distances(need: MeshRequirements) -> Iterator[Change]:
    """The reference centre distances of tooth counts that have the ratio, the nearest first."""
    if not isinstance(need, PairRequirements):
        return
    half_pitch = need.module / cos(radians(need.blank(need.module).helix_angle)) / 2
    distances = (
        half_pitch * (wheel + need.sign * pinion)
        for pinion in range(need.min_teeth, min(need.max_teeth, int(MAX_TEETH / need.ratio)) + 1)
        if (wheel := round(pinion * need.ratio)) in need.mates(pinion, need.ratio)
    )
    nearest = sorted(distances, key=lambda distance: abs(distance - need.center_distance))[:_TRIES]
    yield from values("center_distance", (round_up(distance, 5) for distance in nearest))
