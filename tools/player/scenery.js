// The places that a run has marked, which stand still on the grid.
import { drawLabel, onScreen, tinted } from "./overlays.js";

/** @param {import("./recording.js").Data} data @param {import("./draw.js").Shot} shot */
const placesIn = (data, { moment }) =>
  data.places.filter(({ firstStep, endStep }) => moment.step >= firstStep && moment.step < endStep);

/** They go below the bodies.
 * @param {import("./vector_pen.js").Pen} pen @param {import("./draw.js").Painter} painter
 * @param {import("./draw.js").Shot} shot */
export function drawPlaceColors(pen, { data, camera }, shot) {
  for (const { color, dots } of placesIn(data, shot)) {
    pen.use(tinted(shot.marks[color], data.sizes.placeTint), data.sizes.halo * camera.scale);
    for (const [x, y] of onScreen(dots, 2, camera)) pen.dot(x, y);
  }
}

/** With the labels; they go on top.
 * @param {import("./draw.js").Painter} painter @param {import("./draw.js").Shot} shot */
export function drawPlaceOutlines({ data, camera, vector }, shot) {
  for (const { color, label, labelPoint, outline } of placesIn(data, shot)) {
    vector.use(
      color > 0 ? shot.marks[color] : shot.palette.place,
      Math.max(0.08 * camera.scale, 2),
    );
    for (const [x, y, toX, toY] of onScreen(outline, 4, camera)) vector.line(x, y, toX, toY);
    const [[x, y]] = onScreen(labelPoint, 2, camera);
    const lift = outline.length > 0 ? 10 : 0;
    if (label > 0) drawLabel(vector, data.labels[label], x, y - lift, shot.palette);
  }
}
