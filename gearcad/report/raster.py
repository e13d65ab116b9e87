"""A small z-buffer renderer in numpy, for pictures where there is neither a screen nor a browser."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import cos, radians, sin

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter

from gearcad.geometry.numeric import Floats, Indices
from gearcad.report import palette
from gearcad.report.model import moved, pieces_of
from gearcad.report.scene import Body, viewpoint

Pixels = NDArray[np.uint8]

#: Triangles for a whole picture.
_BUDGET = 300_000
#: Pixel candidates that are handled at once, which bounds the memory.
_BATCH = 1_000_000
#: Lamps in the frame of the camera (right, up, towards the viewer), and their strengths.
_LAMPS = (((-0.45, 0.65, 0.61), 0.62), ((0.8, -0.05, 0.6), 0.26))


@dataclass(frozen=True)
class Camera:
    """A parallel projection. `axes` has the rows right, up and towards the viewer."""

    axes: Floats
    centre: Floats
    scale: float
    size: tuple[int, int]

    @classmethod
    def facing(cls, points: Floats, azimuth: float, elevation: float, size: tuple[int, int]) -> "Camera":
        """The camera that fits points (n, 3) into a picture of `size` (width, height)."""
        a, e = radians(azimuth), radians(elevation)
        toward, right = np.array([cos(a) * cos(e), sin(a) * cos(e), sin(e)]), np.array([-sin(a), cos(a), 0])
        axes = np.array([right, np.cross(toward, right), toward])
        seen = points @ axes.T
        scale = 0.94 * float((size / np.ptp(seen, axis=0)[:2]).min())
        return cls(axes, (seen.min(axis=0) + seen.max(axis=0)) / 2, scale, size)

    def project(self, points: Floats) -> Floats:
        """Column, row and nearness, all in pixels."""
        middle = [self.size[0] / 2, self.size[1] / 2, 0]
        return (points @ self.axes.T - self.centre) * self.scale * [1, -1, 1] + middle


def _spread(counts: Indices) -> tuple[Indices, Indices]:
    """For runs of these lengths: the run of each element, and its place in the run."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (counts.cumsum() - counts)[owner]


def _planes(corners: Floats, values: Floats) -> Floats:
    """Values (n, 3, k) at the corners as linear functions of the pixel: constant, d/dcolumn and d/drow."""
    (x1, y1), (x2, y2) = ((corners[:, k, :2] - corners[:, 0, :2]).T[..., None] for k in (1, 2))
    first, second, area = values[:, 1] - values[:, 0], values[:, 2] - values[:, 0], x1 * y2 - x2 * y1
    across, down = (first * y2 - second * y1) / area, (second * x1 - first * x2) / area
    return np.stack([values[:, 0] - across * corners[:, 0, :1] - down * corners[:, 0, 1:2], across, down])


def _spans(corners: Floats, size: tuple[int, int]) -> tuple[Indices, Indices, Indices, Indices]:
    """Triangle, row, first column and length of every run of pixels that a triangle covers."""
    ordered = np.take_along_axis(corners, corners[..., 1].argsort(axis=1)[..., None], axis=1)
    top, bottom = (np.ceil(ordered[:, k, 1]).clip(0, size[1]).astype(int) for k in (0, 2))
    triangle, row = _spread(bottom - top)
    row += top[triangle]
    a, b, c = (ordered[triangle, k, :2] for k in range(3))
    upper = (row < b[:, 1])[:, None]
    edges = (a, c), (np.where(upper, a, b), np.where(upper, b, c))
    crossings = [p[:, 0] + (q[:, 0] - p[:, 0]) * (row - p[:, 1]) / (q[:, 1] - p[:, 1]) for p, q in edges]
    left, right = np.ceil(np.sort(crossings, axis=0)).clip(0, size[0]).astype(int)
    return triangle, row, left, right - left


