"""A pair's pitch circles, line of action and contact lines, drawn over the solids."""

from collections.abc import Iterator
from contextlib import suppress
from math import cos, pi, sin
from typing import Any

from pivy import coin
from PySide import QtCore

from freecad.gearcad.models import model_of
from freecad.gearcad.proxies import Object
from freecad.gearcad.trains import phase_of
from gearcad import GearError, Pair

Point = tuple[float, float, float]
#: Colour, width in pixels, and polylines.
Stroke = tuple[Point, int, list[list[Point]]]
_BLUE, _GREEN, _RED = (0.05, 0.3, 0.9), (0.0, 0.6, 0.25), (0.9, 0.08, 0.08)


def strokes(mesh: Object) -> Iterator[Stroke]:
    """What a pair shows, in the frame of the library's assembly. The flat figures lie on the top face."""
    if not (mesh.ShowPitchCircles or mesh.ShowLineOfAction or mesh.ShowContactLines):
        return
    model, angle = model_of(mesh), phase_of(mesh)
    top = model.face_spans[-1][1]
    if mesh.ShowPitchCircles:
        yield _BLUE, 2, _pitch_lines(model, angle, top)
    if mesh.ShowLineOfAction:
        first, last = model.path_of_contact
        # It runs from base circle to base circle, except where the mate is a ring or a rack.
        external = isinstance(model, Pair) and not model.internal
        end = model.line_of_action_length if external else last + (last - first) / 2
        for width, rolls in ((2, (0, end)), (5, (first, last))):
            yield _GREEN, width, [[(*model.point_of_action(roll), top) for roll in rolls]]
    if mesh.ShowContactLines:
        yield _RED, 4, [list(line.points) for line in model.contact_lines(angle)]


def _pitch_lines(model: Any, angle: float, z: float) -> list[list[Point]]:
    def circle(x: float, diameter: float) -> list[Point]:
        turns = (2 * pi * step / 180 for step in range(181))
        return [(x + diameter / 2 * cos(turn), diameter / 2 * sin(turn), z) for turn in turns]

    if isinstance(model, Pair):
        pinion, wheel = model.working_pitch_diameter
        return [circle(0, pinion), circle(model.center_distance, wheel)]
    diameter, start = model.pinion.pitch_diameter, model.placements(angle)[1].position[1]
    return [circle(0, diameter), [(diameter / 2, y, z) for y in (start, start + model.rack.length)]]


class Overlay:
    """The scene graph of a mesh."""

    def __init__(self, view: Any) -> None:
        self._mesh, self._waiting = view.Object, False
        # The lines lie between the teeth. An annotation is drawn last and without the depth test.
        self.root = coin.SoAnnotation()
        view.addDisplayMode(self.root, "Lines")

    def redraw_soon(self) -> None:
        """Redraw once the present change is whole: undo restores one property after the other."""
        if not self._waiting:
            self._waiting = True
            QtCore.QTimer.singleShot(0, self._redraw)

    def _redraw(self) -> None:
        self._waiting = False
        # A broken pair keeps its last drawing, as a gear keeps its shape. A closed document needs none.
        with suppress(GearError, ReferenceError):
            if self._mesh.Document is not None and self._mesh.Turns:
                self._draw(list(strokes(self._mesh)))

    def _draw(self, drawn: list[Stroke]) -> None:
        while self.root.getNumChildren():
            self.root.removeChild(0)
        frame, light, pick = coin.SoTransform(), coin.SoLightModel(), coin.SoPickStyle()
        frame.translation.setValue(*self._mesh.Frame.Base)
        frame.rotation.setValue(*self._mesh.Frame.Rotation.Q)
        light.model, pick.style = coin.SoLightModel.BASE_COLOR, coin.SoPickStyle.UNPICKABLE
        for node in (
            frame,
            light,
            pick,
            *(node for stroke in drawn if stroke[2] for node in _nodes(*stroke)),
        ):
            self.root.addChild(node)


def _nodes(rgb: Point, width: int, lines: list[list[Point]]) -> tuple[Any, ...]:
    colour, style, points, edges = (
        coin.SoBaseColor(),
        coin.SoDrawStyle(),
        coin.SoCoordinate3(),
        coin.SoLineSet(),
    )
    colour.rgb.setValue(*rgb)
    style.lineWidth = width
    corners = [point for line in lines for point in line]
    points.point.setValues(0, len(corners), corners)
    edges.numVertices.setValues(0, len(lines), [len(line) for line in lines])
    return colour, style, points, edges
