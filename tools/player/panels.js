// The text around the canvas. Whatever comes from the run is set as text, never as markup.
import { measureText } from "./chart.js";
import { Action } from "./frame.js";
import { DIRECTION_NAMES, STEP_X, STEP_Y } from "./geometry.js";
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
function setText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {import("./recording.js").Data} data */
export function showRun(data) {
  document.title = `${data.title} – amb`;
  setText("title", data.title);
  setText("verdict", data.witness?.kind ?? (data.message ? "error" : "valid"));
  element("verdict").classList.toggle("wrong", data.message !== "");
  setText(
    "summary",
    `${counted(data.numAmoebots, "amoebot")}, ${counted(data.numRounds, "round")}`,
  );
  setText("message", data.message);
  element("show-fault").hidden = !data.witness;
  element("tiles").hidden = !data.tiled;
  element("source").hidden = data.chains.length <= 1;
  element("stability").hidden = !data.stability;
}

/** @param {PlayerState} player */
export function showLegend({ data, palette, recording }) {
  const roles = ["amoebot", "expanding", "contracting", "bond"];
  if (recording.objects.length > 0) roles.push("object");
  if (data.stability) roles.push("cut");
  if (data.witness) roles.push("highlight");
  element("legend").replaceChildren(
    ...roles.map((role) => {
      const swatch = create("i");
      swatch.style.background = palette[role];
      return create("li", swatch, { highlight: "witness", cut: "weakest cut" }[role] ?? role);
    }),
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

/** @param {PlayerState} player @param {number} step */
function showSource({ data, timeline }, step) {
  const chain = element("chain");
  const info = timeline.infoOf(step);
  const caption = data.captions[info.caption];
  setText("source-title", `Round ${info.round}${caption && `: ${caption}`}`);
  if (chain.dataset.index === String(info.chain)) return;
  chain.dataset.index = String(info.chain);
  chain.replaceChildren(
    ...data.chains[info.chain].map(({ file, line, within, text }) =>
      create(
        "li",
        create("small", `${file}:${line}${within && ` in ${within}`}`),
        create("code", text),
      ),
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
  element("fault").hidden = data.message === "" || position < timeline.end;
  const pressed = {
    play: player.playing,
    follow: player.following,
    tiles: player.tiles,
    cut: player.showsCut,
    palette: player.palette !== data.palettes[0],
  };
  for (const [id, value] of Object.entries(pressed))
    element(id).setAttribute("aria-pressed", `${value}`);
  showSource(player, moment.about);
  if (data.stability) {
    const structure = timeline.infoOf(moment.step).round - timeline.firstRound;
    setText("local", measureText(data.stability.local[shown - timeline.firstRound]));
    setText("global", measureText(data.stability.global[structure]));
  }
}

/** @param {number} x @param {number} y */
const nodeText = (x, y) => `(${+x.toFixed(2)}, ${+y.toFixed(2)})`;

/** What the tooltip says about `site`.
 * @param {import("./recording.js").Data} data @param {import("./frame.js").Frame} frame
 * @param {import("./timeline.js").Moment} moment @param {number} site */
export function describe(data, frame, moment, site) {
  const id = frame.bodyOf(site);
  const here = nodeText(...frame.gridAt(site, moment.t));
  if (id >= frame.numAmoebots) {
    const index = id - frame.numAmoebots;
    return `object ${data.objectNames[index] || index}\n${here}`;
  }
  const there = nodeText(...frame.gridAt(site ^ 1, moment.t));
  const lines = [`amoebot ${id}`, here === there ? here : `${here} and ${there}`];
  const [x, y, frontX, frontY] = frame.shifts.subarray(4 * id, 4 * id + 4);
  const action = moment.resting ? Action.REST : frame.actions[id];
  if (action === Action.EXPAND) {
    const toward = STEP_X.findIndex(
      (step, dir) => step === frontX - x && STEP_Y[dir] === frontY - y,
    );
    lines.push(`expands toward ${DIRECTION_NAMES[toward]}`);
  }
  if (action === Action.CONTRACT) lines.push("contracts");
  if (action === Action.RIDE) lines.push(`moves by ${nodeText(x, y)}`);
  if (frame.labels[id] > 0) lines.push(data.labels[frame.labels[id]]);
  return lines.join("\n");
}

/** @param {string} text empty to hide it @param {import("./geometry.js").Point} pointer */
export function showTooltip(text, [left, top]) {
  const [tooltip, stage] = [element("tooltip"), element("stage")];
  tooltip.hidden = text === "";
  if (tooltip.hidden) return;
  setText("tooltip", text);
  tooltip.style.left = `${Math.min(left + 16, stage.clientWidth - tooltip.offsetWidth - 6)}px`;
  const below = top + 18 + tooltip.offsetHeight < stage.clientHeight;
  tooltip.style.top = `${below ? top + 18 : top - 12 - tooltip.offsetHeight}px`;
}
