"""What each command does. A `GearError` from here is shown to the user."""

from collections.abc import Callable
from typing import Any

import FreeCAD as App

from freecad.gearcad import mates, proxies, trains
from freecad.gearcad.gui import selection
from freecad.gearcad.gui.design_panels import PairDesignPanel, PlanetaryPanel
from freecad.gearcad.gui.mesh_panel import MeshPanel
from freecad.gearcad.gui.object_panels import PairPanel, PartPanel
from freecad.gearcad.gui.panel import Panel, Step, frame_all
from freecad.gearcad.meshes import make_pair
from freecad.gearcad.models import model_of
from freecad.gearcad.parts import make_gear, make_profile, make_rack
from freecad.gearcad.proxies import PAIRS, PARTS, Object, kind_of


def _open(name: str, panel: Callable[[Step], Panel], document: Any = None) -> None:
    """Show a panel whose whole work is one undo step."""
    step = Step(name, document)
    try:
        panel(step).show()
    except BaseException:
        step.abort()
        raise


def _insert(name: str, make: Callable[..., Object], **fields: Any) -> None:
    def panel(step: Step) -> Panel:
        body = selection.active_body()
        obj = make(step.document, body=body, **fields)
        if body is not None:
            obj.ViewObject.ShapeColor = body.ViewObject.ShapeColor
            obj.ViewObject.show()  # which hides the feature before it
        return PartPanel(step, obj, new=True)

    _open(f"Insert {name}", panel)


def spur_gear() -> None:
    _insert("spur gear", make_gear)


def helical_gear() -> None:
    _insert("helical gear", make_gear, helix_angle=20, width=20)


def double_helical_gear() -> None:
    _insert("double-helical gear", make_gear, helix_angle=30, width=30, double_helical=True)


def ring_gear() -> None:
    _insert("ring gear", make_gear, teeth=60, internal=True)


def rack() -> None:
    _insert("rack", make_rack)


def planetary_set() -> None:
    _open("Insert planetary set", PlanetaryPanel)


def design_pair() -> None:
    _open("Design pair", PairDesignPanel)


def profile() -> None:
    with Step("Add 2D profile") as document:
        make_profile(document, selection.parts()[0], body=selection.active_body())


def mate() -> None:
    _open("Create mate", lambda step: PartPanel(step, mates.add_mate(selection.parts()[0]), new=True))


def mating_rack() -> None:
    source = selection.parts()[0]
    _open("Create mating rack", lambda step: PartPanel(step, mates.add_mate(source, rack=True), new=True))


def pair() -> None:
    # A ring or a rack can only follow, and a gear that another pair places can only lead.
    def rank(part: Object) -> tuple[bool, bool]:
        return kind_of(part) == "Rack" or part.Internal, trains.placer_of(part) is None

    pinion, wheel = sorted(selection.parts(), key=rank)
    _open("Pair gears", lambda step: PairPanel(step, make_pair(step.document, pinion, wheel)))
    frame_all(pinion.Document)


def animate() -> None:
    mesh = selection.mesh()
    model_of(mesh)
    _open(f"Turn {mesh.Label}", lambda step: PairPanel(step, mesh, playing=True))


def analyse() -> None:
    MeshPanel(selection.mesh()).show()


def repair() -> None:
    with Step("Repair gears") as document:
        revived = proxies.repair(document)
    App.Console.PrintMessage(f"gearcad revived {', '.join(obj.Label for obj in revived)}.\n")


def edit(obj: Object) -> None:
    if kind_of(obj) == "Profile" and kind_of(obj.Source) in PARTS:
        obj = obj.Source
    kind = kind_of(obj)
    panel = PartPanel if kind in PARTS else PairPanel if kind in PAIRS else PlanetaryPanel
    if kind != "Profile":
        _open(f"Edit {obj.Label}", lambda step: panel(step, obj), obj.Document)
