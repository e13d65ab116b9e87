"""Meshes place their parts, and drive each other where they share a shaft.

A mesh links to its parts and then moves them, against the direction of FreeCAD's dependencies.
FreeCAD allows for that with a second pass over whatever the first one touched. So a mesh moves
nothing that is already in place, and each mesh of a train links to the one that drives it, so that
the first pass places them all.
"""

from typing import Any

from freecad.gearcad import frames
from freecad.gearcad.frames import Frame, Z, carrier_of, containers_of, frame_of, turned
from freecad.gearcad.models import links_of, members_of, model_of
from freecad.gearcad.proxies import MESHES, Object, kind_of
from gearcad import GearError


def meshes_in(document: Any) -> list[Object]:
    """The pairs and planetary sets that have all their parts, oldest first."""
    return [obj for obj in document.Objects if kind_of(obj) in MESHES and None not in links_of(obj)]


def meshes_of(part: Object) -> list[Object]:
    """The meshes that a part is in."""
    return [mesh for mesh in meshes_in(part.Document) if part in links_of(mesh)]


def _carriers(mesh: Object) -> list[Object]:
    return [carrier_of(part) for part in links_of(mesh)]


def placer_of(part: Object, but: Object = None) -> Object:
    """The mesh that decides where a part stands, if there is one."""
    others = (mesh for mesh in meshes_in(part.Document) if mesh != but)
    return next((mesh for mesh in others if carrier_of(part) in _carriers(mesh)[1:]), None)


def driver_of(mesh: Object) -> tuple[Object, int] | None:
    """The mesh that turns this one's first part, and which of its own parts is on the same shaft."""
    meshes = meshes_in(mesh.Document)
    for carrier in reversed(frames.shaft_of(links_of(mesh)[0])):
        holders = [
            (other, _carriers(other).index(carrier)) for other in meshes if carrier in _carriers(other)
        ]
        # The mesh that places a gear also turns it. Otherwise the oldest does.
        holders.sort(key=lambda holder: holder[1] == 0)
        if holders:
            return None if holders[0][0] == mesh else holders[0]
    return None


def _upstream(mesh: Object) -> list[Object]:
    """A mesh and the meshes that drive it, up to the first of its train."""
    chain = [mesh]
    while (driver := driver_of(chain[-1])) is not None:
        if driver[0] in chain:
            raise GearError(
                f"{mesh.Label} is in a loop of pairs, which has no first gear. Delete one of them."
            )
        chain.append(driver[0])
    return chain


def leader_of(mesh: Object) -> Object:
    """The mesh whose angle turns the whole train."""
    return _upstream(mesh)[-1]


def train_of(mesh: Object) -> list[Object]:
    """All the meshes that turn together with this one, each after its driver."""
    leader = leader_of(mesh)
    chains = sorted((_upstream(other) for other in meshes_in(mesh.Document)), key=len)
    return [chain[0] for chain in chains if chain[-1] == leader]


def require_free(parts: list[Object], mesh: Object = None) -> None:
    """Refuse parts that a mesh cannot place round the first of them."""
    carriers = [carrier_of(part) for part in parts]
    if len(set(carriers)) < len(carriers):
        raise GearError("Gears in mesh turn apart, so they have to be different objects in different Bodies.")
    turning = frames.shaft_of(parts[0])
    for other in (other for other in meshes_in(parts[0].Document) if other != mesh):
        if set(turning) & set(_carriers(other)[1:]):
            turning += [held for driver in _upstream(other) for held in frames.shaft_of(links_of(driver)[0])]
    for part in parts[1:]:
        if (other := placer_of(part, but=mesh)) is not None:
            raise GearError(
                f"{other.Label} already places {part.Label}. A gear can drive many, but follow only one."
            )
        if carrier_of(part) in turning:
            raise GearError(f"{part.Label} already drives {parts[0].Label}, so it cannot also follow it.")


