import { DAY } from './time.js';

const SHORTEST_SPAN = 10;
const LONGEST_SPAN = 4000 * DAY;

/** Which times and rows the chart shows, and where on the canvas. Lengths are CSS pixels. */
export class Viewport {
  labelWidth = 110;
  axisHeight = 28;
  width = 1;
  height = 1;
  rows = 1;
  from = 0;
  span = DAY;
  scrolled = 0;

  get rowHeight() {
    return Math.max(22, Math.min(56, (this.height - this.axisHeight) / this.rows));
  }

  get secondsPerPixel() {
    return this.span / Math.max(1, this.width - this.labelWidth);
  }

  /** @param {number} time */
  x(time) {
    return this.labelWidth + (time - this.from) / this.secondsPerPixel;
  }

  /** @param {number} row */
  y(row) {
    return this.axisHeight + row * this.rowHeight - this.scrolled;
  }

  /** @param {number} x */
  timeAt(x) {
    return this.from + (x - this.labelWidth) * this.secondsPerPixel;
  }

  /** @param {number} y */
  rowAt(y) {
    return Math.floor((y - this.axisHeight + this.scrolled) / this.rowHeight);
  }

  /** Shows a stretch of time, with a margin. @param {number} from @param {number} until */
  show(from, until) {
    const length = Math.max(SHORTEST_SPAN, until - from);
    this.from = from - 0.05 * length;
    this.span = 1.07 * length;
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.from += right * this.secondsPerPixel;
    const hidden = this.rows * this.rowHeight - (this.height - this.axisHeight);
    this.scrolled = Math.max(0, Math.min(hidden, this.scrolled + down));
  }

  /** Keeps the time at x in its place. @param {number} factor above 1 to see more @param {number} x */
  zoom(factor, x) {
    const anchor = this.timeAt(x);
    this.span = Math.max(SHORTEST_SPAN, Math.min(LONGEST_SPAN, this.span * factor));
    this.from += anchor - this.timeAt(x);
  }
}
