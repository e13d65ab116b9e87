"""The gear: its fields, and the dimensions that follow from them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import atan, cos, degrees, hypot, pi, radians, sin, tan
from typing import Any

from gearcad.geometry import conversions, inspection
from gearcad.geometry.errors import Finding
from gearcad.geometry.gear_checks import gear_findings
from gearcad.geometry.gear_rules import GEAR_RULES
from gearcad.geometry.hob import Hob, hob_gap
from gearcad.geometry.hobbing import hobbed_profile
from gearcad.geometry.numeric import involute
from gearcad.geometry.parts import LENGTH, LENGTH_OR_ZERO, Flank, Hub, Keyway
from gearcad.geometry.profile import Profile
from gearcad.geometry.quantities import described, result
from gearcad.geometry.remedies import enforce
from gearcad.geometry.shaping import Shaper, shaped_profile, suitable_cutter
from gearcad.geometry.toothed import MAX_TEETH, STIFF_RIM, Toothed

#: A ring's tips stop at this roll angle, just outside the base circle, where the involute ends.
_LEAST_TIP_ROLL = 0.01
#: How far the groove's floor lies under the root, in modules.
GROOVE_DEPTH = 0.25


@dataclass(frozen=True, repr=False, kw_only=True)
class Gear(Toothed):
    """A spur, helical or double-helical involute gear, external or internal. Lengths are in mm.

    >>> gear = Gear(module=2, teeth=17, width=20, helix_angle=15, profile_shift=0.2)
    >>> round(gear.tip_diameter, 3), gear.is_undercut
    (39.999, False)
    """

    profile_shift: float = described(
        "Profile shift", "x", "modules", "Shift of the tool; positive thickens the tooth.", "Teeth",
        default=0.0, limits=(-5, 5),
    )  # fmt: skip
    internal: bool = described(
        "Internal", "", "", "A ring, with its teeth inside.", "Ring", default=False, kinds=(bool,)
    )
    rim_diameter: float | None = described(
        "Rim diameter", "", "mm", "A ring's outside diameter; 3.5 modules beyond the root if not given.",
        "Ring", default=None, limits=LENGTH,
    )  # fmt: skip
    cutter_teeth: int | None = described(
        "Cutter teeth", "z_0", "", "Teeth of the shaper cutter for a ring; one that suits it if not given.",
        "Ring", default=None, kinds=(int,), limits=(2, MAX_TEETH),
    )  # fmt: skip
    bore: float = described(
        "Bore", "d_i", "mm", "Diameter of the hole for the shaft; 0 for none.", "Body",
        default=0.0, limits=LENGTH_OR_ZERO,
    )  # fmt: skip
    keyway: Keyway | bool | None = described(
        "Keyway", "", "", "A keyway on +X: True for DIN 6885, or given sizes.", "Body",
        default=None, kinds=(Keyway, bool),
    )  # fmt: skip
    flat: float | None = described(
        "D-flat", "", "mm", "A flat in the bore, on −X: from it to the far side of the bore.", "Body",
        default=None, limits=LENGTH,
    )  # fmt: skip
    hub: Hub | None = described("Hub", "", "", "A boss beside the teeth.", "Body", default=None, kinds=(Hub,))
    flank: Flank | None = described(
        "Flank", "", "", "Tip relief, lead crowning and helix slope.", "Flank", default=None, kinds=(Flank,)
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.keyway, bool):
            object.__setattr__(self, "keyway", Keyway() if self.keyway else None)
        enforce(self, GEAR_RULES)

    @classmethod
    def from_diametral_pitch(cls, diametral_pitch: float, teeth: int, width: float, **fields: Any) -> Gear:
        """A gear by its normal diametral pitch, in teeth per inch. Lengths are still in mm."""
        return cls(conversions.module_of(diametral_pitch), teeth, width, **fields)

    @classmethod
    def from_transverse(cls, module: float, teeth: int, width: float, **fields: Any) -> Gear:
        """A gear of the transverse system.

        `module`, `pressure_angle` and `backlash` are transverse, and `profile_shift`, `addendum` and
        `dedendum` are multiples of the transverse module. So the diameters do not depend on the helix.
        """
        return cls(teeth=teeth, width=width, **conversions.from_transverse(cls, module, fields))

    @classmethod
    def from_dimensions(
        cls,
        module: float,
        teeth: int,
        width: float,
        *,
        tip_diameter: float,
        root_diameter: float,
        tooth_thickness: float,
        **fields: Any,
    ) -> Gear:
        """A gear by its drawing: tip and root diameter, and normal tooth thickness at the pitch circle.

        The thickness sets the profile shift or, if `profile_shift` is given, the backlash.
        """
        fields = {"module": module, "teeth": teeth, "width": width, **fields}
        return conversions.from_dimensions(cls, tip_diameter, root_diameter, tooth_thickness, fields)

    def mate(self, teeth: int, **fields: Any) -> Gear:
        """A gear that meshes with this one; `internal=True` gives a ring.

        It has this gear's module, angles, width, gap, backlash, tool and material, and the hand that
        meshes. It has no shift, shortened tips, flank modifications, bore or hub unless they are given.
        """
        return type(self)(teeth=teeth, **conversions.mate_fields(self, fields))

    @cached_property
    def profile(self) -> Profile:
        """The tooth in the transverse section. Inner workings: its members may change."""
        return self._plain_profile.with_flank(self.flank, self.module)

    @cached_property
    def _plain_profile(self) -> Profile:
        return shaped_profile(self, self._cutter) if self.internal else hobbed_profile(self)

    @cached_property
    def _cutter(self) -> Shaper:
        return suitable_cutter(self)

    @property
    def _sign(self) -> int:
        return -1 if self.internal else 1

    @cached_property
    def checks(self) -> tuple[Finding, ...]:
        """What is unwise about this gear, each with its remedy."""
        return tuple(gear_findings(self))

    @result("Pitch diameter", "d", "mm", "Diameters")
    def pitch_diameter(self) -> float:
        """Reference diameter d: the teeth times the transverse module."""
        return self.teeth * self.transverse_module

    @result("Base diameter", "d_b", "mm", "Diameters")
    def base_diameter(self) -> float:
        """Diameter d_b from which the involute unwinds."""
        return self.pitch_diameter * cos(radians(self.transverse_pressure_angle))

    @property
    def _nominal_tip_diameter(self) -> float:
        return self.pitch_diameter + 2 * self._sign * (self.addendum + self.profile_shift) * self.module

    @result("Tip diameter", "d_a", "mm", "Diameters")
    def tip_diameter(self) -> float:
        """Diameter d_a over the tips. A ring's tips stop short of the base circle."""
        if self.internal:
            return max(self._nominal_tip_diameter, self.base_diameter * hypot(1, _LEAST_TIP_ROLL))
        return self._nominal_tip_diameter

    @result("Root diameter", "d_f", "mm", "Diameters")
    def root_diameter(self) -> float:
        """Diameter d_f at the bottom of the spaces."""
        return self.pitch_diameter - 2 * self._sign * (self.dedendum - self.profile_shift) * self.module

    @result("Form diameter", "d_Ff", "mm", "Diameters")
    def form_diameter(self) -> float:
        """Diameter d_Ff where the fillet ends and the involute begins, with undercut too."""
        return self._plain_profile.diameter_at(self._plain_profile.form_roll)

    @result("Tip relief starts at", "d_Ca", "mm", "Diameters")
    def tip_relief_diameter(self) -> float | None:
        """Diameter d_Ca where the tip relief starts."""
        last = self.profile.flanks[-1]
        return self.profile.diameter_at(last.start) if last.relief else None

    @result("Lead", "p_z", "mm", "Pitches and angles")
    def lead(self) -> float:
        """Rise p_z of a tooth in one turn; infinite for a spur gear."""
        return self.teeth * self.axial_pitch

    @result("Whole depth", "h", "mm", "Tooth")
    def whole_depth(self) -> float:
        """Height h of a tooth from root to tip."""
        return self._sign * (self.tip_diameter - self.root_diameter) / 2

    @result("Normal tooth thickness", "s_n", "mm", "Tooth")
    def tooth_thickness(self) -> float:
        """Arc thickness s_n between the involutes at the pitch circle, less the backlash."""
        shift = 2 * self.profile_shift * tan(radians(self.pressure_angle))
        return (pi / 2 + shift) * self.module - self.backlash

    @result("Transverse tooth thickness", "s_t", "mm", "Tooth")
    def transverse_tooth_thickness(self) -> float:
        """Arc thickness s_t at the pitch circle, in the plane of rotation."""
        return self.tooth_thickness / cos(radians(self.helix_angle))

    @result("Tooth thickness half angle", "ψ", "°", "Tooth")
    def tooth_half_angle(self) -> float:
        """Half the angle ψ that a tooth takes up at the pitch circle."""
        return degrees(self.transverse_tooth_thickness / self.pitch_diameter)

    @property
    def _base_angle(self) -> float:
        """Half the angle of a tooth (of a ring's space) at the base circle, in radians."""
        half = radians(self.tooth_half_angle)
        unwound = involute(radians(self.transverse_pressure_angle))
        return (pi / self.teeth - half if self.internal else half) + unwound

    @result("Normal tip thickness", "s_an", "mm", "Tooth")
    def tip_thickness(self) -> float:
        """Arc thickness s_an of the tip land, across the helix at the tip, less any tip relief."""
        return self.transverse_tip_thickness * cos(atan(self.profile.twist_rate * self.tip_diameter / 2))

    @result("Transverse tip thickness", "s_at", "mm", "Tooth")
    def transverse_tip_thickness(self) -> float:
        """Arc thickness s_at of the tip land, in the plane of rotation."""
        return radians(self.tip_half_angle) * self.tip_diameter

    @result("Tip thickness coefficient", "s_an*", "modules", "Tooth")
    def tip_thickness_coefficient(self) -> float:
        """Normal tip thickness over the module."""
        return self.tip_thickness / self.module

    @result("Tip thickness half angle", "ψ_a", "°", "Tooth")
    def tip_half_angle(self) -> float:
        """Half the angle ψ_a that a tooth takes up at its tip."""
        corner = self.profile.tip_angle
        return degrees(pi / self.teeth - corner if self.internal else corner)

    @result("Virtual teeth", "z_n", "", "Tooth")
    def virtual_teeth(self) -> float:
        """Teeth z_n of the spur gear that resembles the normal section (ISO 6336)."""
        return self.teeth / (cos(radians(self.base_helix_angle)) ** 2 * cos(radians(self.helix_angle)))

    @result("Tool tip radius used", "ρ_a0*", "modules", "Cutting")
    def actual_tool_tip_radius(self) -> float:
        """Tip radius of the tool that cuts the root, whether given or chosen."""
        return self._tip_radius(self.full_tool_tip_radius)

    @result("Full tool tip radius", "ρ_max*", "modules", "Cutting")
    def full_tool_tip_radius(self) -> float:
        """The largest radius that the tool's tip takes; it leaves no land in the root."""
        return self._cutter.full_radius / self.module if self.internal else self._full_rack_radius()

    @result("Cutter teeth used", "z_0", "", "Cutting")
    def actual_cutter_teeth(self) -> int | None:
        """Teeth of the shaper cutter that cuts a ring, whether given or chosen."""
        return self._cutter.teeth if self.internal else None

    @property
    def _straight_depth(self) -> float:
        """How far the rack tool's straight flank reaches under its datum line, in modules."""
        return self.dedendum - self.actual_tool_tip_radius * (1 - sin(radians(self.pressure_angle)))

    @property
    def _free_depth(self) -> float:
        """The depth under the pitch line, in modules, at which the line of action ends."""
        return self.pitch_diameter * sin(radians(self.transverse_pressure_angle)) ** 2 / (2 * self.module)

    @result("Least shift without undercut", "x_min", "modules", "Cutting")
    def min_profile_shift(self) -> float | None:
        """The least profile shift at which the tool does not undercut an external gear."""
        return None if self.internal else self._straight_depth - self._free_depth

    @result("Least teeth without undercut", "z_min", "", "Cutting")
    def min_teeth(self) -> float | None:
        """The least number of teeth, as a fraction, without undercut at this shift."""
        depth = max(self._straight_depth - self.profile_shift, 0)
        return None if self.internal else self.teeth * depth / self._free_depth

    @result("Undercut", "", "", "Cutting")
    def is_undercut(self) -> bool:
        """Whether the tool's tip cuts away the foot of the involute."""
        return self.min_profile_shift is not None and self.profile_shift < self.min_profile_shift - 1e-12

    def _hobbed_gap(self, hob: Hob) -> float:
        # One hob cuts both hands, and the reach grows with the swivel.
        swivel = abs(self.helix_angle) + hob.lead_angle(self.module, self.dedendum)
        reach = hob_gap(self.tip_diameter, self.whole_depth, hob.diameter, swivel)
        return reach + hob.overtravel + hob.clearance

    @result("Outside diameter", "", "mm", "Body")
    def outside_diameter(self) -> float:
        """The diameter of the blank: over the tips, or over a ring's rim."""
        if not self.internal:
            return self.tip_diameter
        return self.rim_diameter or self.root_diameter + 2 * STIFF_RIM * self.module

    @result("Keyway width", "b_k", "mm", "Body")
    def keyway_width(self) -> float | None:
        """Width of the keyway, whether given or from DIN 6885."""
        return self._keyway_size[0] if self._keyway_size else None

    @result("Keyway depth", "t_2", "mm", "Body")
    def keyway_depth(self) -> float | None:
        """Depth t_2 of the keyway, whether given or from DIN 6885."""
        return self._keyway_size[1] if self._keyway_size else None

    @cached_property
    def _keyway_size(self) -> tuple[float, float] | None:
        return self.keyway.size(self.bore) if isinstance(self.keyway, Keyway) else None

    @property
    def _bore_reach(self) -> float:
        """The diameter around the bore and the corners of its keyway."""
        width, depth = self._keyway_size or (0, 0)
        return hypot(self.bore + 2 * depth, width)

    @result("Rim thickness", "s_R", "mm", "Body")
    def rim_thickness(self) -> float:
        """Least metal s_R from the root to the bore and keyway, or to the outside of a ring."""
        if self.internal:
            return (self.outside_diameter - self.root_diameter) / 2
        return (self.root_diameter - self._bore_reach) / 2

    @result("Groove diameter", "d_g", "mm", "Body")
    def groove_diameter(self) -> float | None:
        """Diameter of the groove's floor: a quarter module under the root, or half a thinner rim."""
        depth = min(GROOVE_DEPTH * self.module, self.rim_thickness / 2)
        return self.root_diameter - 2 * self._sign * depth if self.gap_width else None

    def span(self, teeth: int | None = None) -> float:
        """Span W_k over `teeth` teeth (spaces, on a ring), in mm; over `span_teeth` if not given."""
        return inspection.span(self, teeth)

    def over_balls(self, diameter: float | None = None) -> float:
        """Size M_dK over two balls (between them, in a ring), in mm; `ball_diameter` if not given."""
        return inspection.over_balls(self, diameter, both=True)

    def over_one_ball(self, diameter: float | None = None) -> float:
        """Radial size M_rK from the axis over one ball (to it, in a ring), in mm."""
        return inspection.over_balls(self, diameter, both=False) / 2

    @result("Teeth spanned", "k", "", "Inspection")
    def span_teeth(self) -> int | None:
        """Teeth whose span touches near the middle of the flank and, if it can, fits the face."""
        return inspection.best_span_teeth(self)

    @result("Span", "W_k", "mm", "Inspection")
    def span_size(self) -> float | None:
        """Span W_k over that many teeth (spaces, on a ring)."""
        return self.span() if self.span_teeth else None

    @result("Least width for the span", "b_W", "mm", "Inspection")
    def span_min_width(self) -> float | None:
        """The width that one helix needs so that both anvils rest on it."""
        slope = abs(sin(radians(self.base_helix_angle)))
        return self.span_size * slope if self.span_size and slope else None

    @result("Ball diameter", "D_M", "mm", "Inspection")
    def ball_diameter(self) -> float | None:
        """A round ball size that touches near the middle of the flank and stands clear of the tips."""
        return inspection.best_ball(self)

    @result("Size over balls", "M_dK", "mm", "Inspection")
    def size_over_balls(self) -> float | None:
        """Size M_dK over two such balls (between them, in a ring)."""
        return self.over_balls() if self.ball_diameter else None

    @result("Chordal thickness", "s_c", "mm", "Inspection")
    def chordal_thickness(self) -> float:
        """Straight thickness s_c across the tooth at the pitch circle, in the normal section."""
        return inspection.chord(self)[0]

    @result("Chordal height", "h_c", "mm", "Inspection")
    def chordal_height(self) -> float:
        """Height h_c of the tip over that chord."""
        return inspection.chord(self)[1]
