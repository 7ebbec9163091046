// Reads a report as a person would: by its words.

import assert from "node:assert/strict";
import { tab } from "./bench.js";

const SECOND = 1_000_000_000n;
/** @type {Record<string, bigint>} */
const UNITS = {
  ns: 1n,
  us: 1000n,
  ms: 1_000_000n,
  s: SECOND,
  min: 60n * SECOND,
  h: 3600n * SECOND,
  d: 86_400n * SECOND,
};

/** The first time in a text, in nanoseconds. @param {string} text */
export function nanoseconds(text) {
  if (text === "0") return 0n;
  const [, whole, decimals = "", unit] =
    /(\d+)(?:\.(\d+))? (ns|us|ms|s|min|h|d)\b/.exec(text) ?? assert.fail(`no time in "${text}"`);
  return (BigInt(whole + decimals) * UNITS[unit]) / 10n ** BigInt(decimals.length);
}

/** The view's start exactly, and its length to four digits, in nanoseconds. */
export async function shownView() {
  const [length, from] = (await tab.texts("#range"))[0].split(" from ").map(nanoseconds);
  return { from, length, to: from + length };
}

/**
 * A section's table rows, each by its column headings.
 * @param {string} section
 * @returns {Promise<Record<string, string>[]>}
 */
export function tableRows(section) {
  return tab.evaluate(
    (id) =>
      [...document.querySelectorAll(`#${id} tbody tr`)].map((row) => {
        const headings = row.closest("table")?.querySelectorAll("th") ?? [];
        return Object.fromEntries(
          [...row.children].map((cell, i) => [headings[i].textContent, cell.textContent]),
        );
      }),
    section,
  );
}

/**
 * Moves the mouse down the middle of the chart until the tooltip has the wanted title.
 * @param {string} title
 * @returns {Promise<{facts: Record<string, string>, x: number, y: number}>} The place is on the
 *   canvas.
 */
export async function hoverOver(title) {
  const chart = await tab.locate("#chart");
  const seen = new Set();
  for (let x = chart.width / 2, y = 64; y < chart.height; y += 14) {
    await tab.mouse("mouseMoved", chart.x + x, chart.y + y);
    const [shown, ...words] = await tab.texts("#tip b, #tip dt, #tip dd");
    seen.add(shown);
    if (shown !== title) continue;
    return {
      facts: Object.fromEntries(words.flatMap((word, i) => (i % 2 ? [] : [[word, words[i + 1]]]))),
      x,
      y,
    };
  }
  return assert.fail(`no tooltip "${title}" among ${JSON.stringify([...seen])}`);
}

/** Chooses from the list of places. @param {string} id */
export async function jumpTo(id) {
  await tab.evaluate((value) => {
    const list = Object.assign(
      /** @type {HTMLSelectElement} */ (document.querySelector("#places")),
      { value },
    );
    list.dispatchEvent(new Event("change"));
  }, id);
}

/** The chart's colour at a place, as "#rrggbb". @param {{x: number, y: number}} place */
export function colourAt({ x, y }) {
  return tab.evaluate(
    (left, top) => {
      const pixel = /** @type {HTMLCanvasElement} */ (document.querySelector("#chart"))
        .getContext("2d")
        ?.getImageData(left, top, 1, 1);
      return `#${[...(pixel?.data.slice(0, 3) ?? [])].map((part) => part.toString(16).padStart(2, "0")).join("")}`;
    },
    x,
    y,
  );
}

/** Whether the page is wider than its window. */
export function overflows() {
  return tab.evaluate(() => document.documentElement.scrollWidth > innerWidth);
}

/** The words in an SVG file, as a strict XML parser reads them. @param {string} svg */
export function wordsIn(svg) {
  return tab.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, "image/svg+xml");
    if (picture.querySelector("parsererror")) throw new Error("not well-formed");
    return [...picture.querySelectorAll("text")].map((text) => text.textContent);
  }, svg);
}
