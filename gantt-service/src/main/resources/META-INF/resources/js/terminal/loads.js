import { stepName } from '../words.js';

/** @typedef {import('../types.js').Job} Job */
/** @typedef {import('../types.js').WorkList} WorkList */
/** @typedef {import('./outbox.js').Report} Report */

/** What is set up, started and completed together: one job, or the members of a batch. @typedef {{key: string, name: string, jobs: Job[]}} Load */

/** @type {Record<string, Job['planned']['status'] | undefined>} */
const STATUS_AFTER = {
  'setup.started': 'setup',
  'operation.started': 'running',
  'operation.resumed': 'running',
  'operation.paused': 'paused',
  'operation.completed': 'completed',
};

/** @param {{order?: string, operation?: string}} one @param {{order?: string, operation?: string}} other */
const isSameStep = (one, other) => one.order === other.order && one.operation === other.operation;

/**
 * The list as it will be once the shop has these reports, so that work can go on without a network.
 * @param {WorkList} list @param {Report[]} reports @param {string} [machine] of a machine's terminal @returns {WorkList}
 */
export function withReports(list, reports, machine) {
  return reports.reduce((known, report) => withReport(known, report, machine), list);
}

/** @param {WorkList} known @param {Report} report @param {string} [machine] @returns {WorkList} */
function withReport(known, { type, data }, machine) {
  if (type.startsWith('machine.')) {
    const down = type === 'machine.down';
    const others = known.machinesDown.filter((id) => id !== data.machine);
    return {
      ...known,
      down: data.machine === machine ? down : known.down,
      machinesDown: down && !machine && data.machine ? [...others, data.machine] : others,
    };
  }
  const own = known.jobs.find(({ planned }) => isSameStep(planned, data) && planned.machine === data.machine);
  const status = STATUS_AFTER[type];
  const jobs = known.jobs.map((job) => ({
    ...job,
    planned: job === own && status ? { ...job.planned, status } : job.planned,
    quantityDone: job === own ? (data.quantityDone ?? job.quantityDone) : job.quantityDone,
    machineBusyWith: job.machineBusyWith.filter((step) => !status || !isSameStep(step, data)),
  }));
  return { ...known, jobs: jobs.filter(({ planned }) => planned.status !== 'completed') };
}

/** Work under way comes first. @param {WorkList} list @returns {Load[]} */
export function loadsOf({ jobs }) {
  /** @type {Map<string, Job[]>} */
  const groups = new Map();
  for (const job of jobs) {
    const { order, operation, machine, batch, status, quantity } = job.planned;
    const load = JSON.stringify(batch ? [machine, batch] : [order, operation, machine, status, quantity]);
    groups.set(load, [...(groups.get(load) ?? []), job]);
  }
  /** @param {Job[]} members */
  const isWaiting = ([{ planned }]) => Number(planned.status === 'planned');
  /** @type {Set<string>} */
  const keys = new Set();
  return [...groups.values()]
    .sort((a, b) => isWaiting(a) - isWaiting(b))
    .map((members) => {
      const { order, operation, machine, batch } = members[0].planned;
      // Added units are a second job of the same step.
      const step = JSON.stringify([order, operation, machine]);
      const key = keys.has(step) ? `${step} rest` : step;
      keys.add(key);
      return { key, name: members.length > 1 ? `Batch ${batch}` : stepName({ order, operation }), jobs: members };
    });
}

/** The other work that runs on a load's machine. @param {Load} load @param {WorkList} list @returns {{order: string, operation: string}[]} */
export function runningBeside({ jobs: members }, { jobs }) {
  const [{ planned, sharesMachine, machineBusyWith }] = members;
  const listed = jobs.map((job) => job.planned).filter(({ machine, status }) => machine === planned.machine && status === 'running');
  return [...listed, ...machineBusyWith.filter((step) => !listed.some((other) => isSameStep(step, other)))]
    .filter((step) => !sharesMachine && !members.some((member) => isSameStep(member.planned, step)))
    .map(({ order, operation }) => ({ order, operation }));
}
