// Says what is under the pointer.

import { attackExtent } from "./attacks.js";
import { budgetAt } from "./budget.js";
import { firstAfter } from "./columns.js";
import { jobAt, slicesIn } from "./run.js";
import { exactTime, percent, roundedTime } from "./time.js";

/** @typedef {import("./chart.js").Scene} Scene */
/** @typedef {import("./layout.js").Lane} Lane */
/** @typedef {import("./run.js").Run} Run */
/** @typedef {{title: string, facts: string[][]}} Tip Each fact is a label and a value. */

/** How near the pointer must come to something thin. */
const REACH = 4;

/** @param {Run} run @param {number} index @returns {Tip} */
function jobTip(run, index) {
  const job = jobAt(run, index);
  const task = run.tasks[job.task];
  const time = (/** @type {bigint} */ ticks) => exactTime(ticks, run.tickNs);
  const facts = [["released", time(job.release)]];
  if (job.delay > 0n) facts.push(["jitter", time(job.delay)]);
  facts.push(["deadline", time(job.deadline) + (job.missed ? ", missed" : "")]);
  facts.push([job.fate === "unfinished" ? "still pending at" : job.fate, time(job.end)]);
  if (job.fate === "finished") facts.push(["response time", time(job.end - job.release)]);
  if (task.bound !== null) facts.push(["bound", time(task.bound)]);
  return { title: `${task.name}, job ${job.number}`, facts };
}

/**
 * The task's first job to end after a time, if it was released by then.
 * @param {Run} run
 * @param {number} task
 * @param {bigint} time
 */
function pendingJob({ jobs }, task, time) {
  const index = firstAfter(jobs.ends, time, jobs.first[task], jobs.first[task + 1]);
  return index < jobs.first[task + 1] && jobs.releases[index] <= time ? index : undefined;
}

/**
 * The lane's slice or section nearest to a pixel, if any is in reach.
 * @param {Scene} scene
 * @param {Run["slices"]} slices
 * @param {Lane} lane
 * @param {number} x
 */
function nearestSlice({ layout, scale }, slices, lane, x) {
  const edge = scale.across(slices.edges);
  const [first, end] = slicesIn(slices, {
    from: scale.time(x - REACH),
    to: scale.time(x + REACH) + 1n,
  });
  let nearest;
  for (let index = first, least = Infinity; index < end; index++) {
    const distance = Math.max(edge(2 * index) - x, x - edge(2 * index + 1));
    if (layout.lanes[layout.laneOf[slices.tasks[index]]] === lane && distance < least)
      [nearest, least] = [index, distance];
  }
  if (nearest === undefined) return undefined;
  return {
    task: slices.tasks[nearest],
    from: slices.edges[2 * nearest],
    to: slices.edges[2 * nearest + 1],
  };
}

/** @param {Scene} scene @param {Lane} lane @param {number} x */
function nearbyLoss({ run, scale }, lane, x) {
  const [first, end] = [scale.time(x - REACH), scale.time(x + REACH)].map((time) =>
    firstAfter(run.losses.times, time),
  );
  return run.losses.jobs.slice(first, end).find((job) => lane.tasks.includes(run.jobs.tasks[job]));
}

/** @param {Scene} scene @param {bigint} time */
function hasDetail(scene, time) {
  return scene.detail.some(({ from, to }) => from <= time && time < to);
}

/** @param {Scene} scene @param {Lane} lane @param {number} x @returns {Tip | undefined} */
function laneTip(scene, lane, x) {
  const { run } = scene;
  const time = scene.scale.time(x);
  const loss = nearbyLoss(scene, lane, x);
  if (loss !== undefined) return jobTip(run, loss);
  const slice = nearestSlice(scene, run.slices, lane, x);
  const waiting = lane.tasks.length === 1 ? pendingJob(run, lane.tasks[0], time) : undefined;
  const job = slice ? pendingJob(run, slice.task, slice.from) : waiting;
  if (job !== undefined) {
    const tip = jobTip(run, job);
    const section = nearestSlice(scene, run.sections, lane, x);
    for (const [label, span] of /** @type {const} */ ([
      ["this slice", slice],
      ["atomic section", section],
    ])) {
      if (span)
        tip.facts.push([
          label,
          `${exactTime(span.to - span.from, run.tickNs)} from ${exactTime(span.from, run.tickNs)}`,
        ]);
    }
    return tip;
  }
  if (hasDetail(scene, time)) return undefined;
  const load = `${percent(lane.load[Number(time / run.binWidth)])} over ${roundedTime(run.binWidth, run.tickNs)}`;
  const title = lane.tasks.length === 1 ? run.tasks[lane.tasks[0]].name : lane.label;
  return {
    title,
    facts: [
      ["load", load],
      ["detail", "none here"],
    ],
  };
}

/**
 * @param {Scene} scene
 * @param {NonNullable<Run["budget"]>} budget
 * @param {bigint} at
 * @returns {Tip}
 */
function budgetTip(scene, budget, at) {
  const time = (/** @type {bigint} */ ticks) => exactTime(ticks, scene.run.tickNs);
  const bin = Number(at / scene.run.binWidth);
  const left = hasDetail(scene, at)
    ? time(budgetAt(budget, at))
    : `${time(budget.lows[bin])} to ${time(budget.highs[bin])}`;
  return {
    title: budget.label,
    facts: [
      ["at", time(at)],
      ["left", left],
    ],
  };
}

/**
 * @param {Scene} scene
 * @param {Run["attacks"]} attacks
 * @param {number} x
 * @returns {Tip | undefined}
 */
function attackTip({ run, scale }, attacks, x) {
  const near = (/** @type {bigint} */ time) => Math.abs(scale.x(time) - x) <= 2 * REACH;
  const attack =
    attacks.find(({ unseen }) => near(unseen.from) || near(unseen.to)) ??
    attacks
      .map((each) => ({ ...each, ...attackExtent(each) }))
      .find(({ from, to }) => scale.x(from) <= x && x <= scale.x(to));
  if (!attack) return undefined;
  const time = (/** @type {bigint} */ ticks) => exactTime(ticks, run.tickNs);
  const { from, to } = attack.unseen;
  const facts = [["starts", time(from)]];
  if (attack.goneAt !== null) facts.push(["ends", time(attack.goneAt)]);
  if (attack.detector === null) facts.push(["detected", "no"]);
  else
    facts.push(
      ["detected", time(to)],
      ["by", run.tasks[attack.detector].name],
      ["latency", time(to - from)],
    );
  return { title: attack.name, facts };
}

/** @param {Scene} scene @param {number} x @param {number} y @returns {Tip | undefined} */
export function tipAt(scene, x, y) {
  const { run, layout, scale } = scene;
  if (x < scale.left || x >= scale.right) return undefined;
  const under = (/** @type {import("./layout.js").Row} */ row) => row.top <= y && y < row.bottom;
  if (run.budget && layout.budget && under(layout.budget))
    return budgetTip(scene, run.budget, scale.time(x));
  const lane = layout.lanes.find(under);
  return lane
    ? laneTip(scene, lane, x)
    : attackTip(scene, layout.attackRows.find(under)?.attacks ?? [], x);
}
