// Draws the tasks' lanes.

import { firstAfter } from "./columns.js";
import { drawLoad } from "./loads.js";
import { textWidth } from "./painters.js";
import { drawResourceUse } from "./resources.js";
import { jobAt, slicesIn } from "./run.js";
import { SIGNS, drawArrow, drawOutline } from "./signs.js";
import { stretchesNear } from "./stretches.js";
import { STYLE, SYMBOLS } from "./style.js";
import { percent } from "./time.js";

/** @typedef {import("./chart.js").Scene} Scene */
/** @typedef {import("./layout.js").Lane} Lane */
/** @typedef {import("./loads.js").LaneLoad} LaneLoad */
/** @typedef {import("./painters.js").Painter} Painter */

const PIXELS_PER_MARKED_JOB = 9;

/** @param {Lane} lane */
function laneInk(lane) {
  return SYMBOLS[lane.security ? "security-job" : "realtime-job"].ink;
}

/**
 * Boxes leave room above them for arrowheads; a load takes the whole lane.
 * @param {Lane} lane
 * @param {LaneLoad} load
 */
function bodyOf({ top, bottom }, load) {
  return {
    top: top + (load.dense ? 2 : Math.round(STYLE.laneHeadroom * (bottom - top))),
    bottom: bottom - 2,
  };
}

/**
 * The jobs of a lane's one task that show in the view, unless they are too many to mark.
 * @param {Scene} scene
 * @param {Lane} lane
 */
function jobsToMark({ run, scale, detail }, lane) {
  if (lane.tasks.length > 1) return [];
  const [task] = lane.tasks;
  const { releases, ends, first } = run.jobs;
  const search = (/** @type {BigInt64Array} */ times, /** @type {bigint} */ time) =>
    firstAfter(times, time, first[task], first[task + 1]);
  const low = Math.min(
    search(ends, scale.span.from),
    search(releases, scale.span.from - run.tasks[task].deadline - 1n),
  );
  const count = search(releases, scale.span.to) - low;
  const known = run.tasks[task].allJobs ? [scale.span] : detail;
  const pixels = known.reduce((sum, span) => sum + scale.edge(span.to) - scale.edge(span.from), 0);
  return count * PIXELS_PER_MARKED_JOB > pixels
    ? []
    : Array.from({ length: count }, (_, i) => jobAt(run, low + i));
}

/**
 * @param {Painter} painter
 * @param {Scene} scene
 * @param {Lane} lane
 * @param {LaneLoad} load
 * @param {ReturnType<typeof jobsToMark>} jobs
 */
function drawBackdrop(painter, { scale, layout }, lane, load, jobs) {
  const body = bodyOf(lane, load);
  let done = scale.left;
  for (const job of jobs) {
    const left = Math.max(done, scale.edge(job.release + job.delay));
    done = Math.max(left, scale.edge(job.end));
    if (done > left)
      painter.box(
        left,
        body.top,
        done - left,
        body.bottom - body.top,
        laneInk(lane),
        SYMBOLS.pending.opacity,
      );
  }
  const all = load.summed.map((work, column) => work + load.exact[column]);
  drawLoad(
    painter,
    load.dense ? all : load.summed,
    { ...body, left: scale.left, right: scale.right },
    laneInk(lane),
  );
  const share = all.reduce((sum, work) => sum + work, 0) / scale.width;
  if (!layout.narrow)
    painter.text(scale.right + STYLE.figureGap, (lane.top + lane.bottom) / 2, percent(share), {
      size: STYLE.figureFontSize,
      ink: "muted",
    });
}

/** @param {Painter} painter @param {Scene} scene @param {LaneLoad[]} loads */
function drawSlices(painter, { run, layout, scale }, loads) {
  const x = scale.across(run.slices.edges);
  const [first, end] = slicesIn(run.slices, scale.span);
  for (let slice = first; slice < end; slice++) {
    const task = run.slices.tasks[slice];
    const index = layout.laneOf[task];
    if (loads[index].dense) continue;
    const lane = layout.lanes[index];
    const { top, bottom } = bodyOf(lane, loads[index]);
    const left = Math.max(x(2 * slice), scale.left);
    const width = Math.min(x(2 * slice + 1), scale.right) - left;
    const shared = lane.tasks.length > 1;
    // In a shared lane a hairline parts one task's box from the next.
    painter.box(
      left,
      top,
      Math.max(shared && width > 3 ? width - 1 : width, STYLE.leastBoxWidth),
      bottom - top,
      laneInk(lane),
    );
    const { name } = run.tasks[task];
    if (
      shared &&
      width > 20 &&
      bottom - top > 10 &&
      textWidth(name, STYLE.figureFontSize) < width - 6
    ) {
      painter.text(left + width / 2, (top + bottom) / 2, name, {
        size: STYLE.figureFontSize,
        ink: "paper",
        align: "middle",
      });
    }
  }
}

/** @param {Painter} painter @param {Scene} scene @param {LaneLoad[]} loads */
function drawSections(painter, { run, layout, scale }, loads) {
  const x = scale.across(run.sections.edges);
  const [first, end] = stretchesNear(run.sections, scale.span);
  for (let section = first; section < end; section++) {
    const left = Math.max(x(2 * section), scale.left);
    const right = Math.min(x(2 * section + 1), scale.right);
    if (right - left < 3) continue;
    const index = layout.laneOf[run.sections.tasks[section]];
    const { top, bottom } = bodyOf(layout.lanes[index], loads[index]);
    drawOutline(painter, left, top, right, bottom);
  }
}

/** @param {Painter} painter @param {Scene} scene */
function drawLosses(painter, { run, layout, scale }) {
  const { times, jobs } = run.losses;
  const at = scale.across(times);
  const lastMark = new Float64Array(2 * layout.lanes.length).fill(-Infinity);
  const end = firstAfter(times, scale.span.to);
  for (let loss = firstAfter(times, scale.span.from - 1n); loss < end; loss++) {
    const index = layout.laneOf[run.jobs.tasks[jobs[loss]]];
    const missed = run.jobs.fates[jobs[loss]] % 2;
    const x = at(loss);
    if (x - lastMark[2 * index + missed] < STYLE.signSpacing || !scale.shows(x)) continue;
    lastMark[2 * index + missed] = x;
    SIGNS[missed ? "miss" : "shed"](
      painter,
      x,
      (layout.lanes[index].top + layout.lanes[index].bottom) / 2,
    );
  }
}

/** @param {Painter} painter @param {Scene} scene @param {LaneLoad[]} loads */
export function drawLanes(painter, scene, loads) {
  const { layout, scale } = scene;
  const marked = layout.lanes.map((lane) => jobsToMark(scene, lane));
  layout.lanes.forEach((lane, index) =>
    drawBackdrop(painter, scene, lane, loads[index], marked[index]),
  );
  const bodies = layout.lanes.map((lane, index) => bodyOf(lane, loads[index]));
  if (scene.run.resourceNames.length > 0) drawResourceUse(painter, scene, loads, bodies);
  // Arrows go under the boxes, which may be thinner than they are.
  layout.lanes.forEach(({ top, bottom }, index) => {
    for (const job of marked[index]) {
      const [release, deadline] = [scale.x(job.release + job.delay), scale.x(job.deadline)];
      if (scale.shows(release))
        drawArrow(painter, release, bottom - 2, top + 1, SYMBOLS.release.ink);
      if (scale.shows(deadline))
        drawArrow(painter, deadline, top + 1, bottom - 2, SYMBOLS.deadline.ink);
    }
  });
  drawSlices(painter, scene, loads);
  drawSections(painter, scene, loads);
  drawLosses(painter, scene);
}
