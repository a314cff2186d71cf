// Time, the view, and what is drawn.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  BLACK,
  BLUE,
  PUSH,
  browser,
  colorAt,
  folder,
  near,
  open,
  pageOf,
  pixelIn,
  pixelOf,
  press,
  rowOf,
  save,
  speed,
  status,
  tooltipAt,
  traceOf,
} from "./pages.mjs";

test("keys and buttons step through the rounds, with their source", async () => {
  await open(save("push.amb", PUSH));
  assert.equal(await browser.text("verdict"), "valid");
  assert.equal(await status(), "Round 0 / 3 start");
  await press("ArrowRight");
  assert.equal(await status(), "Round 1 / 3 done");
  assert.match(await browser.text("chain"), /push.amb:8\s+push\(\)\s+push.amb:6 in push\s+round/);
  assert.equal(await tooltipAt(2, 0), "amoebot 1\n(2, 0)");
  await browser.drag(await pixelIn("forward"));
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
  assert.equal(await status(), "Round 2 / 3 t = 0.50");
  assert.equal(await colorAt(0.5, 0), "18a04a");
  await press("]", "]", " ");
  assert.equal(await speed(), "4×");
  assert.equal(await status(), "Round 3 / 3 done");
  await press("Home", "[", "[", "[", "[", "[", " ", " ");
  assert.match(await status(), /^Round [01] /);
});

test("the view zooms, pans, follows and fits again", async () => {
  await open(save("push.amb", PUSH));
  const [origin, other] = [await pixelOf(0, 0), await pixelOf(1, 0)];
  await browser.scroll(origin, -200);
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
  assert.notEqual(await colorAt(0.25, 0.25), "ffe45c");
  await press("x");
  assert.equal(await status(), "Round 1 / 1 t = 0, fault");
  assert.equal(await colorAt(0.25, 0.25), "ffe45c");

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
  assert.equal(await colorAt(0, 0.5), "5b21d6");
  assert.match(await browser.text("legend"), /weakest cut of round 2 \(local\)/);
  assert.deepEqual((await browser.text("scales")).split(/\s+/), ["1", "0", "3/2", "0"]);
  await press("u");
  assert.notEqual(await colorAt(-0.4, 0), "cdbcff");
  await browser.drag(await pixelIn("chart", 0.9));
  assert.equal(await browser.text("local"), "1");
  await press("u", "End");
  assert.match(await browser.text("legend"), /weakest cut of the structure/);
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

test("the panel says which round is next, and the address follows at once", async () => {
  await open(save("push.amb", PUSH));
  assert.equal(await browser.text("source-title"), "Round 1 (next)");
  // As under a mouse that keeps moving, the player never stops drawing.
  const hash = await browser.run(async () => {
    const player = window.ambPlayer;
    player.seek(2);
    for (let frame = 0; frame < 60 && location.hash !== "#round=2"; frame++) {
      player.refresh();
      await new Promise(requestAnimationFrame);
    }
    return location.hash;
  });
  assert.equal(hash, "#round=2");
  assert.equal(await browser.text("source-title"), "Round 2");
});

test("the address names a moment of the handovers that follow a movement", async () => {
  const input = save(
    "both.amb",
    `${rowOf(2)}round {
    expand (1, 0) toward E
    handover (0, 0) toward E
  }`,
  );
  await open(input);
  await press(..."............");
  await browser.until(() => location.hash === "#round=1&handover=0.5");
  await open(input, { hash: "#round=1&handover=0.5" });
  assert.equal(await browser.run(() => window.ambPlayer.position), 1.5);
});

test("no colour of a script is that of an action, in either palette", async () => {
  const names = ["orange", "blue", "green", "#1f68e8"];
  const colors = names.map((name, x) => `color([(${x}, 0)], "${name}")\n`).join("");
  await open(save("colors.amb", `${rowOf(4)}${colors}round { }`));
  const channels = (hex) => [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
  for (const actions of [
    [BLUE, "18a04a"],
    ["0072b2", "e69f00"],
  ]) {
    for (const x of names.keys()) {
      const own = channels(await colorAt(x, 0));
      for (const action of actions.map(channels))
        assert.ok(Math.hypot(...own.map((value, at) => value - action[at])) >= 75, names[x]);
    }
    await press("c");
  }
});

test("obstacles, the marks of objects and an outlined place are drawn", async () => {
  const marks = [
    { amoebots: [], objects: [0], color: "#ff0000" },
    { amoebots: [], nodes: [[4, 0]], outline: true, label: "goal" },
  ];
  const header = {
    version: 2,
    amoebots: [[0, 0]],
    objects: [[[1, 0]]],
    obstacles: [
      [
        [0, 1],
        [1, 1],
      ],
    ],
    marks,
  };
  await open(traceOf(header, []));
  assert.deepEqual([await colorAt(1, 0), await colorAt(0.5, 1)], ["ff0000", "7d7166"]);
  assert.notEqual(await colorAt(0, 0.5), "e0312f");
  assert.equal(await colorAt(4.375, 0.125), "0b7f87");
  assert.equal(await tooltipAt(1, 1), "obstacle 0\n(1, 1)");
  assert.match(await browser.text("legend"), /obstacle/);
});

test("the page works inside a notebook's frame", async () => {
  const page = readFileSync(pageOf(save("push.amb", PUSH)), "utf8");
  const quoted = page.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  for (const [index, sandbox] of ["", 'sandbox="allow-scripts"'].entries()) {
    const frame = `<iframe ${sandbox} width="800" height="480" srcdoc="${quoted}"></iframe>`;
    await browser.load(
      join(folder, save(`notebook ${index}.html`, `<!doctype html><meta charset="utf-8">${frame}`)),
    );
    const inner = await (await browser.page.$("iframe")).contentFrame();
    const shows = (text) =>
      inner.waitForFunction(
        (text) => document.getElementById("round").textContent === text,
        {},
        text,
      );
    await shows("Round 0 / 3");
    await inner.click("#last");
    await shows("Round 3 / 3");
    await browser.page.keyboard.press("Home");
    await shows("Round 0 / 3");
  }
});
