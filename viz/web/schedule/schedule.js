// The chart's state, and what keeps the page in step with it.

import { writeAddress } from "./address.js";
import { drawChart, sceneOf } from "./chart.js";
import { element, part } from "./elements.js";
import { layOut } from "./layout.js";
import { drawOverview, wholeRunScale } from "./overview.js";
import { CanvasPainter, SvgPainter, fitText } from "./painters.js";
import { STYLE } from "./style.js";
import { exactTime, roundedTime } from "./time.js";
import { View } from "./view.js";

const MOST_UNFOLDED_TASKS = 10;

export class Schedule {
  /** @param {import("./run.js").Run} run */
  constructor(run) {
    this.run = run;
    this.canvas = part("canvas", "chart");
    this.view = View.of(run.horizon, run.firstView);
    this.realtimeCount = run.tasks.filter((task) => !task.security).length;
    this.folded = this.realtimeCount > MOST_UNFOLDED_TASKS;
    /** @type {import("./places.js").Place | undefined} */
    this.place = undefined;
    this.layout = this.layoutFor(this.canvas.clientWidth);
    this.pendingFrame = 0;
    this.pendingAddress = 0;
  }

  get scene() {
    return sceneOf(this.run, this.layout, this.view);
  }

  /** @param {number} width */
  layoutFor(width, top = 0) {
    return layOut(
      this.run,
      { folded: this.folded, task: this.place?.task, attack: this.place?.attack },
      Math.max(width, 200),
      top,
    );
  }

  /** For when the rows, the width or the colours have changed. */
  rearrange() {
    this.layout = this.layoutFor(this.canvas.clientWidth);
    drawOverview(part("canvas", "overview"), this.run, this.layout);
    part("button", "fold").textContent = this.folded
      ? `Unfold ${this.realtimeCount} tasks`
      : "Fold real-time";
    this.draw();
  }

  /** @param {View} view */
  show(view) {
    this.view = view;
    part("div", "tip").hidden = true;
    this.pendingFrame ||= requestAnimationFrame(() => this.draw());
    // Browsers ration changes of address, so it follows only once the view is at rest.
    clearTimeout(this.pendingAddress);
    this.pendingAddress = window.setTimeout(
      () => writeAddress({ span: view.span, folded: this.folded, placeId: this.place?.id ?? "" }),
      120,
    );
  }

  draw() {
    cancelAnimationFrame(this.pendingFrame);
    this.pendingFrame = 0;
    const { scene, layout } = this;
    drawChart(new CanvasPainter(this.canvas, layout.width, layout.height), scene, this.place);
    const whole = wholeRunScale(this.run, layout);
    const [left, right] = [whole.x(scene.scale.span.from), whole.x(scene.scale.span.to)];
    Object.assign(part("div", "brush").style, {
      left: `${left - 2}px`,
      width: `${right - left + 4}px`,
    });
    part("output", "range").value = this.rangeText();
    this.explainGaps(scene);
  }

  rangeText() {
    const { from, to } = this.view.span;
    const { tickNs } = this.run;
    return `${roundedTime(to - from, tickNs)} from ${exactTime(from, tickNs)}`;
  }

  /** @param {import("./chart.js").Scene} scene */
  explainGaps({ gaps, detail, scale }) {
    const note = part("p", "no-detail");
    note.hidden = gaps.length === 0;
    if (note.hidden) return;
    const { tickNs, binWidth } = this.run;
    const where = detail.length > 0 ? "Under the grey bar" : "For this stretch";
    note.textContent = `${where}, this report holds no single slices, only the load per ${roundedTime(binWidth, tickNs)}. `;
    // Another report could hold about as long a stretch as this one's longest.
    const longest = Math.max(...this.run.detail.map(({ from, to }) => Number(to - from)));
    if (this.view.length > longest) {
      note.append(
        "Jump to a place to see its slices, or zoom in anywhere to learn how to get them.",
      );
      return;
    }
    const [from, to] = [scale.span.from, scale.span.to].map((time) =>
      exactTime(time, tickNs).replace(" ", ""),
    );
    note.append(
      "To see them, repeat the run with ",
      element("code", `--from ${from} --to ${to}`),
      ".",
    );
  }

  /** The view as it stands, in the light colours. @param {number} width */
  toSvg(width) {
    const layout = this.layoutFor(width, 30);
    const painter = new SvgPainter(part("div", "printed-chart"));
    const title = `${fitText(this.run.name || STYLE.untitled, width / 2, 14)}: ${this.rangeText()}`;
    painter.text(STYLE.margin, 16, title, { size: 14, bold: true });
    drawChart(painter, sceneOf(this.run, layout, this.view), this.place);
    return painter.finish(layout.width, layout.height);
  }
}
