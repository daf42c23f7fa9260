import { edit } from '../edits.js';
import { stepName } from '../words.js';
import { openForm } from './form.js';

/**
 * Books a start or an end that the floor has left out, at the time when it happened.
 * @param {import('../context.js').Context} context @param {import('../types.js').Unreported} missing @param {'started' | 'completed'} what
 */
export function openBooking(context, { order, operation, machine, report, dueAt }, what) {
  const name = stepName({ order, operation });
  openForm(context.clock, {
    title: `${name} was ${what} on ${machine}`,

    fields: [
      { name: 'time', label: 'When', kind: 'time', hint: 'Now if empty' },
      ...(what === 'completed'
        ? [{ name: 'quantityDone', label: 'Good units', kind: /** @type {const} */ ('number'), hint: 'All if empty' }]
        : []),
    ],
    entry: { time: (report === 'start') === (what === 'started') ? dueAt : undefined },
    verb: 'Book',
    submit: ({ time, quantityDone }) => {
      const event = { type: `operation.${what}`, time, data: { order, operation, machine, quantityDone } };
      return edit(context, `Book ${name} as ${what}`, [event]);
    },
  });
}

/** For a step that was booked as completed by mistake. @param {import('../context.js').Context} context @param {{order: string, operation: string}} step */
export function openReopening(context, step) {
  openForm(context.clock, {
    title: `${stepName(step)} is not done`,
    intro: 'The rest is planned again, on any of its machines.',
    fields: [{ name: 'quantityDone', label: 'Good units so far', kind: 'number', required: true }],
    entry: { quantityDone: 0 },
    verb: 'Reopen',
    // The count reopens the step, and the abort takes it off its machine.
    submit: (entered) =>
      edit(
        context,
        `Reopen ${stepName(step)}`,
        ['operation.progressed', 'operation.aborted'].map((type) => ({ type, data: { ...step, ...entered } })),
      ),
  });
}
