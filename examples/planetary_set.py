"""A 5:1 helical planetary set with a keyed sun and planets for 8 mm pins."""

from dataclasses import replace

from gearcad import design_planetary, export

gears = design_planetary(module=1.5, ratio=5, planets=3, width=12, helix_angle=20, backlash=0.12)
gears = replace(gears, sun=replace(gears.sun, bore=10, keyway=True), planet=replace(gears.planet, bore=8))
print(gears)

export(gears, "planetary_set.step", angle=15)  # the carrier's angle
export(gears.planet, "planet.stl")
