// What is drawn around the bodies: the grid, tiles, the witness of a fault, and labels.
import { TILE_CORNERS } from "./coding.js";
import { ROW_HEIGHT, toPlane } from "./geometry.js";

/**
 * @typedef {import("./camera.js").Camera} CameraOf
 * @typedef {import("./recording.js").Roles} Colors
 * @typedef {import("./recording.js").Witness} FaultShapes
 * @typedef {import("./vector_pen.js").VectorPen} PathPen
 */

/** @param {PathPen} pen @param {CameraOf} camera @param {string} color */
export function drawGrid(pen, camera, color) {
  pen.use(color, 1);
  const reach = camera.height / 2 / camera.scale;
  const south = 2 * Math.floor((camera.y - reach) / ROW_HEIGHT / 2);
  const north = Math.ceil((camera.y + reach) / ROW_HEIGHT);
  const [bottom, top] = [camera.top(south * ROW_HEIGHT), camera.top(north * ROW_HEIGHT)];
  for (let y = south; y <= north; y++) {
    pen.line(0, camera.top(y * ROW_HEIGHT), camera.width, camera.top(y * ROW_HEIGHT));
    pen.finish();
  }
  const lean = (north - south) / 2;
  const span = camera.width / 2 / camera.scale + lean;
  for (let x = Math.floor(camera.x - span); x <= camera.x + span; x++) {
    for (const sideways of [lean, -lean]) {
      pen.line(camera.left(x), bottom, camera.left(x + sideways), top);
      pen.finish();
    }
  }
}

