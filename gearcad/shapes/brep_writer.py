"""Write a shell in OpenCascade's BREP text format, version 1.

Each curve and surface is written once. Every sector has its own vertices, edges and faces, so that
a kernel can mesh and cut them separately, and reaches that geometry through a location.
"""

from collections.abc import Sequence
from math import cos, sin
from typing import Any

import numpy as np

from gearcad.shapes.topology import (
    Bezier,
    Circle,
    Cylinder,
    Edge,
    Extrusion,
    Face,
    Patch,
    Plane,
    Shell,
    Straight,
    Surface,
    Use,
    Vertex,
)

Geometry = Straight | Circle | Bezier | Surface


def brep_text(shell: Shell, *, solid: bool) -> str:
    """The text of a solid, or of the shell's only face."""
    return _Writer(shell).text(solid)


def _numbers(*values: float) -> str:
    return "%.16g " * len(values) % values


def _spline_knots(poles: int) -> str:
    return f"0 {poles} 1 {poles} "


def _record(item: Geometry) -> str:
    """One curve or surface. Polynomials go as B-splines, which STEP and all algorithms take as they are."""
    match item:
        case Straight(origin, direction):
            return "1 " + _numbers(*origin, *direction)
        case Circle(radius, start, z):
            return f"2 0 0 {_numbers(z)}{_axes(start)}{_numbers(radius)}"
        case Bezier(poles):
            count = len(poles)
            return f"7 0 0 {count - 1} {count} 2 {_numbers(*poles.ravel().tolist())}{_spline_knots(count)}"
        case Plane(origin, (a, b, c), (x, y, z)):
            return "1 " + _numbers(*origin, a, b, c, x, y, z, b * z - c * y, c * x - a * z, a * y - b * x)
        case Cylinder(radius, start):
            return f"2 0 0 0 {_axes(start)}{_numbers(radius)}"
        case Extrusion(curve, direction):
            return f"6 {_numbers(*direction)}\n{_record(curve)}"
        case Patch(poles):
            u, v, _ = poles.shape
            numbers = _numbers(*poles.ravel().tolist())
            return f"9 0 0 0 0 {u - 1} {v - 1} {u} {v} 2 2 {numbers}{_spline_knots(u)}{_spline_knots(v)}"


def _axes(start: float) -> str:
    return "0 0 1 " + _numbers(cos(start), sin(start), 0, -sin(start), cos(start), 0)


