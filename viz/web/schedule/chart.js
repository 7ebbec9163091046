// Draws the whole chart for one view.

import { drawAttacks } from "./attacks.js";
import { drawBudget } from "./budget.js";
import { drawLanes } from "./lanes.js";
import { measureLoads } from "./loads.js";
import { textWidth } from "./painters.js";
import { splitByDetail } from "./run.js";
import { STYLE, SYMBOLS } from "./style.js";
import { axisMarks } from "./time.js";
import { Scale } from "./view.js";

/** @typedef {import("./painters.js").Painter} Painter */
/** @typedef {import("./run.js").Span} Span */
/**
 * @typedef {object} Scene
 * @property {import("./run.js").Run} run
 * @property {import("./layout.js").Layout} layout
 * @property {Scale} scale
 * @property {Span[]} detail The parts of the view where the report has every slice.
 * @property {Span[]} gaps The rest of the view.
 */

/**
 * @param {Scene["run"]} run
 * @param {Scene["layout"]} layout
 * @param {import("./view.js").View} view
 * @returns {Scene}
 */
export function sceneOf(run, layout, view) {
  return {
    run,
    layout,
    scale: new Scale(view, layout.left, layout.right),
    ...splitByDetail(run, view.span),
  };
}

/** @param {Painter} painter @param {Scene} scene */
function drawLabels(painter, { layout, scale }) {
  layout.rows.forEach((row, index) => {
    if (index % 2 === 0)
      painter.box(scale.left, row.top, scale.width, row.foot - row.top, "stripe");
    painter.text(scale.left - STYLE.labelGap, (row.top + row.bottom) / 2, row.label, {
      align: "end",
    });
  });
  const small = { size: STYLE.headingFontSize, ink: "muted", bold: true };
  for (const { words, y } of layout.headings)
    painter.text(scale.left - STYLE.labelGap, y, words, { ...small, align: "end" });
  if (!layout.narrow)
    painter.text(scale.right + STYLE.figureGap, layout.headings[0].y, STYLE.shareHeading, small);
  for (const { label, draw, x, y } of layout.legend.entries) {
    draw(painter, layout.legend.left + x + 8, layout.legend.top + y);
    painter.text(layout.legend.left + x + 22, layout.legend.top + y, label, { ink: "muted" });
  }
}

/** @param {Painter} painter @param {Scene} scene */
function drawAxis(painter, { run, layout, scale }) {
  const { top, bottom } = layout;
  const rule = (/** @type {number} */ x, opacity = 1) =>
    painter.box(Math.round(x) - 0.5, top, 1, bottom - top, "grid", opacity);
  if (scale.pixelsPerTick >= 10) {
    for (let tick = scale.span.from + 1n; tick < scale.span.to; tick++) rule(scale.x(tick), 0.6);
  }
  for (const { x, label } of axisMarks(scale, run.tickNs)) {
    rule(x);
    if (x + textWidth(label) / 2 > layout.width) continue;
    for (const y of layout.secondAxis ? [top - 11, bottom + 11] : [top - 11]) {
      painter.text(x, y, label, { ink: "muted", align: "middle" });
    }
  }
  painter.box(scale.left, top - 1, scale.width, 1, "muted");
  painter.box(scale.left, bottom, scale.width, 1, "grid");
}

/**
 * A band that names itself, if it has the room.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Span} span
 * @param {{words: string, ink: string, opacity: number, top: number, bottom: number}} band
 */
function drawBand(painter, { scale }, span, { words, ink, opacity, top, bottom }) {
  const [left, right] = [scale.edge(span.from), scale.edge(span.to)];
  if (right <= left) return;
  painter.box(left, top, Math.max(right - left, 1), bottom - top, ink, opacity);
  if (textWidth(words, STYLE.headingFontSize) + 12 < right - left) {
    painter.text((left + right) / 2, top + 7, words, {
      size: STYLE.headingFontSize,
      ink: "muted",
      align: "middle",
    });
  }
}

/**
 * Brackets the stretch that a jump led to.
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {import("./places.js").Place} place
 */
function drawPlace(painter, { layout, scale }, { marked, task }) {
  if (!marked || task === undefined) return;
  const [left, right] = [scale.edge(marked.from), scale.edge(marked.to)];
  if (right <= left) return;
  const lane = layout.lanes[layout.laneOf[task]];
  const top = lane.top - 1;
  painter.line(
    [
      left - 3,
      top,
      right + 3,
      top,
      right + 3,
      lane.bottom + 1,
      left - 3,
      lane.bottom + 1,
      left - 3,
      top,
    ],
    "text",
    1,
    [3, 3],
  );
}

/** @param {Painter} painter @param {Scene} scene @param {import("./places.js").Place} [place] */
export function drawChart(painter, scene, place) {
  const { run, layout } = scene;
  drawLabels(painter, scene);
  drawAxis(painter, scene);
  if (run.escalated) {
    drawBand(painter, scene, run.escalated, {
      words: "",
      ink: SYMBOLS.escalation.ink,
      opacity: SYMBOLS.escalation.opacity,
      top: layout.top,
      bottom: layout.bottom,
    });
  }
  for (const gap of scene.gaps) {
    drawBand(painter, scene, gap, {
      words: "load summary only",
      ink: "muted",
      opacity: 0.2,
      top: layout.top,
      bottom: layout.top + 14,
    });
  }
  if (run.budget && layout.budget) drawBudget(painter, scene, run.budget, layout.budget);
  drawLanes(painter, scene, measureLoads(scene));
  drawAttacks(painter, scene);
  if (place) drawPlace(painter, scene, place);
}
