import { machinesFor } from '../configuration.js';
import { act, edit } from '../edits.js';
import { stepName } from '../words.js';
import { optionsOf } from './fields.js';
import { openEditor } from './form.js';

/** @typedef {import('../context.js').Context} Context */
/** @typedef {import('../types.js').Operation} Operation */

/** @param {Context} context @param {Operation} planned @param {string} machine @param {string} start */
export function pin(context, planned, machine, start) {
  const { order, operation } = planned;
  act(context, `Pin ${stepName(planned)} to ${machine} at ${context.clock.at(start)}`, [
    { type: 'operation.pinned', data: { order, operation, machine, start } },
  ]);
}

/** @param {Context} context @param {Operation} planned */
export function unpin(context, { order, operation, pinned }) {
  if (pinned) act(context, `Unpin ${stepName({ order, operation })}`, [{ type: 'operation.unpinned', data: { order, operation } }]);
}

/** Pinning without a mouse. @param {Context} context @param {Operation} planned */
export function openPin(context, planned) {
  const { order, operation, machine, start } = planned;
  openEditor(context, (configuration) => ({
    title: `Pin ${stepName(planned)}`,
    fields: [
      { name: 'machine', label: 'Machine', kind: 'choice', options: optionsOf(machinesFor(configuration, planned)) },
      { name: 'start', label: 'Start', kind: 'time', hint: 'Any time if empty' },
    ],
    entry: { machine, start },
    verb: 'Pin',
    submit: (entered) =>
      edit(context, `Pin ${stepName(planned)} to ${entered.machine}`, [
        { type: 'operation.pinned', data: { ...entered, order, operation } },
      ]),
  }));
}
