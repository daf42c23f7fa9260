const COLOURS = ['card', 'text', 'muted', 'line', 'closed', 'accent', 'on-accent', 'late', 'bar-lightness'];
const MOST_MEASURED = 50000;

/** @type {Map<string, number>} Measuring is the dearest part of a frame. */
const widths = new Map();

/** Draws on a canvas in the style sheet's colours, for one frame. */
export class Pen {
  /** @param {CanvasRenderingContext2D} context */
  constructor(context) {
    const style = getComputedStyle(context.canvas);
    this.context = context;
    this.colours = Object.fromEntries(COLOURS.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    context.font = '12px system-ui, sans-serif';
    context.textBaseline = 'middle';
  }

  /** @param {string} colour a name in the style sheet @param {number} x @param {number} y @param {number} width @param {number} height */
  box(colour, x, y, width, height) {
    this.context.fillStyle = this.colours[colour];
    this.context.fillRect(x, y, width, height);
  }

  /** @param {string} colour @param {number} lineWidth @param {number[]} dashes */
  stroke(colour, lineWidth, dashes = []) {
    this.context.strokeStyle = this.colours[colour];
    this.context.lineWidth = lineWidth;
    this.context.setLineDash(dashes);
    this.context.stroke();
    this.context.beginPath();
  }

  /** @param {number} x @param {number} y @param {number} width @param {number} height */
  hatch(x, y, width, height) {
    for (let left = -height; left < width; left += 7) {
      const [cutLeft, cutRight] = [Math.max(0, -left), Math.max(0, left + height - width)];
      this.context.moveTo(x + left + cutLeft, y + height - cutLeft);
      this.context.lineTo(x + left + height - cutRight, y + cutRight);
    }
    this.stroke('late', 1);
  }

  /**
   * Ids mostly differ at their ends, so a text that is too long loses its front.
   * @param {string} text @param {string} colour @param {number} x @param {number} y @param {number} room
   */
  text(text, colour, x, y, room = Infinity) {
    const share = room / this.widthOf(text);
    const kept = Math.floor(share * text.length - 1.4);
    if (share < 1 && kept < 2) return;
    this.context.fillStyle = this.colours[colour];
    this.context.fillText(share >= 1 ? text : `…${text.slice(-kept)}`, x, y, Math.min(room, 2000));
  }

  /** @param {string} text */
  widthOf(text) {
    if (widths.size > MOST_MEASURED) widths.clear();
    const width = widths.get(text) ?? this.context.measureText(text).width;
    widths.set(text, width);
    return width;
  }
}
