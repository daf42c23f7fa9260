import { cell, row, small, table, tight, toned } from '../ui/parts.js';
import { count, shift } from '../words.js';

/** @typedef {import('../types.js').OrderShift} OrderShift */

/** Those that become late, or later, matter most. @param {OrderShift[]} shifts */
export const worstFirst = (shifts) => shifts.toSorted((a, b) => b.tardiness - b.tardinessBefore - (a.tardiness - a.tardinessBefore));

/** @param {OrderShift[]} delayed */
export function delaysInWords(delayed) {
  const later = delayed.filter((order) => order.end);
  const newlyLate = later.filter((order) => order.tardiness > 0 && order.tardinessBefore === 0).length;
  const sentences = [
    later.length < delayed.length && `${count(delayed.length - later.length, 'order')} could no longer be scheduled.`,
    later.length > 0 && `${count(later.length, 'order')} would end later, and ${newlyLate || 'none'} would become late.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'No other order would end later.';
}

/** Orders whose end moves. @param {OrderShift[]} shifts @param {import('../time.js').ShopClock} clock @param {number} most */
export function shiftTable(shifts, clock, most) {
  return table(
    ['Order', 'Ends', 'Change'],
    shifts.map(({ id, end, delay, tardiness, tardinessBefore }) =>
      row(
        id,
        cell(id),
        tight(clock.at(end) || 'unscheduled'),
        tight(
          delay !== 0 && shift(delay),
          tardiness > 0 && small(toned('bad', tardinessBefore > 0 ? 'still late' : 'now late')),
          tardiness === 0 && tardinessBefore > 0 && end && small(toned('good', 'now on time')),
        ),
      ),
    ),
    most,
  );
}
