import { h } from 'preact';
import { useConfiguration } from '../configuration.js';
import { between, joined, stretchOf } from '../stretches.js';
import { DAY, HOUR, seconds } from '../time.js';
import { card, remark, row, small, table } from '../ui/parts.js';
import { byName, percent } from '../words.js';

/** @typedef {import('../stretches.js').Stretch} Stretch */

/** One machine or person: when it cannot work, and its planned work, of which each piece takes a share of it. @typedef {{group: string, pauses: Stretch[], work: (Stretch & {share: number})[]}} Worker */

const MOST_DAYS = 28;

/** @param {Stretch} stretch @param {Stretch[]} pauses @param {Stretch} day */
const workingSeconds = (stretch, pauses, day) =>
  between(Math.max(stretch.from, day.from), Math.min(stretch.until, day.until), pauses).reduce(
    (sum, { from, until }) => sum + until - from,
    0,
  );

/** @param {{closed: import('../types.js').Span[], down: import('../types.js').Span[]}} lane */
const pausesOf = ({ closed, down }) => joined([...closed, ...down].map(stretchOf));

/** A batch counts once. A machine with work but no load is unlimited, and has no capacity to compare with. @param {import('../types.js').Board} board @returns {Worker[]} */
function machinesOf({ lanes, plan }) {
  const byMachine = Map.groupBy(plan.operations, ({ machine }) => machine);
  return lanes
    .filter(({ machine, busy }) => busy > 0 || !byMachine.has(machine))
    .map((lane) => ({
      group: lane.group ?? lane.machine,
      pauses: pausesOf(lane),
      work: joined((byMachine.get(lane.machine) ?? []).map(({ setupStart, end }) => stretchOf({ from: setupStart, until: end }))).map(
        (stretch) => ({ ...stretch, share: 1 }),
      ),
    }));
}

/** People count together by their skills. @param {import('../types.js').Board} board @param {import('../types.js').Resource[]} entries @returns {(Worker & {capacity: number})[]} */
function resourcesOf({ resources = [], plan }, entries) {
  const uses = Map.groupBy(
    plan.operations.flatMap((operation) => operation.uses ?? []),
    ({ resource }) => resource,
  );
  return resources.map((lane) => {
    const { skills = [lane.resource], capacity = 1 } = entries.find(({ id }) => id === lane.resource) ?? {};
    return {
      group: skills.toSorted().join(' and '),
      capacity,
      pauses: pausesOf(lane),
      work: (uses.get(lane.resource) ?? []).map((use) => ({ ...stretchOf(use), share: use.amount })),
    };
  });
}

/** Planned hours against capacity, by day and group. @param {{context: import('../context.js').Context}} properties */
export function Load({ context }) {
  const { board, clock, now } = context;
  const entries = useConfiguration(context, board.resources !== undefined)?.resources ?? [];
  const [today, end] = [Math.floor(clock.local(now) / DAY), now + board.plan.score.makespan];
  const days = Array.from({ length: MOST_DAYS }, (_, i) => ({
    from: Math.max(now, clock.whenLocal((today + i) * DAY)),
    until: clock.whenLocal((today + i + 1) * DAY),
  })).filter(({ from }, i) => i === 0 || from < end);
  /** @param {string} title @param {(Worker & {capacity?: number})[]} workers */
  const loadTable = (title, workers) =>
    workers.length > 0 &&
    table(
      [title, ...days.map(({ from }) => clock.day(from))],
      [...Map.groupBy(workers, ({ group }) => group)]
        .sort(([a], [b]) => byName(a, b))
        .map(([group, members]) =>
          row(
            group,
            h('th', { scope: 'row' }, group, members.length > 1 && small(`${members.length} of them`)),
            days.map((day) => loadCell(members, day)),
          ),
        ),
    );
  const due = days.map(({ from, until }, i) =>
    board.plan.orders.filter((order) => order.due && (i === 0 || seconds(order.due) > from) && seconds(order.due) <= until),
  );
  return card(
    { id: 'load', title: 'Planned hours against capacity' },
    loadTable('Machines', machinesOf(board)),
    loadTable('People and tools', resourcesOf(board, entries)),
    table(
      ['Orders', ...days.map(({ from }) => clock.day(from))],
      [
        row(
          'due',
          h('th', { scope: 'row' }, 'Due'),
          due.map((orders) => {
            const late = orders.filter(({ tardiness }) => tardiness > 0).length;
            return h('td', null, orders.length, small(late > 0 ? h('span', { class: 'bad' }, `${late} late`) : '\u00a0'));
          }),
        ),
      ],
    ),
    remark(
      `A plan never exceeds capacity, so a group that is full for days is the one that makes orders wait. Setups count as load.${end > (days.at(-1)?.until ?? end) ? ` The plan goes on beyond these ${MOST_DAYS} days.` : ''}`,
    ),
  );
}

/** @param {(Worker & {capacity?: number})[]} members @param {Stretch} day */
function loadCell(members, day) {
  let [load, available] = [0, 0];
  for (const { pauses, work, capacity = 1 } of members) {
    available += capacity * workingSeconds(day, pauses, day);
    for (const piece of work)
      load += piece.from < day.until && piece.until > day.from ? piece.share * workingSeconds(piece, pauses, day) : 0;
  }
  /** @param {number} total */
  const hours = (total) => Number((total / HOUR).toFixed(1));
  if (available === 0) return h('td', { class: 'closed' }, 'closed');
  return h(
    'td',
    { class: load / available >= 0.9 ? 'full' : '', style: { '--share': percent(load / available) } },
    percent(load / available),
    small(`${hours(load)} of ${hours(available)} h`),
  );
}
