// Draws one moment of the run on the canvas.
import { Action } from "./frame.js";
import { opposite } from "./geometry.js";
import {
  drawGrid,
  drawHighlight,
  drawLabel,
  drawParties,
  drawWitness,
  tinted,
  traceTile,
} from "./overlays.js";
import { PixelPen } from "./pixel_pen.js";
import { drawPlaceColors, drawPlaceOutlines } from "./scenery.js";
import { VectorPen } from "./vector_pen.js";

/** Above this many sites in view, they are stamped into the pixels. */
const MOST_VECTOR_SITES = 2500;
/** CSS pixels per grid step, below which these are left out. */
const GRID_FROM = 14;
const BONDS_FROM = 7;
const SHAPES_FROM = 3.5;
/** More labels than this in view would hide everything else. */
const MOST_LABELS = 300;

/**
 * @typedef {object} Shot What to draw.
 * @property {import("./frame.js").Frame} frame
 * @property {import("./timeline.js").Moment} moment
 * @property {Float64Array} places of the sites, in the plane
 * @property {import("./recording.js").Roles} palette
 * @property {string[]} marks the script's own colours
 * @property {boolean} tiles
 * @property {{rows: Int32Array, bonds: Int32Array}} cut
 * @property {number} selected an amoebot, or -1
 * @property {number} hovered a site, or -1
 */

export class Painter {
  /** @param {HTMLCanvasElement} canvas @param {import("./camera.js").Camera} camera
   * @param {import("./recording.js").Data} data */
  constructor(canvas, camera, data) {
    this.context = /** @type {CanvasRenderingContext2D} */ (
      canvas.getContext("2d", { alpha: false })
    );
    this.camera = camera;
    this.data = data;
    this.vector = new VectorPen(this.context);
    this.pixel = new PixelPen(this.context, 1);
    /** The place of each site on the canvas, and the sites that are on it or near it. */
    this.screen = new Float64Array(0);
    this.visible = new Int32Array(0);
  }

  resize() {
    const { canvas } = this.context;
    const density = window.devicePixelRatio;
    canvas.width = Math.max(1, Math.round(this.camera.width * density));
    canvas.height = Math.max(1, Math.round(this.camera.height * density));
    this.context.scale(density, density);
    this.pixel = new PixelPen(this.context, density);
  }

  /** @param {Shot} shot */
  draw(shot) {
    const { camera, vector, data } = this;
    const { moment, palette } = shot;
    const sites = this.project(shot);
    const pen = sites.length > MOST_VECTOR_SITES ? this.pixel : vector;
    if (pen === vector) {
      vector.use("#ffffff", 1);
      this.context.fillRect(0, 0, camera.width + 1, camera.height + 1);
      if (camera.scale >= GRID_FROM && !shot.tiles) drawGrid(vector, camera, palette.grid);
    } else {
      this.pixel.clear(camera.scale < SHAPES_FROM);
    }
    const witness = moment.atFault ? data.witness : null;
    drawPlaceColors(pen, this, shot);
    if (!shot.tiles) this.drawCut(pen, shot, palette.cut, data.sizes.halo);
    if (witness) drawHighlight(pen, camera, witness, palette.highlight, data.sizes.halo);
    if (camera.scale >= BONDS_FROM && !shot.tiles) this.drawBonds(pen, shot, sites);
    this.drawObjects(pen, shot, sites);
    this.drawAmoebots(pen, shot, sites);
    // The bodies cover a halo that has no room between them.
    if (camera.scale < SHAPES_FROM && !shot.tiles) this.drawCut(pen, shot, palette.cut, 1);
    pen.finish();
    if (shot.tiles) {
      this.drawTiles(shot);
      this.drawCut(vector, shot, palette.cut, data.sizes.object);
      if (witness) drawHighlight(vector, camera, witness, palette.highlight, data.sizes.object);
    }
    this.drawWeakBonds(shot);
    drawPlaceOutlines(this, shot);
    if (witness) drawWitness(vector, camera, witness, palette.witness);
    if (witness) drawParties(vector, camera, witness);
    this.drawRings(shot);
    if (data.labels.length > 1) this.drawLabels(shot);
    vector.finish();
  }

  /** Fills `screen`, and returns the sites in view. @param {Shot} shot */
  project({ places, frame }) {
    const { camera } = this;
    if (this.screen.length !== places.length) {
      this.screen = new Float64Array(places.length);
      this.visible = new Int32Array(frame.numSites);
    }
    const { screen, visible } = this;
    const margin = 2 * camera.scale;
    const [right, bottom] = [camera.width + margin, camera.height + margin];
    let count = 0;
    for (let site = 0; site < frame.numSites; site++) {
      const x = (screen[2 * site] = camera.left(places[2 * site]));
      const y = (screen[2 * site + 1] = camera.top(places[2 * site + 1]));
      if (x > -margin && x < right && y > -margin && y < bottom) visible[count++] = site;
    }
    return visible.subarray(0, count);
  }

