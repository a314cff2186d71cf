// The buttons and the keys, from one table.
import { clamp } from "./geometry.js";
import { create, element } from "./panels.js";

const SPEEDS = [0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 64, 256];
/** Pixels that a key pans by, and the factor that it zooms by. */
const PAN_STEP = 80;
const ZOOM_STEP = 1.4;
const KEY_NAMES = new Map([
  [" ", "Space"],
  ["ArrowLeft", "←"],
  ["ArrowRight", "→"],
]);

function toggleHelp() {
  const dialog = /** @type {HTMLDialogElement} */ (element("keys"));
  if (dialog.open) dialog.close();
  else dialog.showModal();
}

/**
 * @typedef {[key: string, button: string, act: () => void]} Control
 * @param {import("./player.js").Player} player @param {(by: number) => void} changeSpeed
 * @returns {[meaning: string, ...controls: Control[]][]}
 */
function controlsOf(player, changeSpeed) {
  const { timeline, chart, data } = player;
  /** @param {number} eighths */
  const nudge = (eighths) => player.seek((Math.round(player.position * 8) + eighths) / 8);
  return [
    ["play or pause", [" ", "play", () => player.togglePlaying()]],
    [
      "one round back, on",
      ["ArrowLeft", "back", () => player.step("before")],
      ["ArrowRight", "forward", () => player.step("after")],
    ],
    ["an eighth of a round back, on", [",", "", () => nudge(-1)], [".", "", () => nudge(1)]],
    [
      "to the start, the end",
      ["Home", "first", () => player.seek(0)],
      ["End", "last", () => player.seek(timeline.end)],
    ],
    ["slower, faster", ["[", "", () => changeSpeed(-1)], ["]", "", () => changeSpeed(1)]],
    [
      "zoom out, in",
      ["-", "zoom-out", () => player.zoom(1 / ZOOM_STEP)],
      ["+", "zoom-in", () => player.zoom(ZOOM_STEP)],
    ],
    [
      "pan",
      ["W", "", () => player.pan(0, PAN_STEP)],
      ["A", "", () => player.pan(PAN_STEP, 0)],
      ["S", "", () => player.pan(0, -PAN_STEP)],
      ["D", "", () => player.pan(-PAN_STEP, 0)],
    ],
    ["show everything", ["0", "fit", () => player.fit()]],
    ["follow", ["F", "follow", () => player.setFollowing(!player.following)]],
    ["go to the fault", ["X", "show-fault", () => player.showFault()]],
    [
      "to the weakest round, structure",
      ["L", "weakest-round", () => chart && player.seek(chart.weakest("local"))],
      ["G", "weakest-structure", () => chart && player.seek(chart.weakest("global"))],
    ],
    ["weakest cut on or off", ["U", "cut", () => (player.showsCut = !player.showsCut)]],
    ["tiles or amoebots", ["T", "tiles", () => (player.tiles = data.tiled && !player.tiles)]],
    ["colour-blind palette", ["C", "palette", () => player.nextPalette()]],
    ["this list", ["?", "help", toggleHelp]],
  ];
}

/** @param {import("./player.js").Player} player @returns {(by: number) => void} */
function bindSpeed(player) {
  const select = /** @type {HTMLSelectElement} */ (element("speed"));
  const speeds = [...new Set([...SPEEDS, player.speed])].sort((a, b) => a - b);
  select.append(...speeds.map((speed) => new Option(`${+speed.toFixed(3)}×`)));
  select.selectedIndex = speeds.indexOf(player.speed);
  /** @param {number} by */
  const change = (by) => {
    select.selectedIndex = clamp(select.selectedIndex + by, 0, speeds.length - 1);
    player.speed = speeds[select.selectedIndex];
  };
  // After a choice with the mouse the keys are the player's again; the keyboard keeps its place.
  let byPointer = false;
  select.addEventListener("pointerdown", () => (byPointer = true));
  select.addEventListener("keydown", () => (byPointer = false));
  select.onchange = () => {
    change(0);
    if (byPointer) select.blur();
  };
  return change;
}

/** @param {import("./player.js").Player} player */
function bindScrubber(player) {
  const scrubber = /** @type {HTMLInputElement} */ (element("scrubber"));
  const { end } = player.timeline;
  scrubber.max = String(end);
  scrubber.oninput = () => {
    // The ends of rounds attract the knob from three pixels away.
    const value = scrubber.valueAsNumber;
    const reach = Math.min((3 * end) / scrubber.clientWidth, 0.1);
    const stop = [end, Math.round(value)].find((each) => Math.abs(each - value) < reach);
    player.seek(stop ?? value);
    player.refresh();
  };
}

/** A click takes the focus from any control and gives it to the page, so that the keys are the
 * player's. @param {MouseEvent} event */
function dropFocus(event) {
  event.preventDefault();
  window.focus();
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

/** @param {import("./player.js").Player} player */
export function bindControls(player) {
  // The list's text fills its dialog, so a click on the dialog itself is one beside it.
  element("keys").onclick = ({ target }) => {
    if (target === element("keys") || target === element("close-keys")) toggleHelp();
  };
  bindScrubber(player);
  /** @type {Map<string, () => void>} */
  const byKey = new Map();
  for (const [meaning, ...controls] of controlsOf(player, bindSpeed(player))) {
    if (controls.some(([, button]) => button && element(button).closest(".optional[hidden]")))
      continue;
    const keys = controls.map(([key]) => create("kbd", KEY_NAMES.get(key) ?? key));
    element("key-list").append(create("dt", ...keys), create("dd", meaning));
    for (const [key, button, act] of controls) {
      const perform = () => {
        act();
        player.refresh();
      };
      byKey.set(key, perform);
      if (!button) continue;
      element(button).onclick = perform;
      element(button).onmousedown = dropFocus;
    }
  }
  document.onkeydown = (event) => {
    const key = event.key === "=" ? "+" : event.key;
    const perform = byKey.get(key) ?? byKey.get(key.toUpperCase());
    const focused = document.activeElement;
    const isTaken =
      (key !== "?" && (document.querySelector("dialog[open]") || focused?.closest("select"))) ||
      (key === " " && focused?.closest("button"));
    const isShortcut =
      event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && key.length > 1);
    if (!perform || isTaken || isShortcut) return;
    event.preventDefault();
    perform();
  };
}
