// One step with all that is needed to draw it.
//
// Amoebot `a` has the sites `2a` and `2a + 1`; the nodes of the objects follow, and then those
// of the obstacles.
import { ROW_HEIGHT, STEP_X, STEP_Y, opposite } from "./geometry.js";

export const Action = { REST: 0, RIDE: 1, EXPAND: 2, CONTRACT: 3 };

export class Frame {
  /**
   * @param {import("./coding.js").Pose} pose at the start of the step; it is copied
   * @param {import("./coding.js").Step} step
   * @param {Int32Array[]} objects their nodes at the start of the run, and then the obstacles'
   */
  constructor(pose, step, objects) {
    this.step = step;
    this.colors = pose.colors.slice();
    this.labels = pose.labels.slice();
    this.numAmoebots = pose.ends.length / 4;
    this.numBodies = pose.colors.length;
    this.numSites = objects.reduce((sum, nodes) => sum + nodes.length, pose.ends.length) / 2;
    this.nodes = new Int32Array(2 * this.numSites);
    this.shifts = new Int32Array(2 * this.numSites);
    this.carried = new Uint8Array(this.numAmoebots);
    this.actions = new Uint8Array(this.numAmoebots);
    this.objectOf = new Int32Array(this.numSites - 2 * this.numAmoebots);
    /** Open addressing from a node to its site plus 1; built when first needed. */
    this.table = new Int32Array(0);
    this.released = new Uint8Array(0);
    this.nodes.set(pose.ends);
    this.spreadMovers();
    this.placeObjects(pose, objects);
  }

  spreadMovers() {
    const { ids, shifts, carried } = this.step.movers;
    for (let index = 0; index < ids.length; index++) {
      const id = ids[index];
      const at = 4 * index;
      for (let field = 0; field < 4; field++) this.shifts[4 * id + field] = shifts[at + field];
      this.carried[id] = carried[index];
      if (shifts[at] === shifts[at + 2] && shifts[at + 1] === shifts[at + 3]) {
        this.actions[id] = Action.RIDE;
      } else {
        this.actions[id] = this.isExpanded(id) ? Action.CONTRACT : Action.EXPAND;
      }
    }
  }

  /** @param {import("./coding.js").Pose} pose @param {Int32Array[]} objects */
  placeObjects(pose, objects) {
    let at = pose.ends.length;
    objects.forEach((nodes, object) => {
      for (let index = 0; index < nodes.length; index++, at++) {
        this.nodes[at] = nodes[index] + (pose.objects[2 * object + (index & 1)] ?? 0);
        this.shifts[at] = this.step.objects[2 * object + (index & 1)] ?? 0;
        this.objectOf[(at - pose.ends.length) >> 1] = object;
      }
    });
  }

  /** @param {number} t */
  overviewAt(t) {
    return t === 0 && this.step.opening.tiles.length > 0 ? this.step.opening : this.step.overview;
  }

  /** At the start of the step. @param {number} id */
  isExpanded(id) {
    const { nodes } = this;
    return nodes[4 * id] !== nodes[4 * id + 2] || nodes[4 * id + 1] !== nodes[4 * id + 3];
  }

  /** Whether this is the front end of an amoebot that is not yet expanded. @param {number} site */
  isSpare(site) {
    return site < 2 * this.numAmoebots && site % 2 === 1 && !this.isExpanded(site >> 1);
  }

  /** An amoebot's identity; objects and obstacles are numbered on from there.
   * @param {number} site */
  bodyOf(site) {
    const beyond = site - 2 * this.numAmoebots;
    return beyond < 0 ? site >> 1 : this.numAmoebots + this.objectOf[beyond];
  }

  /** @param {number} site */
  isObstacle(site) {
    return this.bodyOf(site) >= this.numBodies;
  }

  /** The site that moves the bond of `site` in `direction`.
   * @param {number} site @param {number} direction */
  holderOf(site, direction) {
    return site < 2 * this.numAmoebots && (this.carried[site >> 1] >> direction) & 1
      ? site + 1
      : site;
  }

  /** The grid coordinates of `site` at time `t`.
   * @param {number} site @param {number} t @returns {import("./geometry.js").Point} */
  gridAt(site, t) {
    const { nodes, shifts } = this;
    return [nodes[2 * site] + t * shifts[2 * site], nodes[2 * site + 1] + t * shifts[2 * site + 1]];
  }

  /** Writes the place of every site at time `t`, in the plane.
   * @param {number} t @param {Float64Array} places */
  placeSites(t, places) {
    const { nodes, shifts } = this;
    for (let at = 0; at < nodes.length; at += 2) {
      const y = nodes[at + 1] + t * shifts[at + 1];
      places[at] = nodes[at] + t * shifts[at] + y / 2;
      places[at + 1] = y * ROW_HEIGHT;
    }
  }

  /** The slot that holds the node, or else the free one for it.
   * @param {number} x @param {number} y */
  slotOf(x, y) {
    const { nodes, table } = this;
    const hash = Math.imul(x + Math.imul(y, 0x2c1b3c6d), 0x9e3779b1);
    for (let slot = hash >>> (Math.clz32(table.length) + 1); ;) {
      const site = table[slot] - 1;
      if (site < 0 || (nodes[2 * site] === x && nodes[2 * site + 1] === y)) return slot;
      slot = (slot + 1) & (table.length - 1);
    }
  }

  /** The site on a node at the start of the step, or -1. @param {number} x @param {number} y */
  siteAt(x, y) {
    if (this.table.length === 0) this.index();
    return this.table[this.slotOf(x, y)] - 1;
  }

  /** @param {number} site @param {number} direction @returns {number} a site, or -1 */
  neighbourOf(site, direction) {
    const { nodes } = this;
    return this.siteAt(
      nodes[2 * site] + STEP_X[direction],
      nodes[2 * site + 1] + STEP_Y[direction],
    );
  }

  /** For two sites that `neighbourOf` has found.
   * @param {number} site @param {number} direction @param {number} neighbour */
  isReleased(site, direction, neighbour) {
    const { released } = this;
    return (((released[site] >> direction) | (released[neighbour] >> opposite(direction))) & 1) > 0;
  }

  index() {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(2 * this.numSites + 2)));
    for (let site = this.numSites - 1; site >= 0; site--) {
      this.table[this.slotOf(this.nodes[2 * site], this.nodes[2 * site + 1])] = site + 1;
    }
    this.released = new Uint8Array(this.numSites);
    const { releases } = this.step;
    for (let at = 0; at < releases.length; at += 3) {
      const site = this.siteAt(releases[at], releases[at + 1]);
      if (site >= 0) this.released[site] |= 1 << releases[at + 2];
    }
  }
}
