import { between, joined, stretchOf } from '../stretches.js';
import { seconds } from '../time.js';
import { loadOf, percent } from '../words.js';

/**
 * A board with its times as numbers, by row, ready to be drawn many times a second.
 *
 * @typedef {import('../stretches.js').Stretch} Stretch
 * @typedef {object} Bar
 * @property {import('../types.js').Operation} operation
 * @property {number} row
 * @property {number} setupStart
 * @property {number} start
 * @property {number} end
 * @property {Stretch[]} setup the parts of it in which the machine works
 * @property {Stretch[]} work likewise
 * @property {string} label
 * @property {string} searchText
 * @property {number | undefined} hue absent for grey
 * @property {boolean} late
 * @property {number} lane where bars overlap, they share their row's height in so many `lanes`
 * @property {number} lanes
 * @property {import('../types.js').Use} [use] in the row of a person or a tool
 * @typedef {{name: string, note: string, closed: Stretch[], down: Stretch[], bars: Bar[], before: Stretch[],
 *   kind: 'work' | 'resource' | 'stock', levels?: {at: number, stock: number}[]}} Row
 * @typedef {object} Scene
 * @property {import('../time.js').ShopClock} clock
 * @property {() => number} now
 * @property {number} end
 * @property {Row[]} rows
 * @property {Map<string, {due?: number, bars: Bar[]}>} orders
 * @property {boolean} byOrder
 * @property {boolean} editable
 * @property {boolean} hasPast
 */

/**
 * @param {import('../types.js').Board} board
 * @param {{clock: import('../time.js').ShopClock, byOrder: boolean, earlier?: import('../types.js').Plan, runsOn: boolean, editable: boolean,
 *   past: import('../types.js').WorkRecord[], colouring: import('./colours.js').Colouring}} options
 *   `earlier` is a plan to compare with, `runsOn` says that now is the wall clock's, and `past` is what really ran
 * @returns {Scene}
 */
export function sceneOf(
  { lanes, bottleneck, plan, resources = [], stocks = [] },
  { clock, byOrder, earlier, runsOn, editable, past, colouring },
) {
  const machines = lanes.map((lane) => ({
    ...emptyRow(lane.machine, `${lane.machine === bottleneck ? '▲ ' : ''}${percent(loadOf(lane))}`),
    closed: lane.closed.map(stretchOf),
    down: lane.down.map(stretchOf),
  }));
  const rows = byOrder ? plan.orders.map((order) => emptyRow(order.id, order.tardiness > 0 ? 'late' : '')) : machines;
  const rowNumbers = new Map(rows.map((row, number) => [row.name, number]));
  /** @param {import('../types.js').Operation} operation */
  const rowOf = (operation) => rowNumbers.get(byOrder ? operation.order : operation.machine) ?? -1;
  const pauses = new Map(machines.map((row) => [row.name, joined([...row.closed, ...row.down])]));
  const late = new Set(plan.orders.filter((order) => order.tardiness > 0).map((order) => order.id));
  /** @type {Scene['orders']} */
  const orders = new Map(plan.orders.map((order) => [order.id, { due: order.due ? seconds(order.due) : undefined, bars: [] }]));

  /** @param {import('../types.js').Operation} operation @param {string} [family] known for completed work */
  const barFor = (operation, family) => {
    const label = byOrder ? operation.machine : operation.order;
    const isLate = operation.status !== 'completed' && late.has(operation.order);
    return barOf(operation, rowOf(operation), pauses.get(operation.machine) ?? [], {
      label,
      late: isLate,
      hue: colouring(operation, label, family),
    });
  };
  const bars = [
    ...past.map((record) => barFor(completedOperation(record), record.family)),
    ...plan.operations.map((operation) => barFor(operation)),
  ];
  for (const bar of bars.sort((a, b) => a.start - b.start)) {
    rows[bar.row]?.bars.push(bar);
    orders.get(bar.operation.order)?.bars.push(bar);
  }
  if (!byOrder) rows.push(...resourceRows(resources, bars, rows.length), ...stocks.map(stockRow));
  for (const row of rows) stack(row.bars);
  for (const old of earlier?.operations ?? []) {
    const same = orders
      .get(old.order)
      ?.bars.find(
        ({ operation }) => operation.operation === old.operation && (old.quantity === undefined || operation.machine === old.machine),
      )?.operation;
    if (same && (same.start !== old.start || same.machine !== old.machine)) {
      rows[rowOf(old)]?.before.push({ from: seconds(old.start), until: seconds(old.end) });
    }
  }
  const plannedFrom = seconds(plan.now);
  const now = () => (runsOn ? Math.max(plannedFrom, Date.now() / 1000) : plannedFrom);
  return { clock, now, end: plannedFrom + plan.score.makespan, rows, orders, byOrder, editable, hasPast: past.length > 0 };
}

