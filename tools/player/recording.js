// The run that the page holds, and a way to any step of it.
import { Decoder, inflate } from "./coding.js";
import { Frame } from "./frame.js";

/**
 * @typedef {{file: string, line: number, within: string, text: string}} SourceLine
 * @typedef {{file: string, line: number, note: string, text: string}} BlamedLine
 * @typedef {Record<string, string>} Roles a colour for each
 * @typedef {{name: string, roles: Roles, marks: string[]}} Palette with the script's own colours
 * @typedef {[lower: string, upper: string, cutOffset: number] | null} Measure
 * @typedef {{local: Measure[], global: Measure[], cuts: string}} Stability
 *
 * @typedef {object} Witness Its shapes are in the plane: two numbers a point, four a line.
 * @property {number} round
 * @property {number} time
 * @property {string} timeText
 * @property {import("./geometry.js").Point} focus
 * @property {number[]} nodes
 * @property {number[]} edges
 * @property {number[]} cutBonds
 * @property {number[]} gaps
 * @property {number[]} spots
 * @property {{text: string, start: number[]}[]} parties the two edges of a collision
 *
 * @typedef {object} Stoppage What kept the run from a valid end.
 * @property {string} verdict
 * @property {string} message
 * @property {BlamedLine[]} lines
 * @property {boolean} isRecorded whether the page's rounds reach it
 *
 * @typedef {object} MarkedPlace Its shapes are like those of a witness.
 * @property {number} firstStep
 * @property {number} endStep
 * @property {number} color
 * @property {number} label
 * @property {import("./geometry.js").Point} labelPoint
 * @property {number[]} outline
 * @property {number[]} dots
 *
 * @typedef {object} Data As runtime/draw/player_data.cpp writes it.
 * @property {string} title
 * @property {Stoppage | null} stoppage
 * @property {number} numAmoebots
 * @property {number} numRounds
 * @property {number[]} steps round, phase, chain and caption of each
 * @property {{firstStep: number, bytes: string}[]} chunks
 * @property {string} objects
 * @property {string[]} objectNames
 * @property {string} obstacles
 * @property {string[]} obstacleNames
 * @property {MarkedPlace[]} places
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
  for (const { bodies, color, label } of step.paints) {
    for (const id of bodies) {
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

/** @param {string} blob */
async function readBodies(blob) {
  const decoder = new Decoder(await inflate(blob));
  return Array.from({ length: decoder.number() }, () => decoder.list(2));
}

export class Recording {
  /** @param {Data} data */
  static async load(data) {
    const [objects, obstacles] = await Promise.all([data.objects, data.obstacles].map(readBodies));
    const cuts = data.stability ? await inflate(data.stability.cuts) : new Uint8Array(0);
    return new Recording(data, objects, obstacles, cuts);
  }

  /** @param {Data} data @param {Int32Array[]} objects @param {Int32Array[]} obstacles
   * @param {Uint8Array} cuts */
  constructor(data, objects, obstacles, cuts) {
    this.data = data;
    this.objects = objects;
    this.obstacles = obstacles;
    this.cuts = cuts;
    /** The chunk in use and its neighbours. @type {Map<number, Promise<Uint8Array>>} */
    this.inflated = new Map();
    /** @type {Cursor | undefined} */
    this.cursor = undefined;
  }

  /** The first and the last node of each row of a cut, and the bonds that hold it.
   * @param {Measure} measure */
  cutOf(measure) {
    if (!measure) return { rows: new Int32Array(0), bonds: new Int32Array(0) };
    const decoder = new Decoder(this.cuts, measure[2]);
    return { rows: decoder.list(2), bonds: decoder.list(3, 2) };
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
    return new Frame(this.cursor.pose, this.cursor.step, this.objects.concat(this.obstacles));
  }
}
