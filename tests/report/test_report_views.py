"""What is drawn is true: each view against the exported outlines, which shapely measures."""

from dataclasses import replace
from math import cos, degrees, radians, sin

import numpy as np
import pytest
import shapely
from report_cases import (
    DOUBLE,
    FILLET,
    FOULING,
    HOBBED,
    INTERNAL,
    PAIR,
    PINION,
    PLANETARY,
    RACK,
    RACK_AND_PINION,
    RACK_FILLET,
    SPUR,
)  # fmt: skip

from gearcad import Flank, Gear, Hob, Rack
from gearcad.report.hob_charts import HobInGap
from gearcad.report.model import pieces_of
from gearcad.report.overlap import Overlaps
from gearcad.report.raster import Studio
from gearcad.report.scene import bodies_of
from gearcad.report.section import Section, sections_of
from gearcad.shapes.outline import contours
from gearcad.shapes.triangles import triangulate

RING = Gear(2, 40, 20, helix_angle=-25, double_helical=True, gap=5, internal=True, addendum=0.8)
CROWNED = Gear(1, 7, 9, helix_angle=-30, bore=2.5, flat=2.2, flank=Flank(tip_relief_um=30, helix_slope_um=40))
PARTS = [PINION, HOBBED, RING, CROWNED, RACK, Rack(1, 3, 5, helix_angle=-20, tool_tip_radius=0)]


def xy(points):
    return np.column_stack([points.real, points.imag])


def region(polygons):
    outer, *holes = sorted((shapely.Polygon(xy(each)) for each in polygons), key=lambda each: -each.area)
    return outer.difference(shapely.union_all(holes))


def true_regions(mesh, angle):
    """Both exported sections where the library places them, with the mate's share of the play taken up."""
    z, lag = sum(mesh.face_spans[0]) / 2, degrees(mesh.profile_backlash / mesh.pinion.base_diameter)
    return [
        region(
            each * np.exp(1j * radians(placed.rotation)) + complex(*placed.position[:2])
            for each in contours(placed.part, z - placed.position[2], 5e-5)
        )
        for placed in (mesh.placements(angle)[0], mesh.placements(angle - lag)[1])
    ]


@pytest.mark.parametrize("part", PARTS)
def test_the_section_is_the_exported_outline(part):
    section = Section(part)
    drawn, true = region(section.teeth[0].whole()), region(contours(part, section.z, 1e-4))
    assert drawn.symmetric_difference(true).area < 2e-3 * true.length


