// Rules that are written in both C++ and JavaScript give the same words in both charts.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT, browser, folder, reportOf, tab, vigil } from "./support/bench.js";
import { wordsIn } from "./support/reading.js";
import { eventually } from "./support/tab.js";

const HOUR = 3_600_000_000_000n;
const TIME = /^−?[\d.]+ (ns|us|ms|s|min|h|d)$/;

/**
 * The words of one window in the program's SVG, and in the page's export of it.
 * @param {string} scenario
 * @param {bigint} from In ticks.
 * @param {bigint} to
 */
async function wordsOfBoth(scenario, from, to) {
  const downloadPath = mkdtempSync(join(folder, "charts-"));
  const drawn = join(downloadPath, "gantt.svg");
  const report = reportOf(scenario);
  const tickNs = BigInt(JSON.parse(report.read("result.json")).tick_ns);
  const window = ["--from", `${from * tickNs}ns`, "--to", `${to * tickNs}ns`];
  vigil("simulate", resolve(ROOT, scenario), "--trace", drawn, ...window);

  await tab.open(report.page, { hash: `#from=${from}&to=${to}&fold=0` });
  await browser.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await tab.click("#export");
  const file = join(downloadPath, `schedule-${from}-${to}.svg`);
  const exported = await eventually(() => (existsSync(file) ? readFileSync(file, "utf8") : ""));
  return { svg: await wordsIn(readFileSync(drawn, "utf8")), page: await wordsIn(exported) };
}

/** @param {{svg: string[], page: string[]}} words @param {RegExp} pattern */
function expectSameWords({ svg, page }, pattern) {
  const matches = (/** @type {string[]} */ words) =>
    [...new Set(words.filter((word) => pattern.test(word)))].sort();
  assert.notDeepEqual(matches(svg), []);
  assert.deepEqual(matches(page), matches(svg));
}

/** @param {string} name @param {object} scenario */
function scenarioFile(name, scenario) {
  const file = join(folder, `${name}.yaml`);
  writeFileSync(file, JSON.stringify(scenario));
  return file;
}

/** @type {Record<string, () => Promise<void>>} */
export const agreementTests = {
  "both charts mark the time axis alike, and write its start alike": async () => {
    // Each step factor, and both sides of each change of unit. The two axes differ a little in
    // width, so no window is near a change of step.
    for (const [from, to] of [
      [3n, 8n],
      [0n, 999n],
      [999n, 1000n + 15n],
      [1000n, 41_000n],
      [1_000_500n, 1_000_900n],
      [999_999_999n, 2_500_000_000n],
      [0n, HOUR],
      [0n, HOUR + 1n],
      [0n, 10n * HOUR - 1n],
      [0n, 10n * HOUR],
      [0n, 240n * HOUR - 1n],
      [HOUR + 1n, 241n * HOUR + 1n],
    ]) {
      const words = await wordsOfBoth("tests/browser/scenarios/vast.yaml", from, to);
      expectSameWords(words, TIME);
      const start = /, from (.+) to /.exec(words.svg.join("\n"))?.[1];
      assert.equal((await tab.texts("#range"))[0].split(" from ")[1], start);
    }
  },

  "both charts round a budget alike": async () => {
    for (const budget of [999, 12_346, 999_960, 1_500_000, 12_345_678_901_234]) {
      const scenario = scenarioFile(`budget-${budget}`, {
        unit: "ns",
        tick: "1ns",
        security_tasks: [{ name: "scan", wcet: 5, period: 2 * budget }],
        server: { policy: "deferrable", budget, period: 2 * budget },
        simulation: { horizon: 4 * budget },
      });
      expectSameWords(await wordsOfBoth(scenario, 0n, 40n), TIME);
    }
  },

  "both charts name shared lanes alike": async () => {
    const crowd = {
      unit: "us",
      realtime_tasks: Array.from({ length: 100 }, (_, i) => ({
        name: `task${i}`,
        wcet: 1,
        period: 200 + i,
      })),
      simulation: { horizon: 400 },
    };
    const fixed = scenarioFile("shared-lanes", crowd);
    expectSameWords(await wordsOfBoth(fixed, 0n, 400n), /^priority /);
    const edf = scenarioFile("edf-lanes", { ...crowd, priority_order: "earliest-deadline-first" });
    expectSameWords(await wordsOfBoth(edf, 0n, 400n), /^(deadline|priority) /);
  },

  "both charts label holds and waits alike": async () => {
    const words = await wordsOfBoth("tests/browser/scenarios/inversion.yaml", 0n, 15n);
    expectSameWords(words, /bus|resource/);
  },

  "the page's script finds every style that it reads, and reads every one": async () => {
    const report = reportOf("tests/browser/scenarios/hostile.yaml");
    await tab.open(report.page);
    const style = JSON.parse((await tab.texts("#chart-style"))[0]);
    const read = report.read("report.html").matchAll(/\bSTYLE\.(\w+)/g);
    assert.deepEqual(new Set([...read].map(([, name]) => name)), new Set(Object.keys(style)));
    for (const { ink } of Object.values(style.symbols)) {
      const colour = await tab.evaluate(
        (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`),
        ink,
      );
      assert.match(colour, /#[0-9a-f]{6}/, ink);
    }
  },
};
