"""What a gear has besides its teeth: material, keyway, hub and flank modifications."""

from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

import numpy as np

from gearcad.geometry.numeric import Floats
from gearcad.geometry.quantities import Described, described

#: Bounds on any length that a user gives, in mm.
LENGTH = (1e-3, 1e6)
LENGTH_OR_ZERO = (0, LENGTH[1])


def _basic_rack(dedendum: float, tool_tip_radius: float) -> "MappingProxyType[str, Any]":
    return MappingProxyType(
        {"pressure_angle": 20, "addendum": 1, "dedendum": dedendum, "tool_tip_radius": tool_tip_radius}
    )


#: The basic racks of ISO 53, as keyword arguments: `Gear(2, 20, 10, **ISO53["D"])`.
ISO53 = MappingProxyType(
    {
        "A": _basic_rack(1.25, 0.38),
        "B": _basic_rack(1.25, 0.3),
        "C": _basic_rack(1.25, 0.25),
        "D": _basic_rack(1.4, 0.39),
    }
)

#: DIN 6885-1, as (largest bore, width, depth t2) in mm. The first row starts above a bore of 6 mm.
DIN_6885 = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8),
    (30, 8, 3.3), (38, 10, 3.3), (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3),
    (65, 18, 4.4), (75, 20, 4.9), (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4),
    (130, 32, 7.4), (150, 36, 8.4), (170, 40, 9.4), (200, 45, 10.4), (230, 50, 11.4),
)  # fmt: skip


@dataclass(frozen=True, repr=False)
class Material(Described):
    """A linear elastic, isotropic material."""

    youngs_modulus: float = described(
        "Young's modulus", "E", "MPa", "Young's modulus.", limits=(1, 2e6), example=206_000
    )
    poisson_ratio: float = described(
        "Poisson's ratio", "ν", "", "Poisson's ratio.", limits=(0, 0.49), example=0.3
    )


STEEL = Material(206_000, 0.3)


@dataclass(frozen=True, repr=False)
class Keyway(Described):
    """A slot for a parallel key, on the +X side of the bore. A size left out comes from DIN 6885."""

    width: float | None = described(
        "Keyway width", "b_k", "mm", "Width of the slot; DIN 6885 if not given.", default=None, limits=LENGTH
    )
    depth: float | None = described(
        "Keyway depth",
        "t_2",
        "mm",
        "The slot's floor is this plus the bore from the far side of the bore; DIN 6885 if not given.",
        default=None,
        limits=LENGTH,
    )

    def size(self, bore: float) -> tuple[float, float] | None:
        """Width and depth in this bore; None if one is missing and DIN 6885 has no such bore."""
        rows = ((width, depth) for largest, width, depth in DIN_6885 if 6 < bore <= largest)
        standard = next(rows, (0.0, 0.0))
        width, depth = self.width or standard[0], self.depth or standard[1]
        return (float(width), depth) if width and depth else None


@dataclass(frozen=True, repr=False)
class Hub(Described):
    """A cylindrical boss beside the teeth. The bore and keyway run through it."""

    diameter: float = described(
        "Hub diameter", "d_h", "mm", "Outside diameter of the hub.", limits=LENGTH, example=20
    )
    length: float = described(
        "Hub length", "l_h", "mm", "How far the hub stands out from the end face.", limits=LENGTH, example=10
    )
    side: str = described(
        "Hub side",
        "",
        "",
        "The end that has the hub: top (+Z), bottom or both.",
        default="top",
        kinds=(str,),
        choices=("top", "bottom", "both"),
    )


@dataclass(frozen=True, repr=False, kw_only=True)
class Flank(Described):
    """Material taken off both flanks of every tooth, measured along the transverse line of action.

    Each helix of a double-helical gear is crowned by itself, and the upper one mirrors the lower.
    """

    tip_relief_um: float = described(
        "Tip relief", "C_αa", "µm", "Relief at the tip.", default=0.0, limits=(0, 1e5)
    )
    relief_diameter: float | None = described(
        "Tip relief starts at",
        "d_Ca",
        "mm",
        "Diameter where the tip relief starts; half a module from the tip if not given.",
        default=None,
        limits=LENGTH,
    )
    relief_shape: str = described(
        "Tip relief shape",
        "",
        "",
        "How the tip relief grows with the roll length: linear or parabolic.",
        default="linear",
        kinds=(str,),
        choices=("linear", "parabolic"),
    )
    crowning_um: float = described(
        "Lead crowning",
        "C_β",
        "µm",
        "Parabolic relief at both ends of the face, against its middle.",
        default=0.0,
        limits=(0, 1e5),
    )
    helix_slope_um: float = described(
        "Helix slope",
        "C_Hβ",
        "µm",
        "Linear relief across the face: at the upper end if positive, at z = 0 if negative.",
        default=0.0,
        limits=(-1e5, 1e5),
    )

    def lead_relief(self, across: Floats) -> Floats:
        """Crowning and slope together, in mm, at fractions of a helix's width. The least is zero."""
        crowning, slope = self.crowning_um / 1000, self.helix_slope_um / 1000
        highest = np.clip(0.5 - slope / (8 * crowning), 0, 1) if crowning else float(slope < 0)
        return crowning * ((2 * across - 1) ** 2 - (2 * highest - 1) ** 2) + slope * (across - highest)
