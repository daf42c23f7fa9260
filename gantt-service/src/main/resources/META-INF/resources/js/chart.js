import { Painter } from './painter.js';
import { DAY, inWords } from './time.js';
import { Viewport } from './viewport.js';

const FIRST_VIEW = 2 * DAY;
const ZOOM_STEP = 1.5;
const KEY_STEP = 80;
const CLICK_TOLERANCE = 4;

/** The Gantt chart, and what the mouse and the keyboard do to it. */
export class Chart {
  #canvas;
  #tooltip;
  #view = new Viewport();
  /** @type {import('./scene.js').Scene | null} */
  #scene = null;
  /** @type {string | null} */
  #picked = null;
  #steered = false;
  #dragged = 0;
  #frameRequested = false;

  /**
   * @param {HTMLCanvasElement} canvas @param {HTMLElement} tooltip
   * @param {(order: string | null) => void} onPick
   */
  constructor(canvas, tooltip, onPick) {
    this.#canvas = canvas;
    this.#tooltip = tooltip;
    new ResizeObserver(() => this.#redraw()).observe(canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#redraw());
    canvas.addEventListener('pointerdown', (event) => {
      this.#dragged = 0;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => this.#pointerMoved(event));
    canvas.addEventListener('pointerleave', () => { tooltip.hidden = true; });
    canvas.addEventListener('click', (event) => {
      if (this.#dragged < CLICK_TOLERANCE) onPick(this.#barAt(event)?.operation.order ?? null);
    });
    canvas.addEventListener('wheel', (event) => this.#wheelTurned(event), { passive: false });
    canvas.addEventListener('keydown', (event) => this.#keyPressed(event));
  }

  /**
   * The view follows the plan's now until the user has moved it.
   * @param {import('./scene.js').Scene} scene @param {boolean} otherShop
   */
  show(scene, otherShop) {
    this.#scene = scene;
    this.#view.rows = scene.rows.length;
    this.#steered &&= !otherShop;
    if (!this.#steered) this.#view.show(scene.now, Math.min(scene.end, scene.now + FIRST_VIEW));
    this.#redraw();
  }

  /** @param {string | null} order */
  pick(order) {
    this.#picked = order;
    this.#redraw();
  }

  fit() {
    const scene = this.#scene;
    if (scene) this.#steer(() => this.#view.show(scene.now, scene.end));
  }

  /** @param {1 | -1} direction 1 to look closer */
  zoom(direction) {
    this.#steer(() => this.#view.zoom(ZOOM_STEP ** -direction, this.#view.labelWidth));
  }

  /** @param {() => void} change */
  #steer(change) {
    this.#steered = true;
    change();
    this.#redraw();
  }

  /** @param {PointerEvent} event */
  #pointerMoved(event) {
    if (event.buttons === 1) {
      this.#dragged += Math.abs(event.movementX) + Math.abs(event.movementY);
      this.#steer(() => this.#view.pan(-event.movementX, -event.movementY));
    }
    const bar = event.buttons === 0 ? this.#barAt(event) : undefined;
    this.#tooltip.hidden = !bar;
    if (bar && this.#scene) {
      const { operation, setupStart, start, end } = bar;
      const { clock } = this.#scene;
      const states = [operation.status, operation.frozen && 'frozen', operation.pinned && 'pinned', bar.late && 'late order'];
      this.#tooltip.textContent = [
        `${operation.order}, operation ${operation.operation} on ${operation.machine}`,
        setupStart < start && `Setup from ${clock.full(setupStart)}`,
        `${clock.full(start)} to ${clock.full(end)} (${inWords(end - start)})`,
        states.filter(Boolean).join(', '),
      ].filter(Boolean).join('\n');
      this.#tooltip.style.left = `${event.clientX + 12}px`;
      this.#tooltip.style.top = `${Math.min(event.clientY + 16, innerHeight - 100)}px`;
    }
  }

  /** @param {WheelEvent} event */
  #wheelTurned(event) {
    event.preventDefault();
    this.#steer(() => (event.ctrlKey || event.metaKey
      ? this.#view.zoom(Math.exp(event.deltaY / 300), event.offsetX)
      : this.#view.pan(event.deltaX, event.deltaY)));
  }

  /** @param {KeyboardEvent} event */
  #keyPressed(event) {
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => this.#view.pan(-KEY_STEP, 0),
      ArrowRight: () => this.#view.pan(KEY_STEP, 0),
      ArrowUp: () => this.#view.pan(0, -KEY_STEP),
      ArrowDown: () => this.#view.pan(0, KEY_STEP),
      '+': () => this.zoom(1),
      '-': () => this.zoom(-1),
    };
    const action = actions[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      this.#steer(action);
    }
  }

  /** @param {MouseEvent} event */
  #barAt({ offsetX, offsetY }) {
    const view = this.#view;
    if (offsetX < view.labelWidth || offsetY < view.axisHeight) return undefined;
    const time = view.timeAt(offsetX);
    const slack = view.secondsPerPixel;
    return this.#scene?.rows[view.rowAt(offsetY)]?.bars.find((bar) => bar.setupStart - slack <= time && time <= bar.end + slack);
  }

  #redraw() {
    if (this.#frameRequested) return;
    this.#frameRequested = true;
    requestAnimationFrame(() => {
      this.#frameRequested = false;
      const [canvas, view, pen] = [this.#canvas, this.#view, this.#canvas.getContext('2d')];
      if (!this.#scene || !pen) return;
      [view.width, view.height] = [canvas.clientWidth, canvas.clientHeight];
      [canvas.width, canvas.height] = [view.width * devicePixelRatio, view.height * devicePixelRatio];
      pen.scale(devicePixelRatio, devicePixelRatio);
      view.pan(0, 0);
      new Painter(pen, view).paint(this.#scene, this.#picked);
    });
  }
}