/** @param {import('../types.js').WorkRecord} record @returns {import('../types.js').Operation} */
function completedOperation({ order, product, operation, machine, start, end }) {
  return { order: order ?? product ?? '', operation, machine, status: 'completed', setupStart: start, start, end };
}

/** @param {string} name @param {string} note @returns {Row} */
const emptyRow = (name, note) => ({ name, note, closed: [], down: [], bars: [], before: [], kind: 'work' });

/** @param {import('../types.js').ResourceLane[]} resources @param {Bar[]} bars @param {number} firstRow @returns {Row[]} */
function resourceRows(resources, bars, firstRow) {
  /** @type {Row[]} */
  const rows = resources.map(({ resource, load, closed, down }) => ({
    ...emptyRow(resource, percent(load)),
    kind: 'resource',
    closed: closed.map(stretchOf),
    down: down.map(stretchOf),
  }));
  const numbers = new Map(rows.map((row, number) => [row.name, number]));
  for (const bar of bars) {
    for (const use of bar.operation.uses ?? []) {
      const [number, { from, until }] = [numbers.get(use.resource) ?? -1, stretchOf(use)];
      rows[number]?.bars.push({
        ...bar,
        use,
        row: firstRow + number,
        setupStart: from,
        start: from,
        end: until,
        setup: [],
        work: [{ from, until }],
        label: bar.operation.machine,
      });
    }
  }
  for (const row of rows) row.bars.sort((a, b) => a.start - b.start);
  return rows;
}

/** @param {import('../types.js').StockCurve} curve @returns {Row} */
function stockRow({ material, levels }) {
  return { ...emptyRow(material, 'stock'), kind: 'stock', levels: levels.map(({ at, stock }) => ({ at: seconds(at), stock })) };
}

/** Gives overlapping bars lanes of their own, as in a batch or for a person who tends two machines. @param {Bar[]} bars by start */
function stack(bars) {
  /** @type {number[]} */
  let laneEnds = [];
  let first = 0;
  /** @param {number} end */
  const closeGroup = (end) =>
    bars.slice(first, end).forEach((bar) => {
      bar.lanes = laneEnds.length;
    });
  bars.forEach((bar, i) => {
    if (laneEnds.every((end) => end <= bar.start)) {
      closeGroup(i);
      [laneEnds, first] = [[], i];
    }
    const free = laneEnds.findIndex((end) => end <= bar.start);
    bar.lane = free < 0 ? laneEnds.length : free;
    laneEnds[bar.lane] = bar.end;
  });
  closeGroup(bars.length);
}

/**
 * @param {import('../types.js').Operation} operation @param {number} row @param {Stretch[]} pauses
 * @param {Pick<Bar, 'label' | 'late' | 'hue'>} looks @returns {Bar}
 */
function barOf(operation, row, pauses, { label, late, hue }) {
  const [setupStart, start, end] = [seconds(operation.setupStart), seconds(operation.start), seconds(operation.end)];
  const work = between(start, end, pauses);
  return {
    operation,
    row,
    setupStart,
    start,
    end,
    label,
    late,
    lane: 0,
    lanes: 1,
    setup: between(setupStart, start, pauses),
    work: work.length > 0 ? work : [{ from: start, until: end }],
    searchText: `${operation.order}\n${operation.machine}\n${operation.uses?.map((use) => use.resource).join('\n') ?? ''}`.toLowerCase(),
    hue,
  };
}
