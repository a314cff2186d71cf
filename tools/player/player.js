// The state of the player, and the loop that puts it on the screen.
import { Camera } from "./camera.js";
import { Chart } from "./chart.js";
import { Painter } from "./draw.js";
import { clamp } from "./geometry.js";
import { describe, element, showLegend, showMoment, showTooltip } from "./panels.js";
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
    /** The site under the pointer, or -1. */
    this.hovered = -1;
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
    /** Called whenever the player has come to rest. */
    this.onRest = () => {};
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
    }
    this.drawing = undefined;
    this.onRest();
  }

  /** @param {number} seconds */
  advance(seconds) {
    const reach = seconds * (this.playing ? this.speed : Math.max(this.speed, STEPPING_SPEED));
    this.position = clamp(this.target, this.position - reach, this.position + reach);
    this.playing &&= this.position !== this.target;
  }

  /** @param {import("./timeline.js").Moment} moment */
  show(moment) {
    const { frame, places, palette, tiles } = this;
    frame.placeSites(moment.t, places);
    if (this.following) this.follow();
    this.hovered = this.pointer ? this.siteNear(this.pointer) : -1;
    const marked = this.selected < 0 ? [] : [2 * this.selected, 2 * this.selected + 1];
    if (this.hovered >= 0) marked.push(this.hovered);
    const cut = this.recording.cutOf(this.showsCut ? this.measureAt(moment) : null);
    this.painter.draw({ frame, moment, places, palette, tiles, cut, marked });
    this.chart?.draw(this.position);
    showMoment(this, moment);
    const text = this.hovered < 0 ? "" : describe(this.data, frame, moment, this.hovered);
    showTooltip(text, this.pointer ?? [0, 0]);
  }

  /** That of the round under way, or of the structure at rest.
   * @param {import("./timeline.js").Moment} moment */
  measureAt({ step, resting }) {
    const { timeline, data } = this;
    if (!data.stability || timeline.isSecondPart(step)) return null;
    const index = timeline.infoOf(step).round - timeline.firstRound;
    return data.stability[resting ? "global" : "local"][index] ?? null;
  }

  /** Moves the camera as the selected amoebot, or else the middle of all, has moved. */
  follow() {
    const { places, camera, selected } = this;
    const [first, end] = selected < 0 ? [0, this.frame.numAmoebots] : [selected, selected + 1];
    if (first === end) return;
    let [x, y] = [0, 0];
    for (let at = 4 * first; at < 4 * end; at += 2) {
      x += places[at] / (2 * (end - first));
      y += places[at + 1] / (2 * (end - first));
    }
    const [lastX, lastY] = this.followed ?? [camera.x, camera.y];
    camera.centre([camera.x + x - lastX, camera.y + y - lastY]);
    this.followed = [x, y];
  }

  /** @param {import("./geometry.js").Point} pixel @returns {number} a site, or -1 */
  siteNear([left, top]) {
    const { places, camera } = this;
    let [nearest, least] = [-1, Math.max(0.55 * camera.scale, 5) ** 2];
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

  /** Follows the amoebot at a pixel, or none. @param {import("./geometry.js").Point} pixel */
  select(pixel) {
    const site = this.siteNear(pixel);
    const selected = site >= 0 && site < 2 * this.frame.numAmoebots ? site >> 1 : -1;
    if (selected === this.selected) return;
    this.selected = selected;
    this.setFollowing(selected >= 0);
    // It stays where it was clicked.
    const [x, y, otherX, otherY] = this.places.subarray(4 * selected);
    if (selected >= 0) this.followed = [(x + otherX) / 2, (y + otherY) / 2];
  }

  fit() {
    this.setFollowing(false);
    this.camera.fit(this.data.view);
  }

  /** Plays the faulty round, if the run has one. */
  playIntoFault() {
    if (!this.data.witness) return;
    this.seek(this.timeline.startOf(this.data.witness.round));
    this.togglePlaying();
  }

  showFault() {
    if (!this.data.witness) return;
    this.seek(this.timeline.end);
    this.setFollowing(false);
    this.camera.centre(this.data.witness.focus);
    this.camera.scale = Math.max(this.camera.scale, 44);
  }

  nextPalette() {
    const { palettes } = this.data;
    this.palette = palettes[(palettes.indexOf(this.palette) + 1) % palettes.length];
    showLegend(this);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = element("stage");
    Object.assign(this.camera, { width, height });
    if (this.camera.fitted) this.camera.fit(this.data.view);
    this.painter.resize();
  }
}
