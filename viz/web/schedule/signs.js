// The chart's symbols, the same as in gantt.svg, and their legend.

import { textWidth } from "./painters.js";

/** @typedef {import("./painters.js").Painter} Painter */

/** @param {number} x @param {number} y @param {number} radius */
function disc(x, y, radius) {
  return Array.from({ length: 32 }, (_, i) => {
    const angle = (Math.PI * (i >> 1)) / 8;
    return i % 2 ? y + radius * Math.sin(angle) : x + radius * Math.cos(angle);
  });
}

/** @type {Record<"miss" | "shed" | "attack" | "detection", (painter: Painter, x: number, y: number) => void>} */
export const SIGNS = {
  miss(painter, x, y) {
    const cross = [x - 4, y - 4, x + 4, y + 4, x, y, x - 4, y + 4, x + 4, y - 4];
    painter.line(cross, "paper", 4.5);
    painter.line(cross, "miss", 2.2);
  },
  shed(painter, x, y) {
    painter.shape(disc(x, y, 3.7), "muted");
    painter.shape(disc(x, y, 2.3), "paper");
  },
  attack(painter, x, y) {
    painter.shape([x, y - 6, x + 6, y, x, y + 6, x - 6, y], "attack");
  },
  detection(painter, x, y) {
    painter.shape(disc(x, y, 4.8), "attack");
    painter.shape(disc(x, y, 3.3), "paper");
    painter.shape(disc(x, y, 1.8), "attack");
  },
};

/** @param {Painter} painter @param {number} x @param {number} tail @param {number} tip */
export function drawArrow(painter, x, tail, tip, ink = "muted") {
  const head = Math.sign(tail - tip) * Math.min(4.5, Math.abs(tail - tip) / 3.5);
  painter.box(x - 0.4, Math.min(tail, tip), 0.8, Math.abs(tail - tip), ink);
  painter.shape([x, tip, x - head * 0.55, tip + head, x + head * 0.55, tip + head], ink);
}

/**
 * @param {Painter} painter
 * @param {number} left
 * @param {number} top
 * @param {number} right
 * @param {number} bottom
 */
export function drawOutline(painter, left, top, right, bottom, ink = "text") {
  painter.line([left, top, right, top, right, bottom, left, bottom, left, top], ink, 1.3);
}

/** @type {(painter: Painter, left: number, top: number, right: number, bottom: number) => void} */
export function drawBlindfold(painter, left, top, right, bottom) {
  painter.box(left, top, right - left, bottom - top, "attack", 0.1);
  painter.line(
    [left, top, right, top, right, bottom, left, bottom, left, top],
    "attack",
    1,
    [2, 2],
  );
}

/**
 * Only what this run can show, so that the legend stays still while the view moves.
 * @param {import("./run.js").Run} run
 * @returns {[boolean, string, (painter: Painter, x: number, y: number) => void][]}
 */
function legendEntries(run) {
  /** @type {(ink: string, opacity?: number) => (painter: Painter, x: number, y: number) => void} */
  const swatch = (ink, opacity) => (painter, x, y) =>
    painter.box(x - 8, y - 5, 16, 10, ink, opacity);
  const bars = (/** @type {Painter} */ painter, /** @type {number} */ x, /** @type {number} */ y) =>
    [5, 12, 8].forEach((height, i) =>
      painter.box(x - 8 + 5.3 * i, y + 6 - height, 5.3, height, "realtime", 0.8),
    );
  return [
    [run.tasks.some((task) => !task.security), "real-time job", swatch("realtime")],
    [run.tasks.some((task) => task.security), "security job", swatch("security")],
    [true, "waiting", swatch("realtime", 0.22)],
    [true, "load (height is share of processor)", bars],
    [true, "release", (painter, x, y) => drawArrow(painter, x + 4, y + 7, y - 7)],
    [true, "deadline", (painter, x, y) => drawArrow(painter, x + 4, y - 7, y + 7)],
    [run.missed > 0, "missed deadline", SIGNS.miss],
    [run.losses.jobs.some((job) => run.jobs.fates[job] % 2 === 0), "shed job", SIGNS.shed],
    [
      run.sections.tasks.length > 0,
      "atomic section",
      (painter, x, y) => drawOutline(painter, x - 8, y - 5, x + 8, y + 5),
    ],
    [run.budget?.lows.some((low) => low < 0n) ?? false, "budget overrun", swatch("miss", 0.4)],
    [run.attacks.length > 0, "attack", SIGNS.attack],
    [
      run.attacks.some((attack) => attack.goneAt !== null),
      "attack in place",
      swatch("attack", 0.3),
    ],
    [
      run.attacks.some((attack) => attack.blinds.length > 0),
      "check blinded",
      (painter, x, y) => drawBlindfold(painter, x - 8, y - 5, x + 8, y + 5),
    ],
    [run.attacks.some((attack) => attack.detector !== null), "detection", SIGNS.detection],
    [run.escalated !== null, "escalation", swatch("escalation", 0.25)],
  ];
}

/**
 * Flows the legend into rows of 20 pixels.
 * @param {import("./run.js").Run} run
 * @param {number} width
 */
export function layOutLegend(run, width) {
  const entries = [];
  let [x, y] = [0, 10];
  for (const [wanted, label, draw] of legendEntries(run)) {
    if (!wanted) continue;
    const needed = 22 + textWidth(label);
    if (x > 0 && x + needed > width) [x, y] = [0, y + 20];
    entries.push({ label, draw, x, y });
    x += needed + 14;
  }
  return { entries, height: y + 10 };
}
