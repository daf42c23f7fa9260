import { h } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { address } from '../api.js';
import { Chart, ZOOM_STEP } from '../chart/chart.js';
import { coloursOf, fillOf } from '../chart/colours.js';
import { sceneOf } from '../chart/scene.js';
import { machinesFor, useConfiguration } from '../configuration.js';
import { pick } from '../context.js';
import { openPin, pin, unpin } from '../forms/pin-form.js';
import { useLoad } from '../load.js';
import { travel } from '../panels/history.js';
import { adjust } from '../place.js';
import { button, enteredIn, select } from '../ui/parts.js';

/** @typedef {import('../context.js').Context} Context */

const PAST_DAYS = 3;
const MOST_IN_LEGEND = 12;

/** @type {import('../types.js').WorkRecord[]} */
const NO_PAST = [];

const MARKS = {
  running: 'Running',
  frozen: 'Frozen or paused',
  done: 'Done',
  setup: 'Setup',
  late: 'Late order',
  down: 'Down',
  closed: 'Off shift',
};

/** The chart with its toolbar and legend. @param {{context: Context}} properties */
export function Gantt({ context }) {
  const { shop, place, board, clock, now, live, mayChange, particulars, isLive, query } = context;
  const configuration = useConfiguration(context, place.colour === 'family' || (mayChange && place.order !== undefined));
  /** @type {import('../types.js').WorkRecord[]} */
  const past = useLoad(place.version ? null : address('shops', shop, '/work', { days: PAST_DAYS }), live.revision) ?? NO_PAST;
  /** @type {import('../types.js').View | null | undefined} */
  const compared = useLoad(place.compare ? address('boards', shop, '', { version: place.compare }) : null);
  const earlier = context.planned?.plan ? live : compared?.board.plan;
  const { colouring, legend } = useMemo(
    () => coloursOf(place.colour, board.plan, now, configuration),
    [place.colour, board, place.colour === 'family' && configuration],
  );
  const byOrder = place.rows === 'orders';
  const runsOn = isLive && particulars?.wallClock === true;
  const scene = useMemo(
    () => sceneOf(board, { clock, byOrder, earlier, runsOn, editable: mayChange, past, colouring }),
    [board, byOrder, earlier, runsOn, mayChange, past, colouring],
  );

  const stage = useRef(/** @type {HTMLDivElement | null} */ (null));
  const chart = useRef(/** @type {Chart | null} */ (null));
  const pickedInChart = useRef(false);
  /** @type {import('../chart/chart.js').Listener} */
  const listener = {
    onPick: (picked) => {
      pickedInChart.current = true;
      pick(picked);
    },
    onDrop: (operation, machine, start) => pin(context, operation, machine, new Date(start * 1000).toISOString()),
    onKey: (key, operation) => mayChange && operation.status === 'planned' && (key === 'p' ? openPin : unpin)(context, operation),
    machinesFor: (operation) => (configuration ? machinesFor(configuration, operation) : undefined),
    onSteer: (stretch) => adjust({ from: stretch?.from.toFixed(0), span: stretch?.span.toFixed(0) }),
  };
  useLayoutEffect(() => {
    const [canvas, selection, tooltip, spoken] = /** @type {[HTMLCanvasElement, HTMLElement, HTMLElement, HTMLElement]} */ ([
      ...(stage.current?.children ?? []),
    ]);
    chart.current = new Chart({ canvas, selection, tooltip, spoken }, listener);
    return () => chart.current?.close();
  }, []);
  useLayoutEffect(() => {
    if (chart.current) chart.current.listener = listener;
  });
  const first =
    Number(place.span) > 0 && Number.isFinite(Number(place.from)) ? { from: Number(place.from), span: Number(place.span) } : null;
  useLayoutEffect(() => chart.current?.show(scene, first), [scene]);
  const { order, operation, machine } = place;
  const picked = order !== undefined && scene.orders.has(order) ? { order, operation, machine } : null;
  useLayoutEffect(() => chart.current?.highlight(picked, query), [picked?.order, operation, machine, query]);
  useLayoutEffect(() => {
    if (!pickedInChart.current) chart.current?.reveal();
    pickedInChart.current = false;
  }, [order, operation, machine, byOrder]);

  return h(
    'section',
    { id: 'chart-card', 'aria-label': 'Gantt chart' },
    toolbar(context, () => chart.current),
    (place.version || place.compare) &&
      h(
        'div',
        { id: 'past', class: 'banner' },
        `${place.version ? `Version ${place.version}` : 'The newest plan'}${place.compare ? `, with the places of version ${place.compare} as dark lines.` : ', which cannot be changed.'}`,
        button('Back to live', () => travel(context)),
      ),
    h(
      'div',
      { id: 'stage', ref: stage },
      h('canvas', {
        id: 'chart',
        tabIndex: 0,
        role: 'application',
        'aria-roledescription': 'Gantt chart',
        'aria-label': 'Arrow keys pan. Plus and minus zoom. Comma and full stop step through the operations, and P pins one.',
      }),
      h('div', { id: 'selection', hidden: true }),
      h('div', { id: 'tooltip', hidden: true }),
      h('div', { class: 'unseen', 'aria-live': 'polite' }),
    ),
    h(
      'ul',
      { class: 'legend' },
      legend
        .slice(0, MOST_IN_LEGEND)
        .map(([name, hue]) => h('li', null, h('i', { style: { background: fillOf(hue, false, 'var(--bar-lightness)') } }), name)),
      Object.entries(MARKS).map(([mark, text]) => h('li', null, h('i', { class: mark }), text)),
      earlier && h('li', null, h('i', { class: 'before' }), context.scenario ? 'In the live plan' : 'Before'),
      h('li', null, h('b', null, '◆'), 'Pinned'),
      h('li', null, h('b', null, '▼'), 'Due'),
      h('li', { id: 'zone' }, board.timeZone),
    ),
  );
}

