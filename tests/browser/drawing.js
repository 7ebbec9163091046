// What the report's chart shows, on screen, as a file and on paper.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { browser, folder, reportOf, tab } from "./support/bench.js";
import { colourAt, hoverOver, jumpTo, nanoseconds, shownView, wordsIn } from "./support/reading.js";
import { eventually } from "./support/tab.js";

const small = () => reportOf("scenarios/examples/three_tasks.yaml");
const hostile = () => reportOf("tests/browser/scenarios/hostile.yaml");

/** @type {Record<string, () => Promise<void>>} */
export const drawingTests = {
  "slices of trace.csv are drawn in their lanes, and tell of their jobs": async () => {
    const rows = small().read("trace.csv").trim().split("\n").slice(1);
    const lastOfEachTask = new Map(rows.map((row) => [row.split(",")[2], row.split(",")]));
    assert.equal(lastOfEachTask.size, 5);
    for (const [start, end, task, job] of lastOfEachTask.values()) {
      await tab.open(small().page, { hash: `#from=${start}&to=${end}` });
      const { facts, x, y } = await hoverOver(`${task}, job ${job}`);
      assert.deepEqual(facts["this slice"].split(" from ").map(nanoseconds), [
        BigInt(+end - +start) * 1000n,
        BigInt(start) * 1000n,
      ]);
      const colours = await Promise.all([0, 12].map((lower) => colourAt({ x, y: y + lower })));
      assert.ok(
        colours.includes(task.endsWith("_bin") ? "#009e73" : "#0072b2"),
        `${task} is ${colours}`,
      );
    }
  },

  "times past 2^53 ticks stay exact": async () => {
    const start = 2n ** 61n + 1n;
    await tab.open(reportOf("tests/browser/scenarios/vast.yaml").page, {
      hash: `#from=${start + 2n}&to=${start + 6n}`,
    });
    const { facts } = await hoverOver("second, job 1");
    assert.equal(facts.released, "2305843009.213693954 s");
    assert.equal(facts["this slice"], "2 ns from 2305843009.213693956 s");
  },

  "where a long run has no detail, the page says how to get it, and that works": async () => {
    const scenario = "tests/browser/scenarios/long.yaml";
    const hash = "#from=20000000&to=20000200";
    await tab.open(reportOf(scenario).page, { hash });
    assert.match((await hoverOver("fast")).facts.load, /^20\.\d%/);
    const [options] = await tab.texts("#no-detail code");
    await jumpTo("detection-0");
    assert.deepEqual(await tab.texts("#no-detail"), []);

    await tab.open(reportOf(scenario, ...options.split(" ")).page);
    assert.deepEqual(await shownView(), {
      from: 20_000_000_000n,
      length: 200_000n,
      to: 20_000_200_000n,
    });
    assert.equal((await hoverOver("fast, job 20000")).facts["response time"], "200 us");
  },

  "a thousand tasks and attacks fit a chart, and each task can be found": async () => {
    const thousand = Array.from({ length: 1000 }, (_, i) => i);
    const scenario = {
      unit: "us",
      realtime_tasks: thousand.map((i) => ({ name: `task${i}`, wcet: 1, period: 3000 + i })),
      security_tasks: [{ name: "scan", wcet: 5, period: 2000 }],
      attacks: thousand.map((i) => ({ name: `attack${i}`, at: 10 * i })),
      simulation: { horizon: 20_000 },
    };
    writeFileSync(join(folder, "crowd.yaml"), JSON.stringify(scenario));
    await tab.open(reportOf(join(folder, "crowd.yaml")).page);
    await tab.click("#responses tr:nth-child(701) button.jump");
    assert.equal((await hoverOver("task700, job 0")).facts["response time"], "701 us");
    await tab.click("#fold");
    assert.ok((await tab.locate("#chart")).height < 1800);
  },

  "the view exports as SVG in light colours, with names as text": async () => {
    await tab.open(hostile().page, { dark: true, hash: "#from=0&to=300" });
    await browser.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
    await tab.click("#export");
    const file = join(folder, "schedule-0-300.svg");
    const svg = await eventually(() => (existsSync(file) ? readFileSync(file, "utf8") : ""));
    assert.match(svg, /<rect [^>]*fill="#ffffff"/);
    for (const words of [await wordsIn(svg), await wordsIn(hostile().read("gantt.svg"))]) {
      for (const name of [
        "</script><b>",
        'a,"b"',
        "=1+1",
        "Überwachung 監視",
        "atomic section",
        "escalation",
        "shed job",
      ]) {
        assert.ok(words.includes(name), name);
      }
    }
  },

  "the page follows the system's theme until the reader chooses": async () => {
    await tab.open(small().page, { dark: true, hash: "#from=0&to=2000" });
    const place = await hoverOver("attitude, job 0");
    assert.equal(await colourAt(place), "#56b4e9");
    await tab.click("#theme");
    assert.equal(await colourAt(place), "#0072b2");
  },

  "print has the chart as a drawing, and no controls": async () => {
    await tab.open(small().page, { dark: true });
    await tab.send("Page.printToPDF");
    await tab.send("Emulation.setEmulatedMedia", { media: "print" });
    assert.ok((await tab.texts("#printed-chart text")).includes("detection"));
    assert.ok((await tab.locate("#printed-chart")).height > 200);
    assert.equal((await tab.locate("#chart-card")).height, 0);
    assert.equal(
      await tab.evaluate(() => getComputedStyle(document.body).color),
      "rgb(28, 33, 40)",
    );
  },
};
