"""Points on the contact lines, also beyond the path of contact, and the unloaded gap at each."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import cos, radians

import numpy as np

from gearcad.contact.basis import lobatto
from gearcad.contact.hertz import LineContact
from gearcad.contact.resolution import Resolution
from gearcad.contact.result import Array
from gearcad.geometry.pair import Pair

_LONGEST_REACH = 1.5  # base pitches beyond either end of the path


@dataclass(frozen=True)
class Points:
    """Arrays are (P, T, H, N) as in `LoadDistribution`, in mm; those of two gears have the pinion's first."""

    roll: Array
    """The pinion's roll length in the plane of action."""
    z: Array
    weight: Array
    """The stretch of z that a point stands for; 0 on a line that is out of mesh."""
    radii: tuple[Array, Array]
    """Where each flank is touched."""
    from_end: tuple[Array, Array]
    """Distance from each gear's nearer end face; from its lower one if it has a single helix."""
    lead_gap: Array
    """The part of `gap` that is due to crowning, slope and misalignment."""
    gap: Array
    """Along the transverse line of action."""
    contact: LineContact


@dataclass(frozen=True)
class Lines:
    """The stretches of the contact lines that get points.

    The points move with the ends of their line. Fixed slices of the face would enter the mesh one by one, and
    put a ripple on the error that is as large as a good helical pair's own.
    """

    offset: Array
    """(P, T) The pinion's roll length where each line, prolonged, meets its end face."""
    ends: Array
    """(P, T, H, 2) Distances from the pinion's nearer end face, in rising order of z."""
    count: int
    """Points on each."""

    def places(self) -> tuple[Array, Array]:
        """(P, T, H, N) The points' distances from the end face, and the stretch that each stands for."""
        place, weights = lobatto(self.count)
        half = np.diff(self.ends) / 2
        return self.ends[..., :1] + half * (place + 1), np.abs(half) * weights

    def narrowed(self, forces: Array, gap: Array) -> Lines | None:
        """The stretches round the loaded points, if at some position the load rests on too few of them."""
        if ((forces > 0).sum(axis=3).max(axis=(1, 2)) > self.count / 2).all():
            return None
        wanted = (forces > 0) | (gap == gap.min(axis=3, keepdims=True))
        first, last = wanted.argmax(axis=3) - 2, self.count + 1 - wanted[..., ::-1].argmax(axis=3)
        indices = np.clip(np.stack([first, last], axis=-1), 0, self.count - 1)
        return replace(self, ends=np.take_along_axis(self.places()[0], indices, axis=3))


def points_on(pair: Pair, lines: Lines) -> Points:
    """The points of the lines, with the gap and the curvature at each."""
    pinion, wheel = pair.pinion, pair.wheel
    along, weight = lines.places()
    roll = lines.offset[..., None, None] + pinion.profile.base_radius * pinion.profile.twist_rate * along
    z = along.copy()
    z[:, :, 1:] = pinion.overall_width - along[:, :, 1:]
    from_end = along, along + (wheel.overall_width - pinion.overall_width) / 2

    on_path = np.clip(roll, *pair.path_of_contact)
    rolls, edge_gap = _touch(pair, roll)
    lead_gap = pair.misalignment_um / 1000 * _across_mesh(pair, z, pair.misalignment_um < 0)
    gap = edge_gap.copy()
    for gear, own_roll, own_z in zip((pinion, wheel), rolls, from_end, strict=True):
        if gear.flank is not None:
            lead_gap += gear.flank.lead_relief(own_z / gear.helix_width)
            gap += gear.profile.tip_relief(own_roll)

    radii = np.hypot(pinion.profile.base_radius, rolls[0]), np.hypot(wheel.profile.base_radius, rolls[1])
    return Points(
        roll, z, weight, radii, from_end, lead_gap, gap + lead_gap, _line_contact(pair, on_path, edge_gap)
    )


def _across_mesh(pair: Pair, z: Array, from_top: bool) -> Array:
    """From 0 to 1 over the common face, or from -1 to 0."""
    low, high = pair.face_spans[0][0], pair.face_spans[-1][1]
    return (z - low) / (high - low) - from_top


def _wheel_roll(pair: Pair, roll: Array) -> Array:
    return pair.line_of_action_length - pair.wheel.profile.sign * roll


