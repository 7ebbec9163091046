// Times as text, written as viz/svg/time_axis.cpp and scenarios/text/time_format.cpp write them.
// tests/browser/agreement.js checks that they agree.

import { STYLE } from "./style.js";

/** @typedef {{name: string, ns: bigint}} Unit */

const DECIMAL_UNITS = STYLE.decimalUnits.map(({ name, ns }) => ({ name, ns: BigInt(ns) }));
const STEP_FACTORS = STYLE.axisStepFactors.map(BigInt);

/** @param {bigint} ns @returns {Unit} */
function unitFor(ns) {
  return DECIMAL_UNITS.find((unit) => ns >= unit.ns) ?? DECIMAL_UNITS[DECIMAL_UNITS.length - 1];
}

/**
 * @param {bigint} ns
 * @param {Unit} unit
 * @param {bigint} step The value of the last digit wanted.
 */
function decimal(ns, unit, step) {
  let text = `${ns / unit.ns}${step < unit.ns ? "." : ""}`;
  for (let place = unit.ns; place > step;) {
    place /= 10n;
    text += (ns / place) % 10n;
  }
  return text;
}

/**
 * With every digit, as in "2.5 ms".
 * @param {bigint} ticks
 * @param {bigint} tickNs
 * @returns {string}
 */
export function exactTime(ticks, tickNs) {
  if (ticks <= 0n) return ticks === 0n ? "0" : `−${exactTime(-ticks, tickNs)}`;
  const unit = unitFor(ticks * tickNs);
  const figure = decimal(ticks * tickNs, unit, 1n);
  return `${figure.includes(".") ? figure.replace(/\.?0*$/, "") : figure} ${unit.name}`;
}

/** With four significant digits. @param {bigint} ticks @param {bigint} tickNs */
export function roundedTime(ticks, tickNs) {
  const unit = unitFor(ticks * tickNs);
  const figure = Number(ticks * tickNs) / Number(unit.ns);
  return `${figure >= 1000 ? Math.round(figure) : Number(figure.toPrecision(4))} ${unit.name}`;
}

/** @param {number} share */
export function percent(share) {
  if (share <= 0) return "0";
  return share < 0.001 ? "<0.1%" : `${(100 * Math.min(share, 1)).toFixed(1)}%`;
}

/** @param {bigint} spanNs @param {bigint} endNs @returns {Unit} */
function axisUnit(spanNs, endNs) {
  const long = STYLE.longAxisUnits.find(({ leastSpanNs }) => spanNs >= leastSpanNs);
  return long ? { name: long.name, ns: BigInt(long.ns) } : unitFor(endNs);
}

/**
 * Round times on a scale, with labels that do not touch.
 * @param {import("./view.js").Scale} scale
 * @param {bigint} tickNs
 */
export function axisMarks(scale, tickNs) {
  const [start, end] = [scale.span.from * tickNs, scale.span.to * tickNs];
  const unit = axisUnit(end - start, end);
  const pixelsPerNs = scale.pixelsPerTick / Number(tickNs);
  const label = (/** @type {bigint} */ ns, /** @type {bigint} */ step) =>
    ns === 0n ? "0" : `${decimal(ns, unit, step)} ${unit.name}`;
  const fits = (/** @type {bigint} */ step) =>
    step >= tickNs &&
    Number(step) * pixelsPerNs >=
      Math.max(STYLE.leastAxisStepPixels, 7 * label(end, step).length + 20);
  const largestFactor = STEP_FACTORS[STEP_FACTORS.length - 1];
  // Minutes, hours and days are not divided.
  let decade = unit.ns > DECIMAL_UNITS[0].ns ? unit.ns : 1n;
  while (!fits(largestFactor * decade)) decade *= 10n;
  const step = decade * (STEP_FACTORS.find((factor) => fits(factor * decade)) ?? largestFactor);

  const marks = [];
  for (let ns = ((start + step - 1n) / step) * step; ns <= end; ns += step) {
    const x = scale.x(ns / tickNs) + Number(ns % tickNs) * pixelsPerNs;
    if (scale.shows(x)) marks.push({ x, label: label(ns, step) });
  }
  return marks;
}
