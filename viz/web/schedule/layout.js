// Which rows the chart has, and where.

import { fitText, textWidth } from "./painters.js";
import { layOutLegend } from "./signs.js";
import { STYLE } from "./style.js";
import { roundedTime } from "./time.js";
import { clamp } from "./view.js";

/** @typedef {import("./run.js").Run} Run */
/**
 * @typedef {{folded: boolean, task?: number, attack?: number}} Shown The task and the attack get
 *   rows of their own.
 */
/** @typedef {{top: number, bottom: number}} Band */
/** @typedef {Band & {use: "holds" | "waits", resources: number[]}} Strip */
/** @typedef {Band & {label: string, foot: number}} Row The foot is below any strips under it. */
/**
 * @typedef {Row & {tasks: number[], security: boolean, load: Float32Array, strips: Strip[]}} Lane
 *   Waits have a strip only in a shared lane, where they would hide other tasks' jobs.
 */
/** @typedef {ReturnType<typeof layOut>} Layout */

const AXIS_HEIGHT = 24;

/** @param {number} count */
export function counted(count) {
  return count.toLocaleString("en-US");
}

/** With the priorities numbered as in the tables. @param {Run} run @param {number[]} tasks */
function priorityLabel(run, tasks) {
  const [highest, lowest] = [0, tasks.length - 1].map((i) => run.tasks[tasks[i]].priority);
  return highest === lowest ? `priority ${highest}` : `priority ${highest}–${lowest}`;
}

/** For real-time tasks under EDF. @param {Run} run @param {number[]} tasks */
function deadlineLabel(run, tasks) {
  const [shortest, longest] = [0, tasks.length - 1].map((i) =>
    roundedTime(run.tasks[tasks[i]].deadline, run.tickNs),
  );
  return shortest === longest ? `deadline ${shortest}` : `deadline ${shortest}–${longest}`;
}

/**
 * Neighbours in priority order share a lane where there are too many.
 * @param {Run} run
 * @param {boolean} security
 * @param {Shown} shown
 */
function groupTasks(run, security, shown) {
  const ordered = run.priorityOrder.filter((task) => run.tasks[task].security === security);
  /** @type {{label: string, tasks: number[]}[]} */
  const groups = [];
  const add = (/** @type {number[]} */ tasks, /** @type {string} */ label) =>
    tasks.length > 0 &&
    groups.push({ tasks, label: tasks.length === 1 ? run.tasks[tasks[0]].name : label });
  const mostLanes = security ? STYLE.mostSecurityLanes : STYLE.mostRealtimeLanes;
  const size = shown.folded && !security ? ordered.length : Math.ceil(ordered.length / mostLanes);
  const rangeLabel = run.edf && !security ? deadlineLabel : priorityLabel;
  for (let first = 0; first < ordered.length; first += size) {
    const tasks = ordered.slice(first, first + size);
    const others = tasks.filter((task) => task !== shown.task);
    const all =
      others.length < tasks.length
        ? `${counted(others.length)} others`
        : `all ${counted(size)} tasks`;
    add(others, size === ordered.length ? all : rangeLabel(run, tasks));
    add(
      tasks.filter((task) => task === shown.task),
      "",
    );
  }
  return groups;
}

/** @param {Run} run @param {number[]} tasks */
export function summedLoad(run, tasks) {
  const load = new Float32Array(run.tasks[0].load.length);
  for (const task of tasks) run.tasks[task].load.forEach((share, bin) => (load[bin] += share));
  return load;
}

/** @param {Run} run @param {Shown} shown */
function groupAttacks({ attacks }, shown) {
  const alone = (/** @type {unknown} */ _, /** @type {number} */ index) =>
    attacks.length <= STYLE.mostAttackRows + 1 ||
    index < STYLE.mostAttackRows - 1 ||
    index === shown.attack;
  const groups = attacks.filter(alone).map((attack) => ({ label: attack.name, attacks: [attack] }));
  const crowd = attacks.filter((attack, index) => !alone(attack, index));
  return crowd.length > 0
    ? [...groups, { label: `${counted(crowd.length)} more`, attacks: crowd }]
    : groups;
}

/** Hands out rows from the top down. */
class RowStack {
  /** @param {number} top */
  constructor(top) {
    this.bottom = top;
    /** @type {Row[]} */
    this.rows = [];
    /** @type {{words: string, y: number}[]} */
    this.headings = [];
  }

