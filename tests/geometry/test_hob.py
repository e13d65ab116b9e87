from math import asin, cos, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest

from gearcad import Gear, GearError, Hob, dudley_gap, hob_gap


def brute_force(outside, depth, hob, swivel):
    """The highest point of the hob's cylinder that is inside the gear's, by ever finer search."""
    low, high = np.arccos(2 * depth / hob - 1), pi
    for _ in range(5):
        angle = np.linspace(low, high, 201)
        x = hob / 2 * np.cos(angle) + (outside + hob) / 2 - depth
        y = np.sqrt(np.maximum(outside**2 / 4 - x**2, 0))
        along = (y + hob / 2 * sin(swivel) * np.sin(angle)) / cos(swivel)
        z = along * sin(swivel) + hob / 2 * cos(swivel) * np.sin(angle)
        low, high = angle[max(z.argmax() - 1, 0)], angle[min(z.argmax() + 1, 200)]
    return z.max()


@pytest.mark.parametrize(
    ("sizes", "gap"),
    [((100, 4.5, 70, 28), 22.592926), ((500, 18, 125, 33), 81.956424), ((100, 4.5, 70, 0), 17.168285)],
)
def test_reference_gaps(sizes, gap):
    assert hob_gap(*sizes) == pytest.approx(gap, abs=1e-6)


def test_against_intersecting_the_cylinders():
    rng = np.random.default_rng(1)
    for _ in range(100):
        depth, swivel = rng.uniform(0.2, 40), rng.choice([1e-6, 1, 70]) * rng.random()
        outside, hob = depth * rng.uniform(2.1, 300), depth * rng.uniform(2.1, 40)
        assert hob_gap(outside, depth, hob, -swivel) == pytest.approx(
            brute_force(outside, depth, hob, radians(swivel)), abs=1e-6
        )


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("helix", [30, -30])
def test_the_worse_helix_decides(hand, helix):
    hob = Hob(63, starts=2, hand=hand, overtravel=1, clearance=0.5)
    gear = Gear(2, 31, 30, helix_angle=helix, double_helical=True, gap=hob)
    lead = degrees(asin(4 / 58))
    agree = (helix > 0) == (hand == "right")
    assert hob.swivel_angle(helix, 2) == pytest.approx(30 - lead if agree else 30 + lead)
    assert gear.gap_width == pytest.approx(brute_force(gear.tip_diameter, 4.5, 63, radians(30 + lead)) + 1.5)
    assert gear.overall_width == 30 + gear.gap_width


def test_dudleys_estimate():
    found = dudley_gap(4.5, 70, 28, module=2, lead_angle=2, pitches=1.5, working_height=2)
    swivel = radians(28)
    terms = (
        sqrt(4.5 * 65.5) * cos(swivel),
        3 * pi * sin(swivel) / cos(radians(2)),
        2 * sin(swivel) / tan(radians(20)),
    )
    assert found == pytest.approx(sum(terms))
    assert found == pytest.approx(hob_gap(100, 4.5, 70, 28), rel=0.05)


@pytest.mark.parametrize("sizes", [(100, 40, 70, 20), (100, 0, 70, 20), (100, 4, 70, 90), ("a", 4, 70, 20)])
def test_bad_sizes(sizes):
    given = dict(zip(("outside_diameter", "depth", "hob_diameter", "swivel_angle"), sizes, strict=True))
    with pytest.raises(GearError) as error:
        hob_gap(**given)
    assert hob_gap(**given | error.value.suggestion) > 0
