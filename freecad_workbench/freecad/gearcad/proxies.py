"""The proxies of gearcad's objects.

Saved documents hold this module's name and its class names, so neither may ever change. The proxies
have no state and do no work themselves: this module loads at start-up, and must not need numpy.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

from freecad.gearcad import libraries

#: A FreeCAD document object. FreeCAD has no type annotations.
Object = Any

#: Raise this when a property changes its meaning, and convert older objects in `Proxy.revive`.
#: A property that is merely new needs no new version: it is added with its default.
SCHEMA_VERSION = 1


class Stateless:
    """Saves nothing, through the hooks of FreeCAD 0.20 and those of 0.21.2 and later."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None


class Proxy(Stateless):
    """Hands FreeCAD's calls to the module `home`, which has `equip(obj)` and `rebuild(obj)`."""

    home = "parts"

    def _work(self) -> ModuleType:
        name = f"freecad.gearcad.{self.home}"
        if name not in sys.modules:
            libraries.require()
        return import_module(name)

    def adopt(self, obj: Object) -> None:
        """Make a new object one of this kind."""
        # The kind outlives the proxy, which FreeCAD drops where the add-on is missing.
        stamps = (
            ("String", "GearcadKind", type(self).__name__),
            ("Integer", "SchemaVersion", SCHEMA_VERSION),
        )
        for kind, name, value in stamps:
            obj.addProperty(
                f"App::Property{kind}", name, "Base", "How gearcad reads this object.", 0, True, True
            )
            setattr(obj, name, value)
        obj.Proxy = self
        self.revive(obj)

    def revive(self, obj: Object) -> None:
        """Give an object what it lacks: properties newer than its file, and a look in the window."""
        if obj.SchemaVersion <= SCHEMA_VERSION and not libraries.missing():
            self._work().equip(obj)
        if obj.ViewObject is not None:
            import_module("freecad.gearcad.views").dress(obj)

    def onDocumentRestored(self, obj: Object) -> None:
        self.revive(obj)

    def execute(self, obj: Object) -> None:
        if obj.SchemaVersion > SCHEMA_VERSION:
            raise ValueError("A newer gearcad saved this object. Update the add-on to change it.")
        self._work().rebuild(obj)

    def onChanged(self, obj: Object, name: str) -> None:
        # Whoever sets an automatic value means it. gearcad's own writes put the switch back.
        by_freecad = "Restore" in obj.State or obj.Document is None or obj.Document.Transacting
        if not by_freecad and getattr(obj, f"Auto{name}", False):
            setattr(obj, f"Auto{name}", False)


class Gear(Proxy):
    """An external gear or a ring."""


class Rack(Proxy):
    """A rack."""


class Profile(Proxy):
    """The outline of a gear or a rack, as a 2D object."""


class Pair(Proxy):
    """Two gears in mesh."""

    home = "meshes"


class RackAndPinion(Proxy):
    """A pinion in mesh with a rack."""

    home = "meshes"


class PlanetarySet(Proxy):
    """A sun, planets and a ring in mesh."""

    home = "meshes"


PARTS = ("Gear", "Rack")
PAIRS = ("Pair", "RackAndPinion")
MESHES = (*PAIRS, "PlanetarySet")
_PROXIES = {cls.__name__: cls for cls in Proxy.__subclasses__()}


def kind_of(obj: Object) -> str:
    """The name of an object's proxy class; empty if it is not gearcad's."""
    # A link shows the attributes of what it points at, but does not list them.
    return obj.GearcadKind if "GearcadKind" in getattr(obj, "PropertiesList", ()) else ""


def orphans(document: Any) -> list[Object]:
    """The objects that lost their proxy because the document was saved without the add-on."""
    ours = (obj for obj in document.Objects if kind_of(obj) in _PROXIES)
    return [obj for obj in ours if not isinstance(obj.Proxy, Proxy)]


def repair(document: Any) -> list[Object]:
    """Revive the objects of a document that was saved while the add-on was missing, and return them."""
    lost = orphans(document)
    for obj in lost:
        obj.Proxy = _PROXIES[kind_of(obj)]()
        obj.Proxy.revive(obj)
        obj.touch()
    return lost
