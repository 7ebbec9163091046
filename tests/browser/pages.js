// The pages of the commands other than `run`.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT, folder, tab, vigil } from "./support/bench.js";
import { overflows } from "./support/reading.js";

const HOSTILE = join(ROOT, "tests/browser/scenarios/hostile.yaml");

/** Runs a command and opens its page on a phone. @param {string} command @param {string[]} args */
async function openPageOf(command, ...args) {
  vigil(command, ...args, "-o", command);
  await tab.open(join(folder, command, "report.html"), { width: 390 });
  assert.equal((await tab.texts("#verdict")).length, 1);
  assert.notDeepEqual(await tab.texts("figure svg .series"), []);
  assert.deepEqual(await tab.texts("main b, img"), []);
  assert.equal(await overflows(), false);
}

/** @type {Record<string, () => Promise<void>>} */
export const pageTests = {
  "the page of validate links each worst case to its file": async () => {
    await openPageOf("validate", HOSTILE, "--effort", "20");
    assert.ok((await tab.texts("td")).includes("</script><b>"));
    const links = await tab.evaluate(() =>
      [...document.links].filter((link) => link.closest("td")).map((link) => link.href),
    );
    assert.notDeepEqual(links, []);
    for (const link of links) assert.ok(existsSync(fileURLToPath(link)), link);
  },

  "the page of compare draws a curve for each variant": async () => {
    await openPageOf("compare", HOSTILE, "--vary", "server.policy=deferrable,polling");
    assert.equal((await tab.texts("figure:first-child .series")).length, 2);
  },

  "the page of sweep has its plots": async () => {
    await openPageOf("sweep", join(ROOT, "tests/browser/scenarios/study.yaml"));
    assert.ok((await tab.texts("figure text")).includes("</script><b>"));
  },
};
