"""A hobbed double-helical gear: its data, and files for the mill, the printer and the laser."""

from gearcad import Gear, Hob, export

gear = Gear(2, 31, 30, helix_angle=30, double_helical=True, gap=Hob(diameter=63), bore=12, keyway=True)
print(gear)
print(f"Span over {gear.span_teeth} teeth: {gear.span():.3f} mm")

for name in ("gear.step", "gear.stl", "gear.dxf"):
    export(gear, name)
