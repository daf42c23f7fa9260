export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;

const TICK_STEPS = [1, 5, 15, MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 7 * DAY, 28 * DAY, 364 * DAY];

/** @param {string} instant @returns {number} epoch seconds */
export const seconds = (instant) => Date.parse(instant) / 1000;

/** @param {number} total seconds @returns {string} the two largest units, and from ten minutes on no seconds */
export function inWords(total) {
  const whole = total < 10 * MINUTE ? Math.round(total) : MINUTE * Math.round(total / MINUTE);
  const amounts = [Math.floor(whole / DAY), Math.floor(whole / HOUR) % 24, Math.floor(whole / MINUTE) % 60, whole % 60];
  const first = amounts.findIndex((amount) => amount > 0);
  const parts = ['d', 'h', 'min', 's'].map((unit, i) => (amounts[i] ? `${amounts[i]} ${unit}` : ''));
  return first < 0
    ? '0 s'
    : parts
        .slice(first, first + 2)
        .join(' ')
        .trim();
}

/** @type {Record<string, number | undefined>} */
const UNIT_SECONDS = { d: DAY, h: HOUR, m: MINUTE, '': MINUTE, s: 1 };

/** @param {number} total seconds @returns {string} with nothing rounded away, as {@link parseDuration} reads it */
export function exactlyInWords(total) {
  const parts = [
    [Math.floor(total / HOUR), 'h'],
    [Math.floor(total / MINUTE) % 60, 'min'],
    [Number((total % 60).toFixed(6)), 's'],
  ];
  return (
    parts
      .filter(([amount]) => amount)
      .flat()
      .join(' ') || '0'
  );
}

/** Reads `1 h 30 min`, `1.5h`, `1:30` or `90`, which is minutes. @param {string} text @returns {number | undefined} seconds */
export function parseDuration(text) {
  const onTheClock = /^(\d+):([0-5]\d)$/.exec(text);
  if (onTheClock) return Number(onTheClock[1]) * HOUR + Number(onTheClock[2]) * MINUTE;
  const part = /(\d+(?:\.\d+|,\d{1,2}(?!\d))?)(?![\d.,])\s*(d(?:ays?)?|h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?|s(?:ec(?:ond)?s?)?|$)\s*/gi;
  if (text.replace(part, '') !== '') return undefined;
  const amounts = [...text.matchAll(part)].map(
    ([, amount, unit]) => Number(amount.replace(',', '.')) * (UNIT_SECONDS[unit.slice(0, 1).toLowerCase()] ?? 0),
  );
  return Number(amounts.reduce((sum, amount) => sum + amount, 0).toFixed(6));
}

/** Further out, a browser's dates do not have four digits for the year, or have offsets in seconds. */
const [EARLIEST, LATEST] = [seconds('1970-01-02T00:00:00Z'), seconds('9000-01-01T00:00:00Z')];

const INSTANT = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g;

/** A browser may not know a zone that the server does, and then shows UTC. @param {string} timeZone @returns {Intl.DateTimeFormat} */
function wallClockOf(timeZone) {
  try {
    return new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  } catch {
    return wallClockOf('UTC');
  }
}

/** Shows times as the shop's own clocks do. */
export class ShopClock {
  #wall;
  #day = new Intl.DateTimeFormat('en-GB', { timeZone: 'UTC', weekday: 'short', day: 'numeric', month: 'short' });
  #fixedOffset = 0;
  #year;

  /** @param {string} zone a zone's name, or an offset such as +02:00, which not every browser knows
   * @param {number} [year] the shop's present one. A day that is over a year from it is shown with its own.
   */
  constructor(zone, year) {
    const offset = /([+-])(\d\d):(\d\d)/.exec(zone);
    if (offset) {
      this.#fixedOffset = (offset[1] === '-' ? -1 : 1) * (Number(offset[2]) * HOUR + Number(offset[3]) * MINUTE);
    }
    this.#wall = wallClockOf(offset ? 'UTC' : zone);
    this.#year = year;
  }

  /** @param {number} time @returns {number} what the shop's clocks read then, as if that were UTC */
  local(time) {
    const near = Math.floor(Math.min(LATEST, Math.max(EARLIEST, time)));
    return Math.floor(time) - near + seconds(`${this.#wall.format(near * 1000).replace(' ', 'T')}Z`) + this.#fixedOffset;
  }

  /** @param {number} time */
  day(time) {
    const date = new Date(this.local(time) * 1000);
    const year = date.getUTCFullYear();
    return this.#day.format(date).replace(',', '') + (Math.abs(year - (this.#year ?? year)) > 1 ? ` ${String(year).padStart(4, '0')}` : '');
  }

  /** @param {number} time @param {boolean} withSeconds */
  timeOfDay(time, withSeconds = false) {
    return new Date(this.local(time) * 1000).toISOString().slice(-13, withSeconds ? -5 : -8);
  }

  /** @param {number} time */
  full(time) {
    return `${this.day(time)} ${this.timeOfDay(time)}`;
  }

  /** @param {string} [instant] @returns {string} empty without one */
  at(instant) {
    return instant ? this.full(seconds(instant)) : '';
  }

  /** A server's text with the shop's times in place of instants. @param {string} text */
  inText(text) {
    return text.replace(INSTANT, (instant) => (Number.isNaN(seconds(instant)) ? instant : this.at(instant)));
  }

  /** @param {number} time @returns {string} as a datetime-local field holds it */
  forInput(time) {
    return new Date(this.local(time) * 1000).toISOString().slice(0, -5).replace(/^\+0*/, '');
  }

  /** @param {number} local what the shop's clocks read, as if that were UTC @returns {number} when they do */
  whenLocal(local) {
    const guess = local - (this.local(local) - local);
    return local - (this.local(guess) - guess);
  }

  /**
   * Round times for an axis.
   * @param {number} from @param {number} until @param {number} leastStep
   * @returns {{time: number, label: string, isDay: boolean}[]}
   */
  ticks(from, until, leastStep) {
    const step = TICK_STEPS.find((each) => each >= leastStep) ?? leastStep;
    const ticks = [];
    for (let local = Math.floor(this.local(from) / step) * step, last = this.local(until); local <= last; local += step) {
      const time = this.whenLocal(local);
      const isDay = local % DAY === 0;
      ticks.push({ time, isDay, label: isDay ? this.day(time) : this.timeOfDay(time, step < MINUTE) });
    }
    return ticks;
  }
}