  /** @param {import("./vector_pen.js").Pen} pen @param {number} from @param {number} to */
  join(pen, from, to) {
    const { screen } = this;
    pen.line(screen[2 * from], screen[2 * from + 1], screen[2 * to], screen[2 * to + 1]);
  }

  /** @param {import("./vector_pen.js").Pen} pen @param {Shot} shot
   * @param {string} color @param {number} width */
  drawCut(pen, { cut: { rows }, frame }, color, width) {
    pen.use(color, width * this.camera.scale);
    for (let at = 0; at < rows.length; at += 4) {
      for (let x = rows[at]; x <= rows[at + 2]; x++) {
        const site = frame.siteAt(x, rows[at + 1]);
        if (site >= 0) pen.dot(this.screen[2 * site], this.screen[2 * site + 1]);
      }
    }
  }

  /** @param {import("./vector_pen.js").Pen} pen @param {Shot} shot @param {Int32Array} sites */
  drawBonds(pen, { frame, moment, palette }, sites) {
    pen.use(palette.bond, this.data.sizes.bond * this.camera.scale);
    for (const site of sites) {
      if (frame.isSpare(site) || frame.isObstacle(site)) continue;
      for (let direction = 0; direction < 3; direction++) {
        const other = frame.neighbourOf(site, direction);
        if (other < 0 || frame.bodyOf(other) === frame.bodyOf(site)) continue;
        if (frame.isObstacle(other)) continue;
        if (!moment.resting && frame.isReleased(site, direction, other)) continue;
        this.join(pen, frame.holderOf(site, direction), frame.holderOf(other, opposite(direction)));
      }
    }
  }

  /** @param {import("./vector_pen.js").Pen} pen @param {Shot} shot @param {Int32Array} sites */
  drawObjects(pen, { frame, palette, marks }, sites) {
    const { scale } = this.camera;
    let inUse = "";
    for (const site of sites) {
      if (site < 2 * frame.numAmoebots) continue;
      const role = frame.isObstacle(site) ? "obstacle" : "object";
      const own = frame.colors[frame.bodyOf(site)];
      const color = own > 0 ? marks[own] : palette[role];
      const width = scale * (scale < SHAPES_FROM ? 1 : this.data.sizes[role]);
      if (color !== inUse) pen.use((inUse = color), width);
      pen.dot(this.screen[2 * site], this.screen[2 * site + 1]);
      for (let direction = 0; direction < 3 && scale >= SHAPES_FROM; direction++) {
        const other = frame.neighbourOf(site, direction);
        if (other >= 0 && frame.bodyOf(other) === frame.bodyOf(site)) this.join(pen, site, other);
      }
    }
  }

  /** @param {Shot} shot @param {number} action @param {number} color an index */
  colorOf({ moment, palette, marks, tiles }, action, color) {
    if (!moment.resting && action === Action.EXPAND) return palette.expanding;
    if (!moment.resting && action === Action.CONTRACT) return palette.contracting;
    return color > 0 ? marks[color] : tiles ? palette.tile : palette.amoebot;
  }

  /** The amoebots to draw, by their action and their own colour.
   * @param {Shot} shot @param {Int32Array} sites */
  groupsOf({ frame, moment, tiles }, sites) {
    /** @type {number[][]} */
    const groups = [];
    /** @param {number} id */
    const add = (id) => (groups[4 * frame.colors[id] + frame.actions[id]] ??= []).push(id);
    if (tiles) frame.overviewAt(moment.t).loose.forEach(add);
    for (let index = 0; index < sites.length && !tiles; index++) {
      if (sites[index] % 2 === 0 && sites[index] < 2 * frame.numAmoebots) add(sites[index] >> 1);
    }
    return groups;
  }

  /** @param {import("./vector_pen.js").Pen} pen @param {number[]} ids */
  drawEnds(pen, ids) {
    const { screen } = this;
    for (const id of ids) {
      pen.dot(screen[4 * id], screen[4 * id + 1]);
      if (screen[4 * id] !== screen[4 * id + 2]) pen.dot(screen[4 * id + 2], screen[4 * id + 3]);
    }
  }

  /** An amoebot that changes its shape keeps its own colour as a core.
   * @param {import("./vector_pen.js").Pen} pen @param {Shot} shot @param {Int32Array} sites */
  drawAmoebots(pen, shot, sites) {
    const { scale } = this.camera;
    const { sizes } = this.data;
    const bulk = scale < SHAPES_FROM ? 1 : shot.tiles ? 2 * sizes.tilePadding : 0;
    this.groupsOf(shot, sites).forEach((ids, key) => {
      const own = key >> 2;
      const plain = this.colorOf(shot, key & 3, own);
      const color = shot.tiles ? tinted(plain, sizes.tileTint) : plain;
      pen.use(color, scale * (bulk || sizes.bar));
      if (scale >= SHAPES_FROM) for (const id of ids) this.join(pen, 2 * id, 2 * id + 1);
      pen.use(color, scale * (bulk || sizes.node));
      this.drawEnds(pen, ids);
      if (own > 0 && plain !== shot.marks[own] && !bulk) {
        pen.use(shot.marks[own], scale * sizes.core);
        this.drawEnds(pen, ids);
      }
    });
  }

