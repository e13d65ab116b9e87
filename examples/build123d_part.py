"""A gear in build123d, with lightening holes.

The solid crosses over as a BREP file, which gearcad writes without a kernel. So this works with any
kernel that build123d pins, and needs no CadQuery: `pip install build123d`, then `pip install --no-deps .`
"""

from math import pi

from build123d import Cylinder, PolarLocations, export_step, import_brep

from gearcad import Gear, export

gear = import_brep(export(Gear(module=2, teeth=40, width=10, helix_angle=20, bore=12), "gear.brep"))
lighter = gear - PolarLocations(22, 6) * Cylinder(7, 30)

assert lighter.is_valid and abs(gear.volume - lighter.volume - 6 * pi * 49 * 10) < 1
export_step(lighter, "lighter.step")
