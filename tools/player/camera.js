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
    /** Until the user moves it, it keeps the whole run in view. */
    this.fitted = true;
  }

  /** @param {number[]} box left, bottom, right and top */
  fit([left, bottom, right, top]) {
    const [width, height] = [this.width - 48, this.height - 110].map((room) => Math.max(room, 40));
    this.scale = Math.min(width / (right - left), height / (top - bottom), LARGEST_FITTED_SCALE);
    this.smallestScale = Math.min(this.scale / 4, 4);
    this.x = (left + right) / 2;
    this.y = (bottom + top) / 2 + 8 / this.scale;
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

  /** @param {number} x */
  left(x) {
    return this.width / 2 + (x - this.x) * this.scale;
  }

  /** @param {number} y */
  top(y) {
    return this.height / 2 - (y - this.y) * this.scale;
  }
}
