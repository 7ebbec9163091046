// Mouse, wheel and touch.

import { element, part } from "./elements.js";
import { tipAt } from "./hover.js";
import { wholeRunScale } from "./overview.js";
import { View, clamp } from "./view.js";

/** @typedef {import("./schedule.js").Schedule} Schedule */

/**
 * @param {Schedule} schedule
 * @param {number} x
 * @returns {number} The share of the way across the time axis.
 */
function shareAcross({ layout }, x) {
  return clamp((x - layout.left) / (layout.right - layout.left), 0, 1);
}

/** @param {Schedule} schedule @param {PointerEvent} event */
function showTip(schedule, { offsetX: x, offsetY: y }) {
  const box = part("div", "tip");
  const tip = tipAt(schedule.scene, x, y);
  box.hidden = !tip;
  if (!tip) return;
  const facts = tip.facts.flatMap(([label, value]) => [element("dt", label), element("dd", value)]);
  box.replaceChildren(element("b", tip.title), element("dl", ...facts));
  const { width, height } = schedule.layout;
  box.style.left = `${Math.max(0, x + 14 + box.offsetWidth < width ? x + 14 : x - 14 - box.offsetWidth)}px`;
  box.style.top = `${y + 14 + box.offsetHeight < height ? y + 14 : y - 14 - box.offsetHeight}px`;
}

/** One pointer drags the view, and two pinch it. @param {Schedule} schedule */
function followPointers(schedule) {
  const { canvas } = schedule;
  /** @type {Map<number, number>} */
  const pressed = new Map();
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, event.offsetX);
    showTip(schedule, event);
  });
  canvas.addEventListener("pointermove", (event) => {
    const last = pressed.get(event.pointerId);
    if (last === undefined) return showTip(schedule, event);
    const { view, layout } = schedule;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, event.offsetX);
    if (other === undefined)
      return schedule.show(view.panned((last - event.offsetX) / (layout.right - layout.left)));
    const [before, after] = [last, event.offsetX].map((x) => Math.max(Math.abs(x - other), 20));
    schedule.show(view.zoomed(after / before, shareAcross(schedule, other)));
  });
  canvas.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") part("div", "tip").hidden = true;
  });
  canvas.addEventListener("dblclick", (event) =>
    schedule.show(
      schedule.view.zoomed(event.shiftKey ? 1 / 4 : 4, shareAcross(schedule, event.offsetX)),
    ),
  );
}

/**
 * The wheel zooms, except that it must not trap a reader who is scrolling past.
 * @param {Schedule} schedule
 */
function followWheel(schedule) {
  let lastScroll = -Infinity;
  addEventListener("wheel", (event) => {
    if (!event.defaultPrevented) lastScroll = event.timeStamp;
  });
  const onWheel = (/** @type {WheelEvent} */ event) => {
    const { view, layout } = schedule;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [across, down] = event.shiftKey
      ? [event.deltaX + event.deltaY, 0]
      : [event.deltaX, event.deltaY];
    const scrolling =
      event.timeStamp - lastScroll < 400 ||
      event.offsetX < layout.left ||
      (view.isWhole && down > 0);
    if (scrolling && !event.ctrlKey) return;
    event.preventDefault();
    if (Math.abs(across) > Math.abs(down))
      return schedule.show(view.panned((across * pixels) / (layout.right - layout.left)));
    // A pinch on a touchpad comes as a wheel with Ctrl, in much smaller steps.
    const steps = clamp((-down * pixels) / (event.ctrlKey ? 50 : 160), -1, 1);
    schedule.show(view.zoomed(2 ** steps, shareAcross(schedule, event.offsetX)));
  };
  schedule.canvas.addEventListener("wheel", onWheel, { passive: false });
}

/** @param {Schedule} schedule */
function followOverview(schedule) {
  const strip = part("canvas", "overview");
  const centreOn = (/** @type {PointerEvent} */ event) => {
    const { run, layout, view } = schedule;
    schedule.show(
      new View(
        run.horizon,
        wholeRunScale(run, layout).time(event.offsetX),
        -view.length / 2,
        view.length,
      ),
    );
  };
  strip.addEventListener("pointerdown", (event) => {
    strip.setPointerCapture(event.pointerId);
    centreOn(event);
  });
  strip.addEventListener(
    "pointermove",
    (event) => strip.hasPointerCapture(event.pointerId) && centreOn(event),
  );
}

/** @param {Schedule} schedule */
export function followGestures(schedule) {
  followPointers(schedule);
  followWheel(schedule);
  followOverview(schedule);
}