class _Table:
    """One numbered list of the file's geometry."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._numbers: dict[Geometry, int] = {}

    def number(self, item: Geometry) -> int:
        return self._numbers.setdefault(item, len(self._numbers) + 1)

    def __str__(self) -> str:
        return "\n".join([f"{self._title} {len(self._numbers)}", *map(_record, self._numbers), ""])


class _Writer:
    """Shapes are written parts first, all copies together, and numbered backwards from the last."""

    def __init__(self, shell: Shell) -> None:
        self.shell, self.tolerance = shell, f"{shell.tolerance:.3g}"
        self.traces, self.curves, self.surfaces = _Table("Curve2ds"), _Table("Curves"), _Table("Surfaces")
        self.edges = dict.fromkeys(use.edge for face in shell.faces for loop in face.loops for use in loop)
        self.vertices = dict.fromkeys(vertex for edge in self.edges for vertex in (edge.start, edge.end))
        self.sectors = max(edge.copies for edge in self.edges)
        self.turns = np.exp(1j * shell.pitch * np.arange(self.sectors))
        self.records: list[str] = []
        self.first: dict[Vertex | Edge | Face, int] = {}
        self.remaining = 0

    def text(self, solid: bool) -> str:
        faces = self.shell.faces
        total = sum(vertex.copies for vertex in self.vertices) + sum(edge.copies for edge in self.edges)
        total = self.remaining = (
            total + sum(face.copies * (1 + len(face.loops)) for face in faces) + 2 * solid
        )
        for vertex in self.vertices:
            self._vertex(vertex)
        for edge in self.edges:
            self._edge(edge)
        for face in faces:
            self._face(face)
        if solid:
            members = "".join(self._members(face) for face in faces)
            self.records.append(f"Sh\n\n0101100\n{members}*\nSo\n\n1100000\n+2 0 *\n")
        # Location k turns by k sectors; location 0 is the format's own identity.
        turns = self.turns[1:].tolist()
        locations = "".join(
            f"1\n{t.real!r} {-t.imag!r} 0 0\n{t.imag!r} {t.real!r} 0 0\n0 0 1 0\n" for t in turns
        )
        return (
            f"DBRep_DrawableShape\n\nCASCADE Topology V1, (c) Matra-Datavision\nLocations {len(turns)}\n"
            f"{locations}{self.traces}{self.curves}Polygon3D 0\nPolygonOnTriangulations 0\n{self.surfaces}"
            f"Triangulations 0\n\nTShapes {total}\n{''.join(self.records)}\n+1 0\n"
        )

    def _write(self, template: str, *columns: Sequence[Any]) -> int:
        """Add a record for each row of `columns`, and return the number of the first."""
        self.records += map(template.__mod__, zip(*columns, strict=True))
        first, self.remaining = self.remaining, self.remaining - len(columns[0])
        return first

    def _references(self, shape: Vertex | Edge, copy: int, rows: int) -> Sequence[int]:
        """The numbers of `shape`, `copy` sectors on from each of the first `rows` sectors."""
        first, copy = self.first[shape], copy % shape.copies
        if rows == 1:
            return (first - copy,)
        return [*range(first - copy, first - rows, -1), *range(first, first - copy, -1)]

    def _vertex(self, vertex: Vertex) -> None:
        x, y, z = vertex.point
        points = complex(x, y) * self.turns[: vertex.copies]
        template = f"Ve\n{self.tolerance}\n%.16g %.16g {z:.16g}\n0 0\n\n0101101\n*\n"
        self.first[vertex] = self._write(template, points.real.tolist(), points.imag.tolist())

    def _edge(self, edge: Edge) -> None:
        rows, span = edge.copies, f"0 {edge.length:.16g}"
        template = f"Ed\n{self.tolerance} 1 1 0\n1 {self.curves.number(edge.curve)} %d {span}\n"
        columns: list[Sequence[int]] = [range(rows)]
        for surface, curves, copy in edge.traces:
            numbers = " ".join(str(self.traces.number(curve)) for curve in curves)
            start = f"2 {numbers}" if len(curves) == 1 else f"3 {numbers} CN"
            template += f"{start} {self.surfaces.number(surface)} %d {span}\n"
            columns.append([*range(copy % rows, rows), *range(copy % rows)])
        for vertex, copy in zip((edge.start, edge.end), edge.vertex_copies, strict=True):
            columns.append(self._references(vertex, copy, rows))
        self.first[edge] = self._write(template + "0\n\n0101000\n+%d 0 -%d 0 *\n", *columns)

    def _wire(self, loop: list[Use], rows: int) -> range:
        members = "".join(["+%d 0 " if use.forward else "-%d 0 " for use in loop])
        columns = [self._references(edge, copy, rows) for edge, _, copy in loop]
        first = self._write(f"Wi\n\n0101100\n{members}*\n", *columns)
        return range(first, first - rows, -1)

    def _face(self, face: Face) -> None:
        wires = [self._wire(loop, face.copies) for loop in face.loops]
        head = f"Fa\n0 1e-07 {self.surfaces.number(face.surface)} %d\n\n0101000\n"
        self.first[face] = self._write(f"{head}{'+%d 0 ' * len(wires)}*\n", range(face.copies), *wires)

    def _members(self, face: Face) -> str:
        first = self.first[face]
        return (
            ("+%d 0 " if face.outward else "-%d 0 ") * face.copies % (*range(first, first - face.copies, -1),)
        )
