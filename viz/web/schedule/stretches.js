// Sections, holds and waits. Unlike slices they can overlap, so their edges are not in order.

import { firstAfter, unpackNumbers, unpackTicks } from "./columns.js";

/** @typedef {ReturnType<typeof readStretches>} Stretches */

/** @param {{edges: string, tasks: string, resources?: string}} [columns] */
export function readStretches(columns = { edges: "", tasks: "" }) {
  const edges = unpackTicks(columns.edges);
  const count = edges.length / 2;
  // The latest end up to each and the earliest start from each on are in order, for a search.
  const [latestEnds, earliestStarts] = [new BigInt64Array(count), new BigInt64Array(count)];
  for (let i = 0, j = count - 1; i < count; i++, j--) {
    const [end, start] = [edges[2 * i + 1], edges[2 * j]];
    latestEnds[i] = i > 0 && latestEnds[i - 1] > end ? latestEnds[i - 1] : end;
    earliestStarts[j] = i > 0 && earliestStarts[j + 1] < start ? earliestStarts[j + 1] : start;
  }
  const [tasks, resources] = [columns.tasks, columns.resources ?? ""].map(unpackNumbers);
  /** @type {Map<number, Set<number>>} Each task's resources. */
  const usedBy = new Map();
  resources.forEach((resource, i) =>
    usedBy.set(tasks[i], (usedBy.get(tasks[i]) ?? new Set()).add(resource)),
  );
  return { edges, tasks, resources, usedBy, latestEnds, earliestStarts };
}

/**
 * @param {Stretches} stretches
 * @param {import("./run.js").Span} span
 * @returns {[number, number]} A range of indices with all that overlap it, and perhaps others.
 */
export function stretchesNear({ latestEnds, earliestStarts }, span) {
  return [firstAfter(latestEnds, span.from), firstAfter(earliestStarts, span.to - 1n)];
}

/**
 * The task that holds a resource at a time.
 * @param {Stretches} holds
 * @param {number} resource
 * @param {bigint} time
 */
export function holderAt(holds, resource, time) {
  const [first, end] = stretchesNear(holds, { from: time, to: time + 1n });
  for (let hold = first; hold < end; hold++) {
    const covers = holds.edges[2 * hold] <= time && time < holds.edges[2 * hold + 1];
    if (covers && holds.resources[hold] === resource) return holds.tasks[hold];
  }
  return undefined;
}
