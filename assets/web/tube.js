// The storage tube, on a canvas. What has settled is kept on another, so that a frame of a flash costs little.

/** @import {Curve, Font, TubeNews} from "./protocol.js" */
/** @import {Tone} from "./pen.js" */
import { drawCurve } from "./curves.js";
import { isCalm, make } from "./dom.js";
import { contextOf, penFor, tones } from "./pen.js";

const stripRows = 2;
const [present, older, ghost] = [0, 1, 2];
const heatFor = 450; // ms
const floodFor = 600;

/** The marks of a tube, which any number of canvases may show. */
export class Scope {
  /** @type {TubeNews} */
  state = { cols: 80, rows: 20, beam: [0, stripRows], ghosts: "faint" };
  /** @type {string[][][]} for each row and age, the layers */
  rows = [];
  /** @type {Curve[]} */
  curves = [];

  /**
   * @param {TubeNews} news
   * @returns {{glyph: string, col: number, row: number}[]} the marks that have just been struck
   */
  take(news) {
    if (news.anew) [this.rows, this.curves] = [Array.from({ length: news.rows }, () => [[], [], []]), []];
    const fresh = [];
    for (const { row, age, layers } of news.marks ?? []) {
      const before = this.rows[row][age];
      for (const layer of age === present && (!news.anew || news.erased) ? layers : []) {
        for (const [col, glyph] of layer.split("").entries()) {
          if (glyph !== " " && !before.some((old) => old[col] === glyph)) fresh.push({ glyph, col, row });
        }
      }
      this.rows[row][age] = layers;
    }
    this.curves.push(...(news.curves ?? []));
    this.state = news;
    return fresh;
  }
}

export class Tube {
  #settled = make("canvas");
  #plot = make("canvas");
  /** @type {Set<number> | undefined} the rows to draw again, or undefined for everything */
  #stale;
  #curvesDrawn = 0;
  /** @type {{glyph: string, col: number, row: number, at: number}[]} */
  #hot = [];
  #erasedAt = -Infinity;
  #asked = false;

  /**
   * @param {HTMLCanvasElement} canvas whose size on the page decides the picture's
   * @param {Font} font
   * @param {Scope} scope
   */
  constructor(canvas, font, scope) {
    this.canvas = canvas;
    this.font = font;
    this.scope = scope;
    this.watcher = new ResizeObserver(() => this.redraw());
    this.watcher.observe(canvas);
  }

  redraw() {
    this.#stale = undefined;
    this.#ask();
  }

  /** @param {TubeNews} news */
  take(news) {
    const { ghosts } = this.scope.state;
    const [fresh, at] = [this.scope.take(news), performance.now()];
    if (news.anew) this.#hot = [];
    if (news.anew || news.ghosts !== ghosts) this.#stale = undefined;
    for (const { row } of news.marks ?? []) this.#stale?.add(row);
    if (!isCalm() && !document.hidden) {
      this.#hot = [...this.#hot, ...fresh.map((mark) => ({ ...mark, at }))].slice(-news.cols * news.rows);
      if (news.erased) this.#erasedAt = at;
    }
    this.#ask();
  }

  #ask() {
    if (!this.#asked) requestAnimationFrame(() => this.#draw(performance.now()));
    this.#asked = true;
  }

