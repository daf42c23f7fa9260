import { markFirstPaint } from '../first-paint.js';
import { DAY } from '../time.js';
import { describe } from './describe.js';
import { Painter } from './painter.js';
import { Pen } from './pen.js';
import { Pointer } from './pointer.js';
import { Viewport } from './viewport.js';

/** @typedef {import('../types.js').Operation} Operation */
/** @typedef {{order: string, operation?: string, machine?: string}} Pick */

/**
 * @typedef {object} Listener
 * @property {(pick: Pick | null) => void} onPick
 * @property {(operation: Operation, machine: string, start: number) => void} onDrop
 * @property {(key: 'p' | 'u', operation: Operation) => void} onKey
 * @property {(operation: Operation) => string[] | undefined} machinesFor undefined while they are not known
 * @property {(stretch: {from: number, span: number} | null) => void} onSteer null once the chart follows the time again
 */

/** The elements that the chart draws on and writes to. @typedef {{canvas: HTMLCanvasElement, selection: HTMLElement, tooltip: HTMLElement, spoken: HTMLElement}} Stage */

const FIRST_VIEW = 2 * DAY;
export const ZOOM_STEP = 1.5;
const PAST_SHARE = 0.2;
const STEER_MILLIS = 300;
const KEY_STEP = 80;
const CLOCK_MILLIS = 10000;

/** The Gantt chart, and what its buttons and the keyboard do to it. */
export class Chart {
  view = new Viewport();
  /** @type {import('./scene.js').Scene | null} */
  scene = null;
  #pointer;
  #resizes = new ResizeObserver(() => this.redraw());
  #clock = setInterval(() => this.redraw(), CLOCK_MILLIS);
  #redrawn = () => this.redraw();
  #steerTimer = 0;
  /** @type {Pick | null} */
  #picked = null;
  #query = '';
  #steered = false;
  #frameRequested = false;

