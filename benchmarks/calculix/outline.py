"""The reference model's own geometry, with nothing from gearcad: an involute and a simulated cutter."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import acos, atan, cos, pi, radians, sin, tan

import numpy as np


def involute(angle):
    return np.tan(angle) - angle


@dataclass(frozen=True)
class Wheel:
    """A gear without backlash, held on the diameter `support`: its bore, or the rim of an unshifted ring."""

    module: float
    teeth: int
    helix_angle: float
    support: float
    internal: bool = False
    pressure_angle: float = 20.0
    profile_shift: float = 0.0
    addendum: float = 1.0
    dedendum: float = 1.25
    tool_tip_radius: float = 0.38
    cutter_teeth: int = 25
    tip_relief_um: float = 0.0
    relief_diameter: float = 0.0
    crowning_um: float = 0.0
    youngs_modulus: float = 206000.0
    poisson_ratio: float = 0.3

    @property
    def outward(self):
        return -1 if self.internal else 1

    @property
    def stretch(self):
        return 1 / cos(radians(self.helix_angle))

    @property
    def transverse_angle(self):
        return atan(tan(radians(self.pressure_angle)) * self.stretch)

    @property
    def pitch_radius(self):
        return self.module * self.teeth * self.stretch / 2

    @property
    def base_radius(self):
        return self.pitch_radius * cos(self.transverse_angle)

    @property
    def tip_radius(self):
        return self.pitch_radius + self.outward * (self.addendum + self.profile_shift) * self.module

    @property
    def root_radius(self):
        return self.pitch_radius - self.outward * (self.dedendum - self.profile_shift) * self.module

    @property
    def twist(self):
        """Radians that the section turns per mm of z."""
        return tan(radians(self.helix_angle)) / self.pitch_radius

    def roll(self, radius):
        return np.sqrt(np.maximum(radius**2 - self.base_radius**2, 0))

    def involute_half_angle(self, radius):
        unwound = involute(np.arctan(self.roll(radius) / self.base_radius)) - involute(self.transverse_angle)
        thickness = pi / 2 + 2 * self.profile_shift * tan(radians(self.pressure_angle))
        return thickness / self.teeth - self.outward * unwound

    @cached_property
    def side(self):
        """Radius and half angle along one side of a tooth, from the root circle to the tip."""
        radius = self.root_radius + (self.tip_radius - self.root_radius) * np.linspace(1e-4, 1, 3000) ** 2
        cut = self._shaped_space(radius) if self.internal else self._hobbed_space(radius)
        fillet, flank = pi / self.teeth - cut, self.involute_half_angle(radius)
        # The cutter's rounding touches the involute at one radius and stays clear of it above.
        form = np.argmin(np.where(radius > self.base_radius, np.abs(fillet - flank), np.inf))
        return radius, np.concatenate([fillet[:form], flank[form:]])

    def removed(self, radius, across):
        """Flank modification in mm along the line of action; `across` runs from -1 to 1 over the face."""
        amount = self.crowning_um * across**2
        if self.tip_relief_um:
            start, end = self.roll(self.relief_diameter / 2), self.roll(self.tip_radius)
            amount = amount + self.tip_relief_um * np.maximum((self.roll(radius) - start) / (end - start), 0)
        return amount / 1000

    def _hobbed_space(self, radius):
        """Half angle of the space that the rounded corner of a rolling rack sweeps out."""
        corner = self.tool_tip_radius * self.module
        depth = self.dedendum * self.module - corner
        centre = (
            pi * self.module / 4
            - depth * tan(radians(self.pressure_angle))
            - corner / cos(radians(self.pressure_angle))
        )
        turn = np.linspace(0, pi / 2 - radians(self.pressure_angle), 600)[:, None]
        along = (centre + corner * np.sin(turn)) * self.stretch
        height = self.root_radius + corner * (1 - np.cos(turn))
        reach = np.sqrt(np.maximum(radius**2 - height**2, 0))
        angle = along / self.pitch_radius + np.abs(np.arctan(reach / height) - reach / self.pitch_radius)
        return np.where(radius >= height, angle, 0).max(axis=0)

    def _shaped_space(self, radius):
        """The same for the rounded corner of a shaper cutter that rolls inside a ring."""
        cutter = replace(self, teeth=self.cutter_teeth, internal=False, addendum=self.dedendum)
        corner = self.tool_tip_radius * self.module
        centre = cutter.tip_radius - corner
        centre_angle = cutter.involute_half_angle(centre) - corner / cutter.base_radius
        last = pi / 2 - acos(cutter.base_radius / centre)
        points = (
            np.exp(1j * centre_angle) * (centre + corner * np.exp(1j * np.linspace(0, last, 600)))[:, None]
        )
        distance = self.pitch_radius - cutter.pitch_radius
        cosine = (radius**2 - distance**2 - np.abs(points) ** 2) / (2 * distance * np.abs(points))
        best = np.zeros(len(radius))
        for sign in (-1, 1):
            turn = sign * np.arccos(np.clip(cosine, -1, 1))
            angle = np.angle(distance + np.abs(points) * np.exp(1j * turn))
            angle -= (turn - np.angle(points)) * cutter.teeth / self.teeth
            best = np.maximum(best, np.where(cosine <= 1, angle, 0).max(axis=0))
        return best


@dataclass(frozen=True)
class Case:
    """A pair whose shifts cancel. The wheel's axis is on +X and the pinion drives anticlockwise."""

    pinion: Wheel
    wheel: Wheel
    width: float
    torque: float
    double_helical: bool = False
    misalignment_um: float = 0.0
    gap: float = 0.0
    overhang: float = 0.0
    """How far the wheel stands out beyond each end face of the pinion."""

    @property
    def center_distance(self):
        return self.wheel.pitch_radius + self.wheel.outward * self.pinion.pitch_radius

    @property
    def mirrored(self):
        """Whether the mid-plane is a plane of symmetry, so that half the width is enough."""
        return (self.double_helical or self.pinion.helix_angle == 0) and not self.misalignment_um

    @property
    def modelled_width(self):
        return self.width / 2 if self.mirrored else self.width

    def wheel_roll(self, pinion_roll):
        line = self.center_distance * sin(self.pinion.transverse_angle)
        return line - self.wheel.outward * pinion_roll

    def tooth_angle(self, gear, roll):
        """Polar angle of the tooth whose loaded flank crosses the line of action at the pinion's `roll`."""
        origin = gear.involute_half_angle(gear.base_radius)
        facing = pi if self.wheel.internal else 0
        if gear is self.pinion:
            return facing - gear.transverse_angle + roll / gear.base_radius - origin
        return pi - gear.transverse_angle + self.wheel_roll(roll) / gear.base_radius - gear.outward * origin