/** @param {string} color `#rrggbb` @param {number} share of white */
export function tinted(color, share) {
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const mixed = channels.map((value) => Math.round(value + share * (255 - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * Makes the outline of `tile` at time `t` the context's path.
 * @param {CanvasRenderingContext2D} context @param {CameraOf} camera
 * @param {import("./coding.js").Tile} tile @param {number} t @param {number} padding
 */
export function traceTile(context, camera, { corners, shifts }, t, padding) {
  const turn = (2 * Math.PI) / TILE_CORNERS;
  const reach = padding / Math.cos(turn / 2);
  context.beginPath();
  for (let at = 0; at < corners.length; at += 2) {
    const [x, y] = toPlane(corners[at] + t * shifts[at], corners[at + 1] + t * shifts[at + 1]);
    const angle = (at / 2 + 0.5) * turn;
    context.lineTo(
      camera.left(x + reach * Math.cos(angle)),
      camera.top(y + reach * Math.sin(angle)),
    );
  }
  context.closePath();
}

/** Each `size` numbers of `values`, as pixels.
 * @param {number[]} values @param {number} size @param {CameraOf} camera */
export function* onScreen(values, size, camera) {
  for (let at = 0; at < values.length; at += size) {
    yield values
      .slice(at, at + size)
      .map((value, index) => (index % 2 === 0 ? camera.left(value) : camera.top(value)));
  }
}

/** @param {import("./vector_pen.js").Pen} pen @param {CameraOf} camera
 * @param {FaultShapes} witness @param {string} color @param {number} width in grid steps */
export function drawHighlight(pen, camera, witness, color, width) {
  pen.use(color, width * camera.scale);
  for (const [x, y, toX, toY] of onScreen(witness.edges, 4, camera)) pen.line(x, y, toX, toY);
  for (const [x, y] of onScreen(witness.nodes, 2, camera)) pen.dot(x, y);
}

/** @param {PathPen} pen @param {CameraOf} camera @param {FaultShapes} witness */
function drawWitnessMarks(pen, camera, witness) {
  for (const [x, y, toX, toY] of onScreen(witness.cutBonds, 4, camera)) {
    const [midX, midY, a, b] = [(x + toX) / 2, (y + toY) / 2, (toX - x) / 10, (toY - y) / 10];
    pen.line(midX - a + b, midY - b - a, midX + a - b, midY + b + a);
    pen.line(midX - a - b, midY - b + a, midX + a + b, midY + b - a);
  }
  for (const [x, y, toX, toY] of onScreen(witness.gaps, 4, camera)) {
    const angle = Math.atan2(y - toY, x - toX);
    const head = Math.max(0.28 * camera.scale, 6);
    pen.line(x, y, toX, toY);
    for (const side of [angle - 0.5, angle + 0.5]) {
      pen.line(toX, toY, toX + head * Math.cos(side), toY + head * Math.sin(side));
    }
  }
  for (const [x, y] of onScreen(witness.spots, 2, camera)) pen.ring(x, y, 0.46 * camera.scale);
  // From afar the marks are specks, so a ring points them out.
  if (camera.scale < 12) pen.ring(camera.left(witness.focus[0]), camera.top(witness.focus[1]), 22);
}

/** @param {PathPen} pen @param {CameraOf} camera
 * @param {FaultShapes} witness @param {string} color */
export function drawWitness(pen, camera, witness, color) {
  const width = Math.max(0.075 * camera.scale, 2);
  pen.use("#ffffff", 1.7 * width);
  drawWitnessMarks(pen, camera, witness);
  pen.use(color, width);
  drawWitnessMarks(pen, camera, witness);
}

/** The colours and the names of the two edges of a collision. */
export const PARTIES = [
  { name: "A", color: "#7a0f6e" },
  { name: "B", color: "#00626b" },
];

/**
 * Each of the two gets its own colour and its name, and a trail from the nodes that the message
 * names. The names stand on opposite sides, since the two may lie on top of each other.
 * @param {PathPen} pen @param {CameraOf} camera @param {FaultShapes} witness
 */
export function drawParties(pen, camera, witness) {
  const { context } = pen;
  const edges = [...onScreen(witness.edges, 4, camera)];
  witness.parties.forEach(({ start }, index) => {
    const { name, color } = PARTIES[index];
    const [now, [before]] = [edges[index], onScreen(start, 4, camera)];
    const [x, y] = [(now[0] + now[2]) / 2, (now[1] + now[3]) / 2];
    const tagY = y + (index === 0 ? -1 : 1) * Math.max(0.85 * camera.scale, 26);
    pen.use(color, 1.5);
    context.setLineDash([3, 4]);
    for (const end of [0, 2]) {
      pen.ring(before[end], before[end + 1], 0.33 * camera.scale);
      pen.line(before[end], before[end + 1], now[end], now[end + 1]);
    }
    pen.finish();
    context.setLineDash([]);
    pen.line(x, y, x, tagY);
    const width = Math.max((index === 0 ? 0.17 : 0.09) * camera.scale, 3 - index);
    for (const [ink, more] of /** @type {const} */ ([
      ["#ffffff", 3],
      [color, 0],
    ])) {
      pen.use(ink, width + more);
      pen.line(now[0], now[1], now[2] + 0.01, now[3]);
    }
    pen.use("#ffffff", 27);
    pen.dot(x, tagY);
    pen.use(color, 22);
    pen.dot(x, tagY);
    Object.assign(context, { font: "bold 13px system-ui, sans-serif", textAlign: "center" });
    pen.use("#ffffff", 1);
    context.fillText(name, x, tagY + 4.5);
  });
}

/** @param {PathPen} pen @param {string} text
 * @param {number} x @param {number} y @param {Colors} palette */
export function drawLabel(pen, text, x, y, palette) {
  const { context } = pen;
  const characters = [...text];
  const shown = characters.length > 40 ? `${characters.slice(0, 39).join("")}…` : text;
  Object.assign(context, { font: "13px system-ui, sans-serif", textAlign: "center" });
  const half = Math.max(context.measureText(shown).width / 2 - 3, 0.1);
  pen.use(palette.caption, 22);
  pen.line(x - half, y, x + half, y);
  pen.use("#ffffff", 20);
  pen.line(x - half, y, x + half, y);
  pen.use(palette.amoebot, 1);
  context.fillText(shown, x, y + 4.5);
}
