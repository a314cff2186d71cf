// For `amb view --watch`. A page on disk may load a script from beside it, and so needs no server.
import { element } from "./panels.js";

const POLL_MILLISECONDS = 400;

/** What the viewer has chosen, which outlives a reload.
 * @param {import("./player.js").Player} player */
const choicesOf = ({ camera, palette, speed, tiles, showsCut, selected, following }) => ({
  camera,
  paletteName: palette.name,
  speed,
  tiles,
  showsCut,
  selected,
  following,
});

/** @param {import("./player.js").Player} player @param {ReturnType<typeof choicesOf>} choices */
function restore(player, { camera, paletteName, ...rest }) {
  const { palettes, tiled, numAmoebots } = player.data;
  Object.assign(player.camera, camera);
  Object.assign(player, rest);
  player.palette = palettes.find(({ name }) => name === paletteName) ?? player.palette;
  player.tiles &&= tiled;
  if (player.selected >= numAmoebots) player.selected = -1;
}

/** @param {import("./player.js").Player} player */
export function watchForEdits(player) {
  const { statusFile, version } = player.data;
  const storageKey = `amb choices ${location.pathname}`;
  const saved = sessionStorage.getItem(storageKey);
  if (saved) restore(player, JSON.parse(saved));

  document.addEventListener("amb-status", (event) => {
    const status = /** @type {CustomEvent<{version: number, problem: string}>} */ (event).detail;
    const problem = element("problem");
    problem.hidden = status.problem === "";
    if (problem.textContent !== status.problem) problem.textContent = status.problem;
    if (status.version === version) return;
    sessionStorage.setItem(storageKey, JSON.stringify(choicesOf(player)));
    location.reload();
  });

  const poll = () => {
    const script = document.createElement("script");
    script.src = `${encodeURIComponent(statusFile)}?${Date.now()}`;
    script.onload = script.onerror = () => {
      script.remove();
      setTimeout(poll, POLL_MILLISECONDS);
    };
    document.head.append(script);
  };
  poll();
}