def _nearest(corners: Floats, size: tuple[int, int]) -> Indices:
    """The triangle that each pixel shows, or −1."""
    triangle, row, left, length = _spans(corners, size)
    level, across, down = _planes(corners, corners[..., 2:] - corners[..., 2].min())[..., 0]
    start, slope = level[triangle] + down[triangle] * row + across[triangle] * left, across[triangle]
    # Nearness in the high bits and the triangle in the low ones: one maximum settles both.
    best = np.full(size[0] * size[1], -1, np.int64)
    for batch in np.array_split(np.arange(len(row)), length.sum() // _BATCH + 1):
        run, step = _spread(length[batch])
        run = batch[run]
        nearness = ((start[run] + slope[run] * step) * 256).clip(0).astype(np.int64)
        np.maximum.at(best, row[run] * size[0] + left[run] + step, nearness << 32 | triangle[run])
    return np.where(best < 0, -1, best & 0xFFFFFFFF).reshape(size[::-1])


def _creases(normals: Floats, nearness: Floats, body: Indices) -> Floats:
    """1 where the surface bends sharply, steps back or changes its body."""
    found = np.zeros(nearness.shape, bool)
    for axis in (0, 1):
        bent = np.einsum("ijk,ijk->ij", normals, np.roll(normals, 1, axis)) < 0.82
        step = abs(np.roll(nearness, 1, axis) + np.roll(nearness, -1, axis) - 2 * nearness) > 6
        found |= bent | step | (body != np.roll(body, 1, axis))
    return found.astype(np.float32)


def _lit(normals: Floats, colours: Floats, hollow: Floats) -> Floats:
    light = (0.36 + 0.12 * normals[:, 1]) * (1 - hollow)
    gleam = np.zeros_like(light)
    for direction, strength in _LAMPS:
        light += strength * (normals @ np.float32(direction)).clip(0) * (1 - 0.6 * hollow)
        halfway = np.add(direction, (0, 0, 1), dtype=np.float32)
        gleam += 0.5 * strength * (normals @ (halfway / np.linalg.norm(halfway))).clip(0) ** 24
    return colours * (1.12 * light)[:, None] + (gleam * (1 - hollow))[:, None]


def _picture(triangles: Floats, owners: Indices, colours: Floats, camera: Camera) -> Floats:
    """Red, green, blue (already multiplied by alpha) and alpha, from 0 to 1."""
    corners = camera.project(triangles[..., :3])
    first, second = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    front = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0] < -1e-9
    corners, shape = corners[front], camera.size[::-1]
    shown = _nearest(corners, camera.size)
    covered = shown >= 0
    (rows, columns), triangle = np.nonzero(covered), shown[covered]
    planes = _planes(
        corners, np.concatenate([triangles[front, :, 3:] @ camera.axes.T, corners[..., 2:]], axis=-1)
    )
    values = (
        planes[0, triangle] + planes[1, triangle] * columns[:, None] + planes[2, triangle] * rows[:, None]
    )
    normals = (values[:, :3] / np.linalg.norm(values[:, :3], axis=1, keepdims=True)).astype(np.float32)

    def image(samples: Floats, blank: float = 0) -> Floats:
        full = np.full((*shape, *samples.shape[1:]), blank, np.float32)
        full[covered] = samples
        return full

    # What lies deeper than its surroundings gets less light. The blur is wide, so a coarse grid serves.
    nearness, reach, body = image(values[:, 3]), max(shape) / 110, owners[front][triangle]
    around, weight = (
        gaussian_filter(each[::3, ::3], reach / 3) for each in (nearness, image(np.ones(len(rows))))
    )
    around = np.kron(around / weight.clip(1e-6), np.ones((3, 3), np.float32))[rows, columns]
    hollow = (0.55 * np.tanh((around - values[:, 3]).clip(0) / (2 * reach))).astype(np.float32)
    creases = _creases(image(normals), nearness, image(body, -1).astype(int))[covered]
    lit = _lit(normals, colours[body], hollow) * (1 - 0.45 * creases)[:, None]
    return image(np.column_stack([lit.clip(0, 1), np.ones(len(lit), np.float32)]))


class Studio:
    """Renders bodies at any of `angles` from one fixed camera."""

    def __init__(
        self,
        bodies: Sequence[Body],
        size: tuple[int, int],
        angles: Sequence[float],
        view: tuple[float, float] | None = None,
        oversampling: int = 2,
    ) -> None:
        self._bodies, self._oversampling = bodies, oversampling
        hull = np.concatenate([body.hull(angle) for body in bodies for angle in angles])
        large = size[0] * oversampling, size[1] * oversampling
        self._camera = Camera.facing(hull, *(view or viewpoint(bodies)), large)
        self._models = {
            part: np.concatenate(
                [piece.expanded() for piece in pieces_of(part, _BUDGET // len(bodies), least)]
            )
            for part in {body.part for body in bodies}
            for least in [0.15 / self._camera.scale]
        }

    def picture(self, angle: float) -> Pixels:
        """RGBA pixels (height, width, 4), clear where there is nothing."""
        placed = [moved(self._models[body.part], *body.pose(angle), body.height) for body in self._bodies]
        owners = np.repeat(np.arange(len(placed)), [len(each) for each in placed])
        colours = np.array([palette.channels(body.colour) for body in self._bodies], np.float32)
        large, n = _picture(np.concatenate(placed), owners, colours, self._camera), self._oversampling
        small = np.mean([large[row::n, column::n] for row in range(n) for column in range(n)], axis=0)
        small[..., :3] /= small[..., 3:].clip(1e-6)
        return np.round(255 * small.clip(0, 1)).astype(np.uint8)
