// Draws the server's budget: its exact course where that can be followed, else its range.

import { firstAfter } from "./columns.js";
import { COLUMN_WIDTH } from "./loads.js";
import { forEachBin } from "./run.js";
import { STYLE, SYMBOLS } from "./style.js";
import { roundedTime } from "./time.js";

/** @typedef {import("./chart.js").Scene} Scene */
/** @typedef {import("./painters.js").Painter} Painter */
/** @typedef {import("./run.js").Span} Span */
/** @typedef {NonNullable<import("./run.js").Run["budget"]>} Budget */
/** @typedef {{x: number, ticks: number}[]} Course */

const {
  budget: BUDGET_LEFT,
  "budget-range": BUDGET_RANGE,
  "budget-overrun": BUDGET_OVERRUN,
} = SYMBOLS;

/** @param {Budget} budget @param {bigint} time Within a window of detail. */
export function budgetAt({ times, left, draining }, time) {
  const level = firstAfter(times, time) - 1;
  return level < 0 ? 0n : left[level] - (draining[level] ? time - times[level] : 0n);
}

/**
 * Calls `visit` for each straight piece of the budget in a window of detail.
 * @param {Scene["scale"]} scale @param {Budget} budget @param {Span} window
 * @param {(from: number, to: number, first: number, last: number) => void} visit Pixels, then
 *   ticks.
 */
function forEachPiece(scale, budget, window, visit) {
  const x = scale.across(budget.times);
  const [left, right] = [scale.edge(window.from), scale.edge(window.to)];
  const end = firstAfter(budget.times, window.to - 1n);
  for (let level = Math.max(0, firstAfter(budget.times, window.from) - 1); level < end; level++) {
    const start = x(level);
    const from = Math.max(start, left);
    const to = level + 1 < end ? Math.min(x(level + 1), right) : right;
    const slope = budget.draining[level] / scale.pixelsPerTick;
    const held = budget.roughlyLeft[level];
    if (from < to) visit(from, to, held - slope * (from - start), held - slope * (to - start));
  }
}

/** @param {Scene} scene @param {Budget} budget */
function measureBudget({ run, scale, detail, gaps }, budget) {
  const count = Math.ceil(scale.width / COLUMN_WIDTH);
  const [lows, highs] = [Infinity, -Infinity].map((value) => new Float64Array(count).fill(value));
  /** @type {(from: number, to: number, high: number, low: number) => void} */
  const widen = (from, to, high, low) => {
    for (
      let column = Math.floor((from - scale.left) / COLUMN_WIDTH);
      column * COLUMN_WIDTH < to - scale.left;
      column++
    ) {
      lows[column] = Math.min(lows[column], low);
      highs[column] = Math.max(highs[column], high);
    }
  };
  /** @type {Course[]} */
  const courses = [];
  for (const window of detail) {
    const levels = firstAfter(budget.times, window.to) - firstAfter(budget.times, window.from);
    if (levels > (scale.edge(window.to) - scale.edge(window.from)) / 2) {
      forEachPiece(scale, budget, window, widen);
      continue;
    }
    /** @type {Course} */
    const course = [];
    forEachPiece(scale, budget, window, (from, to, first, last) => {
      course.push({ x: from, ticks: first });
      if (first > 0 && last < 0) course.push({ x: from + first * scale.pixelsPerTick, ticks: 0 });
      course.push({ x: to, ticks: last });
    });
    if (course.length > 0) courses.push(course);
  }
  for (const gap of gaps) {
    forEachBin(run, gap, (bin, part) =>
      widen(
        scale.edge(part.from),
        scale.edge(part.to),
        Number(budget.highs[bin]),
        Number(budget.lows[bin]),
      ),
    );
  }
  return { lows, highs, courses };
}

/**
 * @param {Painter} painter
 * @param {Scene["scale"]} scale
 * @param {Float64Array} lows
 * @param {Float64Array} highs
 * @param {(ticks: number) => number} y
 */
function drawRange(painter, scale, lows, highs, y) {
  for (let first = 0, end = 0; first < lows.length; first = end) {
    const [low, high] = [lows[first], highs[first]];
    while (lows[end] === low && highs[end] === high) end++;
    if (low > high) continue;
    const left = scale.left + first * COLUMN_WIDTH;
    const width = Math.min(scale.left + end * COLUMN_WIDTH, scale.right) - left;
    if (high >= 0)
      painter.box(
        left,
        y(high),
        width,
        y(Math.max(low, 0)) - y(high),
        BUDGET_RANGE.ink,
        BUDGET_RANGE.opacity,
      );
    if (low > 0)
      painter.box(left, y(low), width, y(0) - y(low), BUDGET_LEFT.ink, BUDGET_LEFT.opacity);
    if (low < 0)
      painter.box(
        left,
        y(Math.min(high, 0)),
        width,
        y(low) - y(Math.min(high, 0)),
        BUDGET_OVERRUN.ink,
        BUDGET_OVERRUN.opacity,
      );
    painter.box(left, y(high) - 0.5, width, 1, BUDGET_RANGE.ink);
    const step = y(highs[first - 1]) - y(high);
    if (Number.isFinite(step))
      painter.box(
        left - 0.5,
        Math.min(y(high), y(high) + step),
        1,
        Math.abs(step),
        BUDGET_RANGE.ink,
      );
  }
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Budget} budget
 * @param {import("./layout.js").Row} row
 */
export function drawBudget(painter, scene, budget, row) {
  const { run, scale, layout } = scene;
  const { lows, highs, courses } = measureBudget(scene, budget);
  const seen = [...lows, ...highs, ...courses.flat().map((corner) => corner.ticks)].filter(
    Number.isFinite,
  );
  const full = Math.round(Math.max(Number(budget.full), ...seen));
  const budgetOverrun = Math.round(-Math.min(0, ...seen));
  const [top, bottom] = [row.top + 7, row.bottom - 7];
  // A budget overrun can be many times the budget, so it has its own scale below the zero line.
  const zero =
    budgetOverrun > 0 ? Math.round(bottom - STYLE.budgetOverrunShare * (bottom - top)) : bottom;
  const y = (/** @type {number} */ ticks) =>
    zero -
    (ticks >= 0
      ? (ticks / full) * (zero - top)
      : (ticks / Math.max(budgetOverrun, 1)) * (bottom - zero));

  painter.box(scale.left, zero, scale.width, 1, "muted", 0.6);
  drawRange(painter, scale, lows, highs, y);
  for (const course of courses) {
    const side = (/** @type {(a: number, b: number) => number} */ pick) => [
      course[0].x,
      zero,
      ...course.flatMap(({ x, ticks }) => [x, y(pick(ticks, 0))]),
      course[course.length - 1].x,
      zero,
    ];
    painter.shape(side(Math.max), BUDGET_LEFT.ink, BUDGET_LEFT.opacity);
    if (budgetOverrun > 0)
      painter.shape(side(Math.min), BUDGET_OVERRUN.ink, BUDGET_OVERRUN.opacity);
    painter.line(
      course.flatMap(({ x, ticks }) => [x, y(ticks)]),
      BUDGET_LEFT.ink,
      1.2,
    );
  }
  if (layout.narrow) return;
  const figureX = scale.right + STYLE.figureGap;
  const font = { size: STYLE.figureFontSize, ink: "muted" };
  painter.text(figureX, top, roundedTime(BigInt(full), run.tickNs), font);
  painter.text(figureX, zero, "0", font);
  if (budgetOverrun > 0)
    painter.text(figureX, bottom, `−${roundedTime(BigInt(budgetOverrun), run.tickNs)}`, font);
}
