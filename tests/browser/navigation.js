// Moving about in the report's chart.

import assert from "node:assert/strict";
import { reportOf, tab } from "./support/bench.js";
import { hoverOver, jumpTo, nanoseconds, shownView } from "./support/reading.js";
import { eventually } from "./support/tab.js";

const MS = 1_000_000n;
const hostile = () => reportOf("tests/browser/scenarios/hostile.yaml");

/** Opens the run of 400 ticks of 1 ms on the hundred from 100, and gives the chart's middle. */
async function openMidRun() {
  await tab.open(hostile().page, { hash: "#from=100&to=200" });
  const { x, y, width } = await tab.locate("#chart");
  return { x: x + width / 2, y: y + 60 };
}

/** @param {bigint} time In ticks. */
async function expectInView(time) {
  const { from, to } = await shownView();
  assert.ok(from <= time * MS && time * MS <= to, `${time} ms is not between ${from} and ${to} ns`);
}

/** @type {Record<string, () => Promise<void>>} */
export const navigationTests = {
  "keys zoom from the whole run down to single ticks, and pan": async () => {
    await openMidRun();
    await tab.click("#chart");
    await tab.press("ArrowRight");
    assert.deepEqual(await shownView(), { from: 120n * MS, length: 100n * MS, to: 220n * MS });
    await tab.press("+");
    assert.deepEqual(await shownView(), { from: 145n * MS, length: 50n * MS, to: 195n * MS });
    await tab.press(..."++++++++");
    assert.equal((await shownView()).length, 4n * MS);
    await tab.press("0", "ArrowLeft", "-");
    assert.deepEqual(await shownView(), { from: 0n, length: 400n * MS, to: 400n * MS });
  },

  "the wheel zooms about the pointer, and dragging pans": async () => {
    const { x, y } = await openMidRun();
    await tab.mouse("mouseWheel", x - 400, y, { deltaX: 0, deltaY: -160 });
    await eventually(async () => (await shownView()).length <= 51n * MS);
    const zoomed = await shownView();
    assert.ok(zoomed.from > 100n * MS && zoomed.from < 115n * MS);
    await tab.drag(x, y, -300);
    const moved = (await shownView()).from - zoomed.from;
    assert.ok(moved >= 12n * MS && moved <= 16n * MS, `moved by ${moved} ns`);
  },

  "a click on the overview strip goes there": async () => {
    await openMidRun();
    const { x, y, width } = await tab.locate("#overview");
    await tab.drag(x + width - 80, y + 20, 0);
    assert.equal((await shownView()).to, 400n * MS);
  },

  "the address keeps the view and the folding": async () => {
    await openMidRun();
    const unfolded = await tab.locate("#chart");
    await tab.click("#zoom-in");
    await tab.click("#fold");
    const hash = await eventually(() =>
      tab.evaluate(() => (location.hash.includes("fold=1") ? location.hash : "")),
    );
    await tab.open(hostile().page, { hash });
    assert.deepEqual(await shownView(), { from: 125n * MS, length: 50n * MS, to: 175n * MS });
    assert.ok((await tab.locate("#chart")).height < unfolded.height);
    for (const broken of ["#from=9&to=3", "#from=-1&to=x&place=miss-99999"]) {
      await tab.open(hostile().page, { hash: broken });
      assert.equal((await shownView()).length, 400n * MS);
    }
  },

  "jumps lead to each attack, detection, miss and worst response time": async () => {
    const { attacks, tasks } = JSON.parse(hostile().read("result.json"));
    await openMidRun();
    await jumpTo("attack-1");
    await expectInView(BigInt(attacks[1].at));
    await jumpTo("detection-0");
    await expectInView(BigInt(attacks[0].detected_at));
    const misses = await tab.texts("option[value^=miss]");
    assert.equal(
      misses.length,
      tasks.reduce((/** @type {number} */ sum, /** @type {any} */ task) => sum + task.missed, 0),
    );
    await jumpTo("miss-0");
    await tab.click("#next");
    await expectInView(nanoseconds(misses[1]) / MS);
    assert.match(
      (await hoverOver(misses[1].replace(/ job (\d+) .*/, ", job $1"))).facts.deadline,
      /missed/,
    );

    await tab.click("#responses button.jump");
    const { from, to } = await shownView();
    const job = (from + to) / 2n / (10n * MS);
    const { facts } = await hoverOver(`${tasks[0].name}, job ${job}`);
    assert.equal(nanoseconds(facts["response time"]), BigInt(tasks[0].max_response) * MS);
  },
};
