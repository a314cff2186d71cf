// The player as its users meet it: pages that amb wrote, in a browser, under keys and the mouse.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Browser } from "./browser.mjs";

const AMB = resolve(process.env.AMB ?? "build/amb");
const folder = mkdtempSync(join(tmpdir(), "amb player é "));
const BLUE = "1f68e8";
const BLACK = "111318";

/** The first amoebot pushes the second east and pulls it back, and then expands upwards. */
const PUSH = `structure {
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

let browser;
before(async () => (browser = await Browser.start()));
afterEach(() => assert.deepEqual(browser.problems.splice(0), []));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function save(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

function traceOf(header, rounds) {
  const lines = [
    { format: "amb-trace", version: 1, ...header },
    ...rounds.map((round, index) => ({ round: index + 1, anchor: [0, 0], ...round })),
    { end: true, rounds: rounds.length },
  ];
  return save("run.jsonl", lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
}

async function open(input, { hash = "", options = [], status = 0 } = {}) {
  const result = spawnSync(AMB, ["render", input, "-o", "page.html", ...options], { cwd: folder });
  assert.equal(result.status, status, String(result.stderr));
  await browser.open(join(folder, "page.html"), hash);
}

async function press(...keys) {
  for (const key of keys) await browser.press(key);
  await browser.settle();
}

const status = async () => (await browser.text("status")).replace(/\s+/g, " ");

/** The pixel of the window on which a point of the grid is drawn. */
const pixelOf = (x, y) =>
  browser.run(
    (x, y) => {
      const { left, top } = document.getElementById("canvas").getBoundingClientRect();
      const { camera } = window.ambPlayer;
      return [left + camera.left(x + y / 2), top + camera.top((y * Math.sqrt(3)) / 2)];
    },
    x,
    y,
  );

const colorAt = async (x, y) =>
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

async function tooltipAt(x, y) {
  await browser.mouse("mouseMoved", await pixelOf(x, y));
  await browser.settle();
  return browser.text("tooltip");
}

/** The pixel at a share of an element's width. */
const pixelIn = (id, share = 0.5) =>
  browser.run(
    (id, share) => {
      const { left, top, width, height } = document.getElementById(id).getBoundingClientRect();
      return [left + share * width, top + height / 2];
    },
    id,
    share,
  );

test("keys and buttons step through the rounds, with their source", async () => {
  await open(save("push.amb", PUSH));
  assert.equal(await browser.text("verdict"), "valid");
  assert.equal(await status(), "Round 0 / 3 start");
  await press("ArrowRight");
  assert.equal(await status(), "Round 1 / 3 done");
  assert.match(await browser.text("chain"), /push.amb:8\s+push\(\)\s+push.amb:6 in push\s+round/);
  assert.equal(await tooltipAt(2, 0), "amoebot 1\n(2, 0)");
  await browser.drag(await pixelIn("forward"));
  await browser.settle();
  assert.equal(await browser.text("chain"), "push.amb:9\nround { contract (0, 0) }");
  assert.equal(await tooltipAt(2, 0), null);
  await press("End", "ArrowLeft", "ArrowLeft");
  assert.equal(await status(), "Round 1 / 3 done");
  await press(".", ".");
  assert.equal(await status(), "Round 2 / 3 t = 0.25");
  await browser.until(() => location.hash === "#round=2&t=0.25");
  assert.deepEqual(
    browser.requests.filter((url) => !/^(file|data|about):/.test(url)),
    [],
  );
});

test("at t = 1/2 everything is halfway", async () => {
  await open(save("push.amb", PUSH), { hash: "#round=1&t=1/2" });
  assert.equal(await status(), "Round 1 / 3 t = 0.50");
  const colors = [];
  for (const x of [0, 0.5, 1, 1.5]) colors.push(await colorAt(x, 0));
  assert.deepEqual(colors, [BLUE, BLUE, "e0312f", BLACK]);
  assert.equal(await tooltipAt(1.5, 0), "amoebot 1\n(1.5, 0)\nmoves by (1, 0)");
  assert.equal(await tooltipAt(0, 0), "amoebot 0\n(0, 0) and (0.5, 0)\nexpands toward E");
  await press("c");
  assert.equal(await colorAt(0.5, 0), "0072b2");
});

test("the scrubber seeks, and play runs to the end at the chosen speed", async () => {
  await open(save("push.amb", PUSH));
  await browser.drag(await pixelIn("scrubber", 0.1), await pixelIn("scrubber", 0.5));
  await browser.settle();
  assert.equal(await status(), "Round 2 / 3 t = 0.50");
  assert.equal(await colorAt(0.5, 0), "18a04a");
  await press("]", "]", " ");
  assert.equal(await browser.run(() => document.getElementById("speed").value), "4×");
  assert.equal(await status(), "Round 3 / 3 done");
  await press("Home", "[", "[", "[", "[", "[", " ", " ");
  assert.match(await status(), /^Round [01] /);
});

test("the view zooms, pans, follows and fits again", async () => {
  await open(save("push.amb", PUSH));
  const near = (a, b) => assert.ok(Math.hypot(a[0] - b[0], a[1] - b[1]) < 1.5, `${a} is not ${b}`);
  const [origin, other] = [await pixelOf(0, 0), await pixelOf(1, 0)];
  await browser.mouse("mouseWheel", origin, { deltaX: 0, deltaY: -200 });
  await browser.until(() => !window.ambPlayer.camera.fitted);
  near(await pixelOf(0, 0), origin);
  assert.ok((await pixelOf(1, 0))[0] > other[0] + 10);
  await browser.drag([100, 200], [130, 240]);
  near(await pixelOf(0, 0), [origin[0] + 30, origin[1] + 40]);
  await press("0");
  await browser.drag(other);
  await press("ArrowRight");
  near(await pixelOf(2, 0), other);
});

test("an invalid run plays to the moment of its fault and shows the witness", async () => {
  const amoebots = [
    [0, 0],
    [1, 0],
    [0, 1],
  ];
  const expand = [
    [0, 1, "SW"],
    [0, 0, "E"],
  ];
  const rounds = [{}, { release: [[0, 0, "NE"]], expand: expand.slice(0, 1) }];
  await open(traceOf({ amoebots }, rounds), { status: 1, options: ["--speed", "16"] });
  assert.equal(await browser.text("verdict"), "collision");
  assert.equal(await status(), "Round 2 / 2 t = 1, fault");
  await press("Home");
  assert.equal(await browser.text("fault"), null);
  await press(" ");
  assert.equal(await status(), "Round 2 / 2 t = 1, fault");
  assert.match(await browser.text("fault"), /^collision in round 2: /);
  assert.equal(await colorAt(-0.46, 0), "b5179e");

  await open(traceOf({ amoebots }, [{ expand: expand.slice(1) }]), { status: 1, hash: "#round=0" });
  assert.notEqual(await colorAt(1 / 3, 1 / 3), "ffe45c");
  await press("x");
  assert.equal(await status(), "Round 1 / 1 t = 0, fault");
  assert.equal(await colorAt(1 / 3, 1 / 3), "ffe45c");

  await open(traceOf({ amoebots: [] }, []), { status: 1 });
  assert.match(await browser.text("fault"), /^illegal structure at the start/);
});

test("handovers follow the movement of their round", async () => {
  const round = { expand: [[1, 0, "E"]], handover: [[0, 0, "E"]] };
  await open(
    traceOf(
      {
        amoebots: [
          [0, 0],
          [1, 0],
        ],
      },
      [round],
    ),
    { hash: "#round=1&t=1/2" },
  );
  assert.equal(await colorAt(1.5, 0), BLUE);
  await press(..."........");
  assert.equal(await status(), "Round 1 / 1 handover");
  assert.deepEqual([await colorAt(0.5, 0), await colorAt(1.5, 0)], [BLUE, "18a04a"]);
  await press("ArrowRight");
  assert.equal(await tooltipAt(1, 0), "amoebot 0\n(1, 0) and (0, 0)");
});

test("stability has a chart, and the weakest cut is drawn in place", async () => {
  const amoebots = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ];
  const rounds = [{}, { release: [[0, 0, "E"]] }, {}];
  await open(traceOf({ amoebots }, rounds), { options: ["--stability"] });
  await press("l");
  assert.equal(await status(), "Round 2 / 3 t = 0.00");
  assert.deepEqual([await browser.text("local"), await browser.text("global")], ["1/2", "3/2"]);
  assert.equal(await colorAt(-0.4, 0), "cdbcff");
  await press("u");
  assert.notEqual(await colorAt(-0.4, 0), "cdbcff");
  await browser.drag(await pixelIn("chart", 0.9));
  await browser.settle();
  assert.equal(await browser.text("local"), "1");
});

test("colours, tiles and text come from the run, and text stays text", async () => {
  const text = '</script><img src="x" onerror="alert(1)">{{data}}<!--';
  const header = {
    amoebots: [
      [0, 0, "E"],
      [0, 1, "E"],
    ],
    marks: [{ amoebots: [0, 1], color: "#ff0000" }],
  };
  const round = {
    label: text,
    source: { file: text, line: 1, text },
    marks: [{ amoebots: [0], label: text }],
  };
  await open(traceOf(header, [round]), { options: ["--tiling", "rhombus:2"] });
  assert.equal(await colorAt(0.5, 0.5), "ff8080");
  await press("t", "End");
  assert.equal(await colorAt(0, 1), "ff0000");
  assert.equal(await browser.text("chain"), `${text}:1\n${text}`);
  assert.ok((await tooltipAt(0, 0)).endsWith(text));
  assert.equal(await browser.run(() => document.images.length), 0);
});

test("a large run can be entered at any round", async () => {
  const script = `structure {
    for i in 0..3000 { amoebot (i, 0) }
  }
  repeat 20 {
    round { for i in 0..3000 { expand (i, 0) toward E } }
    round { for i in 0..3000 { contract (2 * i, 0) } }
  }`;
  await open(save("large.amb", script), { hash: "#round=37" });
  assert.ok(await browser.run(() => window.ambPlayer.data.chunks.length > 2));
  assert.equal(await colorAt(4000, 0), BLACK);
  await browser.run(() => (location.hash = "#round=2&t=1/2"));
  await browser.until(() => window.ambPlayer.position === 1.5 && !window.ambPlayer.drawing);
  assert.deepEqual([await colorAt(4400, 0), await colorAt(4600, 0)], ["18a04a", "ffffff"]);
});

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

test("view --watch follows edits, keeps its place, and shows errors", async (context) => {
  const words = ["view", save("watched.amb", PUSH), "--watch", "--no-open", "-o", "live page.html"];
  const child = spawn(AMB, words, { cwd: folder, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => child.kill());
  const [url] = await once(child.stdout, "data");
  await browser.open(fileURLToPath(String(url).trim()), "#round=1");
  const shows = (id, text) =>
    browser.until((id, text) => document.getElementById(id).textContent.includes(text), id, text);

  save("watched.amb", `${PUSH}round { }\n`);
  await shows("round", "Round 1 / 4");
  save("watched.amb", `import "./more.amb"\n${PUSH}rest()\n`);
  await shows("problem", "more.amb");
  assert.equal(await browser.text("round"), "Round 1 / 4");
  save("more.amb", "move rest() {\n  repeat 2 { round { } }\n}\n");
  await shows("round", "Round 1 / 5");
  assert.equal(await browser.text("problem"), null);
  save("more.amb", "move rest() {\n  repeat 3 { round { } }\n}\n");
  await shows("round", "Round 1 / 6");
});
