// The list of places, and the buttons in the tables that lead to them.

import { element, part } from "./elements.js";
import { counted } from "./layout.js";
import { findPlace, neighbourId, placeGroups } from "./places.js";
import { View } from "./view.js";

/** More would make the list slow; the arrows beside it step through the rest. */
const MOST_LISTED = 500;

export class Jumps {
  /** @param {import("./schedule.js").Schedule} schedule */
  constructor(schedule) {
    this.schedule = schedule;
    this.groups = placeGroups(schedule.run);
    this.list = part("select", "places");
    for (const { title, kind, count, place } of this.groups) {
      const listed = Math.min(count, MOST_LISTED);
      const group = element(
        "optgroup",
        ...Array.from({ length: listed }, (_, i) => new Option(place(i).label, `${kind}-${i}`)),
      );
      const total = kind === "miss" ? schedule.run.missed : count;
      group.label = listed < total ? `${title} (${counted(listed)} of ${counted(total)})` : title;
      this.list.append(group);
    }
    this.list.addEventListener("change", () => this.go(this.list.value));
    this.addTableButtons();
  }

  /** Makes a place the current one, or none, and leaves the view alone. @param {string} id */
  select(id) {
    const place = (this.schedule.place = findPlace(this.groups, id));
    this.list.value = place?.id ?? "";
    if (place && this.list.selectedIndex < 0)
      this.list.add(new Option(place.label, place.id, false, true));
    return place;
  }

  /** @param {string} id */
  go(id) {
    const { schedule } = this;
    const place = this.select(id);
    schedule.show(place ? View.of(schedule.run.horizon, place.span, 0.2) : schedule.view);
    schedule.rearrange();
  }

  /** @param {1 | -1} direction */
  step(direction) {
    this.go(neighbourId(this.groups, this.schedule.place, direction));
  }

  /** Turns the names in the tables into links to their places. */
  addTableButtons() {
    const { run } = this.schedule;
    const worsts = run.tasks.filter((task) => task.worst);
    const ids = {
      attacks: new Map(run.attacks.map(({ name }, index) => [name, `attack-${index}`])),
      responses: new Map(worsts.map(({ name }, index) => [name, `worst-${index}`])),
    };
    for (const [section, idOf] of Object.entries(ids)) {
      for (const cell of document.querySelectorAll(`#${section} td:first-child`)) {
        const id = idOf.get(cell.textContent ?? "");
        if (!id) continue;
        const button = Object.assign(element("button", ...cell.childNodes), {
          className: "jump",
          title: "Show in the schedule",
        });
        button.addEventListener("click", () => {
          this.go(id);
          part("section", "schedule").scrollIntoView();
          this.schedule.canvas.focus({ preventScroll: true });
        });
        cell.append(button);
      }
    }
  }
}
