// Drives headless Chromium through its debugging pipe.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--remote-debugging-pipe",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];
const PATIENCE_MILLISECONDS = 90_000;

export class Browser {
  /** Exceptions and console messages of the page, and the addresses that it asked for. */
  problems = [];
  requests = [];
  #waiting = new Map();
  #lastId = 0;
  #session;

  static async start({ width = 1200, height = 760 } = {}) {
    const browser = new Browser();
    const { targetId } = await browser.send("Target.createTarget", { url: "about:blank" });
    const target = await browser.send("Target.attachToTarget", { targetId, flatten: true });
    browser.#session = target.sessionId;
    for (const domain of ["Runtime", "Log", "Network"]) await browser.send(`${domain}.enable`);
    await browser.resize(width, height);
    return browser;
  }

  constructor() {
    this.profile = mkdtempSync(join(tmpdir(), "amb-chromium-"));
    this.child = spawn(
      process.env.CHROMIUM ?? "chromium",
      [...FLAGS, `--user-data-dir=${this.profile}`, "about:blank"],
      { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] },
    );
    let rest = "";
    this.child.stdio[4].setEncoding("utf8").on("data", (text) => {
      const messages = (rest + text).split("\0");
      rest = messages.pop();
      for (const message of messages) this.#receive(JSON.parse(message));
    });
  }

  #receive({ id, result, error, method, params }) {
    if (error) this.#waiting.get(id).reject(new Error(error.message));
    else if (id) this.#waiting.get(id).resolve(result);
    else if (method === "Network.requestWillBeSent") this.requests.push(params.request.url);
    else if (/exceptionThrown|consoleAPICalled|entryAdded/.test(method)) this.problems.push(params);
  }

  send(method, params = {}) {
    const id = ++this.#lastId;
    const message = { id, method, params, sessionId: this.#session };
    this.child.stdio[3].write(`${JSON.stringify(message)}\0`);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  resize(width, height) {
    const metrics = { width, height, deviceScaleFactor: 1, mobile: false };
    return this.send("Emulation.setDeviceMetricsOverride", metrics);
  }

  /** Runs `action` in the page. */
  async run(action, ...values) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression: `(${action})(...${JSON.stringify(values)})`,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  }

  /** Waits until `condition` holds in the page, which may reload meanwhile. */
  async until(condition, ...values) {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    while (!(await this.run(condition, ...values).catch(() => false))) {
      if (Date.now() > deadline)
        throw new Error(`never ${condition} ${JSON.stringify(this.problems)}`);
      await sleep(30);
    }
  }

  /** Waits until the player has come to rest and is drawn. */
  settle() {
    return this.until(() => window.ambPlayer && !window.ambPlayer.drawing);
  }

  async open(path, hash = "") {
    await this.send("Page.navigate", { url: "about:blank" });
    await this.until(() => !window.ambPlayer);
    await this.send("Page.navigate", { url: pathToFileURL(path).href + hash });
    await this.settle();
  }

  async press(key) {
    for (const type of ["keyDown", "keyUp"])
      await this.send("Input.dispatchKeyEvent", { type, key });
  }

  mouse(type, [x, y], more = {}) {
    return this.send("Input.dispatchMouseEvent", { type, x, y, ...more });
  }

  async drag(from, to = from) {
    const left = { button: "left", clickCount: 1 };
    await this.mouse("mousePressed", from, { ...left, buttons: 1 });
    await this.mouse("mouseMoved", to, { button: "left", buttons: 1 });
    await this.mouse("mouseReleased", to, left);
  }

  /** The text of an element as the user sees it; null if it is hidden. */
  text(id) {
    return this.run((id) => {
      const element = document.getElementById(id);
      return element.checkVisibility() ? element.innerText : null;
    }, id);
  }

  async close() {
    this.#session = undefined;
    void this.send("Browser.close");
    await once(this.child, "exit");
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
