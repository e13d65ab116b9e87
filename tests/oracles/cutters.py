"""Simulated cutters. Each is a solid with a signed distance, and is rolled past the points.

A point on the cut surface is touched once and never entered, so its least distance is zero.
Only a part's inputs are read, with the tool tip radius and cutter size that it reports.
"""

import numpy as np
from scipy.optimize import brentq

from gearcad import Rack


def cut_error(part, points):
    """Distance of each (x, y, z) from the toothed surface, in mm; positive inside the material."""
    points = np.array(points, float)
    if part.double_helical:
        points[:, 2] = np.minimum(points[:, 2], part.overall_width - points[:, 2])
    x, y, z = points.T
    if isinstance(part, Rack):
        helix = np.radians(part.helix_angle)
        tool = rack_tool(part, x * np.cos(helix) + z * np.sin(helix), -y)
        return np.minimum(tool, part.addendum * part.module - y)
    radius, angle = np.hypot(x, y), np.arctan2(y, x)
    if part.internal:
        return np.minimum(_shaped(part, radius, angle, z), radius - part.tip_diameter / 2)
    blank = _pitch_radius(part) + (part.addendum + part.profile_shift) * part.module
    return np.minimum(_hobbed(part, radius, angle, z), blank - radius)


def _pitch_radius(gear):
    return gear.module * gear.teeth / (2 * np.cos(np.radians(gear.helix_angle)))


def rack_tool(part, along, depth):
    """Signed distance from a rack tool with a tooth at `along` = 0, in its normal section."""
    m, angle = part.module, np.radians(part.pressure_angle)
    rounding = part.actual_tool_tip_radius * m
    along = np.abs((along + np.pi * m / 2) % (np.pi * m) - np.pi * m / 2)
    # The tooth is a smaller, sharp one, grown by the rounding.
    tip = depth - (part.dedendum * m - rounding)
    flank = (along - np.pi * m / 4 - part.backlash / 2) * np.cos(angle) + depth * np.sin(angle) + rounding
    sideways = (flank - tip * np.sin(angle)) / np.cos(angle)
    at_corner = (sideways > 0) & (tip * np.cos(angle) > sideways * np.sin(angle))
    return np.where(at_corner, np.hypot(sideways, tip), np.maximum(tip, flank)) - rounding


def _least(distance, low, high, samples=300):
    """The least of distance(roll) for each point: a scan, then a zoom on its four lowest dips."""
    rolls = np.linspace(low, high, samples, axis=1)
    values = distance(rolls)
    padded = np.pad(values, ((0, 0), (1, 1)), constant_values=np.inf)
    dips = np.where((values <= padded[:, :-2]) & (values <= padded[:, 2:]), values, np.inf)
    centres = np.take_along_axis(rolls, np.argsort(dips, axis=1)[:, :4], axis=1)
    step = rolls[:, 1] - rolls[:, 0]
    for _ in range(9):
        rolls = centres[:, :, None] + step[:, None, None] * np.linspace(-1, 1, 9)
        values = distance(rolls.reshape(len(rolls), -1)).reshape(rolls.shape)
        centres = np.take_along_axis(rolls, values.argmin(axis=2)[:, :, None], axis=2)[:, :, 0]
        step = step / 4
    return values.min(axis=(1, 2))


def _hobbed(gear, radius, angle, z):
    pitch_radius, helix, m = _pitch_radius(gear), np.radians(gear.helix_angle), gear.module
    datum = pitch_radius + gear.profile_shift * m
    reach = np.arccos(np.clip((datum - (gear.dedendum + 0.2) * m) / radius, -1, 1))
    radius, angle, z = radius[:, None], angle[:, None], z[:, None]

    def distance(polar):
        # The gear has turned until the point is at `polar`, and the rack has rolled along with it.
        along = radius * np.sin(polar) - pitch_radius * (polar - angle)
        normal = along * np.cos(helix) - z * np.sin(helix) - np.pi * m / 2
        return rack_tool(gear, normal, datum - radius * np.cos(polar))

    return _least(distance, -reach, reach)


def _inv(angle):
    return np.tan(angle) - angle


def _shaped(ring, radius, angle, z):
    """A shaper cutter as the manual defines it: a thinner, sharp helical gear, grown by a ball."""
    m, teeth, helix = ring.module, ring.actual_cutter_teeth, np.radians(ring.helix_angle)
    normal = np.radians(ring.pressure_angle)
    transverse = np.arctan(np.tan(normal) / np.cos(helix))
    slant = np.sqrt(1 - (np.sin(helix) * np.cos(normal)) ** 2)
    ratio, rounding = teeth / ring.teeth, ring.actual_tool_tip_radius * m
    pitch_radius = _pitch_radius(ring) * ratio
    base, rate = pitch_radius * np.cos(transverse), np.tan(helix) / pitch_radius
    shift = min(0, -ring.profile_shift)
    wanted = _inv(transverse) - 2 * np.tan(normal) * (shift + ring.profile_shift) / (ring.teeth - teeth)
    apart = (base / ratio - base) / np.cos(brentq(lambda a: _inv(a) - wanted, 0, 1.55, xtol=1e-15))
    corner = _pitch_radius(ring) + (ring.dedendum - ring.profile_shift) * m - apart - rounding
    thickness = np.pi / 2 + 2 * shift * np.tan(normal) + ring.backlash / m
    base_angle = thickness / teeth + _inv(transverse) - rounding / (base * slant)
    corner_angle = base_angle - _inv(np.arccos(base / corner))
    cosine = (radius**2 + apart**2 - (corner + rounding + 0.2 * m) ** 2) / (2 * radius * apart)
    reach = np.arccos(np.clip(cosine, -1, 1))
    radius, angle, z = radius[:, None], angle[:, None], z[:, None]

    def distance(polar):
        seen = radius * np.exp(1j * polar) - apart
        turned = np.angle(seen) - (polar - angle) / ratio - rate * z
        r, side = np.abs(seen), np.abs((turned + np.pi / teeth) % (2 * np.pi / teeth) - np.pi / teeth)
        roll = np.sqrt(np.maximum(r**2 - base**2, 0))
        flank = base * slant * (side - base_angle + roll / base - np.arctan(roll / base))
        past_flank = roll - flank * slant > np.sqrt(corner**2 - base**2)
        along = np.zeros_like(r)  # the height of the nearest point of the corner's helix
        for _ in range(5):
            turn = side - corner_angle - rate * along
            along -= (along - r * corner * rate * np.sin(turn)) / (1 + r * corner * rate**2)
        edge = np.hypot(np.abs(r * np.exp(1j * (side - corner_angle - rate * along)) - corner), along)
        result = np.where(past_flank & (side > corner_angle), edge, np.maximum(flank, r - corner)) - rounding
        return np.where(r >= base, result, m)

    return _least(distance, -reach, reach, 600)
