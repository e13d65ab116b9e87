"""How gearcad's objects look in the tree and the 3D view.

Saved documents hold this module's name and its class names, so neither may ever change.
"""

import re
from importlib import import_module
from pathlib import Path
from typing import Any

from freecad.gearcad import libraries
from freecad.gearcad.proxies import MESHES, PAIRS, PARTS, Object, Stateless, kind_of


def icon(name: str) -> str:
    """The file of an icon."""
    return str(Path(__file__).with_name("icons") / f"{name}.svg")


def dress(obj: Object) -> None:
    """Give an object its view provider, which one that was made without the window lacks."""
    view = obj.ViewObject
    if not isinstance(view.Proxy, View):
        visible = obj.Visibility
        view.Proxy = MeshView() if kind_of(obj) in MESHES else View()
        if kind_of(obj) in PARTS and not view.hasExtension("PartGui::ViewProviderAttachExtensionPython"):
            view.addExtension("PartGui::ViewProviderAttachExtensionPython")
        view.Visibility = visible
    view.Proxy.attach(view)


class View(Stateless):
    """A gear, a rack or a profile."""

    obj: Object = None

    def attach(self, view: Any) -> None:
        self.obj = view.Object

    def getIcon(self) -> str:
        obj, kind = self.obj, kind_of(self.obj)
        if kind != "Gear":
            names = {"Rack": "rack", "RackAndPinion": "mating_rack", "PlanetarySet": "planetary_set"}
            return icon(names.get(kind, kind.lower() or "workbench"))
        if obj.Internal:
            return icon("ring_gear")
        style = "double_helical" if obj.DoubleHelical else "helical" if obj.HelixAngle.Value else "spur"
        return icon(f"{style}_gear")

    def updateData(self, obj: Object, name: str) -> None:
        if name in ("Internal", "DoubleHelical", "HelixAngle") and obj.ViewObject is not None:
            obj.ViewObject.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        import_module("freecad.gearcad.gui.commands").edit(view.Object)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        menu.addAction("Edit with gearcad").triggered.connect(lambda: self.doubleClicked(view))

    def onDelete(self, view: Any, elements: Any) -> bool:
        # Its mates keep the values that they took from it.
        for mate in filter(kind_of, view.Object.InList):
            for name, expression in mate.ExpressionEngine:
                if re.search(rf"\b{view.Object.Name}\.{name}$", expression):
                    mate.setExpression(name, None)
        raise NotImplementedError  # FreeCAD then does what it usually does, such as mending a Body


class MeshView(View):
    """A pair, which draws its circles and lines, or a planetary set, which holds its gears in the tree."""

    _overlay: Any = None

    def attach(self, view: Any) -> None:
        super().attach(view)
        if self._overlay is None and not libraries.missing():
            self._overlay = import_module("freecad.gearcad.gui.overlay").Overlay(view)
        self.updateData(self.obj, "Frame")

    def updateData(self, obj: Object, name: str) -> None:
        if self._overlay is not None and kind_of(obj) in PAIRS and name.startswith(("Frame", "Show")):
            self._overlay.redraw_soon()

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Lines"]

    def getDefaultDisplayMode(self) -> str:
        return "Lines"

    def claimChildren(self) -> list[Object]:
        obj = self.obj
        if kind_of(obj) != "PlanetarySet":
            return []
        children = (obj.Sun, obj.Planet, obj.PlanetArray, obj.Ring)
        around = obj.getParentGeoFeatureGroup()
        return [
            child for child in children if child is not None and child.getParentGeoFeatureGroup() == around
        ]

    def onDelete(self, view: Any, elements: Any) -> bool:
        # Without its set the array would go stale, and the planet would stay hidden.
        array = getattr(view.Object, "PlanetArray", None)
        if array is not None:
            if array.LinkedObject is not None:
                array.LinkedObject.Visibility = True
            array.Document.removeObject(array.Name)
        return True
