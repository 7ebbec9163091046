// One browser and one folder of results for a file of tests.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Chromium } from "./chromium.js";
import { Tab } from "./tab.js";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const PROGRAM = resolve(process.env.VIGIL ?? join(ROOT, "build/vigil"));

// Beside the program, since a browser from a snap cannot see /tmp.
export const folder = mkdtempSync(join(dirname(PROGRAM), "browser-test-"));
export const browser = new Chromium(join(folder, "profile"));
export const tab = await Tab.create(browser);

/** Runs the program, which may answer yes or no. @param {string[]} args */
export function vigil(...args) {
  const { status, stderr } = spawnSync(PROGRAM, args, {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  assert.ok(status === 0 || status === 1, `vigil ${args.join(" ")}: exit ${status}: ${stderr}`);
}

/**
 * What `vigil run` writes for a scenario, which is run only once.
 * @param {string} scenario
 * @param {string[]} more
 */
export function reportOf(scenario, ...more) {
  const out = join(folder, [basename(scenario, ".yaml"), ...more].join(""));
  if (!existsSync(out)) vigil("run", resolve(ROOT, scenario), "-o", out, ...more);
  return {
    page: join(out, "report.html"),
    read: (/** @type {string} */ file) => readFileSync(join(out, file), "utf8"),
  };
}

/** Every test also fails on a console message, an exception or a request. */
export function expectNoProblems() {
  assert.deepEqual(tab.problems.splice(0), []);
}

export async function cleanUp() {
  await browser.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
