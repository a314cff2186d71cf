// The run that the page holds, and a way to any step of it.
import { Decoder, inflate } from "./coding.js";
import { Frame } from "./frame.js";

/**
 * @typedef {{file: string, line: number, within: string, text: string}} SourceLine
 * @typedef {Record<string, string>} Palette a name, and a colour for each role
 * @typedef {[lower: string, upper: string, cutOffset: number] | null} Measure
 * @typedef {{local: Measure[], global: Measure[], cuts: string}} Stability
 *
 * @typedef {object} Witness Its shapes are in the plane: two numbers a point, four a line.
 * @property {string} kind
 * @property {number} round
 * @property {number} time
 * @property {string} timeText
 * @property {import("./geometry.js").Point} focus
 * @property {number[]} nodes
 * @property {number[]} edges
 * @property {number[]} cutBonds
 * @property {number[]} gaps
 * @property {number[]} spots
 *
 * @typedef {object} Data As runtime/draw/html.cpp writes it.
 * @property {string} title
 * @property {string} message
 * @property {number} numAmoebots
 * @property {number} numRounds
 * @property {number[]} steps round, phase, chain and caption of each
 * @property {{firstStep: number, bytes: string}[]} chunks
 * @property {string} objects
 * @property {string[]} objectNames
 * @property {string[]} colors
 * @property {string[]} labels
 * @property {string[]} captions
 * @property {SourceLine[][]} chains
 * @property {number[]} view
 * @property {boolean} tiled
 * @property {Witness | null} witness
 * @property {Stability | null} stability
 * @property {Palette[]} palettes
 * @property {string} palette
 * @property {Record<string, number>} sizes
 * @property {number} speed
 * @property {string} statusFile
 * @property {number} version
 *
 * @typedef {import("./coding.js").Pose} Pose
 * @typedef {import("./coding.js").Step} Step
 * @typedef {{index: number, decoder: Decoder, pose: Pose, step: Step}} Cursor
 */

/** Reads the next step and applies its paints. @param {Decoder} decoder @param {Pose} pose */
function readStep(decoder, pose) {
  const step = decoder.step();
  for (const { amoebots, color, label } of step.paints) {
    for (const id of amoebots) {
      if (color >= 0) pose.colors[id] = color;
      if (label >= 0) pose.labels[id] = label;
    }
  }
  return step;
}

/** @param {Cursor} cursor */
function advance(cursor) {
  const { pose, step } = cursor;
  const { ids, shifts } = step.movers;
  for (let at = 0; at < shifts.length; at++) pose.ends[4 * ids[at >> 2] + (at & 3)] += shifts[at];
  step.objects.forEach((shift, at) => (pose.objects[at] += shift));
  cursor.step = readStep(cursor.decoder, pose);
  cursor.index++;
}

export class Recording {
  /** @param {Data} data */
  static async load(data) {
    const decoder = new Decoder(await inflate(data.objects));
    const objects = Array.from({ length: decoder.number() }, () => decoder.list(2));
    const cuts = data.stability ? await inflate(data.stability.cuts) : new Uint8Array(0);
    return new Recording(data, objects, cuts);
  }

  /** @param {Data} data @param {Int32Array[]} objects @param {Uint8Array} cuts */
  constructor(data, objects, cuts) {
    this.data = data;
    this.objects = objects;
    this.cuts = cuts;
    /** The chunk in use and its neighbours. @type {Map<number, Promise<Uint8Array>>} */
    this.inflated = new Map();
    /** @type {Cursor | undefined} */
    this.cursor = undefined;
  }

  /** The first and the last node of each row of a cut. @param {Measure} measure */
  cutOf(measure) {
    return measure ? new Decoder(this.cuts, measure[2]).list(2) : new Int32Array(0);
  }

  /** @param {number} chunk */
  bytesOf(chunk) {
    const bytes = this.inflated.get(chunk) ?? inflate(this.data.chunks[chunk].bytes);
    this.inflated.set(chunk, bytes);
    return bytes;
  }

  /** Wait for one call to finish before the next. @param {number} index */
  async frame(index) {
    const { chunks } = this.data;
    let chunk = chunks.length - 1;
    while (chunks[chunk].firstStep > index) chunk--;
    const { firstStep } = chunks[chunk];
    if (!this.cursor || this.cursor.index > index || this.cursor.index < firstStep) {
      const decoder = new Decoder(await this.bytesOf(chunk));
      const pose = decoder.pose();
      this.cursor = { index: firstStep, decoder, pose, step: readStep(decoder, pose) };
      for (const other of this.inflated.keys()) {
        if (Math.abs(other - chunk) > 1) this.inflated.delete(other);
      }
    }
    while (this.cursor.index < index) advance(this.cursor);
    if (index + 1 === chunks[chunk + 1]?.firstStep) void this.bytesOf(chunk + 1);
    return new Frame(this.cursor.pose, this.cursor.step, this.objects);
  }
}
