// The transverse section. It is turned so that the pinion lies below the mesh.

/** A body's contours. Teeth that are out of sight or too small to see get fewer points. */
function contoursOf(body, angle, toScreen, seen) {
  const { turn, origin } = pose(body, angle);
  const placed = (point) => plus(times(point, turn), origin);
  const [low, high] = extent(body.outline);
  const reach = Math.hypot(...plus(high, low, -1)) * seen.scale;
  const stride = Math.max(Math.floor(body.outline.length / (2 * reach)), 1);
  const teeth = [];
  for (let tooth = 0; tooth < body.teeth; tooth++) {
    const step = turnOf(body.pitch * tooth);
    const carried = (point) => placed(body.rack ? plus(point, [body.pitch * tooth, 0]) : times(point, step));
    const [x, y] = toScreen(carried(body.outline[0]));
    const visible = x > -reach && x < seen.width + reach && y > -reach && y < seen.height + reach;
    for (let k = 0; k < (visible ? body.outline.length : 1); k += stride) teeth.push(carried(body.outline[k]));
  }
  return [teeth.concat(body.closing.map(placed)), ...body.blank.map((contour) => contour.map(placed))];
}

/** The runs of a polyline that can be seen. Zoomed in, a whole circle would have millions of dashes. */
function inSight(points, { width, height }) {
  const runs = [[]];
  points.slice(1).forEach((end, k) => {
    const [low, high] = extent([points[k], end]);
    if (high[0] < 0 || high[1] < 0 || low[0] > width || low[1] > height) runs.push([]);
    else runs.at(-1).push(...(runs.at(-1).length ? [end] : [points[k], end]));
  });
  return runs;
}

/** False beyond the ends of a rack. */
function onMate(section, angle, point) {
  const mate = section.bodies[1];
  if (!mate.rack) return true;
  const { turn, origin } = pose(mate, angle);
  const [x] = times(plus(point, origin, -1), mirrored(turn));
  return x <= mate.outline[0][0] && x >= mate.closing[0][0];
}

/** The middles of the overlaps. Each tooth in turn passes the places that were found for the first. */
function interferenceSpots({ spots, spotStep, cycle }, angle) {
  return spots.flatMap(([found, ...at]) => {
    const ahead = modulo(angle - found + cycle / 2, cycle) - cycle / 2;
    return Math.abs(ahead) <= spotStep / 2 ? [times(at, turnOf((found + ahead) * DEGREE))] : [];
  });
}

function drawContacts(pen, section, angle, toScreen) {
  const mesh = section.mesh;
  const gaps = (mesh.backlash > 0 ? flankRolls(mesh, angle, -1) : [])
    .map((roll) => [roll, roll + mesh.backlash].map((each) => mirrored(pointOfAction(mesh, each))))
    .filter(([start]) => onMate(section, angle, start));
  pen.lineCap = "round";
  stroke(pen, pathOf(gaps, toScreen), colours.backlash, 4);
  pen.lineCap = "butt";
  for (const roll of flankRolls(mesh, angle, 1)) {
    const point = pointOfAction(mesh, roll);
    if (onMate(section, angle, point)) dot(pen, toScreen(point), colours.contact);
  }
}

/** Red is what both outlines enclose. A ring shows where it is too thin to see. */
function drawInterference(pen, section, angle, toScreen, [pinion, mate]) {
  pen.save();
  pen.clip(pinion, "evenodd");
  fill(pen, mate, colours.interference);
  pen.restore();
  for (const spot of interferenceSpots(section.mesh, angle)) {
    if (onMate(section, angle, spot)) stroke(pen, disc(toScreen(spot), 14), colours.interference, 2);
  }
}

function drawScaleBar(pen, { scale, height }) {
  const length = roundStep(90 / scale);
  const [left, right, y] = [16, 16 + length * scale, height - 14];
  const text = `${tidy(length)} mm`;
  pen.fillStyle = "#ffffffd9";
  pen.fillRect(8, y - 12, right + pen.measureText(text).width + 4, 21);
  stroke(pen, pathOf([[[left, y - 5], [left, y], [right, y], [right, y - 5]]], (point) => point), colours.ink, 1);
  write(pen, text, [right, y - 1], [1, 0], colours.ink);
}

function addSectionLegend(figure, { bodies, guides, mesh }) {
  for (const body of bodies) addLegend(figure, { label: capital(body.name), colour: body.edge, fill: body.fill });
  for (const guide of guides) addLegend(figure, guide);
  if (!mesh) return;
  addLegend(figure, { label: "Contact points", colour: colours.contact, dots: true });
  addLegend(figure, { label: mesh.backlashLabel, colour: colours.backlash, width: 4 });
  if (mesh.worst) addLegend(figure, { label: "Interference", colour: colours.interference, fill: colours.interference });
}

function sectionView(figure, section, redraw, goTo) {
  const canvas = figure.querySelector("canvas");
  const upright = (point) => mirrored(times(point, times([0, 1], mirrored(section.up))));
  const { mesh, module } = section;
  const around = (point, size) => [-size, size].map((share) => plus(point, [module, module], share));
  const view = {};

  function show(name) {
    const worst = mesh?.worst;
    const nearby = worst && Math.hypot(...plus(worst.at, section.focus[0], -1)) < 30 * module;
    let points = name === "whole" ? section.whole : section.focus.concat(nearby ? around(worst.at, 1) : []);
    if (name === "interference") {
      points = around(worst.at, 0.6);
      goTo(modulo((worst.angle - section.offset) / section.rate, data.cycle));
    }
    const [low, high] = extent(points.map(upright));
    Object.assign(view, { middle: plus(low, plus(high, low, -1), 0.5), size: plus(high, low, -1), zoom: 1, pan: [0, 0] });
  }

  show("teeth");
  const widest = 2 * Math.hypot(...plus(...extent(section.whole), -1));
  const zoom = (...how) => zoomAbout(view, ...how, [widest, module / 40].map((size) => view.size[1] / size));
  steer(figure, { show, zoom, drag: (dx, dy) => (view.pan = plus(view.pan, [dx, dy])) }, redraw);
  addSectionLegend(figure, section);

  return (driver) => {
    const { pen, width, height } = clearedPen(canvas);
    const angle = pinionAngle(section, driver);
    const seen = { width, height, scale: 0.96 * view.zoom * Math.min(width / view.size[0], height / view.size[1]) };
    const middle = plus([width / 2, height / 2], view.pan);
    const toScreen = (point) => plus(middle, plus(upright(point), view.middle, -1), seen.scale);
    const paths = section.bodies.map((body) => pathOf(contoursOf(body, angle, toScreen, seen), toScreen, true));
    paths.forEach((path, k) => fill(pen, path, section.bodies[k].fill));
    paths.forEach((path, k) => stroke(pen, path, section.bodies[k].edge, 1.2));
    for (const guide of section.guides) {
      const pieces = guide.pieces.flatMap((piece) => inSight(piece.map(toScreen), seen));
      drawLine(pen, { ...guide, pieces }, (point) => point);
    }
    if (mesh) drawContacts(pen, section, angle, toScreen);
    if (mesh?.worst) drawInterference(pen, section, angle, toScreen, paths);
    drawScaleBar(pen, seen);
  };
}
