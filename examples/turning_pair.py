"""A helical pair: its table and findings, where its flanks touch, and the assembly."""

from gearcad import Gear, Pair, export

pinion = Gear(module=2, teeth=17, width=20, helix_angle=15, profile_shift=0.2, backlash=0.05, bore=10)
pair = Pair(pinion, pinion.mate(teeth=35, profile_shift=-0.1))
print(pair)

for angle in (0, 7, 14):
    lines = pair.contact_lines(angle)
    print(f"At {angle}°: {len(lines)} contact lines, {sum(line.length for line in lines):.1f} mm in all")

export(pair, "pair.step", angle=7)
