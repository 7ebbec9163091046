// Starts the report's chart, and binds its buttons and keys.

import { readAddress } from "./address.js";
import { element, part } from "./elements.js";
import { followGestures } from "./gestures.js";
import { Jumps } from "./jumps.js";
import { readRun } from "./run.js";
import { Schedule } from "./schedule.js";
import { STYLE } from "./style.js";
import { View } from "./view.js";

const PRINT_WIDTH = 860;

const schedule = new Schedule(readRun(JSON.parse(part("script", "run").text)));
const jumps = new Jumps(schedule);

function exportSvg() {
  const svg = new XMLSerializer().serializeToString(schedule.toSvg(STYLE.pictureWidth));
  const { from, to } = schedule.view.span;
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(element("a"), { href, download: `schedule-${from}-${to}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function toggleFold() {
  schedule.folded = !schedule.folded;
  schedule.show(schedule.view);
  schedule.rearrange();
}

function followAddress() {
  const address = readAddress();
  if (address) {
    schedule.view = View.of(schedule.run.horizon, address.span);
    schedule.folded = address.folded;
    jumps.select(address.placeId);
  }
  schedule.rearrange();
  if (address) part("section", "schedule").scrollIntoView();
}

/** @type {{button?: string, keys: string[], act: () => void}[]} */
const ACTIONS = [
  { button: "zoom-in", keys: ["+", "="], act: () => schedule.show(schedule.view.zoomed(2)) },
  { button: "zoom-out", keys: ["-", "_"], act: () => schedule.show(schedule.view.zoomed(1 / 2)) },
  { button: "whole", keys: ["0", "Home"], act: () => schedule.show(schedule.view.zoomed(0)) },
  { button: "previous", keys: ["p"], act: () => jumps.step(-1) },
  { button: "next", keys: ["n"], act: () => jumps.step(1) },
  { button: "fold", keys: ["f"], act: toggleFold },
  { button: "export", keys: [], act: exportSvg },
  { keys: ["ArrowLeft"], act: () => schedule.show(schedule.view.panned(-0.2)) },
  { keys: ["ArrowRight"], act: () => schedule.show(schedule.view.panned(0.2)) },
];

for (const { button, act } of ACTIONS) {
  if (button) part("button", button).addEventListener("click", act);
}
addEventListener("keydown", (event) => {
  const action = ACTIONS.find(({ keys }) => keys.includes(event.key));
  const card = part("div", "chart-card");
  const meant = card.matches(":focus-within, :hover") && event.target !== jumps.list;
  if (!action || !meant || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action.act();
});
part("button", "fold").hidden = schedule.realtimeCount < 2;
followGestures(schedule);
addEventListener("hashchange", followAddress);
addEventListener("themechange", () => schedule.rearrange());
addEventListener("resize", () => schedule.rearrange());
addEventListener("beforeprint", () =>
  part("div", "printed-chart").replaceChildren(schedule.toSvg(PRINT_WIDTH)),
);
followAddress();
