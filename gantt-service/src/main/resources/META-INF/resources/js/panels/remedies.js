import { h } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { address, problemsOf, send } from '../api.js';
import { pick } from '../context.js';
import { edit } from '../edits.js';
import { Store, useStore } from '../store.js';
import { inWords, seconds } from '../time.js';
import { askToDecide } from '../ui/conflict.js';
import { button, chip, problemList, remark } from '../ui/parts.js';
import { count } from '../words.js';
import { delaysInWords, shiftTable, worstFirst } from './shifts.js';

/** @typedef {import('../types.js').Remedy} Remedy */

const DELAYS_SHOWN = 12;

/** The order whose panel is to look for remedies as soon as it is there. */
const wanted = new Store(/** @type {string | null} */ (null));

/** @param {string} order */
export function showRemedies(order) {
  pick({ order });
  wanted.set(order);
}

/** @param {{context: import('../context.js').Context, order: import('../types.js').Order}} properties */
export function Remedies({ context, order }) {
  const [found, setFound] = useState(/** @type {import('../types.js').Remedies | null} */ (null));
  const [problems, setProblems] = useState(/** @type {string[]} */ ([]));
  const [isBusy, setBusy] = useState(false);
  const section = useRef(/** @type {HTMLElement | null} */ (null));

  /** @param {() => Promise<import('../types.js').Remedies | null>} work */
  async function run(work) {
    if (isBusy) return;
    setBusy(true);
    setProblems([]);
    section.current?.focus({ preventScroll: true });
    section.current?.parentElement?.scrollTo(0, 0);
    await work().then(setFound, (failure) => setProblems(problemsOf(failure)));
    setBusy(false);
  }

  const search = () => run(() => send('POST', address('shops', context.shop, '/remedies'), { order: order.id }));
  // The others were worked out for the shop as it was, so they go.
  /** @param {Remedy} remedy */
  const apply = ({ summary, events }) =>
    run(() =>
      edit(context, summary, events).then(
        () => null,
        (failure) => {
          askToDecide(summary, failure);
          return found;
        },
      ),
    );
  const isWanted = useStore(wanted) === order.id;
  useEffect(() => {
    if (!isWanted) return;
    wanted.set(null);
    search();
  }, [isWanted]);

  /** @param {Remedy} remedy @param {number} i */
  const remedyCard = (remedy, i) =>
    h(
      'li',
      { key: remedy.summary },
      h(
        'p',
        null,
        h('strong', { id: `remedy-${i}` }, remedy.summary),
        h('button', { class: 'primary', 'aria-describedby': `remedy-${i}`, onClick: () => apply(remedy) }, 'Apply'),
      ),
      h(
        'p',
        null,
        `Ends ${context.clock.at(remedy.end)}`,
        remedy.gain > 0 && `, ${inWords(remedy.gain)} sooner`,
        ' ',
        remedy.tardiness > 0 ? chip(`still ${inWords(remedy.tardiness)} late`, 'bad') : chip('on time', 'good'),
      ),
      h(
        'p',
        { class: 'muted' },
        `Late orders: ${found?.score.lateOrders} → ${remedy.score.lateOrders}.`,
        !remedy.searched && ' This is a quick estimate.',
      ),
      remedy.delayed.length === 0
        ? remark(delaysInWords([]))
        : h(
            'details',
            null,
            h('summary', null, delaysInWords(remedy.delayed)),
            shiftTable(worstFirst(remedy.delayed), context.clock, DELAYS_SHOWN),
          ),
    );
  const hasMoved = found?.order.end && order.end && Math.abs(seconds(found.order.end) - seconds(order.end)) > 900;
  return h(
    'section',
    { id: 'remedies', ref: section, tabIndex: -1, 'aria-label': 'Remedies', 'aria-busy': isBusy },
    h('h3', null, 'What would help'),
    h(
      'div',
      { role: 'status' },
      isBusy && remark('Working…'),
      !isBusy &&
        found?.complete &&
        found.remedies.length === 0 &&
        remark(`Replan tried ${count(found.tried, 'change')}, and none makes it end sooner.`),
      !isBusy &&
        found &&
        !found.complete &&
        remark(
          `The time ran out before every change was tried in full, so ${found.remedies.length === 0 ? 'some' : 'others'} may still help. Look again.`,
        ),
      !isBusy && hasMoved && remark('The plan has changed since these were found.'),
    ),
    problemList(problems),
    h('ol', null, found?.remedies.map(remedyCard)),
    !isBusy && button(found ? 'Look again' : 'Find remedies', search, { primary: !found && order.tardiness > 0 }),
  );
}
