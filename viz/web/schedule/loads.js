// Sums what each lane did in each column of the view: from slices where the report has them, and
// from the summaries of the whole run elsewhere.

import { forEachBin, slicesIn } from "./run.js";
import { STYLE, SYMBOLS } from "./style.js";

/** @typedef {import("./chart.js").Scene} Scene */
/**
 * @typedef {{exact: Float32Array, summed: Float32Array, dense: boolean}} LaneLoad Pixels of work by
 *   column.
 */

export const COLUMN_WIDTH = 2;

/**
 * Adds a load over some pixels, counted from the left of the chart.
 * @param {Float32Array} columns
 * @param {number} from
 * @param {number} to
 * @param {number} share
 */
export function spread(columns, from, to, share) {
  for (let column = Math.floor(from / COLUMN_WIDTH); from < to; column++) {
    const end = Math.min(to, (column + 1) * COLUMN_WIDTH);
    columns[column] += (end - from) * share;
    from = end;
  }
}

/** @param {Scene} scene @param {LaneLoad[]} loads */
function addSlices({ run, layout, scale, detail }, loads) {
  const x = scale.across(run.slices.edges);
  const [counts, crowded, lastStart] = [0, 0, -Infinity].map((value) =>
    new Float64Array(loads.length).fill(value),
  );
  for (const window of detail) {
    const [left, right] = [scale.edge(window.from), scale.edge(window.to)];
    const [first, end] = slicesIn(run.slices, window);
    for (let slice = first; slice < end; slice++) {
      const lane = layout.laneOf[run.slices.tasks[slice]];
      const from = Math.max(x(2 * slice), left) - scale.left;
      const to = Math.min(x(2 * slice + 1), right) - scale.left;
      spread(loads[lane].exact, from, to, 1);
      counts[lane]++;
      if (to - from < 0.7 && from - lastStart[lane] < 3) crowded[lane]++;
      lastStart[lane] = from;
    }
  }
  // Slices thinner than a pixel and this close would paint a solid bar, whatever their load.
  loads.forEach(
    (load, lane) =>
      (load.dense =
        crowded[lane] >= STYLE.leastCrowdedSlices &&
        STYLE.crowdedOneIn * crowded[lane] > counts[lane]),
  );
}

/** @param {Scene} scene @returns {LaneLoad[]} By lane. */
export function measureLoads(scene) {
  const { run, layout, scale } = scene;
  const columns = () => new Float32Array(Math.ceil(scale.width / COLUMN_WIDTH));
  const loads = layout.lanes.map(() => ({ exact: columns(), summed: columns(), dense: false }));
  addSlices(scene, loads);
  for (const gap of scene.gaps) {
    forEachBin(run, gap, (bin, part) => {
      const [from, to] = [scale.edge(part.from) - scale.left, scale.edge(part.to) - scale.left];
      for (let lane = 0; lane < loads.length; lane++)
        spread(loads[lane].summed, from, to, layout.lanes[lane].load[bin]);
    });
  }
  return loads;
}

/**
 * A bar for each run of columns of equal height. The least load still shows.
 * @param {import("./painters.js").Painter} painter
 * @param {Float32Array} columns
 * @param {{left: number, right: number, top: number, bottom: number}} area
 * @param {string} ink
 */
export function drawLoad(
  painter,
  columns,
  { left, right, top, bottom },
  ink,
  opacity = SYMBOLS.load.opacity,
) {
  const heights = columns.map(
    (work) => work && Math.max(1, Math.round((2 * work * (bottom - top)) / COLUMN_WIDTH) / 2),
  );
  for (let first = 0, end = 0; first < heights.length; first = end) {
    const height = heights[first];
    while (heights[end] === height) end++;
    const x = left + first * COLUMN_WIDTH;
    if (height > 0)
      painter.box(
        x,
        bottom - height,
        Math.min(left + end * COLUMN_WIDTH, right) - x,
        height,
        ink,
        opacity,
      );
  }
}
