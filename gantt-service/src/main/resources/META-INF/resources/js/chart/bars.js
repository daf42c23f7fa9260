import { fillOf } from './colours.js';

/** @typedef {import('./pen.js').Pen} Pen */
/** @typedef {import('./scene.js').Bar} Bar */
/** @typedef {import('./viewport.js').Viewport} Viewport */

const NARROWEST_LABELLED = 28;
const LOWEST_LABELLED = 10;
const FAINT = 0.3;

/**
 * Draws one row's operations.
 * @param {Pen} pen @param {Viewport} view @param {Bar[]} bars @param {(bar: Bar) => boolean} standsOut
 */
export function paintBars(pen, view, bars, standsOut) {
  const [from, until] = [view.from, view.until];
  let paintedUntil = -Infinity;
  for (const bar of bars) {
    if (bar.end < from || bar.setupStart > until) continue;
    const right = Math.ceil(view.x(bar.end));
    const strong = standsOut(bar);
    // In a large plan many operations share a pixel, and only the first of them would show.
    if (right === paintedUntil && view.x(bar.setupStart) > right - 1 && !bar.operation.pinned && bar.lanes === 1) continue;
    paintedUntil = strong ? right : -Infinity;
    pen.context.globalAlpha = strong ? 1 : FAINT;
    paintBar(pen, view, bar);
  }
  pen.context.globalAlpha = 1;
  for (const bar of bars) if (bar.operation.batch && !bar.use && bar.lanes > 1 && bar.lane === 0) frameBatch(pen, view, bar);
}

/** @param {Pen} pen @param {Viewport} view @param {Bar} bar the first of the batch */
function frameBatch(pen, view, bar) {
  const [[x, width], y] = [view.across(bar.start, bar.end), view.y(bar.row)];
  if (width === 0) return;
  pen.context.rect(x - 0.5, y + 0.5, width, view.rowHeight - 3);
  pen.stroke('muted', 1);
  if (view.downOf(bar)[1] < LOWEST_LABELLED)
    pen.text(`${bar.operation.batch} ×${bar.lanes}`, 'text', x + 4, y + view.rowHeight / 2, width - 7);
}

/**
 * Draws a material's stock over time, scaled to its highest level.
 * @param {Pen} pen @param {Viewport} view @param {{at: number, stock: number}[]} levels @param {number} row
 */
export function paintStock(pen, view, levels, row) {
  const [bottom, full] = [view.y(row + 1) - 2, view.rowHeight - 5];
  const highest = levels.reduce((most, { stock }) => Math.max(most, stock), 0) || 1;
  levels.forEach(({ at, stock }, i) => {
    const [x, width] = view.across(at, levels[i + 1]?.at ?? Infinity);
    if (width === 0) return;
    const height = (full * Math.max(0, stock)) / highest;
    pen.context.globalAlpha = FAINT;
    pen.box('accent', x, bottom - height, width, height);
    pen.context.globalAlpha = 1;
    pen.box(stock > 0 ? 'accent' : 'late', x, bottom - height - 1, width, 1.5);
    if (width > pen.widthOf(String(stock)) + 6) pen.text(String(stock), 'text', x + 3, bottom - full / 2);
  });
}

/** @param {Pen} pen @param {Viewport} view @param {Bar} bar */
function paintBar(pen, view, bar) {
  const { context } = pen;
  const { status, frozen, pinned } = bar.operation;
  const [y, height] = view.downOf(bar);
  for (const part of bar.setup) {
    const [x, width] = view.across(part.from, part.until);
    if (width > 0.5) pen.box('muted', x, y + height * 0.35, width, height * 0.3);
  }
  const fill = fillOf(bar.hue, status === 'completed', pen.colours['bar-lightness']);
  if (bar.work.length > 1) {
    // A thread joins the parts of work that pauses.
    const [x, width] = view.across(bar.start, bar.end);
    context.fillStyle = fill;
    context.fillRect(x, y + height / 2 - 1, width, 2);
  }
  let [labelX, labelRoom] = [0, 0];
  const lateHeight = Math.min(3, height / 5);
  for (const part of bar.work.filter(({ from, until }) => until >= view.from && from <= view.until)) {
    const [x, whole] = view.across(part.from, part.until);
    const width = whole > 4 ? whole - 1 : Math.max(1, whole);
    context.fillStyle = fill;
    context.fillRect(x, y, width, height);
    if (bar.late) pen.box('late', x, y + height - lateHeight, width, lateHeight);
    if ((status !== 'planned' && status !== 'completed') || frozen) {
      context.rect(x + 0.5, y + 0.5, width - 1, height - 1);
      pen.stroke('text', status === 'running' ? 2 : 1, status === 'running' ? [] : [3, 2]);
    }
    if (width > labelRoom) [labelX, labelRoom] = [x, width];
  }
  if (labelRoom > NARROWEST_LABELLED && height >= LOWEST_LABELLED) pen.text(bar.label, 'text', labelX + 4, y + height / 2, labelRoom - 7);
  if (pinned) pen.text('◆', 'text', view.x(bar.start) - 4, y);
}
