// Draws with the canvas's own paths: exact, and fast enough for a few thousand shapes.

/**
 * Places and widths are in CSS pixels.
 * @typedef {object} Pen
 * @property {(color: string, width: number) => void} use
 * @property {(x: number, y: number) => void} dot as wide as a line
 * @property {(x: number, y: number, toX: number, toY: number) => void} line with round ends
 * @property {() => void} finish
 */

/** Long paths take more than linear time. */
const SHAPES_PER_PATH = 24;

/** @implements {Pen} */
export class VectorPen {
  /** @param {CanvasRenderingContext2D} context */
  constructor(context) {
    this.context = context;
    this.numLines = 0;
  }

  /** @param {string} color @param {number} width */
  use(color, width) {
    this.finish();
    Object.assign(this.context, { strokeStyle: color, fillStyle: color, lineWidth: width });
    Object.assign(this.context, { lineCap: "round", lineJoin: "round" });
  }

  /** @param {number} x @param {number} y */
  dot(x, y) {
    if (this.numLines > 0) this.finish();
    this.context.beginPath();
    this.context.arc(x, y, this.context.lineWidth / 2, 0, 2 * Math.PI);
    this.context.fill();
  }

  /** @param {number} x @param {number} y @param {number} toX @param {number} toY */
  line(x, y, toX, toY) {
    if (this.numLines === 0) this.context.beginPath();
    this.context.moveTo(x, y);
    this.context.lineTo(toX, toY);
    if (++this.numLines === SHAPES_PER_PATH) this.finish();
  }

  /** @param {number} x @param {number} y @param {number} radius */
  ring(x, y, radius) {
    this.finish();
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.stroke();
  }

  finish() {
    if (this.numLines > 0) this.context.stroke();
    this.numLines = 0;
  }
}
