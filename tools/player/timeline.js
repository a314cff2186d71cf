// A position counts steps: its whole part is the step, and the rest is the time in it.
import { clamp } from "./geometry.js";

export const Phase = { MOVEMENT: 0, HANDOVER: 1, END: 2 };

/** Just after a step has begun: bonds are released, and nothing has moved. */
export const INSTANT = 1e-9;
/** How long a round that fails at once is shown before its witness. */
const STALL = 0.25;

/**
 * @typedef {object} Moment
 * @property {number} step
 * @property {number} t
 * @property {boolean} resting between two steps, with all bonds in place
 * @property {boolean} atFault
 * @property {number} about the step that is under way or has just ended
 */

export class Timeline {
  /** @param {import("./recording.js").Data} data */
  constructor(data) {
    this.steps = data.steps;
    this.last = data.steps.length / 4 - 1;
    this.witness = data.witness;
    this.firstRound = this.infoOf(0).round;
    /** The last position. */
    this.end = this.last + (this.witness?.round ? this.witness.time || STALL : 0);
  }

  /** @param {number} step */
  infoOf(step) {
    const [round, phase, chain, caption] = this.steps.slice(4 * step, 4 * step + 4);
    return { round, phase, chain, caption };
  }

  /** @param {number} position @returns {Moment} */
  momentAt(position) {
    const step = Math.min(Math.floor(position), this.last);
    const resting = position === step;
    const atFault = this.witness !== null && position >= this.end;
    let t = position - step < 2 * INSTANT ? 0 : position - step;
    if (this.witness && step === this.last)
      t = atFault ? this.witness.time : Math.min(t, this.witness.time);
    return { step, t, resting, atFault, about: resting ? Math.max(step - 1, 0) : step };
  }

  /** Where `round` starts; the end for a round that does not. @param {number} round */
  startOf(round) {
    let [low, high] = [0, this.last + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.infoOf(middle).round < round) low = middle + 1;
      else high = middle;
    }
    return Math.min(low, this.end);
  }

  /** As `--round` and `--time` name it. @param {number} round @param {number} [t]
   * @param {boolean} inHandovers whether `t` is in the handovers that follow a movement */
  positionOf(round, t, inHandovers = false) {
    if (t === undefined || round < this.firstRound) return this.startOf(round + 1);
    const first = this.startOf(round);
    const step = inHandovers && this.isSecondPart(first + 1) ? first + 1 : first;
    return Math.min(step + clamp(t, INSTANT, 1 - INSTANT), this.end);
  }

  /** The nearest end of a round after `position`. @param {number} position */
  after(position) {
    return this.startOf(this.infoOf(this.momentAt(position).step).round + 1);
  }

  /** The nearest end of a round before `position`. @param {number} position */
  before(position) {
    return this.startOf(this.infoOf(this.momentAt(position).about).round);
  }

  /** Whether `step` holds the handovers that follow a movement. @param {number} step */
  isSecondPart(step) {
    return step > 0 && this.infoOf(step - 1).round === this.infoOf(step).round;
  }
}
