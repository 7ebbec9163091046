// Holds, waits and the sections of real-time tasks in the report's chart.

import assert from "node:assert/strict";
import { reportOf, tab } from "./support/bench.js";
import { colourAt, hoverOver } from "./support/reading.js";

const inversion = () => reportOf("tests/browser/scenarios/inversion.yaml");

/** The words of the chart's current view. */
async function printedWords() {
  await tab.evaluate(() => dispatchEvent(new Event("beforeprint")));
  return tab.texts("#printed-chart text");
}

/** The colours down the chart from a place. @param {{x: number, y: number}} place */
async function coloursUnder({ x, y }, height = 40) {
  const colours = [];
  for (let lower = 0; lower < height; lower++) colours.push(await colourAt({ x, y: y + lower }));
  return colours;
}

/** @type {Record<string, () => Promise<void>>} */
export const resourceTests = {
  "the pointer tells who holds a resource and who waits for it, folded or not": async () => {
    for (const fold of [0, 1]) {
      await tab.open(inversion().page, { hash: `#from=0&to=20&fold=${fold}` });
      const high = (await hoverOver("high, job 0")).facts;
      assert.equal(high["waits for"], "<b>bus, held by low");
      assert.equal(high["this wait"], "12 ms from 3 ms");
      const low = (await hoverOver("low, job 0")).facts;
      assert.equal(low.holds, "<b>bus");
      assert.equal(low["critical section"], "14 ms from 1 ms");
      const medium = (await hoverOver("medium, job 0")).facts;
      assert.deepEqual([medium.holds, medium["waits for"]], [undefined, undefined]);
    }
  },

  "a hold is a solid bar under its lane, in both themes": async () => {
    for (const dark of [false, true]) {
      await tab.open(inversion().page, { dark, hash: "#from=0&to=24" });
      const colours = await coloursUnder(await hoverOver("low, job 0"));
      const bar = colours.filter((colour) => colour === (dark ? "#e6eaef" : "#1c2128"));
      assert.equal(bar.length, 13);
    }
  },

  "bars name their resource, and in a shared lane their task": async () => {
    const about = async (/** @type {RegExp} */ pattern) =>
      (await printedWords()).filter((word) => pattern.test(word));
    await tab.open(inversion().page, { hash: "#from=0&to=15&fold=0" });
    assert.deepEqual(await about(/bus/), ["waits for <b>bus", "holds <b>bus"]);
    assert.deepEqual(await about(/resource/), ["holds a resource", "waits for a resource"]);
    await tab.open(inversion().page, { hash: "#from=0&to=15&fold=1" });
    assert.deepEqual(await about(/bus/), ["low holds <b>bus", "high waits for <b>bus"]);
    await tab.open(reportOf("scenarios/examples/three_tasks.yaml").page);
    assert.deepEqual(await about(/resource/), []);
  },

  "holds that overlap in a shared lane each have a strip": async () => {
    await tab.open(reportOf("tests/browser/scenarios/two_locks.yaml").page, {
      hash: "#from=0&to=10&fold=1",
    });
    assert.equal((await hoverOver("low, job 0")).facts.holds, "flash");
    assert.ok((await printedWords()).includes("high holds bus"));
    const [bus, flash] = await tab.evaluate(() =>
      [...document.querySelectorAll("#printed-chart text")]
        .filter((text) => text.textContent?.includes(" holds "))
        .map((text) => Number(text.getAttribute("y"))),
    );
    assert.equal(flash - bus, 15);
  },

  "a section is found though others begin and end within it": async () => {
    const { page } = reportOf("tests/browser/scenarios/nested.yaml");
    await tab.open(page, { hash: "#from=0&to=4&fold=1" });
    assert.equal((await hoverOver("low, job 0")).facts["atomic section"], "22 ms from 0");
    await tab.open(page, { hash: "#from=4&to=9&fold=1" });
    assert.equal((await hoverOver("high, job 0")).facts["atomic section"], "1 ms from 6 ms");
  },
};
