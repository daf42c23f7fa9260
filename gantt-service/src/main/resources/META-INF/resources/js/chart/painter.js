import { DAY } from '../time.js';
import { paintBars, paintStock } from './bars.js';

/** @typedef {import('./scene.js').Scene} Scene */
/** @typedef {import('./scene.js').Row} Row */

/**
 * What is drawn beside the scene.
 * @typedef {{order?: string, query: string, drag?: import('./pointer.js').Drag}} Emphasis
 */

const TICK_SPACING = 52;
const DAY_SPACING = 84;
const NOW_WIDTH = 32;

/** Draws one frame of the chart. */
export class Painter {
  #pen;
  #view;
  #scene;

  /** @param {import('./pen.js').Pen} pen @param {import('./viewport.js').Viewport} view @param {Scene} scene */
  constructor(pen, view, scene) {
    this.#pen = pen;
    this.#view = view;
    this.#scene = scene;
  }

  /** @param {Emphasis} emphasis */
  paint({ order, query, drag }) {
    const [pen, view, scene] = [this.#pen, this.#view, this.#scene];
    const first = view.rowAt(view.axisHeight);
    const rows = scene.rows.slice(first, view.rowAt(view.height) + 1);
    const ticks = scene.clock.ticks(view.from, view.until, TICK_SPACING * view.secondsPerPixel).filter((tick) => !tick.isDay);
    const days = scene.clock.ticks(view.from, view.until, Math.max(DAY, DAY_SPACING * view.secondsPerPixel));
    pen.box('card', 0, 0, view.width, view.height);
    for (const [i, row] of rows.entries()) this.#background(row, view.y(first + i));
    for (const { time } of [...ticks, ...days]) pen.box('line', Math.round(view.x(time)), 0, 1, view.height);
    /** @param {import('./scene.js').Bar} bar */
    const standsOut = (bar) => (order === undefined ? bar.searchText.includes(query) : bar.operation.order === order);
    rows.forEach((row, i) => {
      paintBars(pen, view, row.bars, standsOut);
      if (row.levels) paintStock(pen, view, row.levels, first + i);
      this.#foreground(row, first + i);
    });
    if (order !== undefined) this.#route(order);
    if (drag) this.#dragged(drag, rows, first);
    pen.box('accent', Math.round(view.x(scene.now())) - 1, 0, 2, view.height);
    this.#labels(rows, first);
    this.#axis(ticks, days);
  }

  /** @param {Row} row @param {number} y */
  #background(row, y) {
    const [pen, view] = [this.#pen, this.#view];
    for (const [stretches, isDown] of /** @type {const} */ ([
      [row.closed, false],
      [row.down, true],
    ])) {
      for (const { from, until } of stretches) {
        const [x, width] = view.across(from, until);
        if (width > 0 && isDown) pen.hatch(x, y, width, view.rowHeight);
        else if (width > 0) pen.box('closed', x, y, width, view.rowHeight);
      }
    }
  }

  /** @param {Row} row @param {number} number */
  #foreground(row, number) {
    const [y, height] = this.#view.down(number);
    for (const { from, until } of row.before) {
      const [x, width] = this.#view.across(from, until);
      if (width > 0) this.#pen.box('text', x, y + height + 1, Math.max(1, width - 1), 2);
    }
    const due = this.#scene.byOrder ? this.#scene.orders.get(row.name)?.due : undefined;
    if (due !== undefined) this.#pen.text('▼', 'text', this.#view.x(due) - 5, y + 1);
  }

