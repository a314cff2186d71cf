// Starts the player, and keeps its moment in the address: `#round=3&t=1/2`.
import { bindControls } from "./controls.js";
import { fractionValue } from "./geometry.js";
import { element, showLegend, showRun } from "./panels.js";
import { Player } from "./player.js";
import { bindCanvas, bindChart } from "./pointer.js";
import { Recording } from "./recording.js";
import { watchForEdits } from "./watch.js";

/** Goes to the moment in the address. @param {Player} player */
function readAddress(player) {
  const fields = new URLSearchParams(location.hash.slice(1));
  const round = parseInt(fields.get("round") ?? "");
  const t = fractionValue(fields.get("t") ?? "none");
  if (Number.isNaN(round)) return;
  player.seek(player.timeline.positionOf(round, Number.isNaN(t) ? undefined : t));
  player.refresh();
}

/** @param {Player} player */
function writeAddress({ timeline, position }) {
  const { step, t, resting, atFault } = timeline.momentAt(position);
  const { round } = timeline.infoOf(step);
  let hash = `#round=${round}&t=${timeline.isSecondPart(step) ? 1 : +t.toFixed(4)}`;
  if (resting && !timeline.isSecondPart(step)) hash = `#round=${round - 1}`;
  else if (atFault) hash = `#round=${round}`;
  if (hash !== location.hash) history.replaceState(null, "", hash);
}

async function start() {
  const recording = await Recording.load(JSON.parse(element("data").textContent ?? ""));
  const player = new Player(recording, await recording.frame(0));
  showRun(player.data);
  showLegend(player);
  bindControls(player);
  bindCanvas(player);
  if (player.chart) bindChart(player, player.chart);
  if (player.data.statusFile) watchForEdits(player);
  player.resize();
  new ResizeObserver(() => {
    player.resize();
    player.refresh();
  }).observe(element("stage"));

  // Browsers limit how often the address may change.
  let timer = 0;
  player.onRest = () => {
    clearTimeout(timer);
    timer = setTimeout(() => player.playing || writeAddress(player), 250);
  };
  window.onhashchange = () => readAddress(player);
  if (location.hash) readAddress(player);
  else player.playIntoFault();
  player.refresh();
  Object.assign(window, { ambPlayer: player });
}

start().catch((error) => {
  element("problem").hidden = false;
  element("problem").textContent = `This browser cannot play the run: ${error}`;
  throw error;
});
