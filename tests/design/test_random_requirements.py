"""Random requirements: what is returned meets them, and what is refused is refused truly."""

import os
import random
from math import acos, atan, cos, radians, tan

import pytest
from pytest import approx

from gearcad import GearError, design_pair, design_planetary, search_pairs

#: For a longer run, set GEARCAD_RANDOM_SCALE to 20 or so.
SCALE = int(os.environ.get("GEARCAD_RANDOM_SCALE", "1"))


def teeth_fields(rng, module):
    helix = rng.choice([0, rng.uniform(-35, 35)])
    return {
        "helix_angle": helix,
        "double_helical": bool(helix) and rng.random() < 0.3,
        "pressure_angle": rng.choice([14.5, 20, 20, 25, 28]),
        "backlash": rng.choice([0, rng.uniform(0, 0.2) * module]),
        "clearance": rng.choice([0.25, 0.25, 0.15, 0.35]),
    }


def pair_requirements(rng):
    module, ratio = rng.choice([0.5, 1, 2.5, 8]), round(rng.uniform(1.1, 7), 3)
    internal = rng.random() < 0.25
    splits = [None, "sliding", "contact_pressure", "balanced_sliding"]
    return teeth_fields(rng, module) | {
        "module": module,
        "ratio": ratio,
        "ratio_tolerance": ratio * rng.choice([1e-3, 0.01, 0.05]),
        "center_distance": round(module * rng.uniform(7, 50) * (ratio + (-1 if internal else 1)) / 2, 2),
        "internal": internal,
        "split": None if internal else rng.choice(splits),
    }


def assert_runs(pair, asked):
    module = pair.pinion.module
    assert pair.circumferential_backlash == approx(asked["backlash"], abs=1e-8 * module)
    assert min(pair.tip_clearance) >= (asked["clearance"] - 1e-8) * module
    assert pair.total_contact_ratio >= 1
    assert not {"fillet_interference", "tip_fouling", "tips_shortened"} & {f.code for f in pair.checks}
    # Each tip is in contact, so neither has passed its mate's form diameter.
    assert pair.end_of_active_profile == approx((pair.pinion.tip_diameter, pair.wheel.tip_diameter))


def assert_meets(pair, asked):
    assert_runs(pair, asked)
    assert pair.center_distance == asked["center_distance"]
    assert pair.internal == asked["internal"]
    assert abs(pair.ratio - asked["ratio"]) <= asked["ratio_tolerance"] + 1e-8
    if asked["split"] == "balanced_sliding":
        assert pair.specific_sliding_at_start[0] == approx(pair.specific_sliding_at_start[1], abs=1e-6)


def has_teeth(asked):
    """Whether any tooth counts meet the ratio within the usual shifts, by trying them all."""
    normal, helix = radians(asked["pressure_angle"]), radians(asked["helix_angle"])
    angle, sign = atan(tan(normal) / cos(helix)), -1 if asked["internal"] else 1
    ratio, tolerance, distance = asked["ratio"], asked["ratio_tolerance"], asked["center_distance"]
    for pinion in range(10, 200):
        for wheel in range(int(pinion * (ratio - tolerance)), int(pinion * (ratio + tolerance)) + 1):
            teeth = wheel + sign * pinion
            cosine = teeth * asked["module"] / cos(helix) * cos(angle) / (2 * distance)
            if abs(wheel / pinion - ratio) <= tolerance and 0 < cosine < 1:
                opening = tan(acos(cosine)) - acos(cosine) - tan(angle) + angle
                if (
                    -0.8
                    <= teeth * (opening - sign * asked["backlash"] / (2 * distance)) / (2 * tan(normal))
                    <= 1.5
                ):
                    return True
    return False


def designed(design, asked):
    """The design and its requirements, after the suggested change if there was a refusal; and the refusal."""
    try:
        return design(**asked), asked, None
    except GearError as error:
        assert error.suggestion, (asked, str(error))
        changed = asked | error.suggestion
        return design(**changed), changed, str(error)


@pytest.mark.parametrize("seed", range(4 * SCALE))
def test_random_pairs(seed):
    rng, refusals = random.Random(seed), 0
    for asked in (pair_requirements(rng) for _ in range(50)):
        pair, met, refusal = designed(design_pair, asked)
        assert_meets(pair, met)
        if refusal:
            refusals += 1
            assert has_teeth(asked) == refusal.startswith("No pair that meets the ratio"), (asked, refusal)
    assert 0 < refusals < 35


@pytest.mark.parametrize("seed", range(2 * SCALE))
def test_random_searches(seed):
    rng = random.Random(seed)
    for _ in range(6):
        asked = pair_requirements(rng) | {"modules": rng.choice(["iso54", "free"]), "max_teeth": 24}
        del asked["module"]
        pairs, met, _ = designed(search_pairs, asked)
        for pair in pairs:
            assert_meets(pair, met)


def set_requirements(rng):
    module = rng.choice([0.5, 1, 3])
    asked = teeth_fields(rng, module) | {"module": module, "planets": rng.randint(2, 5)}
    sun, planet = rng.randint(14, 50), rng.randint(14, 45)
    teeth = {"sun_teeth": sun, "planet_teeth": planet, "ring_teeth": sun + 2 * planet + rng.randint(-1, 2)}
    if rng.random() < 0.3:
        asked["center_distance"] = round(
            module * (sun + planet + 1) / 2 / cos(radians(asked["helix_angle"])), 1
        )
    if rng.random() < 0.4:
        return asked | dict(rng.sample(sorted(teeth.items()), rng.randint(2, 3)))
    ratio = round(2 + 2 * planet / sun, 2)
    return (
        asked
        | {"ratio": ratio, "ratio_tolerance": 0.03}
        | dict(rng.sample(sorted(teeth.items()), rng.randint(0, 1)))
    )


@pytest.mark.parametrize("seed", range(2 * SCALE))
def test_random_planetary_sets(seed):
    rng = random.Random(seed)
    for asked in (set_requirements(rng) for _ in range(15)):
        gears, met, _ = designed(design_planetary, asked)
        assert_runs(gears.sun_mesh, met)
        assert_runs(gears.ring_mesh, met)
        assert gears.planets == met["planets"]
        assert gears.center_distance == (met.get("center_distance") or gears.ring_mesh.center_distance)
        if met.get("ratio"):
            assert abs(gears.ratio - met["ratio"]) <= met["ratio_tolerance"] + 1e-8
        for name in ("sun", "planet", "ring"):
            assert met.get(f"{name}_teeth") in (None, getattr(gears, name).teeth)