def connect(mesh: Object) -> None:
    """Let a mesh depend on its driver, and on the containers that can move one part without the other."""
    driver = driver_of(mesh)
    parts = links_of(mesh)
    # A container depends on what is in it, so a mesh cannot depend on its own.
    together = [*frames.shared_containers(parts), *containers_of(mesh)]
    apart = (each for part in parts for each in containers_of(part) if each not in together)
    needed = [*dict.fromkeys(apart), *(driver[:1] if driver else ())]
    if mesh.Follows != needed:
        mesh.Follows = needed
    mesh.setEditorMode("Angle", int(driver is not None))


def _driven_turns(mesh: Object, position: Frame) -> tuple[float, float] | None:
    """How far its driver turns the first part of a mesh: now, and with the train at rest."""
    driver = driver_of(mesh)
    if driver is None or not driver[0].Turns:
        return None
    other, index = driver
    axis = links_of(other)[index].getGlobalPlacement().Rotation.multVec(Z)
    sense = round(axis.dot(position.Rotation.multVec(Z)))
    return sense * other.Turns[index], sense * other.RestTurns[index]


def phase_of(mesh: Object) -> float:
    """The `angle` of the library's assembly that a pair shows."""
    direction = mesh.Direction.Value
    return mesh.Turns[0] - direction - _skipped(mesh, mesh.RestTurns[0] - direction)


def _skipped(mesh: Object, rest: float) -> float:
    """The whole pitches of the pinion to leave out, so that a rack is centred while its train is at rest."""
    if kind_of(mesh) != "RackAndPinion":
        return 0.0
    pitch = 360 / mesh.Pinion.Teeth
    return pitch * round(rest / pitch)


def place(mesh: Object) -> None:
    """Put the parts of a mesh in place and in phase."""
    model, parts = model_of(mesh), members_of(mesh)
    position, direction = frames.position_of(parts[0]), mesh.Direction.Value
    gain = model.placements(1)[0].rotation  # a sun turns faster than the carrier, whose angle is given
    if (driven := _driven_turns(mesh, position)) is None:
        done, turn, rest = mesh.Turns[0] if mesh.Turns else 0.0, mesh.Angle.Value * gain, 0.0
    else:
        done, turn, rest = driven[0], *driven
        mesh.Angle = turn / gain
    frame = position.multiply(turned(direction - done))
    offset = direction + _skipped(mesh, rest - direction)
    now, at_rest = (model.placements((each - offset) / gain)[1:] for each in (turn, rest))
    ends = (0, -1)[: len(parts) - 1]  # the wheel, or the first planet and the ring
    for part, end in zip(parts[1:], ends, strict=True):
        frames.move(part, frame.multiply(frame_of(now[end])))
    # The first part goes last: if another cannot move, it still matches `Turns`.
    frames.move(parts[0], position.multiply(turned(turn - done)))
    if getattr(mesh, "PlanetArray", None) is not None:
        _place_planets(mesh, [frame.multiply(frame_of(planet)) for planet in now[:-1]])
    mesh.Turns = [turn, *(now[end].rotation + direction for end in ends)]
    mesh.RestTurns = [rest, *(at_rest[end].rotation + direction for end in ends)]
    mesh.Frame = frames.surroundings(mesh).inverse().multiply(frame)


def _place_planets(mesh: Object, targets: list[Frame]) -> None:
    array, carrier = mesh.PlanetArray, carrier_of(mesh.Planet)
    inward = frames.surroundings(array).multiply(array.Placement).inverse()
    within = mesh.Planet.getGlobalPlacement().inverse().multiply(carrier.getGlobalPlacement())
    wanted = [inward.multiply(target).multiply(within) for target in targets]
    if array.LinkedObject != carrier:
        array.LinkedObject = carrier
    if array.ElementCount != len(wanted):
        array.ElementCount = len(wanted)
    if len(array.PlacementList) != len(wanted) or not all(map(frames.same, array.PlacementList, wanted)):
        array.PlacementList = wanted


def turn(mesh: Object, angle: float) -> None:
    """Turn a train to this angle of its first mesh, at once and without a recompute."""
    train = train_of(mesh)
    train[0].Angle = angle
    for each in train:
        place(each)
