// The text around the canvas. Whatever comes from the run is set as text, never as markup.
import { measureText } from "./chart.js";
import { PARTIES } from "./overlays.js";
import { Phase } from "./timeline.js";

/** @typedef {import("./player.js").Player} PlayerState */

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag @param {...(Node | string)} children */
export function create(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** @param {string} id @param {string} text */
export function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Empty if the page has the whole run. @param {PlayerState} player */
function rangeText({ data, timeline }) {
  const { round, phase } = timeline.infoOf(timeline.last);
  const [first, last] = [timeline.firstRound, phase === Phase.END ? round - 1 : round];
  if (first === 1 && last >= data.numRounds) return "";
  return first === last
    ? `; only round ${first} is shown`
    : `; rounds ${first} to ${last} are shown`;
}

/** @param {string} color @param {string} text */
function swatchOf(color, text = "") {
  const swatch = create("i", text);
  swatch.style.background = color;
  return swatch;
}

/** @param {import("./recording.js").Data} data */
function showStoppage({ stoppage, witness }) {
  if (!stoppage) return;
  const [blamed] = stoppage.lines;
  const place = blamed && !witness ? `${blamed.file}:${blamed.line}: ` : "";
  const when = stoppage.isRecorded ? "" : "After the rounds that are shown: ";
  setText("message", when + place + stoppage.message);
  element("parties").append(
    ...(witness?.parties ?? []).map(({ text }, index) =>
      create("li", swatchOf(PARTIES[index].color, PARTIES[index].name), " ", text),
    ),
  );
  element("blamed").append(
    ...stoppage.lines.map(({ file, line, note, text }) =>
      lineItem(`${file}:${line}${note && `: ${note}`}`, text),
    ),
  );
}

/** How far down the stage the message of a failure reaches, when it is shown. */
export function faultBottom() {
  const fault = element("fault");
  const { hidden } = fault;
  fault.hidden = false;
  const bottom = fault.offsetTop + fault.offsetHeight;
  fault.hidden = hidden;
  return bottom;
}

/** @param {PlayerState} player */
export function showRun(player) {
  const { data, chart } = player;
  document.title = `${data.title} – amb`;
  setText("title", data.title);
  setText("verdict", data.stoppage?.verdict ?? "valid");
  element("verdict").classList.toggle("wrong", data.stoppage !== null);
  const counts = `${counted(data.numAmoebots, "amoebot")}, ${counted(data.numRounds, "round")}`;
  setText("summary", counts + rangeText(player));
  showStoppage(data);
  element("show-fault").hidden = !data.witness;
  element("tiles").hidden = !data.tiled;
  element("source").hidden = data.chains.length <= 1 && !data.stoppage?.lines.length;
  element("stability").hidden = !chart;
  for (const kind of /** @type {const} */ (["local", "global"]))
    setText(`${kind}-scale`, chart?.highest(kind).text ?? "");
}

/** Says which cut is drawn, if any.
 * @param {PlayerState} player @param {import("./timeline.js").Moment} moment */
function cutText({ timeline }, { step, resting }) {
  if (resting) return "weakest cut of the structure (expansion)";
  return `weakest cut of round ${timeline.infoOf(step).round} (local)`;
}

/** @param {PlayerState} player @param {import("./timeline.js").Moment} moment
 * @param {boolean} hasCut */
export function showLegend(player, moment, hasCut) {
  const { data, palette, recording } = player;
  const entries = ["amoebot", "expanding", "contracting", "bond"].map((role) => [role, role]);
  if (recording.objects.length > 0) entries.push(["object", "object"]);
  if (recording.obstacles.length > 0) entries.push(["obstacle", "obstacle"]);
  if (data.witness) entries.push(["highlight", "witness"]);
  if (hasCut) entries.push(["cut", cutText(player, moment)], ["weak", "its bonds"]);
  const [legend, key] = [element("legend"), `${palette.name} ${entries}`];
  if (legend.dataset.key === key) return;
  legend.dataset.key = key;
  legend.replaceChildren(
    ...entries.map(([role, text]) => create("li", swatchOf(palette.roles[role]), text)),
  );
}

/** @param {PlayerState} player @param {import("./timeline.js").Moment} moment */
function timeText({ data, timeline }, moment) {
  if (moment.atFault) return data.witness?.round ? `t = ${data.witness.timeText}, fault` : "fault";
  if (timeline.isSecondPart(moment.step) && moment.resting) return "t = 1";
  if (moment.resting) return moment.step === 0 && timeline.firstRound === 1 ? "start" : "done";
  if (timeline.infoOf(moment.step).phase === Phase.HANDOVER) return "handover";
  return `t = ${moment.t.toFixed(2)}`;
}

/** @param {string} place @param {string} text */
const lineItem = (place, text) => create("li", create("small", place), create("code", text));

/** The lines that led to a round, and at a failure those to blame.
 * @param {PlayerState} player @param {import("./timeline.js").Moment} moment */
function showSource({ data, timeline, position }, moment) {
  const { stoppage, witness } = data;
  const info = timeline.infoOf(moment.about);
  const caption = data.captions[info.caption];
  const isAtFault = witness ? info.round >= witness.round : position >= timeline.end;
  const blames = Boolean(stoppage?.isRecorded && stoppage.lines.length > 0 && isAtFault);
  // An error in the script, or a bad start, is in no round.
  const isInRound = info.phase !== Phase.END && !(blames && !witness);
  const next = position === 0 ? " (next)" : "";
  element("round-source").hidden = !isInRound;
  element("blame").hidden = !blames;
  setText("source-title", `Round ${info.round}${next}${caption && `: ${caption}`}`);
  const chain = element("chain");
  if (chain.dataset.index === String(info.chain)) return;
  chain.dataset.index = String(info.chain);
  chain.replaceChildren(
    ...data.chains[info.chain].map(({ file, line, within, text }) =>
      lineItem(`${file}:${line}${within && ` in ${within}`}`, text),
    ),
  );
}

/** @param {PlayerState} player @param {import("./timeline.js").Moment} moment */
export function showMoment(player, moment) {
  const { data, timeline, position } = player;
  const { round, caption } = timeline.infoOf(moment.about);
  const shown = position === 0 ? round - 1 : round;
  setText("round", `Round ${shown} / ${data.numRounds}`);
  const label = position > 0 && caption > 0 ? ` · ${data.captions[caption]}` : "";
  setText("time", timeText(player, moment) + label);
  /** @type {HTMLInputElement} */ (element("scrubber")).value = String(position);
  element("fault").hidden = !data.stoppage || (data.stoppage.isRecorded && position < timeline.end);
  const pressed = {
    play: player.playing,
    follow: player.following,
    tiles: player.tiles,
    cut: player.showsCut,
    palette: player.palette !== data.palettes[0],
  };
  for (const [id, value] of Object.entries(pressed))
    element(id).setAttribute("aria-pressed", `${value}`);
  showSource(player, moment);
  if (data.stability) {
    const structure = timeline.infoOf(moment.step).round - timeline.firstRound;
    setText("local", measureText(data.stability.local[shown - timeline.firstRound]));
    setText("global", measureText(data.stability.global[structure]));
  }
}
