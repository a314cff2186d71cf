// Mouse and touch: drag to pan, scroll or pinch to zoom, point to ask, click to follow.
import { element } from "./panels.js";

/** A press that moves farther than this many pixels is no click. */
const CLICK_SLACK = 4;

/** @type {(event: MouseEvent) => import("./geometry.js").Point} */
const pixelOf = (event) => [event.offsetX, event.offsetY];

/** @param {import("./player.js").Player} player */
export function bindCanvas(player) {
  const canvas = element("canvas");
  /** @type {Map<number, import("./geometry.js").Point>} */
  const pressed = new Map();
  let travelled = 0;

  /** @param {PointerEvent} event @param {import("./geometry.js").Point} last */
  function drag(event, [lastX, lastY]) {
    const [x, y] = pixelOf(event);
    travelled += Math.hypot(x - lastX, y - lastY);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const before = Math.hypot(lastX - other[0], lastY - other[1]);
      player.camera.zoom(Math.hypot(x - other[0], y - other[1]) / before || 1, ...other);
    } else {
      player.camera.pan(x - lastX, y - lastY);
    }
    pressed.set(event.pointerId, [x, y]);
  }

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    travelled = 0;
  };
  canvas.onpointermove = (event) => {
    const last = pressed.get(event.pointerId);
    if (last) drag(event, last);
    player.pointer = last ? undefined : pixelOf(event);
    player.refresh();
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    if (pressed.delete(event.pointerId) && travelled < CLICK_SLACK) player.select(pixelOf(event));
    player.refresh();
  };
  canvas.onpointerleave = () => {
    player.pointer = undefined;
    player.refresh();
  };
  /** @param {WheelEvent} event */
  const zoom = (event) => {
    event.preventDefault();
    // A pinch on a touchpad arrives as a short scroll with the control key.
    const rate =
      event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 0.06 : event.ctrlKey ? 0.01 : 0.002;
    player.camera.zoom(Math.exp(-rate * event.deltaY), ...pixelOf(event));
    player.refresh();
  };
  canvas.addEventListener("wheel", zoom, { passive: false });
}

/** @param {import("./player.js").Player} player @param {import("./chart.js").Chart} chart */
export function bindChart(player, chart) {
  chart.canvas.onpointerdown = chart.canvas.onpointermove = (event) => {
    if (event.buttons !== 1) return;
    chart.canvas.setPointerCapture(event.pointerId);
    player.seek(chart.positionAt(event.offsetX));
    player.refresh();
  };
}
