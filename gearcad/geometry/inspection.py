"""What a shop measures: span, size over balls and chordal thickness (ISO 21771).

The sizes hold where the tooth is thickest across the face, and allow for tip relief.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import cos, pi, radians, sin, tan
from typing import TYPE_CHECKING

import numpy as np

from gearcad.geometry.errors import GearError, refusal
from gearcad.geometry.numeric import inverse_involute, leg, round_up
from gearcad.geometry.parts import LENGTH
from gearcad.geometry.quantities import number

if TYPE_CHECKING:
    from gearcad.geometry.gear import Gear


def _on_flank(gear: Gear, roll: float) -> bool:
    low, high = sorted((gear.profile.form_roll, gear.profile.tip_roll))
    return low <= roll <= high


def _best_roll(gear: Gear) -> float:
    """Roll length at the shifted pitch circle, kept to the middle half of the flank."""
    low, high = sorted((gear.form_diameter, gear.tip_diameter))
    shifted = gear.pitch_diameter + 2 * gear._sign * gear.profile_shift * gear.module
    return leg(min(max(shifted, (3 * low + high) / 4), (low + 3 * high) / 4), gear.base_diameter) / 2


def _base_angle(gear: Gear, roll: float) -> float:
    """Base angle of the plain involute that passes through the flank at a roll length."""
    profile = gear.profile
    return (
        profile.base_angle - profile.sign * float(profile.tip_relief(np.asarray(roll))) / profile.base_radius
    )


def _span(gear: Gear, teeth: int) -> tuple[float, float]:
    """The span, and the roll length at which its anvils touch."""
    slant = cos(radians(gear.base_helix_angle))
    between = (teeth - 1) * pi / gear.teeth
    roll = gear.base_diameter / 2 * slant**2 * (gear.profile.base_angle + between)
    return gear.base_diameter * slant * (_base_angle(gear, roll) + between), roll


def best_span_teeth(gear: Gear) -> int | None:
    """The span that touches nearest to the best place, or None if none touches the involute."""
    first, second, best = _span(gear, 1)[1], _span(gear, 2)[1], _best_roll(gear)
    below = int(1 + (best - first) / (second - first))
    rolls = {teeth: _span(gear, teeth)[1] for teeth in (below, below + 1) if 1 <= teeth < gear.teeth}
    fitting = [teeth for teeth, roll in rolls.items() if _on_flank(gear, roll)]
    return min(fitting, key=lambda teeth: abs(rolls[teeth] - best), default=None)


def span(gear: Gear, teeth: int | None) -> float:
    """The span over `teeth`, refused if the anvils would miss the involute."""
    if gear.span_teeth is None:
        raise GearError("No span touches the involute of this gear; measure over balls instead.")
    if teeth is None:
        teeth = gear.span_teeth
    teeth = number("teeth", teeth, 1, gear.teeth, example=gear.span_teeth, whole=True)
    size, roll = _span(gear, teeth)
    if not _on_flank(gear, roll):
        cause = (
            f"A span over {teeth} teeth would touch at diameter {gear.profile.diameter_at(roll):.3f} mm, "
            "which is off the involute"
        )
        raise refusal(cause, teeth=gear.span_teeth)
    return size


@dataclass(frozen=True)
class _Seat:
    """A ball in a space: the diameter of its centre's circle and the roll length where it touches."""

    centre_diameter: float
    roll: float


def _seat(gear: Gear, ball: float) -> _Seat | None:
    """Where a ball rests, or None if it rests on the tips, the fillets or the root."""
    sign, slant = gear._sign, cos(radians(gear.base_helix_angle))
    roll = gear.profile.form_roll
    for _ in range(20):  # tip relief moves the ball a little, and with it the point of contact
        value = _base_angle(gear, roll) + sign * ball / (gear.base_diameter * slant)
        angle = inverse_involute(value if gear.internal else value - pi / gear.teeth)
        last, roll = roll, (gear.base_diameter * tan(angle) - sign * ball * slant) / 2
        if abs(roll - last) < 1e-12 * gear.module:
            break
    centre = gear.base_diameter / cos(angle)
    clear = sign * (centre - gear.root_diameter) > ball
    return _Seat(centre, roll) if angle > 0 and clear and _on_flank(gear, roll) else None


def best_ball(gear: Gear) -> float | None:
    """A two-digit ball diameter that stands proud of the tips, if any does, near the best place."""
    sizes = sorted({round_up(gear.module * size, 2) for size in np.arange(0.8, 4.5, 0.05)})
    seats = {size: seat for size in sizes if (seat := _seat(gear, size))}
    best = _best_roll(gear)

    def rank(size: float) -> tuple[bool, float]:
        sunk = gear._sign * (gear.tip_diameter - seats[size].centre_diameter) >= size
        return sunk, abs(seats[size].roll - best)

    return min(seats, key=rank, default=None)


def over_balls(gear: Gear, diameter: float | None, *, both: bool) -> float:
    """The size over `both` balls in one transverse plane, or twice the radial size over one."""
    ball = gear.ball_diameter
    if diameter is not None:
        ball = number("diameter", diameter, *LENGTH, example=ball or gear.module)
    seat = None if ball is None else _seat(gear, ball)
    if ball is None or seat is None:
        if gear.ball_diameter is None:
            raise GearError("No usual ball rests on the involute of this gear; measure the span instead.")
        cause = f"A ball of diameter {ball:g} mm would not rest on the involute"
        raise refusal(cause, diameter=gear.ball_diameter)
    # With an odd number of teeth no space lies opposite another.
    across = cos(pi / (2 * gear.teeth)) if both and gear.teeth % 2 else 1
    return seat.centre_diameter * across + gear._sign * ball


def chord(gear: Gear) -> tuple[float, float]:
    """Chordal thickness and height, on the circle that fits the pitch cylinder's normal section."""
    diameter = gear.pitch_diameter / cos(radians(gear.helix_angle)) ** 2
    half_angle = gear.tooth_thickness / diameter
    height = gear.tip_diameter - gear.pitch_diameter + diameter * (1 - cos(half_angle))
    return diameter * sin(half_angle), gear._sign * height / 2
