import { cell, element, table, tight } from '../dom.js';
import { shift } from '../words.js';

/** Orders whose end moves. @param {import('../types.js').OrderShift[]} shifts @param {import('../time.js').ShopClock} clock @param {number} most */
export function shiftTable(shifts, clock, most) {
  const rows = shifts.slice(0, most).map(({ id, end, delay, tardiness, tardinessBefore }) => element('tr', {},
    cell(id),
    tight(clock.at(end) || 'unscheduled'),
    tight(delay !== 0 && shift(delay),
      tardiness > 0 && element('small', {}, element('span', { className: 'bad' }, tardinessBefore > 0 ? 'still late' : 'now late')),
      tardiness === 0 && tardinessBefore > 0 && end && element('small', {}, element('span', { className: 'good' }, 'now on time')))));
  const rest = shifts.length > most ? [element('tr', {}, element('td', { colSpan: 3, className: 'muted' }, `and ${shifts.length - most} more`))] : [];
  return table(['Order', 'Ends', 'Change'], [...rows, ...rest]);
}
