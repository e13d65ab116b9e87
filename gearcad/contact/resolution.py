"""How finely the model is resolved."""

from __future__ import annotations

from dataclasses import dataclass

_MOST_AXIAL_FUNCTIONS = 30  # the cost grows with the cube
_MOST_LINE_POINTS = 61


@dataclass(frozen=True)
class Resolution:
    """The default is what users get; the tests raise each number to show that it has converged."""

    across: int = 5
    """Polynomials over the tooth's thickness."""
    flank_nodes: int = 6
    fillet_nodes: int = 5
    body_nodes: int = 5
    """Nodes of each radial element of the body."""
    order_step: float = 0.5
    """Relative step between the harmonics that are computed; those between are interpolated."""
    aliases: int = 10
    """Waves on each side that make up the footprint of a tooth."""
    along: float = 1.0
    """Factor on the number of axial functions and of points on a contact line."""

    def axial_functions(self, width_in_modules: float, slope: float) -> int:
        """Polynomials along one helix; the steeper the contact lines' `slope`, tan β_b, the more."""
        wanted = 7 + (0.35 + 0.7 * abs(slope)) * width_in_modules
        return round(self.along * min(wanted, _MOST_AXIAL_FUNCTIONS))

    def line_points(self, length_in_modules: float) -> int:
        """Points on a contact line; an odd number, so that one lies in the middle of a crowned face."""
        return round(self.along * min(19 + 0.8 * length_in_modules, _MOST_LINE_POINTS)) // 2 * 2 + 1
