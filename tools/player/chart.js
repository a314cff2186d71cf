// The stability of every round and structure, above the scrubber.
import { clamp, fractionValue } from "./geometry.js";
import { INSTANT } from "./timeline.js";

/** Half the scrubber's knob, so that both have a position at the same place. */
const INSET = 8;

/** @typedef {{from: number, to: number, lower: number, upper: number, text: string}} Span */

const NO_SPAN = { from: 0, to: 0, lower: 0, upper: 0, text: "1" };

/** @param {import("./recording.js").Measure} measure */
export function measureText(measure) {
  if (!measure) return "–";
  return measure[0] === measure[1] ? measure[0] : `${measure[0]} to ${measure[1]}`;
}

export class Chart {
  /** @param {HTMLCanvasElement} canvas @param {import("./recording.js").Stability} stability
   * @param {import("./timeline.js").Timeline} timeline */
  constructor(canvas, stability, timeline) {
    this.canvas = canvas;
    this.timeline = timeline;
    this.backdrop = document.createElement("canvas");
    /** @type {(measures: import("./recording.js").Measure[], rounds: number) => Span[]} */
    const spansOf = (measures, rounds) =>
      measures.flatMap((measure, index) => {
        if (!measure) return [];
        const round = timeline.firstRound + index;
        const [lower, upper] = [fractionValue(measure[0]), fractionValue(measure[1])];
        const [from, to] = [timeline.startOf(round), timeline.startOf(round + rounds)];
        return [{ from, to, lower, upper, text: measure[1] }];
      });
    this.local = spansOf(stability.local, 1);
    this.global = spansOf(stability.global, 0);
  }

  /** The value at the top of a plot, whose bottom is 0. @param {"local" | "global"} kind */
  highest(kind) {
    return this[kind].reduce((most, span) => (span.upper > most.upper ? span : most), NO_SPAN);
  }

  /** The position of the weakest round or structure. @param {"local" | "global"} kind */
  weakest(kind) {
    if (this[kind].length === 0) return 0;
    const span = this[kind].reduce((least, next) => (next.upper < least.upper ? next : least));
    return span.from + (kind === "local" ? INSTANT : 0);
  }

  /** @param {number} position */
  leftOf(position) {
    return INSET + (position / (this.timeline.end || 1)) * (this.canvas.clientWidth - 2 * INSET);
  }

  /** @param {number} left in pixels */
  positionAt(left) {
    return clamp((left - INSET) / (this.canvas.clientWidth - 2 * INSET), 0, 1) * this.timeline.end;
  }

  /**
   * A line for the upper bounds, over a band down to the lower ones.
   * @param {CanvasRenderingContext2D} context @param {"local" | "global"} kind @param {number} top
   */
  plot(context, kind, top) {
    const spans = this[kind];
    const [bottom, height] = [
      top + this.canvas.clientHeight / 2 - 5,
      this.canvas.clientHeight / 2 - 12,
    ];
    const most = this.highest(kind).upper;
    context.fillStyle = "#e2e5ea";
    for (const y of [bottom, bottom - height])
      context.fillRect(INSET, y, this.canvas.clientWidth - 2 * INSET, 1);
    context.strokeStyle = context.fillStyle = getComputedStyle(this.canvas).getPropertyValue(
      `--${kind}`,
    );
    /** @type {(position: number, value: number) => void} */
    const lineTo = (position, value) =>
      context.lineTo(this.leftOf(position), bottom - (height * value) / most);
    context.beginPath();
    for (const { from, to, upper } of spans) [from, to].forEach((at) => lineTo(at, upper));
    context.lineWidth = 1.5;
    context.stroke();
    for (const { from, to, lower } of [...spans].reverse()) {
      [to, from].forEach((at) => lineTo(at, lower));
    }
    context.globalAlpha = 0.2;
    context.fill();
    context.globalAlpha = 1;
    // One point alone makes no line, and a few are easier to tell apart with marks.
    for (const { from, upper } of kind === "global" && spans.length <= 100 ? spans : []) {
      context.fillRect(this.leftOf(from) - 2, bottom - (height * upper) / most - 2, 4, 4);
    }
  }

  /** @param {number} position */
  draw(position) {
    const { canvas, backdrop } = this;
    const density = window.devicePixelRatio;
    const width = Math.max(1, Math.round(canvas.clientWidth * density));
    const height = Math.max(1, Math.round(canvas.clientHeight * density));
    if (backdrop.width !== width || backdrop.height !== height) {
      for (const each of [canvas, backdrop]) Object.assign(each, { width, height });
      const context = /** @type {CanvasRenderingContext2D} */ (backdrop.getContext("2d"));
      context.scale(density, density);
      this.plot(context, "local", 0);
      this.plot(context, "global", canvas.clientHeight / 2);
    }
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.clearRect(0, 0, width, height);
    context.drawImage(backdrop, 0, 0);
    context.fillStyle = "#1b1f27";
    context.fillRect((this.leftOf(position) - 0.5) * density, 0, density, height);
  }
}
