// Draws who holds a resource and who waits for one, as viz/gantt/resource_strip.cpp does.

import { textWidth } from "./painters.js";
import { drawHoldBars, drawWaitBars } from "./signs.js";
import { stretchesNear } from "./stretches.js";
import { STYLE } from "./style.js";

/** @typedef {import("./chart.js").Scene} Scene */
/** @typedef {import("./loads.js").LaneLoad} LaneLoad */
/** @typedef {import("./painters.js").Painter} Painter */
/** @typedef {import("./layout.js").Band} Band */
/** @typedef {"holds" | "waits"} Use */
/** @typedef {{left: number, right: number, task: number, resource: number}} Bar */

/**
 * By lane, from left to right. Of a resource's that start in one pixel, only the longest.
 * @param {Scene} scene
 * @param {Use} use
 * @param {LaneLoad[]} loads
 * @returns {Bar[][]}
 */
function barsInView({ run, layout, scale }, use, loads) {
  const { edges, tasks, resources } = run[use];
  const x = scale.across(edges);
  /** @type {Map<number, Bar>[]} */
  const byPixel = layout.lanes.map(() => new Map());
  const [first, end] = stretchesNear(run[use], scale.span);
  for (let index = first; index < end; index++) {
    const left = Math.max(x(2 * index), scale.left);
    const right = Math.min(x(2 * index + 1), scale.right);
    const lane = layout.laneOf[tasks[index]];
    if (right <= left || (loads[lane].dense && right - left < STYLE.leastEdgedWidth)) continue;
    const key = Math.floor(left) * run.resourceNames.length + resources[index];
    const rival = byPixel[lane].get(key);
    if (rival && rival.right - rival.left >= right - left) continue;
    const bar = { left, right, task: tasks[index], resource: resources[index] };
    byPixel[lane].set(key, bar);
  }
  return byPixel.map((bars) => [...bars.values()].sort((a, b) => a.left - b.left));
}

/**
 * From the most telling to the shortest.
 * @param {Scene["run"]} run
 * @param {Use} use
 * @param {Bar} bar
 * @param {boolean} sharedLane
 */
function barLabels(run, use, { task, resource }, sharedLane) {
  const name = run.resourceNames[resource];
  const phrase = `${use === "holds" ? STYLE.holdVerb : STYLE.waitVerb} ${name}`;
  return sharedLane ? [`${run.tasks[task].name} ${phrase}`, phrase, name] : [phrase, name];
}

/** @param {string} label */
function barLabelWidth(label) {
  return textWidth(label, STYLE.resourceFontSize) + 2 * STYLE.resourceLabelGap;
}

/**
 * Draws the first label that fits on the bar, if any does.
 * @param {Painter} painter
 * @param {Use} use
 * @param {Bar & Band} bar
 * @param {string[]} labels
 */
function labelOnBar(painter, use, { left, right, top, bottom }, labels) {
  const size = STYLE.resourceFontSize;
  const hatched = use === "waits";
  // Some hatching must show on both sides.
  const room = right - left - (hatched ? 2 * STYLE.hatchSpacing : 0);
  const label = labels.find((each) => barLabelWidth(each) <= room);
  if (label === undefined) return false;
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const [width, height] = [barLabelWidth(label), Math.min(size + 1, bottom - top - 2)];
  if (hatched) painter.box(x - width / 2, y - height / 2, width, height, "paper");
  painter.text(x, y, label, { size, ink: hatched ? "text" : "paper", align: "middle" });
  return true;
}

/**
 * Draws the first label that takes at most half of the gap, so that it is plain whose it is.
 * @param {Painter} painter
 * @param {Bar & Band} bar
 * @param {number} gap
 * @param {string[]} labels
 */
function labelAfterBar(painter, { right, top, bottom }, gap, labels) {
  const label = labels.find((each) => 2 * barLabelWidth(each) <= gap);
  if (label === undefined) return false;
  const size = STYLE.resourceFontSize;
  painter.text(right + STYLE.resourceLabelGap, (top + bottom) / 2, label, { size });
  return true;
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {import("./layout.js").Lane} lane
 * @param {Band & {use: Use}} strip
 * @param {Bar[]} bars
 */
function drawStrip(painter, { run, scale }, lane, { use, top, bottom }, bars) {
  if (bars.length === 0) return;
  (use === "holds" ? drawHoldBars : drawWaitBars)(painter, bars, { top, bottom });
  let lastSaid = "";
  bars.forEach((whole, i) => {
    const labels = barLabels(run, use, whole, lane.tasks.length > 1);
    const next = bars[i + 1]?.left ?? scale.right;
    const bar = { ...whole, right: Math.min(whole.right, next), top, bottom };
    // A series of thin holds that are alike is named once.
    const isNews = use === "holds" && labels[0] !== lastSaid;
    if (
      labelOnBar(painter, use, bar, labels) ||
      (isNews && labelAfterBar(painter, bar, next - bar.right, labels))
    )
      [lastSaid] = labels;
  });
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {LaneLoad[]} loads
 * @param {Band[]} bodies By lane, where its boxes go. A task alone has its waits there too.
 */
export function drawResourceUse(painter, scene, loads, bodies) {
  const inView = {
    holds: barsInView(scene, "holds", loads),
    waits: barsInView(scene, "waits", loads),
  };
  scene.layout.lanes.forEach((lane, index) => {
    if (lane.tasks.length === 1)
      drawStrip(painter, scene, lane, { ...bodies[index], use: "waits" }, inView.waits[index]);
    for (const strip of lane.strips) {
      const bars = inView[strip.use][index].filter((bar) => strip.resources.includes(bar.resource));
      drawStrip(painter, scene, lane, strip, bars);
    }
  });
}
