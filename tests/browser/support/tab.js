// A browser tab on a local file, used as a reader would use it.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";

/** @typedef {{width?: number, height?: number, dark?: boolean, hash?: string}} Setting */

export class Tab {
  /** @param {import("./chromium.js").Chromium} browser */
  static async create(browser) {
    const { targetId } = await browser.send("Target.createTarget", { url: "about:blank" });
    const { sessionId } = await browser.send("Target.attachToTarget", { targetId, flatten: true });
    const tab = new Tab(browser, sessionId);
    await Promise.all(
      ["Page", "Runtime", "Log", "Network"].map((domain) => tab.send(`${domain}.enable`)),
    );
    return tab;
  }

  /** @param {import("./chromium.js").Chromium} browser @param {string} session */
  constructor(browser, session) {
    this.browser = browser;
    this.session = session;
    /**
     * Console messages, exceptions, dialogs, and requests for anything but the page.
     * @type {string[]}
     */
    this.problems = [];
    this.url = "";
    browser.on("Runtime.exceptionThrown", (event) =>
      this.problems.push(JSON.stringify(event.exceptionDetails)),
    );
    browser.on("Runtime.consoleAPICalled", (event) =>
      this.problems.push(JSON.stringify(event.args)),
    );
    browser.on(
      "Log.entryAdded",
      ({ entry }) => entry.level === "error" && this.problems.push(entry.text),
    );
    browser.on("Network.requestWillBeSent", ({ request }) => {
      if (request.url !== this.url && !request.url.startsWith("data:"))
        this.problems.push(`request for ${request.url}`);
    });
  }

  /** @param {string} method @param {object} [params] */
  send(method, params) {
    return this.browser.send(method, params, this.session);
  }

  /** @param {string} url */
  async navigate(url) {
    await Promise.all([
      once(this.browser, "Page.loadEventFired"),
      this.send("Page.navigate", { url }),
    ]);
  }

  /** @param {string} file @param {Setting} setting */
  async open(file, { width = 1440, height = 900, dark = false, hash = "" } = {}) {
    // Going to the same file again would not load it again.
    if (this.url === pathToFileURL(file).href) await this.navigate("about:blank");
    this.url = pathToFileURL(file).href;
    await this.send("Emulation.setDeviceMetricsOverride", {
      width,
      height,
      deviceScaleFactor: 1,
      mobile: false,
    });
    const features = [{ name: "prefers-color-scheme", value: dark ? "dark" : "light" }];
    await this.send("Emulation.setEmulatedMedia", { features });
    await this.navigate(this.url + hash);
  }

  /**
   * Runs a function in the page. It sees its arguments and the page, not the test's variables.
   * @template {unknown[]} Args @template Result
   * @param {(...args: Args) => Result} inPage @param {Args} args
   * @returns {Promise<Awaited<Result>>}
   */
  async evaluate(inPage, ...args) {
    const expression = `(${inPage})(...${JSON.stringify(args)})`;
    const reply = await this.send("Runtime.evaluate", {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (reply.exceptionDetails) throw new Error(JSON.stringify(reply.exceptionDetails));
    return reply.result.value;
  }

  /** The text of each match that is not hidden. @param {string} selector */
  texts(selector) {
    return this.evaluate(
      (css) =>
        [...document.querySelectorAll(css)]
          .filter((node) => !node.closest("[hidden]"))
          .map((node) => node.textContent ?? ""),
      selector,
    );
  }

  /** Scrolls an element into view and says where it is. @param {string} selector */
  locate(selector) {
    return this.evaluate((css) => {
      const node = /** @type {Element} */ (document.querySelector(css));
      node.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = node.getBoundingClientRect();
      return { x, y, width, height };
    }, selector);
  }

  async nextFrame() {
    await this.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
  }

  /** @param {string} type @param {number} x @param {number} y @param {object} more */
  async mouse(type, x, y, more = {}) {
    await this.send("Input.dispatchMouseEvent", { type, x, y, ...more });
    await this.nextFrame();
  }

  /** @param {number} x @param {number} y @param {number} across */
  async drag(x, y, across) {
    const left = { button: "left", clickCount: 1 };
    await this.mouse("mousePressed", x, y, left);
    if (across !== 0) await this.mouse("mouseMoved", x + across, y, { ...left, buttons: 1 });
    await this.mouse("mouseReleased", x + across, y, left);
  }

  /** @param {string} selector */
  async click(selector) {
    const { x, y, width, height } = await this.locate(selector);
    await this.drag(x + width / 2, y + height / 2, 0);
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) {
      for (const type of ["keyDown", "keyUp"])
        await this.send("Input.dispatchKeyEvent", { type, key });
    }
    await this.nextFrame();
  }
}

/**
 * Asks until the answer is truthy, for what a page does after a delay.
 * @template T
 * @param {() => Promise<T> | T} ask
 */
export async function eventually(ask) {
  for (let tries = 0; tries < 1000; tries++) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(20);
  }
  throw new Error(`Still not so: ${ask}`);
}
