// Reads the bytes that runtime/draw/coding.cpp writes.
import { STEP_X, STEP_Y } from "./geometry.js";

/**
 * Nodes are pairs of numbers in a row, and an amoebot has two of them. Colours and labels are those
 * of the amoebots, and then of the objects.
 * @typedef {{ends: Int32Array, colors: Int32Array, labels: Int32Array, objects: Int32Array}} Pose
 * @typedef {{bodies: Int32Array, color: number, label: number}} Paint
 * @typedef {{ids: Int32Array, shifts: Int32Array, carried: Uint8Array}} Movers
 * @typedef {{corners: Int32Array, shifts: Int32Array}} Polygon
 * @typedef {{action: number, color: number, isPiece: boolean} & Polygon} Tile
 * @typedef {{tiles: Tile[], loose: Int32Array}} Overview
 * @typedef {object} Step
 * @property {Paint[]} paints
 * @property {Movers} movers
 * @property {Int32Array} objects
 * @property {Int32Array} releases x, y and direction of each
 * @property {Overview} overview
 * @property {Overview} opening for time 0, if it has tiles
 */

export const TILE_CORNERS = 12;

/** @param {string} base64 @returns {Promise<Uint8Array>} */
export async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new DecompressionStream("deflate");
  const writer = stream.writable.getWriter();
  const [result] = await Promise.all([
    new Response(stream.readable).arrayBuffer(),
    writer.write(bytes),
    writer.close(),
  ]);
  return new Uint8Array(result);
}

export class Decoder {
  /** @param {Uint8Array} bytes @param {number} at */
  constructor(bytes, at = 0) {
    this.bytes = bytes;
    this.at = at;
  }

  number() {
    let byte = this.bytes[this.at++];
    if (byte < 0x80) return (byte >> 1) ^ -(byte & 1);
    let bits = byte & 0x7f;
    for (let weight = 0x80; byte >= 0x80; weight *= 0x80) {
      byte = this.bytes[this.at++];
      bits += (byte & 0x7f) * weight;
    }
    return bits % 2 === 0 ? bits / 2 : -(bits + 1) / 2;
  }

  /** A list whose entries have `size` numbers, of which the first `relative` are differences. */
  list(size = 1, relative = size) {
    const values = new Int32Array(size * this.number());
    for (let entry = 0; entry < values.length; entry += size) {
      for (let field = 0; field < size; field++) {
        const base = entry > 0 && field < relative ? values[entry + field - size] : 0;
        values[entry + field] = base + this.number();
      }
    }
    return values;
  }

  /** Reads a node and the step to a second one, after the two before `at`.
   * @param {Int32Array} target @param {number} at */
  ends(target, at) {
    target[at] = (at > 0 ? target[at - 4] : 0) + this.number();
    target[at + 1] = (at > 0 ? target[at - 3] : 0) + this.number();
    const code = this.number();
    target[at + 2] = target[at] + STEP_X[code];
    target[at + 3] = target[at + 1] + STEP_Y[code];
  }

  /** @returns {Pose} */
  pose() {
    const ends = new Int32Array(4 * this.number());
    for (let at = 0; at < ends.length; at += 4) this.ends(ends, at);
    return { ends, colors: this.list(), labels: this.list(), objects: this.list(2) };
  }

  /** @returns {Movers} */
  movers() {
    const ids = new Int32Array(this.number());
    const shifts = new Int32Array(4 * ids.length);
    const carried = new Uint8Array(ids.length);
    for (let index = 0, id = 0; index < ids.length; index++) {
      ids[index] = id += this.number();
      this.ends(shifts, 4 * index);
      carried[index] = this.number();
    }
    return { ids, shifts, carried };
  }

  /** @returns {Tile[]} */
  tiles() {
    const last = [0, 0, 0, 0];
    return Array.from({ length: this.number() }, () => {
      const [action, color, isPiece] = [this.number(), this.number(), this.number() > 0];
      const corners = new Int32Array(2 * TILE_CORNERS);
      const shifts = new Int32Array(2 * TILE_CORNERS);
      for (let at = 0; at < corners.length; at += 2) {
        corners[at] = last[0] += this.number();
        corners[at + 1] = last[1] += this.number();
        shifts[at] = last[2] += this.number();
        shifts[at + 1] = last[3] += this.number();
      }
      return { action, color, isPiece, corners, shifts };
    });
  }

  /** @returns {Step} */
  step() {
    return {
      paints: Array.from({ length: this.number() }, () => ({
        bodies: this.list(),
        color: this.number(),
        label: this.number(),
      })),
      movers: this.movers(),
      objects: this.list(2),
      releases: this.list(3, 2),
      overview: { tiles: this.tiles(), loose: this.list() },
      opening: { tiles: this.tiles(), loose: this.list() },
    };
  }
}