  /** @param {Stage} stage @param {Listener} listener */
  constructor(stage, listener) {
    this.stage = stage;
    this.listener = listener;
    this.#pointer = new Pointer(this);
    this.#resizes.observe(stage.canvas);
    addEventListener('themechange', this.#redrawn);
    stage.canvas.addEventListener('keydown', (event) => this.#keyPressed(event));
  }

  close() {
    this.#resizes.disconnect();
    clearInterval(this.#clock);
    clearTimeout(this.#steerTimer);
    removeEventListener('themechange', this.#redrawn);
  }

  /** A new plan keeps the view. @param {import('./scene.js').Scene} scene @param {{from: number, span: number} | null} first where the first plan opens, if not at now */
  show(scene, first) {
    const [isFirst, showedPast] = [this.scene === null, this.scene?.hasPast];
    this.scene = scene;
    this.view.rows = scene.rows.length;
    if (isFirst && first) {
      [this.view.from, this.view.span, this.#steered] = [first.from, first.span, true];
    } else if (isFirst || (showedPast !== scene.hasPast && !this.#steered)) {
      this.view.show(scene.now(), scene.end > scene.now() ? Math.min(scene.end, scene.now() + FIRST_VIEW) : scene.now() + DAY);
      this.view.span /= 1 - this.#pastShare();
      this.#beginAtNow();
    }
    this.redraw();
  }

  #pastShare() {
    return this.scene?.hasPast ? PAST_SHARE : 0;
  }

  #beginAtNow() {
    this.view.beginAt((this.scene?.now() ?? 0) - this.#pastShare() * this.view.span);
  }

  /** @param {Pick | null} picked @param {string} query */
  highlight(picked, query) {
    const isOther = picked?.order !== this.#picked?.order || picked?.operation !== this.#picked?.operation;
    [this.#picked, this.#query] = [picked, query];
    const bar = this.#selected();
    if (isOther) this.stage.spoken.textContent = bar && this.scene ? describe(bar, this.scene.clock) : '';
    this.redraw();
  }

  /** Brings what is picked into view. */
  reveal() {
    const bar = this.#selected() ?? this.#pickedBars()[0];
    if (bar) this.steer(() => this.view.reveal(bar.start, bar.row));
  }

  /** @param {() => void} change to the view, by the user */
  steer(change) {
    this.#steered = true;
    change();
    this.redraw();
    clearTimeout(this.#steerTimer);
    this.#steerTimer = setTimeout(
      () => this.listener.onSteer(this.#steered ? { from: this.view.from, span: this.view.span } : null),
      STEER_MILLIS,
    );
  }

  redraw() {
    if (this.#frameRequested) return;
    this.#frameRequested = true;
    requestAnimationFrame(() => {
      this.#frameRequested = false;
      this.#paint();
    });
  }

  #paint() {
    const {
      stage: { canvas },
      view,
      scene,
    } = this;
    const context = canvas.getContext('2d', { alpha: false });
    if (!scene || !context || canvas.clientWidth === 0) return;
    [view.width, view.height] = [canvas.clientWidth, canvas.clientHeight];
    const [width, height] = [Math.round(view.width * devicePixelRatio), Math.round(view.height * devicePixelRatio)];
    if (canvas.width !== width || canvas.height !== height) [canvas.width, canvas.height] = [width, height];
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    // Left alone, as on a wall screen, the chart keeps up with the time.
    const now = scene.now();
    if (!this.#steered && !this.#picked && (now < view.from || now > view.from + view.span * (0.25 + this.#pastShare())))
      this.#beginAtNow();
    view.pan(0, 0);
    new Painter(new Pen(context), view, scene).paint({ order: this.#picked?.order, query: this.#query, drag: this.#pointer.drag });
    this.#frameSelection();
    markFirstPaint();
  }

  #frameSelection() {
    const [frame, bar, view] = [this.stage.selection, this.#selected(), this.view];
    frame.hidden = !bar || bar.end < view.from || bar.start > view.until || view.down(bar.row)[0] < view.axisHeight;
    if (!bar) return;
    const [[left, width], [top, height]] = [view.across(bar.start, bar.end), view.downOf(bar)];
    Object.assign(frame.style, { left: `${left}px`, top: `${top}px`, width: `${Math.max(1, width - 1)}px`, height: `${height}px` });
  }

  #pickedBars() {
    return (this.#picked && this.scene?.orders.get(this.#picked.order)?.bars) ?? [];
  }

  #selected() {
    const parts = this.#pickedBars().filter((bar) => bar.operation.operation === this.#picked?.operation);
    return parts.find((bar) => bar.operation.machine === this.#picked?.machine) ?? parts.at(0);
  }

  /** @param {number} factor */
  zoom(factor) {
    const start = this.#selected()?.start ?? -Infinity;
    const inView = start >= this.view.from && start <= this.view.until;
    this.steer(() => this.view.zoom(factor, inView ? this.view.x(start) : this.view.labelWidth));
  }

  fit() {
    const { scene } = this;
    if (scene) this.steer(() => this.view.show(scene.now(), scene.end));
  }

  goToNow() {
    this.steer(() => this.#beginAtNow());
    this.#steered = false;
  }

  /** Picks the next operation along a row, or the nearest in the next row that has any. @param {number} right @param {number} down */
  #step(right, down) {
    const [rows, from] = [this.scene?.rows.filter((row) => row.kind === 'work') ?? [], this.#selected()];
    const ahead = from ? (down > 0 ? rows.slice(from.row + 1) : rows.slice(0, from.row).reverse()) : rows;
    const time = from?.start ?? this.view.from;
    const next =
      from && down === 0
        ? rows[from.row].bars[rows[from.row].bars.indexOf(from) + right]
        : ahead.find((row) => row.bars.length > 0)?.bars.reduce((a, b) => (Math.abs(b.start - time) < Math.abs(a.start - time) ? b : a));
    if (next) this.listener.onPick(next.operation);
    this.reveal();
  }

  /** @param {KeyboardEvent} event */
  #keyPressed(event) {
    /** @param {number} right @param {number} down */
    const arrow = (right, down) => () =>
      event.shiftKey ? this.#step(right, down) : this.steer(() => this.view.pan(right * KEY_STEP, down * KEY_STEP));
    const operation = this.#selected()?.operation;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      arrowleft: arrow(-1, 0),
      arrowright: arrow(1, 0),
      arrowup: arrow(0, -1),
      arrowdown: arrow(0, 1),
      ',': () => this.#step(-1, 0),
      '.': () => this.#step(1, 0),
      '+': () => this.zoom(1 / ZOOM_STEP),
      '=': () => this.zoom(1 / ZOOM_STEP),
      '-': () => this.zoom(ZOOM_STEP),
      0: () => this.fit(),
      n: () => this.goToNow(),
      p: operation && (() => this.listener.onKey('p', operation)),
      u: operation && (() => this.listener.onKey('u', operation)),
      escape: () => this.#pointer.cancel(),
    };
    const action = actions[event.key.toLowerCase()];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}
