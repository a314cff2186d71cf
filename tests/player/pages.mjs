// The browser that the cases share, and ways to open a page in it and to look at that.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, before } from "node:test";
import { Browser } from "./browser.mjs";

export const AMB = resolve(process.env.AMB ?? "build/amb");
export const folder = mkdtempSync(join(tmpdir(), "amb player é "));
export const BLUE = "1f68e8";
export const BLACK = "111318";

/** The first amoebot pushes the second east and pulls it back, and then expands upwards. */
export const PUSH = `structure {
  amoebot (0, 0)
  amoebot (1, 0)
}
move push() {
  round { expand (0, 0) toward E }
}
push()
round { contract (0, 0) }
round { expand (0, 0) toward NW }
`;

export let browser;
before(async () => (browser = await Browser.start()));
afterEach(() => assert.deepEqual(browser.problems.splice(0), []));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function save(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

export function traceOf(header, rounds) {
  const lines = [
    { format: "amb-trace", version: 1, ...header },
    ...rounds.map((round, index) => ({ round: index + 1, anchor: [0, 0], ...round })),
    { end: true, rounds: rounds.length },
  ];
  return save("run.jsonl", lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
}

let numPages = 0;
export function pageOf(input, options = [], status = 0) {
  const page = join(folder, `page ${++numPages}.html`);
  const result = spawnSync(AMB, ["render", input, "-o", page, ...options], { cwd: folder });
  assert.equal(result.status, status, String(result.stderr));
  return page;
}

export async function open(input, { hash = "", options = [], status = 0 } = {}) {
  await browser.open(pageOf(input, options, status), hash);
}

export async function press(...keys) {
  for (const key of keys) await browser.page.keyboard.press(key);
  await browser.settle();
}

export const status = async () => (await browser.text("status")).replace(/\s+/g, " ");

/** The pixel of the window on which a point of the grid is drawn. */
export const pixelOf = (x, y) =>
  browser.run(
    (x, y) => {
      const { left, top } = document.getElementById("canvas").getBoundingClientRect();
      const { camera } = window.ambPlayer;
      return [left + camera.left(x + y / 2), top + camera.top((y * Math.sqrt(3)) / 2)];
    },
    x,
    y,
  );

export const colorAt = async (x, y) =>
  browser.run(
    ([left, top]) => {
      const canvas = document.getElementById("canvas");
      const copy = new OffscreenCanvas(1, 1).getContext("2d");
      copy.drawImage(
        canvas,
        -Math.floor(left),
        -Math.floor(top - canvas.getBoundingClientRect().top),
      );
      const channels = [...copy.getImageData(0, 0, 1, 1).data].slice(0, 3);
      return channels.map((value) => value.toString(16).padStart(2, "0")).join("");
    },
    await pixelOf(x, y),
  );

export async function tooltipAt(x, y) {
  await browser.point(await pixelOf(x, y));
  await browser.settle();
  return browser.text("tooltip");
}

/** The pixel at a share of an element's width. */
export const pixelIn = (id, share = 0.5) =>
  browser.run(
    (id, share) => {
      const { left, top, width, height } = document.getElementById(id).getBoundingClientRect();
      return [left + share * width, top + height / 2];
    },
    id,
    share,
  );

export const near = (a, b) =>
  assert.ok(Math.hypot(a[0] - b[0], a[1] - b[1]) < 1.5, `${a} is not ${b}`);

/** Whether a button is lit. */
export const isPressed = (id) =>
  browser.run((id) => document.getElementById(id).getAttribute("aria-pressed") === "true", id);

/** `count` contracted amoebots in a row, as a script's structure. */
export const rowOf = (count) => `structure { for x in 0..${count} { amoebot (x, 0) } }\n`;

export const speed = () => browser.run(() => document.getElementById("speed").value);