/** @param {Context} context @param {() => Chart | null} chart */
function toolbar(context, chart) {
  const { rows = '', colour = '', find = '' } = context.place;
  return h(
    'div',
    { class: 'toolbar' },
    select({
      label: 'Rows',
      value: rows,
      options: [
        ['', 'Rows: machines'],
        ['orders', 'Rows: orders'],
      ],
      onChoice: (chosen) => adjust({ rows: chosen }),
    }),
    select({
      id: 'colour',
      label: 'Colour',
      value: colour,
      onChoice: (chosen) => adjust({ colour: chosen }),
      options: [
        ['', `Colour: ${rows ? 'machine' : 'order'}`],
        ['family', 'Colour: family'],
        ['lateness', 'Colour: lateness'],
      ],
    }),
    h('input', {
      id: 'search',
      type: 'search',
      placeholder: 'Find an order or machine',
      'aria-label': 'Find an order or machine',
      value: find,
      onInput: (/** @type {Event} */ event) => adjust({ find: enteredIn(event), order: undefined, tab: undefined }),
      onKeyDown: (/** @type {KeyboardEvent} */ event) =>
        event.key === 'Enter' && pickFirstFound(context, enteredIn(event).trim().toLowerCase()),
    }),
    button('Now', () => chart()?.goToNow()),
    button('Whole plan', () => chart()?.fit(), { id: 'fit' }),
    button('−', () => chart()?.zoom(ZOOM_STEP), { 'aria-label': 'Zoom out', 'data-repeats': true }),
    button('+', () => chart()?.zoom(1 / ZOOM_STEP), { 'aria-label': 'Zoom in', 'data-repeats': true }),
  );
}

/** @param {Context} context @param {string} query */
function pickFirstFound({ board: { plan } }, query) {
  const order = plan.orders.find(({ id }) => id.toLowerCase() === query) ?? plan.orders.find(({ id }) => id.toLowerCase().includes(query));
  const found = order ? { order: order.id } : plan.operations.find(({ machine }) => machine.toLowerCase().includes(query));
  if (!query || !found) return;
  pick(found);
  document.getElementById('chart')?.focus();
}
