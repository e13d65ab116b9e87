"""gearcad in FreeCAD: gears, racks, pairs and planetary sets as parametric objects.

The names in `__all__` are the public interface. Each loads on first use, because FreeCAD imports
this package at every start.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from freecad.gearcad.meshes import make_pair as make_pair
    from freecad.gearcad.meshes import make_planetary_set as make_planetary_set
    from freecad.gearcad.models import model_of as model_of
    from freecad.gearcad.parts import make_gear as make_gear
    from freecad.gearcad.parts import make_profile as make_profile
    from freecad.gearcad.parts import make_rack as make_rack
    from freecad.gearcad.proxies import repair as repair

_HOME_OF = {
    "make_gear": "parts",
    "make_pair": "meshes",
    "make_planetary_set": "meshes",
    "make_profile": "parts",
    "make_rack": "parts",
    "model_of": "models",
    "repair": "proxies",
}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'freecad.gearcad' has no attribute {name!r}")
    import_module("freecad.gearcad.libraries").require()
    return getattr(import_module(f"freecad.gearcad.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
