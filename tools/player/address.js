// Keeps the moment in the address: `#round=3&t=1/2`, or `#round=3&handover=1/2`.
import { fractionValue } from "./geometry.js";

/** Browsers limit how often the address may change. */
const LEAST_PAUSE_MILLISECONDS = 100;

/** Whether the address names a moment. @param {import("./player.js").Player} player */
function readAddress(player) {
  const fields = new URLSearchParams(location.hash.slice(1));
  const round = parseInt(fields.get("round") ?? "");
  if (Number.isNaN(round)) return false;
  const t = fractionValue(fields.get("handover") ?? fields.get("t") ?? "none");
  player.seek(
    player.timeline.positionOf(round, Number.isNaN(t) ? undefined : t, fields.has("handover")),
  );
  player.refresh();
  return true;
}

/** @param {import("./player.js").Player} player */
function addressOf({ timeline, position }) {
  const { step, t, resting, atFault } = timeline.momentAt(position);
  const { round } = timeline.infoOf(step);
  if (timeline.isSecondPart(step))
    return `#round=${round}&${resting ? "t=1" : `handover=${+t.toFixed(4)}`}`;
  if (resting) return `#round=${round - 1}`;
  return atFault ? `#round=${round}` : `#round=${round}&t=${+t.toFixed(4)}`;
}

/** Goes to the moment in the address, and returns whether there is one.
 * @param {import("./player.js").Player} player */
export function bindAddress(player) {
  // A page inside a notebook has no address of its own.
  if (!/^(file|https?):$/.test(location.protocol)) return false;
  let isPausing = false;
  const write = () => {
    const hash = addressOf(player);
    if (isPausing || player.position !== player.target || hash === location.hash) return;
    history.replaceState(null, "", hash);
    isPausing = true;
    setTimeout(() => {
      isPausing = false;
      if (location.hash === hash) write();
    }, LEAST_PAUSE_MILLISECONDS);
  };
  player.onStill = write;
  window.onhashchange = () => readAddress(player);
  return readAddress(player);
}