  /** Fits the cells into the canvas, in frames no squatter than 5:7. */
  #layout() {
    const { cols, rows } = this.scope.state;
    const { clientWidth, clientHeight } = this.canvas;
    const density = Math.max(devicePixelRatio, clientWidth < 9 * cols ? 2 : 1);
    const [width, height] = [Math.round(clientWidth * density), Math.round(clientHeight * density)];
    const [across, down] = [width / (cols + 3), height / (rows + 0.8)];
    const cell = Math.max(1, Math.floor(Math.min(across, (down * 5) / 7)));
    const pen = penFor(this.font, cell, Math.max(1, Math.floor(Math.min(down, cell * 2.4))));
    const [left, top] = [(width - cols * pen.width) >> 1, (height - rows * pen.height) >> 1];
    return { width, height, left, top, pen };
  }

  /** @param {number} now */
  #draw(now) {
    this.#asked = false;
    const at = this.#layout();
    const { width, height, left, top, pen } = at;
    if (width === 0 || height === 0) return;
    if (!this.#stale || width !== this.#settled.width || height !== this.#settled.height) {
      for (const canvas of [this.canvas, this.#settled]) Object.assign(canvas, { width, height });
      [this.#stale, this.#curvesDrawn] = [new Set(this.scope.rows.keys()), 0];
    }
    this.#settle(this.#stale, at);
    this.#stale.clear();

    const context = contextOf(this.canvas);
    const ground = context.createRadialGradient(width / 2, height / 2, 0, width / 2, height / 2, width * 0.62);
    ground.addColorStop(0, "#082213");
    ground.addColorStop(1, "#020c06");
    Object.assign(context, { globalCompositeOperation: "source-over", globalAlpha: 1, fillStyle: ground });
    context.fillRect(0, 0, width, height);
    this.#drawBeam(context, at);
    context.globalCompositeOperation = "screen";
    context.drawImage(this.#settled, 0, 0);
    this.#drawCurves(context, at);

    this.#hot = this.#hot.filter((mark) => now - mark.at < heatFor);
    for (const mark of this.#hot) {
      context.globalAlpha = 1 - (now - mark.at) / heatFor;
      pen.draw(context, mark.glyph, "hot", left + mark.col * pen.width, top + mark.row * pen.height);
    }
    const flood = Math.max(0, 1 - (now - this.#erasedAt) / floodFor);
    Object.assign(context, { globalAlpha: 0.55 * flood * flood, fillStyle: tones.stored[0] });
    context.fillRect(0, 0, width, height);
    if (flood > 0 || this.#hot.length > 0) this.#ask();
  }

  /** @typedef {{width: number, height: number, left: number, top: number, pen: import("./pen.js").Pen}} Layout */

  /**
   * A halo reaches into the next row, so a row's neighbours are drawn again with it.
   * @param {Set<number>} rows
   * @param {Layout} at
   */
  #settle(rows, { width, left, top, pen }) {
    const context = contextOf(this.#settled);
    for (const row of rows) {
      context.clearRect(0, top + row * pen.height - pen.margin, width, pen.height + 2 * pen.margin);
    }
    context.globalCompositeOperation = "lighten";
    for (const [row, ages] of this.scope.rows.entries()) {
      if (![-2, -1, 0, 1, 2].some((by) => rows.has(row + by))) continue;
      for (const [age, layers] of ages.entries()) {
        for (const layer of layers) {
          for (let col = 0; col < layer.length; col++) {
            const tone = layer[col] !== " " && this.#toneOf(age, ages, col);
            if (tone) pen.draw(context, layer[col], tone, left + col * pen.width, top + row * pen.height);
          }
        }
      }
    }
  }

  /**
   * @param {number} age
   * @param {string[][]} ages
   * @param {number} col
   * @returns {Tone | false}
   */
  #toneOf(age, ages, col) {
    const { ghosts } = this.scope.state;
    if (age === present || ghosts === "full") return "stored";
    if (age !== ghost) return "older";
    const covered = [present, older].some((newer) => (ages[newer][0]?.[col] ?? " ") !== " ");
    return ghosts === "faint" && (covered ? "beneath" : "ghost");
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Layout} at
   */
  #drawBeam(context, { left, top, pen }) {
    const [col, row] = this.scope.state.beam;
    const y = top + row * pen.height;
    context.fillStyle = "#14602f";
    context.fillRect(left + col * pen.width + 1, y + pen.height * 0.12, pen.width - 2, pen.height * 0.76);
    context.fillStyle = "#e9b44c";
    context.beginPath();
    context.moveTo(left - pen.width * 1.1, y + pen.height * 0.3);
    context.lineTo(left - pen.width * 0.6, y + pen.height * 0.5);
    context.lineTo(left - pen.width * 1.1, y + pen.height * 0.7);
    context.fill();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Layout} at
   */
  #drawCurves(context, { width, height, left, top, pen }) {
    const { curves, state } = this.scope;
    if (curves.length === 0) return;
    if (this.#curvesDrawn === 0) Object.assign(this.#plot, { width, height });
    const area = {
      left: left + pen.width / 2,
      top: top + (stripRows + 0.5) * pen.height,
      width: (state.cols - 1) * pen.width,
      height: (state.rows - stripRows - 1) * pen.height,
    };
    for (const curve of curves.slice(this.#curvesDrawn)) drawCurve(contextOf(this.#plot), curve, pen, area);
    this.#curvesDrawn = curves.length;
    Object.assign(context, { shadowColor: tones.stored[1], shadowBlur: pen.width * 0.6 });
    context.drawImage(this.#plot, 0, 0);
    context.shadowColor = "transparent";
  }

  /**
   * The tube as it looks once settled, as a PNG.
   * @returns {Promise<Blob | null>}
   */
  picture() {
    this.#draw(Infinity);
    return new Promise((made) => this.canvas.toBlob(made));
  }
}
