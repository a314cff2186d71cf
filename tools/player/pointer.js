// Mouse and touch: drag to pan, scroll or pinch to zoom, point to ask, click to follow.
import { element } from "./panels.js";

/** In pixels: how far a click may move, and how near it must be to an amoebot. */
const MOUSE = { slack: 4, reach: 5 };
const FINGER = { slack: 10, reach: 20 };

/** @type {(event: PointerEvent) => typeof MOUSE} */
const handOf = (event) => (event.pointerType === "touch" ? FINGER : MOUSE);

/** @type {(event: MouseEvent) => import("./geometry.js").Point} */
const pixelOf = (event) => [event.offsetX, event.offsetY];

/** @param {import("./player.js").Player} player */
export function bindCanvas(player) {
  const canvas = element("canvas");
  /** @type {Map<number, import("./geometry.js").Point>} */
  const pressed = new Map();
  // The finger that is lifted last after a pinch does not pan.
  let [isClick, hasPinched] = [false, false];

  /** @param {PointerEvent} event @param {import("./geometry.js").Point} last */
  function drag(event, [lastX, lastY]) {
    const [x, y] = pixelOf(event);
    isClick &&= Math.hypot(x - lastX, y - lastY) < handOf(event).slack;
    if (isClick) return;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const [before, now] = [
        [lastX, lastY],
        [x, y],
      ].map(([a, b]) => Math.hypot(a - other[0], b - other[1]));
      if (before > 0 && now > 0) player.zoom(now / before, other);
    } else if (!hasPinched) {
      player.pan(x - lastX, y - lastY);
    }
    pressed.set(event.pointerId, [x, y]);
  }

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    hasPinched = pressed.size > 1;
    isClick = !hasPinched;
  };
  canvas.onpointermove = (event) => {
    const last = pressed.get(event.pointerId);
    if (last) drag(event, last);
    player.pointer = last ? undefined : pixelOf(event);
    player.refresh();
  };
  canvas.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && isClick)
      player.select(pixelOf(event), handOf(event).reach);
    player.refresh();
  };
  canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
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
    player.zoom(Math.exp(-rate * event.deltaY), pixelOf(event));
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
