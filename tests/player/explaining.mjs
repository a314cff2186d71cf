// What the player says of a run that is not valid.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browser, colorAt, open, press, rowOf, save, status } from "./pages.mjs";

const PULSE = `${rowOf(3)}round { expand (2, 0) toward E }\nround { contract (2, 0) }\n`;

test("a part of a run has the verdict of the whole, and says which part it is", async () => {
  const torn = save("torn.amb", `${PULSE}round { release (0, 0) toward E }`);
  await open(torn, { options: ["--to", "1"], status: 1 });
  assert.equal(await browser.text("verdict"), "connectivity");
  assert.equal(await browser.text("summary"), "3 amoebots, 3 rounds; only round 1 is shown");
  assert.match(await browser.text("fault"), /^After the rounds that are shown: .*in round 3/);
  await open(torn, { options: ["--from", "2"], status: 1, hash: "#round=1" });
  assert.equal(await browser.text("verdict"), "connectivity");
  assert.match(await browser.text("summary"), /rounds 2 to 3 are shown$/);
  await open(save("claim.amb", `${PULSE}expect rounds() == 7`), {
    options: ["--to", "1"],
    status: 1,
  });
  assert.equal(await browser.text("verdict"), "error");
});

test("an error opens the page, with its own line", async () => {
  await open(save("claim.amb", `${PULSE}expect rounds() == 7`), { status: 1 });
  assert.equal(await status(), "Round 2 / 2 done");
  assert.match(await browser.text("fault"), /^claim.amb:4: /);
  assert.equal(await browser.text("blamed"), "claim.amb:4\nexpect rounds() == 7");
  assert.equal(await browser.text("chain"), null);
  await press("ArrowLeft");
  assert.equal(await browser.text("blamed"), null);
  assert.match(await browser.text("chain"), /^claim.amb:2\n/);
});

test("a start in pieces shows the line to blame", async () => {
  await open(
    save("apart.amb", "structure {\n  amoebot (0, 0)\n  amoebot (1, 0)\n  amoebot (5, 0)\n}"),
    { status: 1 },
  );
  assert.match(await browser.text("blamed"), /apart.amb:4\namoebot \(5, 0\)/);
});

test("a collision shows its statements, and its two parties apart", async () => {
  const script = `structure { for at in [(0, 0), (1, 0), (2, 0), (0, 1), (2, 1)] { amoebot at } }
round {
  expand (0, 1) toward E
  expand (2, 1) toward W
}`;
  await open(save("meet.amb", script), { status: 1, options: ["--speed", "16"] });
  assert.equal(await browser.text("chain"), "meet.amb:2\nround {");
  assert.match(
    await browser.text("blamed"),
    /meet.amb:3\nexpand \(0, 1\).*\nmeet.amb:4: .*\nexpand \(2, 1\)/,
  );
  assert.match(
    await browser.text("parties"),
    /^A the amoebot on \(0, 1\), on its way .*\nB the amoebot on \(2, 1\)/,
  );
  assert.deepEqual([await colorAt(0.2, 1), await colorAt(1.8, 1)], ["7a0f6e", "00626b"]);
});
