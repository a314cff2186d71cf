// What the player says about the site under the pointer, and about the selected amoebot.
import { Action } from "./frame.js";
import { DIRECTION_NAMES, STEP_X, STEP_Y, clamp } from "./geometry.js";
import { element, setText } from "./panels.js";

/** @param {number} x @param {number} y */
const nodeText = (x, y) => `(${+x.toFixed(2)}, ${+y.toFixed(2)})`;

/** Its identity, its nodes and what it does, in lines.
 * @param {import("./recording.js").Data} data @param {import("./frame.js").Frame} frame
 * @param {import("./timeline.js").Moment} moment @param {number} site */
export function describe(data, frame, moment, site) {
  const id = frame.bodyOf(site);
  const here = nodeText(...frame.gridAt(site, moment.t));
  if (id >= frame.numAmoebots) {
    const [kind, names, index] = frame.isObstacle(site)
      ? ["obstacle", data.obstacleNames, id - frame.numBodies]
      : ["object", data.objectNames, id - frame.numAmoebots];
    return `${kind} ${names[index] || index}\n${here}`;
  }
  const there = nodeText(...frame.gridAt(site ^ 1, moment.t));
  const lines = [`amoebot ${id}`, here === there ? here : `${here} and ${there}`];
  const [x, y, frontX, frontY] = frame.shifts.subarray(4 * id, 4 * id + 4);
  const action = moment.resting ? Action.REST : frame.actions[id];
  if (action === Action.EXPAND) {
    const toward = STEP_X.findIndex(
      (step, dir) => step === frontX - x && STEP_Y[dir] === frontY - y,
    );
    lines.push(`expands toward ${DIRECTION_NAMES[toward]}`);
  }
  if (action === Action.CONTRACT) lines.push("contracts");
  if (action === Action.RIDE) lines.push(`moves by ${nodeText(x, y)}`);
  // The fault's message names nodes by where they were when its round began.
  const began = nodeText(...frame.gridAt(site, 0));
  if (moment.atFault && began !== here) lines.push(`began the round on ${began}`);
  if (frame.labels[id] > 0) lines.push(data.labels[frame.labels[id]]);
  return lines.join("\n");
}

/** Puts a box of text beside a pixel, or as near to it as the stage allows.
 * @param {string} id @param {string} text empty to hide it
 * @param {import("./geometry.js").Point} pixel @param {number} gap */
export function showTag(id, text, [left, top], gap) {
  const [tag, stage] = [element(id), element("stage")];
  tag.hidden = text === "";
  if (tag.hidden) return;
  setText(id, text);
  const { offsetWidth: width, offsetHeight: height } = tag;
  const y = top + gap + height < stage.clientHeight ? top + gap : top - gap - height;
  tag.style.left = `${clamp(left + gap, 6, stage.clientWidth - width - 6)}px`;
  tag.style.top = `${clamp(y, 6, stage.clientHeight - height - 6)}px`;
}
