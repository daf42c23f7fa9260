import { h } from 'preact';
import { address } from '../api.js';
import { downtimeInWords, downtimesOf, endDowntime, openDowntime } from '../forms/downtime-form.js';
import { action, actions, cell, gauge, remark, row, small, table, tight, toned } from '../ui/parts.js';
import { loadOf, percent } from '../words.js';

/** @typedef {import('../context.js').Context} Context */

/** A machine's or a person's downtime, and the button that begins or ends one. @param {Context} context @param {'machine' | 'resource'} kind @param {string} id */
export function downtimeOf(context, kind, id) {
  const own = downtimesOf(context).filter((each) => each.kind === kind && each.id === id);
  const current = own.find(({ hasBegun }) => hasBegun);
  const [down, up] = kind === 'machine' ? ['down', 'up'] : ['away', 'back'];
  return {
    lines: own.map((each) =>
      small(
        toned('bad', `${downtimeInWords(each, context.clock)} `),
        context.mayChange && !each.hasBegun && action('Call off', () => endDowntime(context, each)),
      ),
    ),
    button:
      context.mayChange &&
      (current
        ? action(`Mark ${up}`, () => endDowntime(context, current), `Mark ${id} ${up}`)
        : action(`Mark ${down}`, () => openDowntime(context, kind, id), `Mark ${id} ${down}`)),
  };
}

/** The busiest first. @param {Context} context */
export function machinesPanel(context) {
  const { lanes, resources = [] } = context.board;
  const found = lanes.filter(({ machine }) => machine.toLowerCase().includes(context.query));
  // A search that names no machine is meant for the orders.
  const shown = (found.length > 0 ? found : lanes).toSorted((a, b) => loadOf(b) - loadOf(a));
  return [
    table(
      ['Machine', 'Load', ''],
      shown.map((lane) => loadRow(context, 'machine', lane.machine, loadOf(lane))),
    ),
    remark('Load is the share of a machine’s working time that is planned, from now to the end of the plan.'),
    resources.length > 0 &&
      table(
        ['Person or tool', 'Load', ''],
        resources.map(({ resource, load }) => loadRow(context, 'resource', resource, load)),
      ),
  ];
}

/** @param {Context} context @param {'machine' | 'resource'} kind @param {string} id @param {number} load */
function loadRow(context, kind, id, load) {
  const { lines, button } = downtimeOf(context, kind, id);
  const list = address('boards', context.shop, '/files/dispatch.html', { [kind]: id, version: context.place.version });
  return row(
    id,
    cell(id, kind === 'machine' && id === context.board.bottleneck && small('▲ bottleneck'), lines),
    tight(gauge(load), percent(load)),
    actions(button, !context.scenario && h('a', { href: list, target: '_blank', 'aria-label': `Dispatch list of ${id}` }, 'List')),
  );
}
