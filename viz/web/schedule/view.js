import { TWO_TO_32 } from "./columns.js";

/** @typedef {import("./run.js").Span} Span */

const FEWEST_TICKS = 4;

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

/**
 * The stretch of a run on show. It starts at an exact tick plus a fraction, and is never changed.
 */
export class View {
  /**
   * @param {bigint} horizon
   * @param {bigint} from
   * @param {number} offset In ticks after `from`.
   * @param {number} length
   */
  constructor(horizon, from, offset, length) {
    this.horizon = horizon;
    this.length = Math.min(Math.max(length, FEWEST_TICKS), Number(horizon));
    this.from = from + BigInt(Math.floor(offset));
    this.fraction = offset - Math.floor(offset);
    const excess = this.fraction + this.length - Number(horizon - this.from);
    if (excess > 0) {
      this.from = horizon - BigInt(Math.ceil(this.length));
      this.fraction = Math.ceil(this.length) - this.length;
    }
    if (this.from < 0n) [this.from, this.fraction] = [0n, 0];
  }

  /**
   * @param {bigint} horizon
   * @param {Span} span
   * @param {number} margin On each side, as a share of the span.
   */
  static of(horizon, span, margin = 0) {
    const length = Number(span.to - span.from);
    const extra = margin > 0 ? Math.max(3, Math.round(length * margin)) : 0;
    return new View(horizon, span.from, -extra, length + 2 * extra);
  }

  /** Every tick that shows at all. @returns {Span} */
  get span() {
    const to = this.from + BigInt(Math.ceil(this.fraction + this.length));
    return { from: this.from, to: to < this.horizon ? to : this.horizon };
  }

  get isWhole() {
    return this.length >= Number(this.horizon);
  }

  /** @param {number} share Of its own length; later if positive. */
  panned(share) {
    return new View(this.horizon, this.from, this.fraction + share * this.length, this.length);
  }

  /**
   * @param {number} factor Above 1 to zoom in.
   * @param {number} pivot The share of the way across that stays put.
   */
  zoomed(factor, pivot = 0.5) {
    const length = Math.min(Math.max(this.length / factor, FEWEST_TICKS), Number(this.horizon));
    return new View(
      this.horizon,
      this.from,
      this.fraction + pivot * (this.length - length),
      length,
    );
  }
}

/** A view laid across some pixels. */
export class Scale {
  /** @param {View} view @param {number} left @param {number} right */
  constructor(view, left, right) {
    this.span = view.span;
    this.left = left;
    this.right = right;
    this.width = right - left;
    this.pixelsPerTick = this.width / view.length;
    this.origin = left - view.fraction * this.pixelsPerTick;
  }

  /** @param {bigint} time */
  x(time) {
    return this.origin + Number(time - this.span.from) * this.pixelsPerTick;
  }

  /** As `x`, but a time out of view lands on the edge. @param {bigint} time */
  edge(time) {
    return clamp(this.x(time), this.left, this.right);
  }

  /**
   * As `x`, for the times of a column by index. It subtracts their 32-bit halves apart, which is
   * exact near the view and spares a bigint for each of the many slices.
   * @param {BigInt64Array} times
   */
  across(times) {
    const halves = new Uint32Array(times.buffer, 0, 2 * times.length);
    const [low, high] = new Uint32Array(BigInt64Array.of(this.span.from).buffer);
    const { origin, pixelsPerTick } = this;
    return (/** @type {number} */ index) =>
      origin +
      ((halves[2 * index + 1] - high) * TWO_TO_32 + (halves[2 * index] - low)) * pixelsPerTick;
  }

  /** The tick under a pixel. @param {number} x */
  time(x) {
    return this.span.from + BigInt(Math.floor((x - this.origin) / this.pixelsPerTick));
  }

  /** @param {number} x */
  shows(x) {
    return x >= this.left - 0.01 && x <= this.right + 0.01;
  }
}
