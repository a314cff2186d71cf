// The mouse, the keys and the fingers.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PUSH,
  browser,
  isPressed,
  near,
  open,
  pixelIn,
  pixelOf,
  press,
  rowOf,
  save,
  speed,
  status,
} from "./pages.mjs";

/** A short row at the east end of a long way. */
const WALK = `${rowOf(2)}for x in 0..60 {
  round { expand (x + 1, 0) toward E }
  round { handover (x, 0) toward E }
  round {
    anchor (x + 1, 0)
    contract (x + 1, 0)
  }
}`;

async function isOnCanvas(x, y) {
  const [[left, top], [right], [, middle]] = [
    await pixelOf(x, y),
    await pixelIn("canvas", 1),
    await pixelIn("canvas"),
  ];
  return left > 0 && left < right && top > 0 && top < 2 * middle;
}
const scale = () => browser.run(() => window.ambPlayer.camera.scale);
const focus = () => browser.run(() => document.activeElement.id);

test("zoom keeps the followed amoebot in place, and a pan ends the following", async () => {
  await open(save("walk.amb", WALK));
  const start = await pixelOf(0, 0);
  await browser.drag(start);
  await browser.point([700, 100]);
  await press("End");
  assert.equal(await browser.text("selection"), "amoebot 0\n(60, 0)");
  await browser.drag(await pixelIn("zoom-in"));
  await press("+");
  await browser.scroll([700, 100], -200);
  near(await pixelOf(60, 0), start);
  assert.ok(await isPressed("follow"));
  await browser.drag([300, 200], [340, 200]);
  assert.ok(!(await isPressed("follow")));
  assert.match(await browser.text("selection"), /^amoebot 0/);
  await press("f", "a");
  assert.ok(!(await isPressed("follow")));
});

test("zoom keeps the structure in view, wherever it has gone", async () => {
  await open(save("walk.amb", WALK));
  await press("End", ..."++++++");
  assert.ok((await isOnCanvas(60, 0)) && (await isOnCanvas(61, 0)));
});

test("keys go where the focus shows", async () => {
  await open(save("push.amb", PUSH));
  await browser.page.focus("#scrubber");
  await press("Tab", "ArrowDown", "ArrowDown");
  assert.deepEqual([await focus(), await speed()], ["speed", "4×"]);
  await browser.drag(await pixelIn("forward"));
  await press("ArrowLeft");
  assert.deepEqual([await focus(), await speed(), await status()], ["", "4×", "Round 0 / 3 start"]);
});

test("the list of keys closes as it opens, and by a click beside it", async () => {
  await open(save("push.amb", PUSH));
  await press("?", "?");
  assert.equal(await browser.text("keys"), null);
  await press("?");
  await browser.drag(await pixelIn("key-list"));
  assert.match(await browser.text("keys"), /play or pause/);
  await browser.drag([20, 300]);
  assert.equal(await browser.text("keys"), null);
});

test("on a phone, every control and the counter can be seen", async (context) => {
  context.after(() => browser.resize());
  const script = `caption("${"a long caption ".repeat(9)}")\n`;
  await open(save("walk.amb", WALK.replace("for x in 0..60", `${script}$&`)), {
    hash: "#round=1&t=1/2",
    options: ["--stability"],
  });
  for (const size of [
    [320, 568],
    [360, 640],
    [390, 844],
    [667, 375],
  ]) {
    await browser.resize(...size);
    await browser.settle();
    const covered = await browser.run(() =>
      [...document.querySelectorAll("#round, button, select, input")]
        .filter((element) => {
          const { left, right, top, bottom } = element.getBoundingClientRect();
          const isOnTop = (x) => element.contains(document.elementFromPoint(x, (top + bottom) / 2));
          return element.checkVisibility() && !(isOnTop(left + 2) && isOnTop(right - 2));
        })
        .map(({ id }) => id),
    );
    assert.deepEqual(covered, [], String(size));
  }
});

test("a finger selects, pans and presses, and two zoom", async (context) => {
  context.after(() => browser.resize());
  await browser.resize(390, 700);
  await open(save("push.amb", PUSH));
  await browser.touch([await pixelIn("last")]);
  await browser.until(() => document.getElementById("round").textContent === "Round 3 / 3");
  await press("Home");
  const [x, y] = await pixelOf(1, 0);
  await browser.touch([
    [x, y],
    [x + 4, y + 3],
  ]);
  assert.equal(await browser.text("selection"), "amoebot 1\n(1, 0)");
  const before = await scale();
  await browser.touch(
    [
      [100, 160],
      [70, 160],
    ],
    [
      [200, 160],
      [220, 160],
    ],
  );
  assert.ok(Math.abs((await scale()) / before - 1.5) < 0.01);
  near(await pixelOf(1, 0), [x, y]);
  assert.ok(await isPressed("follow"));
  await browser.touch([
    [100, 160],
    [140, 190],
  ]);
  near(await pixelOf(1, 0), [x + 40, y + 30]);
  assert.ok(!(await isPressed("follow")));
});
