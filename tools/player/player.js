// The state of the player, and the loop that puts it on the screen.
import { Camera } from "./camera.js";
import { Chart } from "./chart.js";
import { Painter } from "./draw.js";
import { clamp } from "./geometry.js";
import { element, faultBottom, showLegend, showMoment } from "./panels.js";
import { describe, showTag } from "./tags.js";
import { Timeline } from "./timeline.js";

/** Steps per second, at least, on the way to the next round. */
const STEPPING_SPEED = 2.5;
/** A frame that took longer moves the run on by no more than this many seconds. */
const LONGEST_FRAME = 0.25;

export class Player {
  /** @param {import("./recording.js").Recording} recording
   * @param {import("./frame.js").Frame} frame of its first step */
  constructor(recording, frame) {
    const { data } = recording;
    this.recording = recording;
    this.data = data;
    this.timeline = new Timeline(data);
    this.camera = new Camera();
    this.painter = new Painter(
      /** @type {HTMLCanvasElement} */ (element("canvas")),
      this.camera,
      data,
    );
    const chart = /** @type {HTMLCanvasElement} */ (element("chart"));
    this.chart = data.stability && new Chart(chart, data.stability, this.timeline);
    this.palette = data.palettes.find(({ name }) => name === data.palette) ?? data.palettes[0];

    /** The position moves toward `target`, at `speed` steps per second while playing. */
    this.position = 0;
    this.target = 0;
    this.playing = false;
    this.speed = data.speed;
    this.tiles = data.tiled;
    this.showsCut = true;
    this.following = false;
    /** The amoebot that was clicked, or -1. */
    this.selected = -1;
    /** @type {import("./geometry.js").Point | undefined} */
    this.pointer = undefined;
    /** Where the followed thing was. @type {import("./geometry.js").Point | undefined} */
    this.followed = undefined;

    this.frame = frame;
    this.frameStep = 0;
    this.places = new Float64Array(2 * frame.numSites);
    this.stale = false;
    /** Resolves when the screen shows the state. @type {Promise<void> | undefined} */
    this.drawing = undefined;
    /** Called after each picture in which time stands still. */
    this.onStill = () => {};
  }

  /** Call after any change. */
  refresh() {
    this.stale = true;
    this.drawing ??= this.loop();
  }

  async loop() {
    let before = performance.now();
    while (this.stale || this.position !== this.target) {
      await new Promise(requestAnimationFrame);
      const now = performance.now();
      this.advance(Math.min((now - before) / 1000, LONGEST_FRAME));
      before = now;
      this.stale = false;
      const moment = this.timeline.momentAt(this.position);
      if (moment.step !== this.frameStep) this.frame = await this.recording.frame(moment.step);
      this.frameStep = moment.step;
      this.show(moment);
      if (this.position === this.target) this.onStill();
    }
    this.drawing = undefined;
  }

  /** @param {number} seconds */
  advance(seconds) {
    const reach = seconds * (this.playing ? this.speed : Math.max(this.speed, STEPPING_SPEED));
    this.position = clamp(this.target, this.position - reach, this.position + reach);
    this.playing &&= this.position !== this.target;
  }

  /** @param {import("./timeline.js").Moment} moment */
  show(moment) {
    const { frame, places, tiles, selected, camera } = this;
    const { roles: palette, marks } = this.palette;
    frame.placeSites(moment.t, places);
    if (this.following) this.follow();
    const hovered = this.pointer ? this.siteNear(this.pointer) : -1;
    const cut = this.recording.cutOf(this.showsCut ? this.measureAt(moment) : null);
    this.painter.draw({ frame, moment, places, palette, marks, tiles, cut, selected, hovered });
    this.chart?.draw(this.position);
    showMoment(this, moment);
    showLegend(this, moment, cut.rows.length > 0);
    /** @param {number} site */
    const about = (site) => (site < 0 ? "" : describe(this.data, frame, moment, site));
    const isNamed = selected >= 0 && hovered >> 1 === selected;
    showTag("tooltip", about(hovered), this.pointer ?? [0, 0], 16);
    const [x, y] = selected < 0 ? [0, 0] : this.middleOf(selected, selected + 1);
    const pixel = /** @type {import("./geometry.js").Point} */ ([camera.left(x), camera.top(y)]);
    showTag("selection", about(isNamed ? -1 : 2 * selected), pixel, 0.45 * camera.scale + 8);
  }

  /** That of the round under way, or of the structure at rest.
   * @param {import("./timeline.js").Moment} moment */
  measureAt({ step, resting }) {
    const { timeline, data } = this;
    if (!data.stability || timeline.isSecondPart(step)) return null;
    const index = timeline.infoOf(step).round - timeline.firstRound;
    return data.stability[resting ? "global" : "local"][index] ?? null;
  }

