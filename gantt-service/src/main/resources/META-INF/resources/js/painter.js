/** @typedef {import('./scene.js').Scene} Scene */
/** @typedef {import('./scene.js').Row} Row */

const FONT = '12px system-ui, sans-serif';
const TICK_SPACING = 84;
const NARROWEST_LABELLED_BAR = 30;

/** Draws one frame of the chart. */
export class Painter {
  #pen;
  #view;
  #style;

  /** @param {CanvasRenderingContext2D} pen @param {import('./viewport.js').Viewport} view */
  constructor(pen, view) {
    this.#pen = pen;
    this.#view = view;
    this.#style = getComputedStyle(pen.canvas);
  }

  /** @param {Scene} scene @param {string | null} picked the order to bring out */
  paint(scene, picked) {
    const [pen, view] = [this.#pen, this.#view];
    pen.font = FONT;
    pen.textBaseline = 'middle';
    this.#box('card', 0, 0, view.width, view.height);
    const firstRow = view.rowAt(view.axisHeight);
    const rows = scene.rows.slice(firstRow, view.rowAt(view.height) + 1).map((row, i) => ({ row, y: view.y(firstRow + i) }));
    const ticks = scene.clock.ticks(view.from, view.from + view.span, TICK_SPACING * view.secondsPerPixel);
    rows.forEach(({ row, y }) => this.#pauses(row.closed, y, 1));
    ticks.forEach(({ time }) => this.#box('line', view.x(time), 0, 1, view.height));
    rows.forEach(({ row, y }) => this.#row(row, y, picked));
    this.#box('accent', view.x(scene.now) - 1, 0, 2, view.height);
    this.#box('card', 0, 0, view.labelWidth, view.height);
    rows.forEach(({ row, y }) => {
      this.#text(row.machine, 'text', 12, y + view.rowHeight / 2, view.labelWidth - 16);
      this.#box('line', 0, y + view.rowHeight - 1, view.width, 1);
    });
    this.#axis(ticks);
  }

  /** @param {Row} row @param {number} y @param {string | null} picked */
  #row(row, y, picked) {
    const view = this.#view;
    const bars = row.bars.filter((bar) => bar.end >= view.from && bar.setupStart <= view.from + view.span);
    const lightness = this.#colour('bar-lightness');
    for (const bar of bars) {
      this.#pen.globalAlpha = picked === null || picked === bar.operation.order ? 1 : 0.2;
      this.#bar(bar, y, lightness);
    }
    // Work pauses over closed time and downtime, so those lie over the bars.
    this.#pauses([...row.closed, ...row.down], y, 0.8);
    row.down.forEach((stretch) => this.#hatch(stretch, y));
  }

  /** @param {import('./scene.js').Bar} bar @param {number} rowY @param {string} lightness */
  #bar({ operation, setupStart, start, end, hue, late }, rowY, lightness) {
    const [pen, view] = [this.#pen, this.#view];
    const [x, width] = this.#place({ from: start, until: end });
    const [y, height] = [rowY + view.rowHeight * 0.17, view.rowHeight * 0.64];
    if (setupStart < start) {
      const [setupX, setupWidth] = this.#place({ from: setupStart, until: start });
      this.#box('muted', setupX, y + height * 0.35, setupWidth, height * 0.3);
    }
    pen.fillStyle = `hsl(${hue} 55% ${lightness})`;
    pen.fillRect(x, y, Math.max(1.5, width - 1), height);
    if (late) {
      this.#box('late', x, y + height - 3, Math.max(1.5, width - 1), 3);
    }
    if (operation.status === 'running' || operation.frozen) {
      pen.strokeStyle = this.#colour('text');
      pen.lineWidth = operation.frozen ? 1 : 2;
      pen.setLineDash(operation.frozen ? [3, 2] : []);
      pen.strokeRect(x + 0.5, y + 0.5, width - 2, height - 1);
    }
    if (width > NARROWEST_LABELLED_BAR) {
      const label = `${operation.order}${operation.pinned ? ' ◆' : ''}`;
      this.#text(this.#shortened(label, width - 6), 'text', x + 3, y + height / 2, width - 4);
    }
  }

  /** Ids mostly differ at their ends, so the front goes. @param {string} text @param {number} room */
  #shortened(text, room) {
    const share = room / this.#pen.measureText(text).width;
    const kept = Math.floor(share * text.length - 1.5);
    if (share >= 1) return text;
    return kept < 2 ? '' : `…${text.slice(-kept)}`;
  }

  /** @param {import('./scene.js').Stretch[]} stretches @param {number} y @param {number} opacity */
  #pauses(stretches, y, opacity) {
    this.#pen.globalAlpha = opacity;
    for (const stretch of stretches) {
      const [x, width] = this.#place(stretch);
      this.#box('closed', x, y, width, this.#view.rowHeight);
    }
    this.#pen.globalAlpha = 1;
  }

  /** @param {import('./scene.js').Stretch} stretch @param {number} y */
  #hatch(stretch, y) {
    const [x, width] = this.#place(stretch);
    const [pen, height] = [this.#pen, this.#view.rowHeight];
    this.#clipped(x, y, width, height, () => {
      pen.beginPath();
      for (let left = x - height; left < x + width; left += 7) {
        pen.moveTo(left, y + height);
        pen.lineTo(left + height, y);
      }
      pen.strokeStyle = this.#colour('late');
      pen.lineWidth = 1;
      pen.setLineDash([]);
      pen.stroke();
    });
  }

  /** @param {{time: number, label: string, isDay: boolean}[]} ticks */
  #axis(ticks) {
    const view = this.#view;
    this.#box('card', 0, 0, view.width, view.axisHeight);
    for (const { time, label, isDay } of ticks.filter((tick) => tick.time >= view.from)) {
      this.#box('line', view.x(time), 6, 1, view.axisHeight - 6);
      this.#text(label, isDay ? 'text' : 'muted', view.x(time) + 5, view.axisHeight / 2, TICK_SPACING);
    }
    this.#box('line', 0, view.axisHeight - 1, view.width, 1);
    this.#box('line', view.labelWidth - 1, 0, 1, view.height);
  }

  /** @param {import('./scene.js').Stretch} stretch @returns {[number, number]} x and width, cut to what is in view */
  #place({ from, until }) {
    const x = Math.max(this.#view.labelWidth, this.#view.x(from));
    return [x, Math.max(0, Math.min(this.#view.width, this.#view.x(until)) - x)];
  }

  /** @param {string} colour @param {number} x @param {number} y @param {number} width @param {number} height */
  #box(colour, x, y, width, height) {
    this.#pen.fillStyle = this.#colour(colour);
    this.#pen.fillRect(x, y, width, height);
  }

  /** @param {string} text @param {string} colour @param {number} x @param {number} y @param {number} room */
  #text(text, colour, x, y, room) {
    this.#clipped(x, y - 10, room, 20, () => {
      this.#pen.fillStyle = this.#colour(colour);
      this.#pen.fillText(text, x, y);
    });
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height @param {() => void} draw */
  #clipped(x, y, width, height, draw) {
    this.#pen.save();
    this.#pen.beginPath();
    this.#pen.rect(x, y, width, height);
    this.#pen.clip();
    draw();
    this.#pen.restore();
  }

  /** @param {string} name of a variable in the style sheet */
  #colour(name) {
    return this.#style.getPropertyValue(`--${name}`);
  }
}
