import { address } from '../api.js';
import { cell, element, gauge, link, remark, table, tight } from '../dom.js';
import { openDowntimeForm } from '../forms/downtime-form.js';
import { seconds } from '../time.js';
import { act } from '../toast.js';
import { loadOf, percent } from '../words.js';

/** @typedef {import('../shop-page.js').Context} Context */

/** The busiest first. @param {Context} context */
export function machinesPanel(context) {
  const found = context.board.lanes.filter(({ machine }) => machine.toLowerCase().includes(context.query));
  // A search that names no machine is meant for the orders.
  const lanes = found.length > 0 ? found : [...context.board.lanes];
  return [
    table(['Machine', 'Load', ''], lanes.sort((a, b) => loadOf(b) - loadOf(a)).map((lane) => machineRow(context, lane))),
    remark('Load is the share of a machine’s working time that is planned, from now to the end of the plan.'),
  ];
}

/** @param {Context} context @param {import('../types.js').Lane} lane */
function machineRow(context, lane) {
  const { shop, board, particulars, clock, isLive, mayChange } = context;
  const { machine } = lane;
  const outages = isLive ? particulars?.downtime.filter((outage) => outage.machine === machine) ?? [] : [];
  /** @param {import('../types.js').Outage} outage */
  const hasBegun = (outage) => seconds(outage.from) <= seconds(board.plan.now);
  /** @param {import('../types.js').Outage} outage */
  const outageLine = (outage) => element('small', {},
    element('span', { className: 'bad' }, `Down${hasBegun(outage) ? '' : ` from ${clock.at(outage.from)}`}${outage.until ? ` until ${clock.at(outage.until)}` : ''} `),
    mayChange && !hasBegun(outage) && link('Cancel', () => act(shop, 'machine.up', { machine, from: outage.from }, `The downtime of ${machine} is cancelled.`)));
  return element('tr', {},
    cell(machine, machine === board.bottleneck && element('small', {}, '▲ bottleneck'), ...outages.map(outageLine)),
    tight(gauge(loadOf(lane)), percent(loadOf(lane))),
    tight(
      mayChange && (outages.some(hasBegun)
        ? link('Mark up', () => act(shop, 'machine.up', { machine }, `${machine} is up.`), `Mark ${machine} up`)
        : link('Mark down', () => openDowntimeForm(context, machine), `Mark ${machine} down`)),
      element('a', { href: address('boards', shop, '/files/dispatch.html', { machine, version: isLive ? null : board.plan.version }), target: '_blank', ariaLabel: `Dispatch list of ${machine}` }, 'List')));
}
