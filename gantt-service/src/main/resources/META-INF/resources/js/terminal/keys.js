import { h } from 'preact';
import { stepName } from '../words.js';
import { runningBeside } from './loads.js';
import { now } from './outbox.js';
import { askAboutBusyMachine, askForBatch, askForGoodUnits, askForRepairTime } from './questions.js';

/** @typedef {import('../types.js').Job} Job */
/** @typedef {import('../types.js').WorkList} WorkList */
/** @typedef {import('./outbox.js').Report} Report */
/** @typedef {(text: string, reports: Report[]) => void} Book */

/** @param {string} text @param {boolean} isOffered @param {() => void} onClick @param {string} [tone] */
export const largeKey = (text, isOffered, onClick, tone = '') =>
  h('button', { class: tone, 'aria-disabled': !isOffered, onClick: isOffered ? onClick : undefined }, text);

/**
 * The keys keep their places, whichever of them make sense.
 * @param {import('./loads.js').Load} load @param {WorkList} list @param {string | undefined} person @param {boolean} isReady @param {Book} book
 */
export function bookingKeys(load, list, person, isReady, book) {
  /** @type {typeof largeKey} */
  const key = (text, isOffered, onClick, tone) => largeKey(text, isReady && isOffered, onClick, tone);
  const { name, jobs } = load;
  const { machine, status } = jobs[0].planned;
  /** @param {string} type @param {(job: Job, place: number) => object} [more] */
  const reports = (type, more) =>
    jobs.map((job, i) => ({ type, data: { order: job.planned.order, operation: job.planned.operation, machine, ...more?.(job, i) } }));
  /** The person is named where the plan has them, since a setter who starts a run does not stay for it. @param {boolean} forSetup */
  const beginning =
    (forSetup) =>
    (/** @type {Job} */ { planned: { quantity, start, uses = [] } }) => ({
      quantity,
      resources: uses.some((use) => use.resource === person && (forSetup ? use.from < start : use.until > start)) ? [person] : undefined,
    });
  /** @param {string} text @param {Report[]} own */
  function takeMachine(text, own) {
    const running = runningBeside(load, list);
    if (running.length === 0) return book(text, own);
    askAboutBusyMachine(machine, running, (pausesThem) =>
      pausesThem
        ? book(`${running.map(stepName).join(', ')} paused. ${text}`, [
            ...running.map((step) => ({ type: 'operation.paused', data: { ...step, machine } })),
            ...own,
          ])
        : book(text, own),
    );
  }
  /** @param {number[]} units */
  const complete = (units) => {
    const [good, all] = [units, jobs.map((job) => job.quantity)].map((counts) =>
      Number(counts.reduce((sum, count) => sum + count).toFixed(6)),
    );
    // Without a start, a part's completion would be taken for a correction of the part before it.
    const start = status === 'planned' && jobs[0].planned.quantity !== undefined ? reports('operation.started', beginning(false)) : [];
    book(`${name} is done${good === all ? '' : `, with ${good} of ${all}`}.`, [
      ...start,
      ...reports('operation.completed', (job, i) => ({ quantityDone: units[i] === job.quantity ? undefined : units[i] })),
    ]);
  };
  return [
    key('Set up', status === 'planned', () => takeMachine(`${name} is being set up.`, reports('setup.started', beginning(true)))),
    status === 'paused'
      ? key('Resume', true, () => takeMachine(`${name} runs again.`, reports('operation.resumed')), 'go')
      : key('Start', status !== 'running', () => takeMachine(`${name} is running.`, reports('operation.started', beginning(false))), 'go'),
    key('Pause', status === 'running', () => book(`${name} is paused.`, reports('operation.paused'))),
    key('Count', jobs.length === 1 && (status === 'running' || status === 'paused'), () =>
      askForGoodUnits(jobs[0], false, 'Book the count', (quantityDone) =>
        book(
          `${name} has ${quantityDone} of ${jobs[0].quantity}.`,
          reports(status === 'paused' ? 'operation.paused' : 'operation.progressed', () => ({ quantityDone })),
        ),
      ),
    ),
    key(
      'Complete',
      true,
      () =>
        jobs.length > 1 ? askForBatch(name, jobs, complete) : askForGoodUnits(jobs[0], true, 'Complete it', (units) => complete([units])),
      'primary',
    ),
  ];
}

/** @param {string} machine @param {Book} book */
export const bookRepair = (machine, book) => book(`${machine} is up.`, [{ type: 'machine.up', data: { machine } }]);

/** @param {string} machine @param {WorkList} list @param {import('../time.js').ShopClock} clock @param {Book} book */
export const reportBreakdown = (machine, list, clock, book) =>
  askForRepairTime(machine, (length) => {
    const until =
      length === undefined ? undefined : new Date((list.wallClock ? now() : Date.parse(list.now)) + 1000 * length).toISOString();
    book(`${machine} is down${until ? ` until ${clock.at(until)}` : ''}.`, [{ type: 'machine.down', data: { machine, until } }]);
  });
