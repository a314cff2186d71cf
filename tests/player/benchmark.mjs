// Usage: node tests/player/benchmark.mjs PAGE.html
// Prints how long the player takes to open a page, to draw a frame and to seek.
import { resolve } from "node:path";
import { Browser } from "./browser.mjs";

/** The median and the longest time, in milliseconds, from a seek until its frame is drawn. */
async function timeSeeks(positions, scale) {
  const player = window.ambPlayer;
  if (scale) player.camera.scale = scale;
  const times = [];
  for (const position of positions) {
    const before = performance.now();
    player.seek(position);
    player.refresh();
    await player.drawing;
    times.push(performance.now() - before);
  }
  times.sort((a, b) => a - b);
  return `median ${times[times.length >> 1].toFixed(0)} ms, longest ${times.at(-1).toFixed(0)} ms`;
}

const browser = await Browser.start();
const before = Date.now();
await browser.open(resolve(process.argv[2]));
console.log(`open: ${Date.now() - before} ms`);
const end = await browser.run(() => window.ambPlayer.timeline.end);
const positions = (at) => Array.from({ length: 60 }, (_, index) => at(index));
const jumps = positions((index) => ((index * 0.618) % 1) * end);
const frames = positions((index) => index / 20);
console.log(`seek anywhere: ${await browser.run(timeSeeks, jumps)}`);
console.log(`play, all in view: ${await browser.run(timeSeeks, frames)}`);
for (const scale of [5, 10, 25, 40]) {
  console.log(`play, ${scale} pixels a node: ${await browser.run(timeSeeks, frames, scale)}`);
}
await browser.close();
