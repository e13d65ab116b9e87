"""What the user means by the selection. FreeCAD asks several times a second, so this stays cheap."""

import FreeCAD as App
import FreeCADGui as Gui

from freecad.gearcad.proxies import MESHES, PARTS, Object, kind_of


def parts() -> list[Object]:
    """The selected gears and racks, in order. A Body, or any feature in it, stands for its gear."""
    found = (_part_of(obj) for obj in Gui.Selection.getSelection())
    return list(dict.fromkeys(part for part in found if part is not None))


def _part_of(obj: Object) -> Object:
    if obj.isDerivedFrom("App::Link") and obj.ElementCount:
        obj = obj.LinkedObject or obj  # the planets of a set
    if kind_of(obj) in PARTS:
        return obj
    body = obj if obj.isDerivedFrom("PartDesign::Body") else obj.getParentGeoFeatureGroup()
    if body is None or not body.isDerivedFrom("PartDesign::Body"):
        return None
    return next((feature for feature in body.Group if kind_of(feature) in PARTS), None)


def mesh() -> Object:
    """The selected mesh; or else the first that has all the selected gears; or else the only one."""
    chosen = [obj for obj in Gui.Selection.getSelection() if kind_of(obj) in MESHES]
    if chosen or App.ActiveDocument is None:
        return next(iter(chosen), None)
    meshes = [obj for obj in App.ActiveDocument.findObjects("App::FeaturePython") if kind_of(obj) in MESHES]
    if gears := set(parts()):
        return next((each for each in meshes if gears <= set(each.OutList)), None)
    return meshes[0] if len(meshes) == 1 else None


def active_body() -> Object:
    """The Body that new features go into, if there is one."""
    view: Object = Gui.ActiveDocument.ActiveView if Gui.ActiveDocument else None
    return view.getActiveObject("pdbody") if hasattr(view, "getActiveObject") else None
