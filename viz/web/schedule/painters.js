// Two ways to paint the same chart: on a canvas for speed, and as SVG for export and print.

import { STYLE } from "./style.js";

/**
 * @typedef {{size?: number, ink?: string, align?: "start" | "middle" | "end", bold?: boolean}} Font
 * @typedef {CanvasPainter | SvgPainter} Painter
 * An ink is the name of a colour in viz/svg/palette.hpp. Points are given as x, y, x, y, …
 */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
/** @type {Map<string, number>} */
const widthsInEms = new Map();

/** @param {string} words */
export function textWidth(words, size = STYLE.labelFontSize) {
  if (!widthsInEms.has(words)) {
    if (widthsInEms.size > 20_000) widthsInEms.clear();
    ruler.font = `100px ${STYLE.fontFamily}`;
    widthsInEms.set(words, ruler.measureText(words).width / 100);
  }
  return size * (widthsInEms.get(words) ?? 0);
}

/**
 * With an ellipsis in place of its middle if it is too wide.
 * @param {string} words
 * @param {number} width
 */
export function fitText(words, width, size = STYLE.labelFontSize) {
  if (textWidth(words, size) <= width) return words;
  const letters = [...words];
  for (let kept = Math.min(letters.length - 1, Math.floor((3 * width) / size)); kept > 1; kept--) {
    const short = [
      ...letters.slice(0, Math.ceil(kept / 2)),
      "…",
      ...letters.slice(-(kept >> 1)),
    ].join("");
    if (textWidth(short, size) <= width) return short;
  }
  return "…";
}

/** @param {Element} element Whose colours to use. */
function paletteOf(element) {
  const style = getComputedStyle(element);
  /** @type {Record<string, string>} */
  const known = {};
  return (/** @type {string} */ ink) => (known[ink] ??= style.getPropertyValue(`--${ink}`).trim());
}

export class CanvasPainter {
  /**
   * Clears the canvas.
   * @param {HTMLCanvasElement} canvas
   * @param {number} width
   * @param {number} height
   */
  constructor(canvas, width, height) {
    const [columns, rows] = [width, height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows)
      Object.assign(canvas, { width: columns, height: rows });
    canvas.style.height = `${height}px`;
    this.colour = paletteOf(canvas);
    this.ink = "";
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.clearRect(0, 0, width, height);
    this.context.lineJoin = "round";
  }

  /** @param {string} ink */
  dip(ink, opacity = 1) {
    if (ink !== this.ink)
      this.context.fillStyle = this.context.strokeStyle = this.colour((this.ink = ink));
    this.context.globalAlpha = opacity;
    return this.context;
  }

  /** @param {number[]} points */
  trace(points) {
    this.context.beginPath();
    for (let i = 0; i < points.length; i += 2) this.context.lineTo(points[i], points[i + 1]);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   * @param {string} ink
   */
  box(x, y, width, height, ink, opacity = 1) {
    this.dip(ink, opacity).fillRect(x, y, width, height);
  }

  /** @param {number[]} points @param {string} ink */
  shape(points, ink, opacity = 1) {
    this.trace(points);
    this.dip(ink, opacity).fill();
  }

  /** @param {number[]} points @param {string} ink @param {number[]} dashes */
  line(points, ink, width = 1, dashes = []) {
    this.trace(points);
    this.context.lineWidth = width;
    this.context.setLineDash(dashes);
    this.dip(ink).stroke();
  }

  /** @param {number[][]} segments Each from x, y to x, y. @param {string} ink */
  segments(segments, ink, width = 1) {
    this.context.beginPath();
    for (const [x, y, toX, toY] of segments) {
      this.context.moveTo(x, y);
      this.context.lineTo(toX, toY);
    }
    this.context.lineWidth = width;
    this.context.setLineDash([]);
    this.dip(ink).stroke();
  }

  /**
   * @param {number} x
   * @param {number} y The middle of the letters.
   * @param {string} words
   * @param {Font} font
   */
  text(
    x,
    y,
    words,
    { size = STYLE.labelFontSize, ink = "text", align = "start", bold = false } = {},
  ) {
    this.context.font = `${bold ? "bold " : ""}${size}px ${STYLE.fontFamily}`;
    this.context.textAlign = align === "middle" ? "center" : align;
    this.dip(ink).fillText(words, x, y + STYLE.baselineDrop * size);
  }
}

/** @param {number} pixels */
function hundredths(pixels) {
  return Math.round(pixels * 100) / 100;
}

export class SvgPainter {
  /** @param {Element} palette An element that has the colours to use. */
  constructor(palette) {
    this.colour = paletteOf(palette);
    this.svg = document.createElementNS(SVG_NAMESPACE, "svg");
    this.svg.setAttribute("font-family", STYLE.fontFamily);
    this.svg.setAttribute("stroke-linejoin", "round");
    /** Boxes in a row that are painted alike share a path. */
    this.boxes = { ink: "", opacity: 1, outline: "" };
  }

  /** @param {string} tag @param {Record<string, string | number>} attributes */
  add(tag, attributes) {
    this.flush();
    const element = this.svg.appendChild(document.createElementNS(SVG_NAMESPACE, tag));
    for (const [name, value] of Object.entries(attributes))
      element.setAttribute(name, String(value));
    return element;
  }

  flush() {
    const { ink, opacity, outline } = this.boxes;
    this.boxes.outline = "";
    if (outline) this.add("path", { d: outline, fill: this.colour(ink), "fill-opacity": opacity });
  }

  /** @type {CanvasPainter["box"]} */
  box(x, y, width, height, ink, opacity = 1) {
    if (ink !== this.boxes.ink || opacity !== this.boxes.opacity) this.flush();
    const [left, top, across, down] = [x, y, width, height].map(hundredths);
    this.boxes = {
      ink,
      opacity,
      outline: `${this.boxes.outline}M${left} ${top}h${across}v${down}h${-across}z`,
    };
  }

  /** @type {CanvasPainter["shape"]} */
  shape(points, ink, opacity = 1) {
    this.add("polygon", {
      points: points.map(hundredths).join(" "),
      fill: this.colour(ink),
      "fill-opacity": opacity,
    });
  }

  /** @type {CanvasPainter["line"]} */
  line(points, ink, width = 1, dashes = []) {
    const pen = {
      stroke: this.colour(ink),
      "stroke-width": width,
      "stroke-dasharray": dashes.join(" ") || "none",
    };
    this.add("polyline", { points: points.map(hundredths).join(" "), fill: "none", ...pen });
  }

  /** @type {CanvasPainter["segments"]} */
  segments(segments, ink, width = 1) {
    const d = segments.map((ends) => `M${ends.map(hundredths).join(" ")}`).join("");
    if (d) this.add("path", { d, fill: "none", stroke: this.colour(ink), "stroke-width": width });
  }

  /** @type {CanvasPainter["text"]} */
  text(
    x,
    y,
    words,
    { size = STYLE.labelFontSize, ink = "text", align = "start", bold = false } = {},
  ) {
    const font = {
      "font-size": size,
      "font-weight": bold ? "bold" : "normal",
      "text-anchor": align,
    };
    const place = { x: hundredths(x), y: hundredths(y + STYLE.baselineDrop * size) };
    this.add("text", { ...place, ...font, fill: this.colour(ink) }).textContent = words;
  }

  /** @param {number} width @param {number} height */
  finish(width, height) {
    this.svg.prepend(this.add("rect", { width, height, fill: this.colour("paper") }));
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.svg.setAttribute("width", String(width));
    this.svg.setAttribute("height", String(height));
    return this.svg;
  }
}