  /** Of some amoebots, in the plane.
   * @param {number} first @param {number} end @returns {import("./geometry.js").Point} */
  middleOf(first, end) {
    let [x, y] = [0, 0];
    for (let at = 4 * first; at < 4 * end; at += 2) {
      x += this.places[at] / (2 * (end - first));
      y += this.places[at + 1] / (2 * (end - first));
    }
    return [x, y];
  }

  /** Moves the camera as the selected amoebot, or else the middle of all, has moved. */
  follow() {
    const { camera, selected } = this;
    const [first, end] = selected < 0 ? [0, this.frame.numAmoebots] : [selected, selected + 1];
    if (first === end) return;
    const [x, y] = this.middleOf(first, end);
    const [lastX, lastY] = this.followed ?? [camera.x, camera.y];
    camera.centre([camera.x + x - lastX, camera.y + y - lastY]);
    this.followed = [x, y];
  }

  /** Ends the following. @param {number} right @param {number} down in pixels */
  pan(right, down) {
    this.setFollowing(false);
    this.camera.pan(right, down);
  }

  /** Keeps what is followed in place, or else `pixel`, or else the structure in view.
   * @param {number} factor @param {import("./geometry.js").Point} [pixel] */
  zoom(factor, pixel) {
    const { camera, followed } = this;
    if (followed) camera.zoom(factor, camera.left(followed[0]), camera.top(followed[1]));
    else if (pixel) camera.zoom(factor, ...pixel);
    else if (factor < 1) camera.zoom(factor);
    else camera.closeIn(factor, this.places.subarray(0, 4 * this.frame.numAmoebots));
  }

  /** @param {import("./geometry.js").Point} pixel
   * @param {number} reach in pixels, however small the sites are @returns {number} a site, or -1 */
  siteNear([left, top], reach = 5) {
    const { places, camera } = this;
    let [nearest, least] = [-1, Math.max(0.55 * camera.scale, reach) ** 2];
    for (let site = 0; site < this.frame.numSites; site++) {
      const right = camera.left(places[2 * site]) - left;
      const down = camera.top(places[2 * site + 1]) - top;
      if (right * right + down * down < least)
        [nearest, least] = [site, right * right + down * down];
    }
    return nearest;
  }

  /** @param {number} position */
  seek(position) {
    this.playing = false;
    this.position = this.target = clamp(position, 0, this.timeline.end);
  }

  togglePlaying() {
    const plays = !this.playing;
    this.seek(plays && this.position === this.timeline.end ? 0 : this.position);
    if (plays) Object.assign(this, { playing: true, target: this.timeline.end });
  }

  /** Plays one round, after finishing one that a step has begun. @param {"after" | "before"} way */
  step(way) {
    this.seek(this.playing ? this.position : this.target);
    this.target = this.timeline[way](this.position);
  }

  /** @param {boolean} following */
  setFollowing(following) {
    this.following = following;
    this.followed = undefined;
  }

  /** Follows the amoebot at a pixel, or none.
   * @param {import("./geometry.js").Point} pixel @param {number} reach */
  select(pixel, reach) {
    const site = this.siteNear(pixel, reach);
    const selected = site >= 0 && site < 2 * this.frame.numAmoebots ? site >> 1 : -1;
    if (selected < 0 && this.selected < 0) return;
    this.selected = selected;
    this.setFollowing(selected >= 0);
    // It stays where it was clicked.
    if (selected >= 0) this.followed = this.middleOf(selected, selected + 1);
  }

  fit() {
    this.setFollowing(false);
    this.camera.fit(this.data.view);
  }

  /** Plays the faulty round, or goes to the error, if the page has one. */
  playIntoFault() {
    const { witness, stoppage } = this.data;
    if (!stoppage?.isRecorded) return;
    this.seek(witness ? this.timeline.startOf(witness.round) : this.timeline.end);
    if (witness) this.togglePlaying();
  }

  showFault() {
    if (!this.data.witness) return;
    this.seek(this.timeline.end);
    this.setFollowing(false);
    this.camera.centre(this.data.witness.focus);
    this.camera.scale = Math.max(this.camera.scale, 44);
    this.camera.pan(0, this.camera.covered / 2);
  }

  nextPalette() {
    const { palettes } = this.data;
    this.palette = palettes[(palettes.indexOf(this.palette) + 1) % palettes.length];
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = element("stage");
    // What is followed goes to the middle, since its place may be gone.
    if (width < this.camera.width || height < this.camera.height) this.followed = undefined;
    Object.assign(this.camera, { width, height, covered: this.data.stoppage ? faultBottom() : 0 });
    if (this.camera.fitted) this.camera.fit(this.data.view);
    this.painter.resize();
  }
}