def lines_within(pair: Pair, angles: Array, penetration: float, resolution: Resolution) -> Lines:
    """The lines along which the flanks could touch if they were pressed `penetration` mm together."""
    profile, pitch = pair.pinion.profile, pair.pinion.transverse_base_pitch
    first, last = _reach(pair, penetration)
    low, high = pair.face_spans[0]
    slope = profile.base_radius * profile.twist_rate
    start = profile.base_radius * (profile.base_angle + np.radians(angles) - pair._tangent_angle)
    least, most = sorted((slope * low, slope * high))
    teeth = np.arange(
        np.ceil((first - most - start.max()) / pitch), np.floor((last - least - start.min()) / pitch) + 1
    )
    offset = start[:, None] + pitch * teeth

    steepness = slope if abs(slope) > 1e-12 else 1e-12
    ends = np.sort(np.clip((np.array([first, last]) - offset[..., None]) / steepness, low, high))
    ends = np.where(np.diff(ends) > 1e-9 * high, ends, ends[..., :1])
    longest = min(high - low, pair.path_length / abs(steepness))
    helices = np.stack([ends, ends[..., ::-1]][: len(pair.face_spans)], axis=2)
    return Lines(offset, helices, resolution.line_points(longest / pair.pinion.module))


def _reach(pair: Pair, penetration: float) -> tuple[float, float]:
    """The roll lengths, outside the path, at which the gap at the tips grows to `penetration`."""
    beyond = _LONGEST_REACH * pair.pinion.transverse_base_pitch * np.linspace(0, 1, 200) ** 2
    ends = []
    for end, outward in zip(pair.path_of_contact, (-1, 1), strict=True):
        gap = np.maximum.accumulate(_touch(pair, end + outward * beyond)[1])
        ends.append(end + outward * float(np.interp(np.sqrt(penetration), np.sqrt(gap), beyond)))
    return ends[0], ends[1]


def _edges(pair: Pair) -> list[tuple[float, int]]:
    """Each end of the path, and whose involute ends there: 0 for the pinion's, 1 for the wheel's."""
    own = pair.pinion.profile.form_roll, pair.pinion.profile.tip_roll
    return [(end, int(end != own_end)) for end, own_end in zip(pair.path_of_contact, own, strict=True)]


def _touch(pair: Pair, roll: Array) -> tuple[tuple[Array, Array], Array]:
    """Each flank's own roll length where it is nearest to the other, and the gap there.

    Beyond the path one involute has ended, at its tip or at an undercut. That edge leaves the plane of
    action, and the gap is its distance from the other involute.
    """
    on_path = np.clip(roll, *pair.path_of_contact)
    rolls, gap = [on_path.copy(), _wheel_roll(pair, on_path)], np.zeros_like(roll)
    profiles, sign = (pair.pinion.profile, pair.wheel.profile), pair.wheel.profile.sign
    # The line of action is the real axis, with the pinion's roll length along it.
    centres = (
        -1j * profiles[0].base_radius,
        sign * (pair.line_of_action_length + 1j * profiles[1].base_radius),
    )
    for (end, owner), beyond in zip(_edges(pair), (roll < on_path, roll > on_path), strict=True):
        mate = 1 - owner
        edge = centres[owner] + (end - centres[owner]) * np.exp(
            1j * (roll[beyond] - end) / centres[owner].imag
        )
        arm, centre = edge - centres[mate], centres[mate]
        mate_roll = np.sqrt(np.maximum(np.abs(arm) ** 2 - centre.imag**2, 0))
        crossing = centre.real - np.sign(centre.imag) * mate_roll
        # Where the mate's involute through the edge crosses the line of action.
        through = crossing + centre.imag * np.angle(arm / (crossing - centre))
        gap[beyond] = np.maximum((through - roll[beyond]) * (1 if owner else -1), 0)
        lowest, highest = sorted((profiles[mate].form_roll, profiles[mate].tip_roll))
        rolls[mate][beyond] = np.clip(mate_roll, lowest, highest)
    return (rolls[0], rolls[1]), gap


def _line_contact(pair: Pair, roll: Array, edge_gap: Array) -> LineContact:
    """Curvature and distance to the flanks' edges, for points at `roll` on the path or `edge_gap` apart beyond it."""
    pinion, wheel = pair.pinion.profile, pair.wheel.profile
    slant = cos(radians(pair.pinion.base_helix_angle))
    other = _wheel_roll(pair, roll)
    # An involute has no curvature radius left at its base circle; a real flank is never that sharp.
    radius = np.maximum(roll * other / pair.line_of_action_length, 0.02 * pair.pinion.module) / slant
    to_ends = [
        np.abs(end**2 - roll**2) / (2 * pinion.base_radius)
        if owner == 0
        else np.abs(pair.wheel_roll(end) ** 2 - other**2) / (2 * wheel.base_radius)
        for end, owner in _edges(pair)
    ]
    to_edge = np.where(edge_gap > 0, -np.sqrt(2 * radius * edge_gap * slant), np.minimum(*to_ends))
    return LineContact((pair.pinion.material, pair.wheel.material), radius, to_edge)
