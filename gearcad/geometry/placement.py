"""Where the parts of a pair or a set stand."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from gearcad.geometry.gear import Gear
from gearcad.geometry.rack import Rack


@dataclass(frozen=True)
class Placement:
    """A named part, first turned by `rotation` degrees about +Z and then moved to `position`."""

    name: str
    part: Gear | Rack
    position: tuple[float, float, float] = (0.0, 0.0, 0.0)
    rotation: float = 0.0


@runtime_checkable
class Mechanism(Protocol):
    """Gears in mesh. Whatever has `placements` can be assembled, exported and drawn."""

    def placements(self, angle: float = 0.0) -> tuple[Placement, ...]:
        """Every part in phase, with the driving member turned anticlockwise by `angle` degrees."""
        ...
