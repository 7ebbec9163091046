// The strip that shows the whole run, and where the view is in it.

import { drawCrowd } from "./attacks.js";
import { summedLoad } from "./layout.js";
import { COLUMN_WIDTH, drawLoad, spread } from "./loads.js";
import { CanvasPainter } from "./painters.js";
import { forEachBin, splitByDetail } from "./run.js";
import { STYLE } from "./style.js";
import { roundedTime } from "./time.js";
import { Scale, View } from "./view.js";

const STRIP = { top: 6, bottom: 36, height: 44 };

/** @param {import("./run.js").Run} run @param {import("./layout.js").Layout} layout */
export function wholeRunScale(run, layout) {
  return new Scale(View.of(run.horizon, { from: 0n, to: run.horizon }), layout.left, layout.right);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./run.js").Run} run
 * @param {import("./layout.js").Layout} layout
 */
export function drawOverview(canvas, run, layout) {
  const painter = new CanvasPainter(canvas, layout.width, STRIP.height);
  const scale = wholeRunScale(run, layout);
  const { top, bottom } = STRIP;
  /** @type {(span: import("./run.js").Span, y: number, height: number, ink: string, opacity?: number) => void} */
  const band = ({ from, to }, y, height, ink, opacity) =>
    painter.box(scale.x(from), y, Math.max(scale.x(to) - scale.x(from), 1.5), height, ink, opacity);

  band(scale.span, top, bottom - top, "stripe");
  // Security load is stacked on real-time load by painting their sum first.
  const realtime = run.priorityOrder.filter((task) => !run.tasks[task].security);
  for (const tasks of [run.priorityOrder, realtime]) {
    const load = summedLoad(run, tasks);
    const columns = new Float32Array(Math.ceil(scale.width / COLUMN_WIDTH));
    forEachBin(run, scale.span, (bin, part) =>
      spread(columns, scale.x(part.from) - scale.left, scale.x(part.to) - scale.left, load[bin]),
    );
    const area = { ...STRIP, left: scale.left, right: scale.right };
    drawLoad(painter, columns, area, "stripe", 1);
    drawLoad(painter, columns, area, tasks === realtime ? "realtime" : "security", 0.45);
  }
  if (run.escalated) band(run.escalated, top, bottom - top, "escalation", 0.6);
  const partial = splitByDetail(run, scale.span).gaps.length > 0;
  for (const window of partial ? run.detail : []) band(window, bottom + 2, 3, "muted");
  drawCrowd(
    painter,
    scale,
    "attack",
    run.attacks.map((attack) => attack.unseen.from),
    top + 8,
  );
  const misses = [...run.losses.times].filter(
    (_, loss) => run.jobs.fates[run.losses.jobs[loss]] % 2,
  );
  drawCrowd(painter, scale, "miss", misses, bottom - 8);

  painter.text(scale.left - STYLE.labelGap, top + 8, "whole run", { align: "end" });
  painter.text(scale.left - STYLE.labelGap, top + 22, roundedTime(run.horizon, run.tickNs), {
    size: STYLE.figureFontSize,
    ink: "muted",
    align: "end",
  });
  if (partial && !layout.narrow)
    painter.text(scale.right + STYLE.figureGap, bottom + 2, "detail", {
      size: STYLE.figureFontSize,
      ink: "muted",
    });
}
