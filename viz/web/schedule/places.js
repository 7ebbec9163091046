// The places that a reader can jump to.

import { attackExtent } from "./attacks.js";
import { jobAt, slicesIn } from "./run.js";
import { exactTime } from "./time.js";

/** @typedef {import("./run.js").Run} Run */
/** @typedef {import("./run.js").Span} Span */
/**
 * @typedef {object} Place
 * @property {string} id For the address, such as "attack-0".
 * @property {string} label
 * @property {Span} span What to bring into view.
 * @property {Span} [marked] What to bracket in the task's lane.
 * @property {number} [task]
 * @property {number} [attack]
 */
/**
 * @typedef {{title: string, kind: string, count: number, place: (index: number) => Omit<Place,
 *   "id">}} PlaceGroup
 */

/**
 * The last few slices before a time, if the report has them.
 * @param {Run} run
 * @param {bigint} time
 * @returns {Span}
 */
function leadUpTo(run, time) {
  const window = run.detail.find(({ from, to }) => from < time && time <= to);
  if (!window) return { from: time - run.binWidth, to: time };
  const [first, end] = slicesIn(run.slices, { from: window.from, to: time });
  return { from: end - first > 40 ? run.slices.edges[2 * (end - 40)] : window.from, to: time };
}

/**
 * Places are made on demand, since an overloaded run has a great many misses.
 * @param {Run} run
 * @returns {PlaceGroup[]}
 */
export function placeGroups(run) {
  const time = (/** @type {bigint} */ ticks) => exactTime(ticks, run.tickNs);
  /** @type {<T>(title: string, kind: string, items: T[], place: (item: T) => Omit<Place, "id">) => PlaceGroup} */
  const group = (title, kind, items, place) => ({
    title,
    kind,
    count: items.length,
    place: (index) => place(items[index]),
  });
  const attacks = run.attacks.map((attack, index) => ({ ...attack, index }));
  const detections = attacks.flatMap(({ detector, ...attack }) =>
    detector === null ? [] : [{ ...attack, detector }],
  );
  const misses = run.losses.jobs.filter((job) => run.jobs.fates[job] % 2);
  const worsts = run.tasks.flatMap(({ name, worst }, task) =>
    worst ? [{ name, worst, task }] : [],
  );
  return [
    group("Attacks", "attack", attacks, (attack) => ({
      label: `${attack.name} at ${time(attack.unseen.from)}`,
      span: attackExtent(attack),
      attack: attack.index,
    })),
    group("Detections", "detection", detections, ({ name, unseen, detector, index }) => ({
      label: `${name} seen by ${run.tasks[detector].name} at ${time(unseen.to)}`,
      span: leadUpTo(run, unseen.to),
      attack: index,
      task: detector,
    })),
    group("Escalation", "escalation", run.escalated ? [run.escalated] : [], (span) => ({
      label: `escalation at ${time(span.from)}`,
      span,
    })),
    group("Missed deadlines", "miss", misses, (index) => {
      const { task, number, release, deadline, end } = jobAt(run, index);
      const span = { from: release, to: end - deadline < deadline - release ? end : deadline };
      return {
        label: `${run.tasks[task].name} job ${number} misses at ${time(deadline)}`,
        span,
        marked: span,
        task,
      };
    }),
    group("Worst response times", "worst", worsts, ({ name, worst, task }) => ({
      label: `${name} takes ${time(worst.to - worst.from)}`,
      span: worst,
      marked: worst,
      task,
    })),
  ].filter(({ count }) => count > 0);
}

/** @param {PlaceGroup[]} groups @param {string} id @returns {Place | undefined} */
export function findPlace(groups, id) {
  const [, kind, index] = /^([a-z]+)-(0|[1-9]\d*)$/.exec(id) ?? [];
  const group = groups.find((candidate) => candidate.kind === kind);
  return group && Number(index) < group.count ? { id, ...group.place(Number(index)) } : undefined;
}

/**
 * The id of the place after or before another, going round.
 * @param {PlaceGroup[]} groups
 * @param {Place | undefined} place
 * @param {1 | -1} step
 */
export function neighbourId(groups, place, step) {
  const [kind, index] = place?.id.split("-") ?? [];
  const at = groups.findIndex((group) => group.kind === kind);
  const next = Number(index) + step;
  if (at >= 0 && next >= 0 && next < groups[at].count) return `${kind}-${next}`;
  const group = groups[(Math.max(at, step > 0 ? -1 : 0) + step + groups.length) % groups.length];
  return group ? `${group.kind}-${step > 0 ? 0 : group.count - 1}` : "";
}
