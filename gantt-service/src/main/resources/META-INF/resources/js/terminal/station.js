import { h } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { address, send } from '../api.js';
import { useLoad } from '../load.js';
import { ShopClock } from '../time.js';
import { toast, toastFailure } from '../toast.js';
import { chip, facts, gauge, remark, small } from '../ui/parts.js';
import { mayReport } from '../user.js';
import { count, stepName } from '../words.js';
import { askForRepairTime, askForUnits } from './questions.js';

/** @typedef {import('../types.js').Job} Job */
/** @typedef {(type: string, data: object, done: string, undo?: () => void) => Promise<void>} Report */

const SETTLING_MILLIS = 1000;

const STATES = { planned: 'Waiting', setup: 'Being set up', running: 'Running', paused: 'Paused', completed: 'Done' };

/** @param {Job} job */
const keyOf = ({ planned }) => JSON.stringify([planned.order, planned.operation, planned.machine]);

/**
 * A new plan must not put another job under a finger that is on its way. So the keys rest for a moment when the job on show changes by itself.
 * @param {string | undefined} shown @param {string | null} chosen
 */
function useSettled(shown, chosen) {
  const [settled, setSettled] = useState(shown);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(shown), SETTLING_MILLIS);
    return () => clearTimeout(timer);
  }, [shown]);
  return shown === settled || shown === chosen;
}

/** The next jobs of a machine or a person, with the buttons that book them. @param {{shop: string, machine?: string, resource?: string, news: number}} properties */
export function Station({ shop, machine, resource, news }) {
  const [reports, setReports] = useState(0);
  /** @type {import('../types.js').WorkList | null | undefined} */
  const list = useLoad(address('shops', shop, '/terminal/jobs', { machine, resource }), news + reports);
  const clock = useMemo(() => new ShopClock(list?.timeZone ?? 'UTC'), [list?.timeZone]);
  const [chosen, choose] = useState(/** @type {string | null} */ (null));
  const [isBusy, setBusy] = useState(false);
  const job = list?.jobs.find((each) => keyOf(each) === chosen) ?? list?.jobs.at(0);
  const isSettled = useSettled(job && keyOf(job), chosen);
  if (!list) return h('main', null, list === null && remark('The shop has no such station.'));

  /** @type {Report} */
  async function report(type, data, done, undo) {
    if (isBusy) return;
    setBusy(true);
    await send('POST', address('shops', shop, '/terminal/reports'), [{ type, data }]).then(
      (/** @type {import('../types.js').EditOutcome} */ { notes }) => toast([done, ...notes.slice(0, 1)].join(' '), { undo }),
      toastFailure,
    );
    setReports((before) => before + 1);
    setBusy(false);
  }

  const atMachine = machine ?? job?.planned.machine;
  const isDown = machine ? list.down : job?.machineDown === true;
  return h(
    'main',
    { class: 'station', 'aria-busy': isBusy },
    h(
      'section',
      { id: 'job', class: 'card', 'aria-label': 'The job on show' },
      isDown && h('p', { class: 'banner down', role: 'status' }, `${atMachine} is down.`),
      resource && list.down && h('p', { class: 'banner' }, `${resource} is marked as away. A start ends that.`),
      job ? description(job, clock, list.jobs[0] === job) : h('div', { class: 'description' }, h('h2', null, 'Nothing is planned here')),
      mayReport(shop) &&
        h(
          'div',
          { class: 'keys' },
          bookingKeys(job, resource, isSettled && !isBusy, report),
          atMachine && breakdownKey(atMachine, isDown, list, clock, report),
        ),
    ),
    h(
      'section',
      { id: 'queue', class: 'card', 'aria-label': 'Next jobs' },
      h('h2', null, 'Next jobs'),
      list.jobs.map((each) =>
        h(
          'button',
          { key: keyOf(each), 'aria-pressed': each === job, 'aria-label': stepName(each.planned), onClick: () => choose(keyOf(each)) },
          h('strong', null, stepName(each.planned)),
          each.planned.status !== 'planned' && chip(STATES[each.planned.status], 'good'),
          small(
            [clock.at(each.planned.setupStart), resource && each.planned.machine, `${each.quantity} ${each.product ?? ''}`]
              .filter(Boolean)
              .join(' · '),
          ),
        ),
      ),
      list.more > 0 && remark(`and ${count(list.more, 'job')} after these`),
    ),
  );
}

