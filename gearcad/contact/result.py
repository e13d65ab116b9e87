"""What the loaded analyses return.

Array shapes use these letters: P positions in the mesh cycle, T tooth pairs that pass through the mesh,
H helices (2 for a double-helical pair, else 1), N points along a contact line.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from gearcad.geometry import Finding, Pair

Array = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class FlankMap:
    """Load and pressure that each point of the flank sees as it passes through the mesh.

    The grid has R columns along the path of contact and Z rows across the face, so
    ``ax.pcolormesh(roll_length, face_position, pressure)`` draws it. The gap of a double helix is NaN.
    """

    roll_length: Array
    """(R,) Distance along the line of action from the pinion's base circle, in mm; root to tip of the pinion."""
    face_position: Array
    """(Z,) The pinion's z, in mm."""
    line_load: Array
    """(Z, R) Normal force per length of contact line, in N/mm."""
    pressure: Array
    """(Z, R) Peak Hertz pressure, in MPa."""


@dataclass(frozen=True, eq=False)
class LoadDistribution:
    """The load along every contact line at every position; each array is (P, T, H, N).

    Tooth pair 0 is nearest the pinion's root. A line that is out of mesh has no load.
    """

    roll_length: Array
    """Distance along the line of action from the pinion's base circle, in mm."""
    face_position: Array
    """The pinion's z, in mm, rising along the last axis."""
    force: Array
    """Force along the transverse line of action that each point carries, in N."""
    line_load: Array
    """Normal force per length of contact line, in N/mm."""
    pressure: Array
    """Peak Hertz pressure, in MPa."""


@dataclass(frozen=True, eq=False)
class TransmissionError:
    """Static transmission error of a pair over one mesh cycle, and the loads behind it.

    The error is how far the wheel's bore lags behind a perfect rigid pair, along the transverse line of action.
    """

    pair: Pair = field(repr=False)
    torque: float
    """Torque on the pinion, in N·m."""
    angles: Array = field(repr=False)
    """(P,) Pinion angles in degrees, as in `Pair.contact_lines`: even steps from 0 over one pitch, end left out."""
    error_um: Array = field(repr=False)
    """(P,) Loaded transmission error."""
    unloaded_error_um: Array = field(repr=False)
    """(P,) The error at no load, from flank modifications and misalignment alone."""
    tangent_stiffness: Array = field(repr=False)
    """(P,) Slope of force against error at this torque, in N/µm: the stiffness that vibration sees."""
    contact_line_count: NDArray[np.int64] = field(repr=False)
    """(P,) Number of contact lines of the rigid pair; each helix of a double helix counts by itself."""
    contact_length: Array = field(repr=False)
    """(P,) Their total length, in mm."""
    distribution: LoadDistribution = field(repr=False)
    tangential_force: float = field(repr=False)
    """Force on either shaft across the line of centres, in N."""
    radial_force: float = field(repr=False)
    """Force on either shaft along the line of centres, in N."""
    axial_force: float = field(repr=False)
    """Size of the mean force along either shaft, in N."""
    iso_single_stiffness: float = field(repr=False)
    """c' of ISO 6336-1 method B, in N/(mm·µm)."""
    iso_mesh_stiffness: float = field(repr=False)
    """c_γα of ISO 6336-1 method B, in N/(mm·µm)."""
    checks: tuple[Finding, ...] = field(repr=False)
    """What the analysis assumed, and where it is outside its validated range."""

    @property
    def mean_um(self) -> float:
        """Mean of the error over the positions."""
        return float(self.error_um.mean())

    @property
    def peak_to_peak_um(self) -> float:
        """Largest error less the least."""
        return float(np.ptp(self.error_um))

    @property
    def harmonics_um(self) -> Array:
        """Amplitudes at 1, 2, 3, ... times the mesh frequency, as far as the positions resolve them."""
        count = len(self.error_um)
        return np.abs(np.fft.rfft(self.error_um))[1 : (count + 1) // 2] * 2 / count

    @property
    def force(self) -> float:
        """Force F_bt along the transverse line of action, in N."""
        return 2000 * self.torque / self.pair.pinion.base_diameter

    @property
    def stiffness(self) -> Array:
        """(P,) Mesh stiffness in N/µm: `force` over the part of the error that the load causes."""
        return self.force / (self.error_um - self.unloaded_error_um)

    @property
    def mean_stiffness(self) -> float:
        """Mean mesh stiffness, in N/µm."""
        return float(self.stiffness.mean())

    @property
    def stiffness_per_width(self) -> float:
        """Mean mesh stiffness per common face width, in N/(mm·µm): the figure to set beside c_γα."""
        return self.mean_stiffness / float(np.ptp(self.distribution.face_position, axis=(0, 1, 3)).sum())

    @property
    def load_share(self) -> Array:
        """(P, T) Share of the torque that each tooth pair carries; each row adds up to 1."""
        share: Array = self.distribution.force.sum(axis=(2, 3)) / self.force
        return share

    @property
    def max_line_load(self) -> float:
        """Highest load per length of contact line, in N/mm."""
        return float(self.distribution.line_load.max())

    @property
    def max_pressure(self) -> float:
        """Highest Hertz pressure, in MPa."""
        return float(self.distribution.pressure.max())

    @cached_property
    def flank_map(self) -> FlankMap:
        """Load and pressure on a regular grid over the flank."""
        from gearcad.contact.flank_map import flank_map

        return flank_map(self)

    def __repr__(self) -> str:
        return (
            f"TransmissionError(torque={self.torque:g}, mean_um={self.mean_um:.4g}, "
            f"peak_to_peak_um={self.peak_to_peak_um:.4g}, mean_stiffness={self.mean_stiffness:.4g})"
        )


@dataclass(frozen=True, eq=False)
class Optimum:
    """The outcome of a search for the least peak-to-peak transmission error."""

    value: float
    """The best helix angle in degrees, or the best tip relief in µm."""
    result: TransmissionError
    """The analysis at `value`; its `pair` is the pair to build."""
    minima: tuple[tuple[float, TransmissionError], ...] = field(repr=False)
    """Every local minimum as (value, analysis), in rising order of value; a bound counts if the curve falls to it."""
    values: Array = field(repr=False)
    """(S,) Every value that was tried, rising."""
    results: tuple[TransmissionError, ...] = field(repr=False)
    """(S,) The analysis at each of `values`."""
    held: str
    """What stayed fixed, in words."""

    @property
    def pair(self) -> Pair:
        """The best pair."""
        return self.result.pair