  /** @param {string} words */
  addHeading(words) {
    this.headings.push({ words, y: (this.bottom += STYLE.headingHeight) - 9 });
  }

  /** @template {{label: string}} T @param {T} content @param {number} height */
  addRow(content, height) {
    const row = {
      ...content,
      top: this.bottom,
      bottom: (this.bottom += height),
      foot: this.bottom,
    };
    this.rows.push(row);
    return row;
  }

  /**
   * Deals the resources that a lane's tasks hold, or wait for, out in turn to strips under it.
   * @param {Run} run
   * @param {Lane} lane The last row.
   * @param {Strip["use"]} use
   * @param {number} most
   */
  addStrips(run, lane, use, most) {
    const used = new Set(lane.tasks.flatMap((task) => [...(run[use].usedBy.get(task) ?? [])]));
    const inOrder = [...used].sort((a, b) => a - b);
    for (let strip = 0; strip < Math.min(used.size, most); strip++) {
      const top = this.bottom;
      lane.foot = this.bottom += STYLE.resourceStripHeight;
      const resources = inOrder.filter((_, place) => place % most === strip);
      lane.strips.push({ use, resources, top, bottom: lane.foot - STYLE.resourceStripGap });
    }
  }

  /** @param {Run} run @param {ReturnType<typeof groupTasks>} groups @returns {Lane[]} */
  addLanes(run, groups) {
    const [{ height }] = STYLE.laneHeights.filter(({ leastLanes }) => groups.length >= leastLanes);
    return groups.map((group) => {
      const lane = {
        ...group,
        security: run.tasks[group.tasks[0]].security,
        load: summedLoad(run, group.tasks),
        strips: [],
      };
      const shared = group.tasks.length > 1;
      const row = this.addRow(lane, shared && groups.length <= 2 ? 40 : height);
      this.addStrips(run, row, "holds", shared ? STYLE.mostHoldStrips : 1);
      if (shared) this.addStrips(run, row, "waits", 1);
      return row;
    });
  }
}

/** @param {Run} run @param {Shown} shown @param {number} width */
export function layOut(run, shown, width, top = 0) {
  const stack = new RowStack(top + AXIS_HEIGHT);
  const [realtime, security] = [false, true].map((kind) => groupTasks(run, kind, shown));
  if (realtime.length > 0) stack.addHeading(STYLE.realtimeHeading);
  const lanes = stack.addLanes(run, realtime);
  if (security.length > 0) stack.addHeading(STYLE.securityHeading);
  const budget = run.budget && stack.addRow({ label: run.budget.label }, STYLE.budgetRowHeight);
  lanes.push(...stack.addLanes(run, security));
  if (run.attacks.length > 0) stack.addHeading(STYLE.attacksHeading);
  const attackRows = groupAttacks(run, shown).map((group) =>
    stack.addRow(group, group.attacks.length > 1 ? STYLE.attackCrowdHeight : STYLE.attackRowHeight),
  );

  const laneOf = new Uint16Array(run.tasks.length);
  lanes.forEach((lane, index) => lane.tasks.forEach((task) => (laneOf[task] = index)));
  const narrow = width < 600;
  // Measured over all names, so that the time axis stays put when lanes fold.
  const names = [...run.tasks, ...run.attacks].map(({ name }) => name);
  // A range of deadlines needs more than the least width.
  if (run.edf) names.push(...groupTasks(run, false, { folded: false }).map(({ label }) => label));
  const widest = names.reduce((most, name) => Math.max(most, textWidth(name)), 0);
  const left = narrow
    ? 96
    : Math.ceil(clamp(widest, 90, STYLE.widestLabel)) + STYLE.margin + STYLE.labelGap;
  for (const row of stack.rows) row.label = fitText(row.label, left - 14);
  const bottom = stack.bottom + 4;
  const secondAxis = bottom - top > 520;
  const legendLeft = narrow ? 8 : left;
  const legend = {
    ...layOutLegend(run, width - legendLeft - 8),
    left: legendLeft,
    top: bottom + (secondAxis ? AXIS_HEIGHT : 8),
  };
  return {
    ...{ width, height: legend.top + legend.height + 4, narrow, secondAxis, legend },
    ...{
      left,
      right: width - (narrow ? 10 : STYLE.figureGap + STYLE.figureWidth),
      top: top + AXIS_HEIGHT,
      bottom,
    },
    ...{ rows: stack.rows, headings: stack.headings, lanes, laneOf, budget, attackRows },
  };
}
