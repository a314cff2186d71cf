// `amb view`.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { AMB, PUSH, browser, folder, isPressed, press, save, speed } from "./pages.mjs";

test("view hands the page to the browser, or says that there is none", async () => {
  const opener = join(folder, "opener");
  writeFileSync(opener, `#!/bin/sh\necho "$1" > url.part && mv url.part url.txt\n`, {
    mode: 0o755,
  });
  const view = (more) =>
    spawnSync(AMB, ["view", save("push.amb", PUSH)], {
      cwd: folder,
      encoding: "utf8",
      env: { PATH: process.env.PATH, TMPDIR: folder, ...more },
    });
  const alone = view({});
  assert.equal(alone.status, 0);
  assert.match(alone.stderr, /no browser/);
  assert.ok(existsSync(fileURLToPath(alone.stdout.trim())));

  const { stdout } = view({ BROWSER: opener });
  for (let tries = 0; tries < 600 && !existsSync(join(folder, "url.txt")); tries++) await sleep(50);
  assert.equal(readFileSync(join(folder, "url.txt"), "utf8"), stdout);
});

test("view --watch follows edits, keeps place and settings, and shows errors", async (context) => {
  const words = ["view", save("watched.amb", PUSH), "--watch", "--no-open", "-o", "live page.html"];
  const child = spawn(AMB, words, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => child.kill());
  const [url] = await once(child.stdout, "data");
  await browser.open(fileURLToPath(String(url).trim()), "#round=1");
  const shows = (id, text) =>
    browser.until((id, text) => document.getElementById(id).textContent.includes(text), id, text);

  await press("c", "]");
  save("watched.amb", `${PUSH}round { }\n`);
  await shows("round", "Round 1 / 4");
  assert.ok(await isPressed("palette"));
  assert.equal(await speed(), "2×");
  save("watched.amb", `import "./more.amb"\n${PUSH}rest()\n`);
  await shows("problem", "more.amb");
  assert.equal(await browser.text("round"), "Round 1 / 4");
  save("more.amb", "move rest() {\n  repeat 2 { round { } }\n}\n");
  await shows("round", "Round 1 / 5");
  assert.equal(await browser.text("problem"), null);
  save("more.amb", "move rest() {\n  repeat 3 { round { } }\n}\n");
  await shows("round", "Round 1 / 6");
});