  /** The bonds that hold the cut. Rings point out a few, and more if they are specks.
   * @param {Shot} shot */
  drawWeakBonds({ cut: { bonds }, frame, palette }) {
    const { vector, screen, camera } = this;
    const width = Math.max(this.data.sizes.weakBond * camera.scale, 2.5);
    const hasRings = bonds.length / 3 <= (camera.scale < GRID_FROM ? 8 : 3);
    for (let at = 0; at < bonds.length; at += 3) {
      const [site, direction] = [frame.siteAt(bonds[at], bonds[at + 1]), bonds[at + 2]];
      const other = site < 0 ? -1 : frame.neighbourOf(site, direction);
      if (other < 0) continue;
      const [from, to] = [
        frame.holderOf(site, direction),
        frame.holderOf(other, opposite(direction)),
      ];
      /** @type {(share: number) => import("./geometry.js").Point} */
      const along = (share) => [
        screen[2 * from] + share * (screen[2 * to] - screen[2 * from]),
        screen[2 * from + 1] + share * (screen[2 * to + 1] - screen[2 * from + 1]),
      ];
      vector.use("#ffffff", 1.5 * width);
      vector.line(...along(0.3), ...along(0.7));
      vector.use(palette.weak, width);
      vector.line(...along(0.3), ...along(0.7));
      vector.use(palette.weak, 2);
      if (hasRings) vector.ring(...along(0.5), Math.max(0.5 * camera.scale, 12));
    }
  }

  /** Black in white, which shows on any colour. @param {Shot} shot */
  drawRings({ selected, hovered, palette }) {
    const { vector, screen, camera } = this;
    /** @type {(sites: number[], width: number) => void} */
    const ring = (sites, width) => {
      for (const [color, more] of /** @type {const} */ ([
        ["#ffffff", 4],
        [palette.amoebot, 0],
      ])) {
        vector.use(color, width + more);
        for (const site of sites)
          vector.ring(screen[2 * site], screen[2 * site + 1], 0.3 * camera.scale + 4 + width);
      }
    };
    if (hovered >= 0) ring([hovered], 1.5);
    if (selected >= 0) ring([2 * selected, 2 * selected + 1], 3.5);
  }

  /** @param {Shot} shot */
  drawTiles(shot) {
    const { context, camera, data } = this;
    const { tiles } = shot.frame.overviewAt(shot.moment.t);
    const width = Math.max(0.05 * camera.scale, 0.8);
    // The pieces of a module cover the inner half of each other's rims, and all that is inside.
    this.vector.use(shot.palette.outline, 2 * width);
    for (const tile of tiles.filter(({ isPiece }) => isPiece)) {
      traceTile(context, camera, tile, shot.moment.t, data.sizes.tilePadding);
      context.stroke();
    }
    this.vector.use(shot.palette.outline, width);
    for (const tile of tiles) {
      traceTile(context, camera, tile, shot.moment.t, data.sizes.tilePadding);
      context.fillStyle = tinted(this.colorOf(shot, tile.action, tile.color), data.sizes.tileTint);
      context.fill();
      if (!tile.isPiece) context.stroke();
    }
  }

  /** @param {Shot} shot */
  drawLabels({ frame, palette, tiles }) {
    const { screen, camera } = this;
    /** @type {Map<number, {x: number, y: number, top: number, count: number, color: number}>} */
    const sums = new Map();
    for (let site = 0; site < frame.numSites; site++) {
      const label = frame.labels[frame.bodyOf(site)];
      if (!label) continue;
      const sum = sums.get(label) ?? { x: 0, y: 0, top: Infinity, count: 0, color: 0 };
      sum.x += screen[2 * site];
      sum.y += screen[2 * site + 1];
      sum.top = Math.min(sum.top, screen[2 * site + 1]);
      sum.color ||= frame.colors[frame.bodyOf(site)];
      sum.count++;
      sums.set(label, sum);
    }
    const inView = [...sums]
      .map(([label, { x, y, top, count, color }]) => {
        // A label stands above a thin row, whose colour it would hide.
        const isLifted = !tiles && color > 0 && y / count - top < 10;
        return { label, x: x / count, y: isLifted ? top - 0.3 * camera.scale - 11 : y / count };
      })
      .filter(({ x, y }) => x > 0 && y > 0 && x < camera.width && y < camera.height);
    if (inView.length > MOST_LABELS) return;
    for (const { label, x, y } of inView)
      drawLabel(this.vector, this.data.labels[label], x, y, palette);
  }
}
