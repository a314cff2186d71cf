// Drives a headless Chromium, or with AMB_BROWSER=firefox a Firefox, on pages that are local files.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const puppeteer = createRequire(new URL("../../tools/player/", import.meta.url))("puppeteer-core");

const PATIENCE_MILLISECONDS = 90_000;

/** The first of these programs that is on the PATH. */
function programOf(...names) {
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find(existsSync) ?? names[0];
}

/** Neither browser looks up a host. */
const LAUNCHES = {
  chromium: {
    executablePath: process.env.CHROMIUM ?? programOf("chromium", "google-chrome"),
    pipe: true,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND",
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  },
  firefox: {
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? programOf("firefox-esr", "firefox"),
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.proxy.type": 0,
      "privacy.baselineFingerprintingProtection": false,
      "dom.w3c_touch_events.enabled": 1,
    },
  },
};

export class Browser {
  /** Exceptions and console messages of the page, and the addresses that it asked for. */
  problems = [];
  requests = [];

  static async start() {
    const browser = new Browser();
    const launch = LAUNCHES[process.env.AMB_BROWSER ?? "chromium"];
    browser.program = await puppeteer.launch({ ...launch, timeout: PATIENCE_MILLISECONDS });
    const page = (browser.page = await browser.program.newPage());
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on("pageerror", (error) => browser.problems.push(String(error)));
    page.on("console", (message) => browser.problems.push(message.text()));
    page.on("request", (request) => browser.requests.push(request.url()));
    await browser.resize();
    return browser;
  }

  resize(width = 1200, height = 760) {
    return this.page.setViewport({ width, height });
  }

  /** Runs `action` in the page. */
  run(action, ...values) {
    return this.page.evaluate(action, ...values);
  }

  /** Waits until `condition` holds in the page, which may reload meanwhile. */
  async until(condition, ...values) {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    while (!(await this.run(condition, ...values).catch(() => false))) {
      if (Date.now() > deadline || this.problems.length > 0)
        throw new Error(`never ${condition} ${JSON.stringify(this.problems)}`);
      await sleep(30);
    }
  }

  /** Waits until the player has come to rest and is drawn. */
  settle() {
    return this.until(async () => {
      await new Promise(requestAnimationFrame);
      return Boolean(window.ambPlayer) && !window.ambPlayer.drawing;
    });
  }

  /** The path must differ from that of the page before. */
  load(path, hash = "") {
    return this.page.goto(pathToFileURL(path).href + hash);
  }

  async open(path, hash = "") {
    await this.load(path, hash);
    await this.settle();
  }

  point(pixel) {
    return this.page.mouse.move(...pixel.map(Math.round));
  }

  async drag(from, to = from) {
    await this.point(from);
    await this.page.mouse.down();
    await this.point(to);
    await this.page.mouse.up();
    await this.settle();
  }

  async scroll(pixel, deltaY) {
    const scale = await this.run(() => window.ambPlayer.camera.scale);
    await this.point(pixel);
    await this.page.mouse.wheel({ deltaY });
    await this.until((scale) => window.ambPlayer.camera.scale !== scale, scale);
    await this.settle();
  }

  /** Puts a finger on the first pixel of each stroke, moves them to the second, and lifts them. */
  async touch(...strokes) {
    const fingers = [];
    for (const [from] of strokes)
      fingers.push(await this.page.touchscreen.touchStart(...from.map(Math.round)));
    for (const [index, [, to]] of strokes.entries())
      if (to) await fingers[index].move(...to.map(Math.round));
    for (const finger of fingers) await finger.end();
    await this.settle();
  }

  /** The text of an element as the user sees it; null if it is hidden. */
  text(id) {
    return this.run((id) => {
      const element = document.getElementById(id);
      return element.checkVisibility() ? element.innerText : null;
    }, id);
  }

  close() {
    return this.program.close();
  }
}
