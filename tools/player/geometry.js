// The triangular grid. A node (x, y) lies at (x + y / 2, y · ROW_HEIGHT) in the plane.

export const ROW_HEIGHT = Math.sqrt(3) / 2;

/** The steps E, NE, NW, W, SW and SE. The seventh, none, stands for two ends that are equal. */
export const STEP_X = [1, 0, -1, -1, 0, 1, 0];
export const STEP_Y = [0, 1, 1, 0, -1, -1, 0];
export const DIRECTION_NAMES = ["E", "NE", "NW", "W", "SW", "SE"];

/** @typedef {[number, number]} Point */

/** @type {(direction: number) => number} */
export const opposite = (direction) => (direction + 3) % 6;

/** @type {(x: number, y: number) => Point} */
export const toPlane = (x, y) => [x + y / 2, y * ROW_HEIGHT];

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** The value of `1/4`, `3` or `0.25`. @type {(text: string) => number} */
export const fractionValue = (text) => {
  const [numerator, denominator = 1] = text.split("/").map(Number);
  return numerator / denominator;
};
