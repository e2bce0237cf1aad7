// Draws glyphs in strokes, with their halo, for one size of cell.

/** @import {Font} from "./protocol.js" */
import { make } from "./dom.js";

/** For each brightness, the colour of a stroke and of its halo. */
export const tones = {
  hot: ["#f2fff0", "#58ff8a"],
  stored: ["#7dfa9c", "#0fae45"],
  older: ["#3fc266", "#096b2b"],
  ghost: ["#0a2c15", "#000"],
  beneath: ["#05190c", "#000"],
};

/** @typedef {keyof typeof tones} Tone */

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw");
  return context;
}

export class Pen {
  /** @type {Map<string, HTMLCanvasElement>} */
  #sprites = new Map();

  /**
   * @param {Font} font
   * @param {number} width of a cell, in whole pixels
   * @param {number} height
   */
  constructor(font, width, height) {
    this.font = font;
    this.width = width;
    this.height = height;
    this.margin = Math.min(height, Math.ceil(width * 0.7));
    this.thickness = Math.max(width < 6 ? 0.7 : 1.1, width * 0.105);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {string} glyph
   * @param {Tone} tone
   * @param {number} x of the cell's upper left
   * @param {number} y
   */
  draw(context, glyph, tone, x, y) {
    let sprite = this.#sprites.get(tone + glyph);
    if (!sprite) {
      sprite = this.#sprite(glyph, tone);
      this.#sprites.set(tone + glyph, sprite);
    }
    context.drawImage(sprite, x - this.margin, y - this.margin);
  }

  /**
   * A sprite is on black, so that the lighter of two can be kept: a pile of marks is then no brighter than one.
   * @param {string} glyph
   * @param {Tone} tone
   */
  #sprite(glyph, tone) {
    const sprite = make("canvas", { width: this.width + 2 * this.margin, height: this.height + 2 * this.margin });
    const context = contextOf(sprite);
    context.fillRect(0, 0, sprite.width, sprite.height);
    // A capital's edges and middle lines fall on whole pixels, which keeps small letters sharp.
    const across = Math.max(2, 2 * Math.round(this.width * 0.3));
    const up = Math.max(2, 2 * Math.round(Math.min(this.height * 0.31, across * 0.85)));
    const left = this.margin + Math.floor((this.width - across - 1) / 2) + 0.5;
    const base = this.margin + Math.floor((this.height + up - 1) / 2) + 0.5;
    for (const stroke of this.font[glyph] ?? []) {
      const points = stroke.map(([x, y]) => [left + (x * across) / 4, base - (y * up) / 6]);
      const dot = points.length === 1 ? this.thickness * 0.3 : 0; // the beam dwells there
      context.moveTo(points[0][0] + dot, points[0][1]);
      for (const [x, y] of points) context.arc(x, y, dot, 0, 2 * Math.PI);
    }
    Object.assign(context, { lineCap: "round", lineJoin: "round", lineWidth: this.thickness });
    [context.strokeStyle, context.shadowColor] = tones[tone];
    for (const blur of [0.65, 0.25]) {
      context.shadowBlur = this.width * blur;
      context.stroke();
    }
    return sprite;
  }
}

const maxPens = 8;
/** @type {Pen[]} */
let pens = [];

/**
 * Tubes of one size share a pen.
 * @param {Font} font
 * @param {number} width
 * @param {number} height
 */
export function penFor(font, width, height) {
  const pen = pens.find((p) => p.width === width && p.height === height) ?? new Pen(font, width, height);
  pens = [pen, ...pens.filter((p) => p !== pen)].slice(0, maxPens);
  return pen;
}
