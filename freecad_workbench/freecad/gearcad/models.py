"""The library's gear, rack, pair or set for a FreeCAD object."""

from functools import lru_cache
from typing import Any

from freecad.gearcad import properties
from freecad.gearcad.proxies import PARTS, Object, kind_of
from freecad.gearcad.schema import arguments
from gearcad import Gear, GearError, Pair, PlanetarySet, Rack, RackAndPinion

CLASSES: dict[str, type] = {cls.__name__: cls for cls in (Gear, Rack, Pair, RackAndPinion, PlanetarySet)}

#: The properties that link a mesh to its parts. The first part stays, and the others are placed round it.
MEMBERS = {
    "Pair": ("Pinion", "Wheel"),
    "RackAndPinion": ("Pinion", "Rack"),
    "PlanetarySet": ("Sun", "Planet", "Ring"),
}


def model_of(obj: Object) -> Any:
    """The library's `Gear`, `Rack`, `Pair`, `RackAndPinion` or `PlanetarySet` with an object's values."""
    kind = kind_of(obj)
    if kind not in CLASSES:
        raise GearError(f"{getattr(obj, 'Label', obj)} is no gear, rack, pair or planetary set of gearcad.")
    cls = CLASSES[kind]
    parts = tuple(model_of(member) for member in members_of(obj))
    return _built(cls, parts, tuple(arguments(cls, properties.read(obj, cls)).items()))


@lru_cache(maxsize=128)
def _built(cls: type, parts: tuple[Any, ...], fields: tuple[tuple[str, Any], ...]) -> Any:
    # Models keep their results, so turning a pair computes no tooth again.
    return cls(*parts, **dict(fields))


def links_of(mesh: Object) -> list[Object]:
    """What a mesh links to as its parts, with None for one that was deleted."""
    return [getattr(mesh, name) for name in MEMBERS.get(kind_of(mesh), ())]


def members_of(mesh: Object) -> list[Object]:
    """The parts of a mesh, or a `GearError` if it has lost one."""
    for name in MEMBERS.get(kind_of(mesh), ()):
        if kind_of(getattr(mesh, name)) not in PARTS:
            raise GearError(f"{mesh.Label} has no {name.lower()}. Set its {name} property, or delete it.")
    return links_of(mesh)