/** @param {Job} job @param {ShopClock} clock @param {boolean} isNext */
function description({ planned, product, family, quantity, quantityDone = 0, due, late, waitsFor }, clock, isNext) {
  const isWaiting = planned.status === 'planned';
  return h(
    'div',
    { class: 'description' },
    h(
      'h2',
      null,
      stepName(planned),
      chip(STATES[planned.status], isWaiting ? '' : 'good'),
      late && chip('Late', 'bad'),
      isWaiting && !isNext && chip('Not next in the plan', 'warn'),
    ),
    facts({
      Make: `${quantity} ${product ?? (quantity === 1 ? 'unit' : 'units')}`,
      Counted: quantityDone > 0 && [gauge(quantityDone / quantity), `${quantityDone} of ${quantity}`],
      Machine: planned.machine,
      Setup:
        isWaiting &&
        (planned.setupStart === planned.start ? 'none is needed' : `${family ? `to ${family}, ` : ''}from ${clock.at(planned.setupStart)}`),
      Runs: `${clock.at(planned.start)} to ${clock.at(planned.end)}`,
      With: [...new Set(planned.uses?.map((use) => use.resource))].join(', '),
      Batch: planned.batch,
      'Waits for': isWaiting && waitsFor.length > 0 && `operation ${waitsFor.join(', ')}`,
      Due: clock.at(due),
    }),
  );
}

/** @param {string} text @param {boolean} isOffered @param {() => void} onClick @param {string} [tone] */
const largeKey = (text, isOffered, onClick, tone = '') =>
  h('button', { class: tone, 'aria-disabled': !isOffered, onClick: isOffered ? onClick : undefined }, text);

/** The keys keep their places, whichever of them make sense. @param {Job | undefined} job @param {string | undefined} person @param {boolean} isReady @param {Report} report */ function bookingKeys(
  job,
  person,
  isReady,
  report,
) {
  if (!job) return null;
  /** @type {typeof largeKey} */
  const key = (text, isOffered, onClick, tone) => largeKey(text, isReady && isOffered, onClick, tone);
  const { order, operation, machine, status, start, quantity, uses = [] } = job.planned;
  const [step, name] = [{ order, operation, machine }, stepName(job.planned)];
  /** The person is named where the plan has them, since a setter who starts a run does not stay for it. @param {boolean} forSetup */
  const crew = (forSetup) =>
    uses.some((use) => use.resource === person && (forSetup ? use.from < start : use.until > start)) ? [person] : undefined;
  const isUnderWay = status === 'running' || status === 'paused';
  // A start reopens the step. One that had not been begun then goes back to waiting.
  const reopen = async () => {
    await report('operation.started', { ...step, quantityDone: job.quantityDone }, `${name} is open again.`);
    if (!isUnderWay) await report('operation.aborted', step, `${name} is waiting again.`);
  };
  return [
    key('Set up', status === 'planned', () =>
      report('setup.started', { ...step, quantity, resources: crew(true) }, `${name} is being set up.`),
    ),
    status === 'paused'
      ? key('Resume', true, () => report('operation.resumed', step, `${name} runs again.`), 'go')
      : key(
          'Start',
          status !== 'running',
          () => report('operation.started', { ...step, quantity, resources: crew(false) }, `${name} is running.`),
          'go',
        ),
    key('Pause', status === 'running', () => report('operation.paused', step, `${name} is paused.`)),
    key('Count', isUnderWay, () =>
      askForUnits(`Good units of ${name} so far`, job.quantityDone, 'Book the count', (quantityDone) =>
        report(
          status === 'paused' ? 'operation.paused' : 'operation.progressed',
          { ...step, quantityDone },
          `${name} has ${quantityDone} of ${job.quantity}.`,
        ),
      ),
    ),
    key(
      'Complete',
      true,
      () =>
        askForUnits(`Good units of ${name} in all`, job.quantity, 'Complete it', (units) =>
          report('operation.completed', { ...step, quantityDone: units === job.quantity ? undefined : units }, `${name} is done.`, reopen),
        ),
      'primary',
    ),
  ];
}

/** @param {string} machine @param {boolean} isDown @param {import('../types.js').WorkList} list @param {ShopClock} clock @param {Report} report */
function breakdownKey(machine, isDown, { now, wallClock }, clock, report) {
  if (isDown) return largeKey('Repaired', true, () => report('machine.up', { machine }, `${machine} is up.`), 'go');
  return largeKey(
    'Breakdown',
    true,
    () =>
      askForRepairTime(machine, (length) => {
        const until = length === undefined ? undefined : new Date((wallClock ? Date.now() : Date.parse(now)) + 1000 * length).toISOString();
        report('machine.down', { machine, until }, `${machine} is down${until ? ` until ${clock.at(until)}` : ''}.`);
      }),
    'stop',
  );
}
