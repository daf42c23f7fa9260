/** @typedef {import('./pen.js').Pen} Pen */
/** @typedef {import('./scene.js').Bar} Bar */
/** @typedef {import('./viewport.js').Viewport} Viewport */

const NARROWEST_LABELLED = 28;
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
    if (right === paintedUntil && view.x(bar.setupStart) > right - 1 && !bar.operation.pinned) continue;
    paintedUntil = strong ? right : -Infinity;
    pen.context.globalAlpha = strong ? 1 : FAINT;
    paintBar(pen, view, bar);
  }
  pen.context.globalAlpha = 1;
}

/** @param {Pen} pen @param {Viewport} view @param {Bar} bar */
function paintBar(pen, view, bar) {
  const { context } = pen;
  const { status, frozen, pinned } = bar.operation;
  const [y, height] = view.down(bar.row);
  for (const part of bar.setup) {
    const [x, width] = view.across(part.from, part.until);
    if (width > 0.5) pen.box('muted', x, y + height * 0.35, width, height * 0.3);
  }
  const fill = `hsl(${bar.hue} 52% ${pen.colours['bar-lightness']})`;
  if (bar.work.length > 1) {
    // A thread joins the parts of work that pauses.
    const [x, width] = view.across(bar.start, bar.end);
    context.fillStyle = fill;
    context.fillRect(x, y + height / 2 - 1, width, 2);
  }
  let [labelX, labelRoom] = [0, 0];
  for (const part of bar.work.filter(({ from, until }) => until >= view.from && from <= view.until)) {
    const [x, whole] = view.across(part.from, part.until);
    const width = whole > 4 ? whole - 1 : Math.max(1, whole);
    context.fillStyle = fill;
    context.fillRect(x, y, width, height);
    if (bar.late) pen.box('late', x, y + height - 3, width, 3);
    if (status !== 'planned' || frozen) {
      context.rect(x + 0.5, y + 0.5, width - 1, height - 1);
      pen.stroke('text', status === 'running' ? 2 : 1, status === 'running' ? [] : [3, 2]);
    }
    if (width > labelRoom) [labelX, labelRoom] = [x, width];
  }
  if (labelRoom > NARROWEST_LABELLED) pen.text(bar.label, 'text', labelX + 4, y + height / 2, labelRoom - 7);
  if (pinned) pen.text('◆', 'text', view.x(bar.start) - 4, y);
}
