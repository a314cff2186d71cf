// Which part of the plane the canvas shows.
import { clamp } from "./geometry.js";

/** CSS pixels per grid step. */
const LARGEST_SCALE = 220;
const LARGEST_FITTED_SCALE = 72;

export class Camera {
  constructor() {
    /** The point of the plane in the middle of the canvas. */
    this.x = 0;
    this.y = 0;
    this.scale = 1;
    this.smallestScale = 0;
    /** The canvas in CSS pixels. */
    this.width = 1;
    this.height = 1;
    /** The pixels at its top that a message may cover. */
    this.covered = 0;
    /** Until the user moves it, it keeps the whole run in view. */
    this.fitted = true;
  }

  /** @param {number[]} box left, bottom, right and top */
  fit([left, bottom, right, top]) {
    const below = Math.min(63, this.height / 6);
    const above = Math.max(0.75 * below, this.covered);
    const [width, height] = [this.width - 48, this.height - above - below].map((room) =>
      Math.max(room, 40),
    );
    this.scale = Math.min(width / (right - left), height / (top - bottom), LARGEST_FITTED_SCALE);
    this.smallestScale = Math.min(this.scale / 4, 4);
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2 + (above - below) / 2 / this.scale;
    this.fitted = true;
  }

  /** @param {import("./geometry.js").Point} point */
  centre([x, y]) {
    Object.assign(this, { x, y, fitted: false });
  }

  /** Moves the picture by some pixels. @param {number} right @param {number} down */
  pan(right, down) {
    this.centre([this.x - right / this.scale, this.y + down / this.scale]);
  }

  /** Keeps the given pixel in place. @param {number} factor */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const [right, down] = [left - this.width / 2, top - this.height / 2];
    this.pan(-right, -down);
    this.scale = clamp(this.scale * factor, this.smallestScale, LARGEST_SCALE);
    this.pan(right, down);
  }

  /** Zooms in on those of `points` that are in view, and keeps at least one there.
   * @param {number} factor @param {Float64Array} points x and y of each */
  closeIn(factor, points) {
    const before = this.boxAround(points);
    if (before) this.centre([(before[0] + before[2]) / 2, (before[1] + before[3]) / 2]);
    this.zoom(factor);
    if (!before || this.boxAround(points)) return;
    /** @param {number} at */
    const distance = (at) => Math.hypot(points[at] - this.x, points[at + 1] - this.y);
    let nearest = 0;
    for (let at = 2; at < points.length; at += 2)
      if (distance(at) < distance(nearest)) nearest = at;
    this.centre([points[nearest], points[nearest + 1]]);
  }

  /** Left, bottom, right and top of the points in view, if any are. @param {Float64Array} points */
  boxAround(points) {
    const [across, up] = [this.width / 2 / this.scale, this.height / 2 / this.scale];
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = [points[at], points[at + 1]];
      if (Math.abs(x - this.x) > across || Math.abs(y - this.y) > up) continue;
      [left, right] = [Math.min(left, x), Math.max(right, x)];
      [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
    }
    return left <= right ? [left, bottom, right, top] : undefined;
  }

  /** @param {number} x */
  left(x) {
    return this.width / 2 + (x - this.x) * this.scale;
  }

  /** @param {number} y */
  top(y) {
    return this.height / 2 - (y - this.y) * this.scale;
  }
}
