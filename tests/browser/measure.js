// Measures the ArduCopter report: `node tests/browser/measure.js`. It is not a test.
// Processor time is that of all Chromium's processes, so other work on the machine adds little.

import { statSync } from "node:fs";
import { browser, cleanUp, reportOf, tab } from "./support/bench.js";

const FRAMES = 60;

async function processorSeconds() {
  /** @type {{processInfo: {cpuTime: number}[]}} */
  const { processInfo } = await browser.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** @param {string} label @param {number} repeats @param {() => Promise<unknown>} work */
async function measure(label, repeats, work) {
  const [used, began] = [await processorSeconds(), performance.now()];
  await work();
  const elapsed = (performance.now() - began) / repeats;
  const processor = (1000 * ((await processorSeconds()) - used)) / repeats;
  console.log(
    `${label}: ${processor.toFixed(1)} ms of processor time, ${elapsed.toFixed(1)} ms elapsed`,
  );
}

/** Runs in the page. @param {number} frames */
async function panToAndFro(frames) {
  const chart = /** @type {HTMLElement} */ (document.querySelector("#chart"));
  for (let frame = 0; frame < frames; frame++) {
    chart.dispatchEvent(
      new WheelEvent("wheel", { deltaX: frame % 2 ? -7 : 7, ctrlKey: true, cancelable: true }),
    );
    await new Promise((resolve) => requestAnimationFrame(resolve));
  }
}

const report = reportOf("scenarios/examples/arducopter.yaml", "--from", "100s", "--to", "146s");
const slices = report.read("trace.csv").split("\n").length - 2;
console.log(`${statSync(report.page).size} bytes, ${slices} slices in view`);
await tab.open(reportOf("scenarios/examples/three_tasks.yaml").page);
await measure("opening", 1, () =>
  tab.open(report.page, { height: 1400 }).then(() => tab.nextFrame()),
);
await tab.locate("#chart");
await measure("a frame, folded", FRAMES, () => tab.evaluate(panToAndFro, FRAMES));
await tab.click("#fold");
await tab.locate("#chart");
await measure("a frame, with every lane", FRAMES, () => tab.evaluate(panToAndFro, FRAMES));
await cleanUp();
