import { HOUR, MINUTE } from '../time.js';
import { describe } from './describe.js';

/** @typedef {import('./scene.js').Bar} Bar */

/**
 * An operation on its way to be pinned.
 * @typedef {{bar: Bar, row: number, start: number, machines?: string[]}} Drag
 */

const CLICK_TOLERANCE = 5;
const SNAP_STEPS = [1, MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR];

/** What the mouse and the fingers do to a chart: pick, pan, zoom, and drag an operation. */
export class Pointer {
  #chart;
  #tooltip;
  /** @type {{x: number, y: number, bar?: Bar, drags: boolean, moved: boolean} | null} */
  #press = null;
  /** @type {Drag | undefined} */
  drag;

  /** @param {import('./chart.js').Chart} chart */
  constructor(chart) {
    this.#chart = chart;
    const { canvas, tooltip } = chart.stage;
    this.#tooltip = tooltip;
    canvas.addEventListener('pointerdown', (event) => this.#pressed(event));
    canvas.addEventListener('pointermove', (event) => this.#moved(event));
    canvas.addEventListener('pointerup', () => this.#released());
    canvas.addEventListener('pointercancel', () => this.cancel());
    canvas.addEventListener('pointerleave', () => {
      this.#tooltip.hidden = true;
    });
    canvas.addEventListener('wheel', (event) => this.#wheelTurned(event), { passive: false });
  }

  cancel() {
    [this.#press, this.drag, this.#tooltip.hidden] = [null, undefined, true];
    this.#chart.redraw();
  }

  /** @param {PointerEvent} event */
  #pressed(event) {
    if (event.button === 2) return;
    const bar = this.#barAt(event);
    // A finger cannot aim as well, and mostly means to pan.
    const drags = this.#isMovable(bar) && event.button === 0 && event.pointerType !== 'touch';
    this.#press = { x: event.offsetX, y: event.offsetY, bar, drags, moved: false };
    this.#chart.stage.canvas.setPointerCapture(event.pointerId);
    if (bar && drags) this.#chart.listener.onPick(bar.operation);
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const [
      press,
      {
        scene,
        view,
        stage: { canvas },
      },
    ] = [this.#press, this.#chart];
    if (!scene) return;
    if (!press) {
      const bar = this.#barAt(event);
      canvas.style.cursor = bar ? (this.#isMovable(bar) ? 'move' : 'pointer') : 'grab';
      this.#tell(bar && describe(bar, scene.clock), event);
      return;
    }
    const [right, down] = [event.offsetX - press.x, event.offsetY - press.y];
    press.moved ||= Math.hypot(right, down) > CLICK_TOLERANCE;
    if (press.moved && press.bar && press.drags) {
      this.drag = this.#dragTo(press.bar, right, event.offsetY, scene);
      this.#tell(`Pin to ${this.#machineOf(this.drag)} at ${scene.clock.full(this.drag.start)}\nEsc cancels`, event);
      this.#chart.redraw();
    } else if (press.moved) {
      [press.x, press.y, this.#tooltip.hidden] = [event.offsetX, event.offsetY, true];
      this.#chart.steer(() => view.pan(-right, -down));
    }
  }

  #released() {
    const [press, drag] = [this.#press, this.drag];
    if (drag) this.#chart.listener.onDrop(drag.bar.operation, this.#machineOf(drag), drag.start);
    else if (press && !press.moved) this.#chart.listener.onPick(press.bar?.operation ?? null);
    this.cancel();
  }

  /** @param {Bar} bar @param {number} right @param {number} y @param {import('./scene.js').Scene} scene @returns {Drag} */
  #dragTo(bar, right, y, scene) {
    const { view, listener } = this.#chart;
    const step = SNAP_STEPS.findLast((each) => each <= 4 * view.secondsPerPixel) ?? 1;
    const wished = Math.abs(right) <= CLICK_TOLERANCE ? bar.start : Math.round((bar.start + right * view.secondsPerPixel) / step) * step;
    const machines = listener.machinesFor(bar.operation);
    const under = view.rowAt(y);
    const fits =
      !scene.byOrder && scene.rows[under]?.kind === 'work' && (machines ?? [bar.operation.machine]).includes(scene.rows[under].name);
    return { bar, machines, row: fits ? under : bar.row, start: Math.max(wished, Math.ceil(scene.now())) };
  }

  /** @param {Drag} drag */
  #machineOf({ bar, row }) {
    return row === bar.row ? bar.operation.machine : (this.#chart.scene?.rows[row]?.name ?? bar.operation.machine);
  }

  /** @param {Bar | undefined} bar */
  #isMovable(bar) {
    return this.#chart.scene?.editable === true && bar?.operation.status === 'planned' && !bar.use;
  }

  /** @param {WheelEvent} event */
  #wheelTurned(event) {
    const { view } = this.#chart;
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_LINE ? 16 : 1;
    const [right, down] = event.shiftKey ? [event.deltaX + event.deltaY, 0] : [event.deltaX, event.deltaY];
    event.preventDefault();
    this.#tooltip.hidden = true;
    this.#chart.steer(() =>
      event.ctrlKey || event.metaKey
        ? view.zoom(Math.exp((scale * event.deltaY) / 300), event.offsetX)
        : view.pan(scale * right, scale * down),
    );
  }

  /** @param {string | undefined} text @param {PointerEvent} event */
  #tell(text, { clientX, clientY }) {
    const tooltip = this.#tooltip;
    [tooltip.hidden, tooltip.textContent] = [!text, text ?? ''];
    tooltip.style.left = `${Math.max(0, Math.min(clientX + 12, innerWidth - 370))}px`;
    tooltip.style.top = `${Math.min(clientY + 18, innerHeight - 100)}px`;
  }

  /** @param {MouseEvent} event */
  #barAt({ offsetX, offsetY }) {
    const { view, scene } = this.#chart;
    const row = view.rowAt(offsetY);
    if (offsetX < view.labelWidth || offsetY < view.axisHeight) return undefined;
    /** @param {Bar} bar */
    const isLevelWith = (bar) => {
      const [y, height] = view.downOf(bar);
      return y <= offsetY && offsetY <= y + height;
    };
    const time = view.timeAt(offsetX);
    /** @param {number} slack */
    const within = (slack) =>
      scene?.rows[row]?.bars.find(
        (bar) =>
          bar.setupStart - slack <= time &&
          time <= bar.end + slack &&
          isLevelWith(bar) &&
          [...bar.setup, ...bar.work].some(({ from, until }) => from - slack <= time && time <= until + slack),
      );
    return within(0) ?? within(2 * view.secondsPerPixel);
  }
}
