// Headless Chromium, driven through its DevTools pipe: no port is opened and nothing is downloaded.

import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--disable-gpu",
  "--disable-quic",
  "--disable-sync",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-dev-shm-usage",
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--no-first-run",
  "--hide-scrollbars",
];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => existsSync(file));
  if (!found)
    throw new Error("No Chromium on PATH: run tools/test, or name a browser in CHROMIUM.");
  return found;
}

/** Emits each DevTools event under its method's name, with its parameters and its session. */
export class Chromium extends EventEmitter {
  /** @param {string} profile An empty folder. */
  constructor(profile) {
    super();
    // Chromium refuses to start as root with its sandbox on.
    const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    this.process = spawn(findChromium(), [...FLAGS, ...sandbox, `--user-data-dir=${profile}`], {
      stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    });
    this.commands = /** @type {import("node:stream").Writable} */ (this.process.stdio[3]);
    this.lastId = 0;
    let unread = "";
    const replies = /** @type {import("node:stream").Readable} */ (this.process.stdio[4]);
    replies.setEncoding("utf8").on("data", (/** @type {string} */ chunk) => {
      const texts = (unread + chunk).split("\0");
      unread = texts.pop() ?? "";
      for (const message of texts.map((text) => JSON.parse(text))) {
        if (message.id) this.emit(`reply ${message.id}`, message);
        else this.emit(message.method, message.params, message.sessionId);
      }
    });
    this.exited = once(this.process, "exit");
  }

  /**
   * @param {string} method
   * @param {object} params
   * @param {string} [sessionId]
   * @returns {Promise<any>}
   */
  async send(method, params = {}, sessionId) {
    const id = ++this.lastId;
    this.commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const gone = this.exited.then(() => [{ error: { message: "Chromium has exited" } }]);
    const [reply] = await Promise.race([once(this, `reply ${id}`), gone]);
    if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
    return reply.result;
  }

  async close() {
    this.commands.write(`${JSON.stringify({ id: ++this.lastId, method: "Browser.close" })}\0`);
    await this.exited;
  }
}
