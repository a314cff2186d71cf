// Starts the player.
import { bindAddress } from "./address.js";
import { bindControls } from "./controls.js";
import { element, showRun } from "./panels.js";
import { Player } from "./player.js";
import { bindCanvas, bindChart } from "./pointer.js";
import { Recording } from "./recording.js";
import { watchForEdits } from "./watch.js";

async function start() {
  const recording = await Recording.load(JSON.parse(element("data").textContent ?? ""));
  const player = new Player(recording, await recording.frame(0));
  showRun(player);
  if (player.data.statusFile) watchForEdits(player);
  bindControls(player);
  bindCanvas(player);
  if (player.chart) bindChart(player, player.chart);
  player.resize();
  new ResizeObserver(() => {
    player.resize();
    player.refresh();
  }).observe(element("stage"));
  if (!bindAddress(player)) player.playIntoFault();
  player.refresh();
  Object.assign(window, { ambPlayer: player });
}

start().catch((error) => {
  element("problem").hidden = false;
  element("problem").textContent = `This browser cannot play the run: ${error}`;
  throw error;
});
