"""Exact spur, helical and double-helical gears, their meshes and their transmission error.

The names in `__all__` are the public interface. Each loads on first use, so that importing
gearcad costs neither a CAD kernel nor a plotting library.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from gearcad.contact import Optimum as Optimum
    from gearcad.contact import TransmissionError as TransmissionError
    from gearcad.contact import best_helix_angle as best_helix_angle
    from gearcad.contact import best_tip_relief as best_tip_relief
    from gearcad.contact import sweep_helix_angle as sweep_helix_angle
    from gearcad.contact import sweep_torque as sweep_torque
    from gearcad.contact import transmission_error as transmission_error
    from gearcad.cq.plugin import register as register
    from gearcad.cq.solids import make_assembly as make_assembly
    from gearcad.cq.solids import make_solid as make_solid
    from gearcad.design import design_pair as design_pair
    from gearcad.design import design_planetary as design_planetary
    from gearcad.design import helix_angle_for_overlap as helix_angle_for_overlap
    from gearcad.design import search_pairs as search_pairs
    from gearcad.design import width_for_overlap as width_for_overlap
    from gearcad.files.designs import load_design as load_design
    from gearcad.files.designs import save_design as save_design
    from gearcad.files.export import export as export
    from gearcad.geometry.errors import Finding as Finding
    from gearcad.geometry.errors import GearError as GearError
    from gearcad.geometry.gear import Gear as Gear
    from gearcad.geometry.hob import Hob as Hob
    from gearcad.geometry.hob import dudley_gap as dudley_gap
    from gearcad.geometry.hob import hob_gap as hob_gap
    from gearcad.geometry.pair import Pair as Pair
    from gearcad.geometry.parts import ISO53 as ISO53
    from gearcad.geometry.parts import STEEL as STEEL
    from gearcad.geometry.parts import Flank as Flank
    from gearcad.geometry.parts import Hub as Hub
    from gearcad.geometry.parts import Keyway as Keyway
    from gearcad.geometry.parts import Material as Material
    from gearcad.geometry.planetary import PlanetarySet as PlanetarySet
    from gearcad.geometry.rack import Rack as Rack
    from gearcad.geometry.rack_and_pinion import RackAndPinion as RackAndPinion
    from gearcad.shapes.meshes import make_trimesh as make_trimesh

_HOMES = {
    "cq.plugin": ("register",),
    "cq.solids": ("make_assembly", "make_solid"),
    "files.designs": ("load_design", "save_design"),
    "files.export": ("export",),
    "shapes.meshes": ("make_trimesh",),
    "contact": (
        "Optimum",
        "TransmissionError",
        "best_helix_angle",
        "best_tip_relief",
        "sweep_helix_angle",
        "sweep_torque",
        "transmission_error",
    ),
    "design": (
        "design_pair",
        "design_planetary",
        "helix_angle_for_overlap",
        "search_pairs",
        "width_for_overlap",
    ),
    "geometry.errors": ("Finding", "GearError"),
    "geometry.gear": ("Gear",),
    "geometry.hob": ("Hob", "dudley_gap", "hob_gap"),
    "geometry.pair": ("Pair",),
    "geometry.parts": ("ISO53", "STEEL", "Flank", "Hub", "Keyway", "Material"),
    "geometry.planetary": ("PlanetarySet",),
    "geometry.rack": ("Rack",),
    "geometry.rack_and_pinion": ("RackAndPinion",),
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'gearcad' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"gearcad.{_HOME_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