  /** Joins an order's operations, and marks its due date. @param {string} order */
  #route(order) {
    const [pen, view] = [this.#pen, this.#view];
    const { bars = [], due = undefined } = this.#scene.orders.get(order) ?? {};
    /** @param {import('./scene.js').Bar} bar */
    const middle = (bar) => view.y(bar.row) + view.rowHeight / 2;
    for (const bar of this.#scene.byOrder ? [] : bars) {
      // Operations that run side by side do not lead to each other.
      const next = bars.find((other) => other !== bar && other.start >= bar.end);
      if (!next) continue;
      const [fromX, toX] = [view.x(bar.end), view.x(next.start)];
      pen.context.moveTo(fromX, middle(bar));
      pen.context.bezierCurveTo(fromX + 24, middle(bar), toX - 24, middle(next), toX, middle(next));
    }
    pen.stroke('accent', 1.5);
    if (due !== undefined && due >= view.from && due <= view.until) {
      pen.context.moveTo(view.x(due), view.axisHeight);
      pen.context.lineTo(view.x(due), view.height);
      pen.stroke('text', 1, [5, 4]);
      pen.text('▼ due', 'text', view.x(due) - 5, view.axisHeight + 6);
    }
  }

  /** @param {import('./pointer.js').Drag} drag @param {Row[]} rows @param {number} first */
  #dragged({ bar, row, start, machines }, rows, first) {
    const [pen, view] = [this.#pen, this.#view];
    pen.context.globalAlpha = 0.7;
    rows.forEach((each, i) => {
      if (!this.#scene.byOrder && machines && !machines.includes(each.name))
        pen.box('closed', 0, view.y(first + i), view.width, view.rowHeight);
    });
    const [x, width] = view.across(start, start + bar.work.reduce((sum, part) => sum + part.until - part.from, 0));
    const [y, height] = view.down(row);
    pen.box('accent', x, y, Math.max(3, width), height);
    pen.context.globalAlpha = 1;
  }

  /** @param {Row[]} rows @param {number} first */
  #labels(rows, first) {
    const [pen, view] = [this.#pen, this.#view];
    pen.box('card', 0, 0, view.labelWidth, view.height);
    rows.forEach((row, i) => {
      const y = view.y(first + i);
      const noteX = view.labelWidth - 8 - pen.widthOf(row.note);
      pen.text(row.name, 'text', 12, y + view.rowHeight / 2, noteX - 16);
      pen.text(row.note, row.note === 'late' ? 'late' : 'muted', noteX, y + view.rowHeight / 2);
      const endsGroup = (this.#scene.rows[first + i + 1]?.kind ?? row.kind) !== row.kind;
      pen.box(endsGroup ? 'muted' : 'line', 0, y + view.rowHeight - 1, view.width, 1);
    });
    const all = view.rows * view.rowHeight;
    const shown = view.height - view.axisHeight;
    if (all > shown)
      pen.box('muted', view.width - 4, view.axisHeight + (shown * view.scrolled) / all, 3, Math.max(12, (shown * shown) / all));
  }

  /** @param {{time: number, label: string}[]} ticks @param {{time: number, label: string}[]} days */
  #axis(ticks, days) {
    const [pen, view] = [this.#pen, this.#view];
    pen.box('card', 0, 0, view.width, view.axisHeight);
    const nowX = view.x(this.#scene.now());
    for (const { time, label } of ticks.filter((tick) => tick.time >= view.from)) {
      const x = view.x(time);
      pen.box('line', Math.round(x), 22, 1, view.axisHeight - 22);
      if (x > nowX + NOW_WIDTH || x + pen.widthOf(label) + 6 < nowX) pen.text(label, 'muted', x + 4, 30);
    }
    days.forEach(({ time, label }, i) => {
      // A day's name stays in view for as long as there is room for it.
      const [x, width] = view.across(time, days[i + 1]?.time ?? Infinity);
      if (time >= view.from) pen.box('line', Math.round(x), 0, 1, view.axisHeight);
      if (width > pen.widthOf(label) + 8) pen.text(label, 'text', x + 4, 12);
    });
    if (nowX >= view.labelWidth) {
      pen.box('accent', nowX - 1, 22, NOW_WIDTH, view.axisHeight - 22);
      pen.text('now', 'on-accent', nowX + 3, 31);
    }
    pen.box('line', 0, view.axisHeight - 1, view.width, 1);
    pen.box('line', view.labelWidth - 1, 0, 1, view.height);
  }
}
