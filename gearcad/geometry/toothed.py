"""What gears and racks share: the basic rack, its pitches, and the layout along the axis."""

from dataclasses import KW_ONLY, dataclass
from math import asin, atan, cos, degrees, inf, pi, radians, sin, tan

from gearcad.geometry.displayed import Displayed
from gearcad.geometry.hob import Hob
from gearcad.geometry.parts import LENGTH, LENGTH_OR_ZERO, STEEL, Material
from gearcad.geometry.quantities import Described, described, result

INCH = 25.4
MAX_TEETH = 10_000
#: The tool tip radius of ISO 53 profile A, in modules.
USUAL_TIP_RADIUS = 0.38
#: The least rim that ISO 6336-3 takes as stiff on a ring, in modules; the default of rings and racks.
STIFF_RIM = 3.5


@dataclass(frozen=True, repr=False)
class Toothed(Displayed, Described):
    """Base of `Gear` and `Rack`."""

    module: float = described(
        "Normal module", "m_n", "mm", "Tooth size, in the normal section.", "Teeth",
        limits=(0.01, 1000), example=2,
    )  # fmt: skip
    teeth: int = described(
        "Teeth", "z", "", "Number of teeth.", "Teeth", kinds=(int,), limits=(1, MAX_TEETH), example=20
    )
    width: float = described(
        "Face width", "b", "mm", "Toothed width, both helices together and without the gap.", "Teeth",
        limits=LENGTH, example=10,
    )  # fmt: skip
    _: KW_ONLY
    pressure_angle: float = described(
        "Normal pressure angle", "α_n", "°", "Pressure angle in the normal section.", "Teeth",
        default=20.0, limits=(5, 60),
    )  # fmt: skip
    helix_angle: float = described(
        "Helix angle", "β", "°", "Helix angle at the pitch circle; positive is right-handed.", "Teeth",
        default=0.0, limits=(-75, 75),
    )  # fmt: skip
    backlash: float = described(
        "Backlash", "j", "mm", "How much thinner this gear's teeth are, in the normal section.", "Teeth",
        default=0.0, limits=LENGTH_OR_ZERO,
    )  # fmt: skip
    addendum: float = described(
        "Addendum", "h_a*", "modules", "Height of the tip over the shifted pitch line.", "Tool",
        default=1.0, limits=(-5, 5),
    )  # fmt: skip
    dedendum: float = described(
        "Dedendum", "h_f*", "modules", "Depth of the root under the shifted pitch line.", "Tool",
        default=1.25, limits=(0.01, 5),
    )  # fmt: skip
    tool_tip_radius: float | None = described(
        "Tool tip radius", "ρ_f*", "modules",
        "Rounding of the tool's tip; if not given, 0.38 or the full radius where that does not fit.", "Tool",
        default=None, limits=(0, 5),
    )  # fmt: skip
    double_helical: bool = described(
        "Double helical", "", "", "The given hand below and its mirror image above.", "Double helix",
        default=False, kinds=(bool,),
    )  # fmt: skip
    gap: float | Hob = described(
        "Gap", "", "mm", "Groove between the helices: 0 (herringbone), a width, or a hob.", "Double helix",
        default=0.0, kinds=(float, Hob), limits=LENGTH_OR_ZERO,
    )  # fmt: skip
    material: Material = described(
        "Material", "", "", "Elastic constants, for the transmission error.", "Material",
        default=STEEL, kinds=(Material,),
    )  # fmt: skip

    @result("Transverse module", "m_t", "mm", "Pitches and angles")
    def transverse_module(self) -> float:
        """Module m_t in the plane of rotation."""
        return self.module / cos(radians(self.helix_angle))

    @result("Transverse pressure angle", "α_t", "°", "Pitches and angles")
    def transverse_pressure_angle(self) -> float:
        """Pressure angle α_t in the plane of rotation."""
        return degrees(atan(tan(radians(self.pressure_angle)) / cos(radians(self.helix_angle))))

    @result("Base helix angle", "β_b", "°", "Pitches and angles")
    def base_helix_angle(self) -> float:
        """Helix angle β_b at the base cylinder, with the sign of the helix angle."""
        return degrees(asin(sin(radians(self.helix_angle)) * cos(radians(self.pressure_angle))))

    @result("Normal pitch", "p_n", "mm", "Pitches and angles")
    def normal_pitch(self) -> float:
        """Pitch p_n in the normal section."""
        return pi * self.module

    @result("Transverse pitch", "p_t", "mm", "Pitches and angles")
    def transverse_pitch(self) -> float:
        """Pitch p_t along the pitch circle."""
        return pi * self.transverse_module

    @result("Axial pitch", "p_x", "mm", "Pitches and angles")
    def axial_pitch(self) -> float:
        """Pitch p_x along the axis; infinite for spur teeth."""
        slope = abs(sin(radians(self.helix_angle)))
        return self.normal_pitch / slope if slope else inf

    @result("Normal base pitch", "p_bn", "mm", "Pitches and angles")
    def normal_base_pitch(self) -> float:
        """Distance p_bn between neighbouring flanks, along their normal."""
        return self.normal_pitch * cos(radians(self.pressure_angle))

    @result("Transverse base pitch", "p_bt", "mm", "Pitches and angles")
    def transverse_base_pitch(self) -> float:
        """Pitch p_bt along the transverse line of action."""
        return self.transverse_pitch * cos(radians(self.transverse_pressure_angle))

    @result("Normal diametral pitch", "P_n", "1/in", "Pitches and angles")
    def diametral_pitch(self) -> float:
        """Diametral pitch P_n in the normal section."""
        return INCH / self.module

    @result("Transverse diametral pitch", "P_t", "1/in", "Pitches and angles")
    def transverse_diametral_pitch(self) -> float:
        """Teeth per inch of pitch diameter, P_t."""
        return INCH / self.transverse_module

    @result("Gap width", "b_g", "mm", "Body")
    def gap_width(self) -> float:
        """Width of the groove between the helices."""
        return self._hobbed_gap(self.gap) if isinstance(self.gap, Hob) else self.gap

    @result("Overall width", "B", "mm", "Body")
    def overall_width(self) -> float:
        """Face width and gap together, without a hub."""
        return self.width + self.gap_width

    @property
    def helix_width(self) -> float:
        """Width of one helix: the face width, or half of it if double helical."""
        return self.width / 2 if self.double_helical else self.width

    def _hobbed_gap(self, hob: Hob) -> float:
        raise NotImplementedError

    def _tool_tip_half_width(self) -> float:
        """Half the width of a sharp-cornered rack tool's tip, in modules in the normal section."""
        thickness = pi / 2 + self.backlash / self.module
        return thickness / 2 - self.dedendum * tan(radians(self.pressure_angle))

    def _full_rack_radius(self) -> float:
        """The radius, in modules, at which the two roundings of a rack tool's tip meet."""
        angle = radians(self.pressure_angle)
        return self._tool_tip_half_width() * cos(angle) / (1 - sin(angle))

    def _tip_radius(self, full: float) -> float:
        """The tool tip radius in modules, for a tool that takes at most `full`."""
        return min(USUAL_TIP_RADIUS if self.tool_tip_radius is None else self.tool_tip_radius, full)
