"""What the benchmarks measure against: an involute outline swept by CadQuery, and a timer."""

import gc
import time
from collections.abc import Callable
from math import cos, degrees, pi, radians, tan
from typing import Any

import cadquery as cq
import numpy as np


def best_time(work: Callable[[], Any], repeats: int = 7) -> float:
    """The least wall time of `repeats` calls, in seconds."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def twist_extrude(module: float = 2, teeth: int = 30, helix_angle: float = 20, width: float = 20) -> Any:
    """A helical gear the usual way: a spline for each flank, arcs between them, and `twistExtrude`.

    It has no root fillets: under the base circle its flanks are radial.
    """
    pitch = module * teeth / (2 * cos(radians(helix_angle)))
    pressure = np.arctan(tan(radians(20)) / cos(radians(helix_angle)))
    base, tip, root = pitch * cos(pressure), pitch + module, pitch - 1.25 * module
    radii = np.linspace(max(base, root), tip, 8)
    angles = np.arccos(base / radii)
    half = pi / (2 * teeth) + tan(pressure) - pressure - (np.tan(angles) - angles)

    def at(radius: float, angle: float) -> tuple[float, float]:
        return float(radius * np.cos(angle)), float(radius * np.sin(angle))

    outline = cq.Workplane().moveTo(*at(root, -half[0]))
    for middle in np.arange(teeth) * 2 * pi / teeth:
        rising = [at(radius, middle - angle) for radius, angle in zip(radii, half, strict=True)]
        falling = [at(radius, middle + angle) for radius, angle in zip(radii, half, strict=True)][::-1]
        if root < base:
            outline = outline.lineTo(*rising[0])
        outline = outline.spline(rising[1:], includeCurrent=True).threePointArc(at(tip, middle), falling[0])
        outline = outline.spline(falling[1:], includeCurrent=True)
        if root < base:
            outline = outline.lineTo(*at(root, middle + half[0]))
        following = at(root, middle + 2 * pi / teeth - half[0])
        outline = outline.threePointArc(at(root, middle + pi / teeth), following)
    return outline.close().twistExtrude(width, degrees(width * tan(radians(helix_angle)) / pitch)).val()
