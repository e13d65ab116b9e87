// Where the bodies and their contacts are at an angle. Points and turns are complex numbers [x, y].

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = ([a, b], [c, d], share = 1) => [a + share * c, b + share * d];
const mirrored = ([x, y]) => [x, -y];
const turnOf = (radians) => [Math.cos(radians), Math.sin(radians)];
const modulo = (value, period) => value - period * Math.floor(value / period);
const DEGREE = Math.PI / 180;

function pose(body, angle) {
  return {
    turn: turnOf((body.rotation + body.spin * angle) * DEGREE),
    origin: plus(times(body.position, turnOf(body.orbit * angle * DEGREE)), body.velocity, angle),
  };
}

function pinionAngle(section, angle) {
  return section.offset + section.rate * angle;
}

function pointOfAction(mesh, roll) {
  return plus(mesh.origin, mesh.direction, roll);
}

/** The roll lengths from `low` to `high` at which driving (+1) or coasting (−1) flanks cross the section. */
function flankRolls(mesh, angle, side, [low, high] = mesh.path) {
  const roll = mesh.rolls[side > 0 ? 0 : 1] + side * mesh.rollPerDegree * angle;
  const rolls = [];
  for (let next = low + modulo(roll - low, mesh.pitch); next < high; next += mesh.pitch) rolls.push(next);
  return rolls;
}

/** The contact lines, each as two points [roll length, z] of the plane of action. */
function contactLines(mesh, angle) {
  const [first, last] = mesh.path;
  const reach = Math.abs(mesh.slope) * (mesh.span[1] - mesh.span[0]) / 2;
  const lines = flankRolls(mesh, angle, 1, [first - reach, last + reach]).map((roll) =>
    mesh.span.map((z) => {
      const free = roll + mesh.slope * (z - mesh.z);
      const inside = Math.min(Math.max(free, first), last);
      return [inside, inside === free ? z : mesh.z + (inside - roll) / mesh.slope];
    }));
  if (mesh.mirror === null) return lines;
  return lines.concat(lines.map((line) => line.map(([roll, z]) => [roll, mesh.mirror - z])));
}
