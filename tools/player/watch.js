// For `amb view --watch`. A page on disk may load a script from beside it, and so needs no server.
import { element } from "./panels.js";

const POLL_MILLISECONDS = 400;

/** @param {import("./player.js").Player} player */
export function watchForEdits(player) {
  const { statusFile, version } = player.data;
  const storageKey = `amb camera ${location.pathname}`;
  const saved = sessionStorage.getItem(storageKey);
  if (saved) Object.assign(player.camera, JSON.parse(saved));

  document.addEventListener("amb-status", (event) => {
    const status = /** @type {CustomEvent<{version: number, problem: string}>} */ (event).detail;
    const problem = element("problem");
    problem.hidden = status.problem === "";
    if (problem.textContent !== status.problem) problem.textContent = status.problem;
    if (status.version === version) return;
    sessionStorage.setItem(storageKey, JSON.stringify(player.camera));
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