@pytest.mark.parametrize("part", PARTS)
def test_the_display_model_follows_the_solid(part):
    part = replace(part, flank=None) if isinstance(part, Gear) else part
    shown = np.concatenate([piece.expanded() for piece in pieces_of(part, 30_000)])
    vertices, _ = triangulate(part)
    places = shown[..., :3].reshape(-1, 3)
    assert places.min(axis=0) == pytest.approx(vertices.min(axis=0), abs=0.03)
    assert places.max(axis=0) == pytest.approx(vertices.max(axis=0), abs=0.03)
    facing = np.cross(shown[:, 1, :3] - shown[:, 0, :3], shown[:, 2, :3] - shown[:, 0, :3])
    assert ((facing * shown[:, 0, 3:]).sum(axis=1) > -1e-9).all()
    # At heights on both helices, the corners of the teeth lie on the true outline there.
    heights = np.unique(places[:, 2].round(9))
    heights = heights[(heights >= 0) & (heights <= part.overall_width)]
    for z in heights[[0, len(heights) // 3, -2, -1]]:
        level = places[abs(places[:, 2] - z) < 1e-8][::7]
        true = region(contours(part, min(z, part.overall_width))).buffer(0.02)
        assert shapely.contains_xy(true, level[:, 0], level[:, 1]).all()


def test_a_picture_from_the_top_covers_the_section():
    gear = replace(SPUR, bore=14, keyway=True)
    studio = Studio(bodies_of(gear), (300, 300), [0], view=(-90, 90))
    alpha, per_mm = studio.picture(0)[..., 3] / 255, studio.camera.scale / 2
    assert alpha.sum() / per_mm**2 == pytest.approx(region(contours(gear)).area, rel=0.003)
    keyway = round(8 * per_mm)
    assert (alpha[150, 150 + keyway], alpha[150, 150 - keyway]) == (0, 1)


@pytest.mark.parametrize("thing", [PAIR, INTERNAL, RACK_AND_PINION, PLANETARY])
def test_bodies_move_as_the_assembly_does(thing):
    for body, placed in zip(bodies_of(thing), thing.placements(433.0), strict=True):
        expected = np.exp(1j * radians(placed.rotation)), complex(*placed.position[:2])
        assert body.pose(433.0) == pytest.approx(expected, abs=1e-9)


def test_a_planetary_sets_sections_follow_its_first_planet():
    sun, planet, *_ = PLANETARY.placements(7.0)
    outer, inner = sections_of(PLANETARY)
    assert outer.pinion_angle(7.0) == pytest.approx(sun.rotation - 7)
    # Seen from the other end, the teeth in the cut stand at the opposite angle.
    twist = degrees(PLANETARY.planet.profile.twist_rate * inner.z)
    assert inner.pinion_angle(7.0) + twist == pytest.approx(-(planet.rotation - 7 - 180 + twist))


@pytest.mark.parametrize("mesh", [PAIR, DOUBLE, INTERNAL, RACK_AND_PINION])
def test_contacts_touch_both_flanks_and_backlash_spans_the_gap(mesh):
    section, angle = Section(mesh), 5.3
    pinion, mate = (each.boundary for each in true_regions(mesh, angle))
    points, gaps = shapely.points(xy(section.contact_points(angle))), section.backlash_gaps(angle)
    assert len(points) in (1, 2) and gaps
    assert max(*pinion.distance(points), *mate.distance(points)) < 2e-4
    for start, end in (shapely.points(xy(gap)) for gap in gaps):
        assert max(pinion.distance(start), mate.distance(end)) < 2e-4
        assert mate.distance(start) == pytest.approx(mesh.profile_backlash, abs=2e-4)
    assert not Overlaps(section).spots


@pytest.mark.parametrize("mesh", [FILLET, FOULING, RACK_FILLET])
def test_interference_is_where_the_bodies_overlap(mesh):
    assert {"fillet_interference", "tip_fouling"} & {finding.code for finding in mesh.checks}
    overlaps = Overlaps(Section(mesh))
    angle, place = overlaps.worst
    true = shapely.intersection(*true_regions(mesh, angle))
    drawn = shapely.union_all([shapely.Polygon(xy(patch)) for patch in overlaps.at(angle)])
    assert true.area > 1e-3
    assert drawn.symmetric_difference(true).area < 0.02 * true.area
    assert true.distance(shapely.Point(place.real, place.imag)) < 0.02


@pytest.mark.parametrize("helix", [30, -30])
@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_hob_stops_its_clearance_short_of_the_other_helix(helix, hand):
    gear = replace(HOBBED, helix_angle=helix, gap=Hob(63, starts=2, hand=hand, overtravel=2, clearance=1))
    hob = HobInGap(gear, gear.gap)
    z, across = hob.footprint().real, hob.footprint().imag
    cuts_lower = hob.centre < gear.overall_width / 2
    room = gear.helix_width + gear.gap_width - z.max() if cuts_lower else z.min() - gear.helix_width
    assert room == pytest.approx(1, abs=2e-3)
    # It is the helix of the other hand, and the cut lies on the swivelled hob's own cylinder.
    assert (helix if cuts_lower else -helix) * (1 if hand == "right" else -1) < 0
    radial = (gear.root_diameter + 63) / 2 - np.sqrt(gear.tip_diameter**2 / 4 - across**2)
    swivel = radians(hob.swivel)
    assert np.hypot(radial, (z - hob.centre) * cos(swivel) - across * sin(swivel)) == pytest.approx(31.5)
