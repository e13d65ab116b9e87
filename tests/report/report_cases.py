"""Things to draw."""

from gearcad import Gear, Hob, Hub, Pair, PlanetarySet, Rack, RackAndPinion

PINION = Gear(
    2, 17, 20, helix_angle=15, profile_shift=0.2, backlash=0.05, bore=10, keyway=True, hub=Hub(22, 8)
)
PAIR = Pair(PINION, PINION.mate(35, profile_shift=-0.2, width=16, bore=20))
SPUR = Gear(2, 20, 16, backlash=0.05)
HOBBED = Gear(
    2, 31, 30, helix_angle=30, double_helical=True, gap=Hob(63, clearance=1), bore=20, backlash=0.04
)
DOUBLE = Pair(HOBBED, HOBBED.mate(47))
INTERNAL = Pair(PINION, PINION.mate(50, internal=True, addendum=0.75))
RACK = Rack(2, 8, 24, helix_angle=25, double_helical=True, gap=4)
RACK_AND_PINION = RackAndPinion(PINION, Rack.for_pinion(PINION, 12))
_SUN = Gear(2, 24, 16, helix_angle=20, backlash=0.04, bore=14)
_PLANET = _SUN.mate(18, bore=10)
PLANETARY = PlanetarySet(_SUN, _PLANET, _PLANET.mate(60, internal=True, addendum=0.75), 3)

#: The wheel's tips run into the pinion's fillets.
FILLET = Pair(SPUR, SPUR.mate(40, addendum=1.22))
#: The tips collide as they leave the mesh.
FOULING = Pair(SPUR, SPUR.mate(25, internal=True, addendum=0.7))
RACK_FILLET = RackAndPinion(SPUR, Rack.for_pinion(SPUR, 12, addendum=1.2))

#: Markup, mathtext and the page's own template sign.
AWKWARD_NAME = '</script><img src=x onerror="document.title=1"> $\\frac{a$ & $style Größe'
