import { h } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { pick } from '../context.js';
import { recall, remember } from '../store.js';
import { HOUR, seconds } from '../time.js';
import { action, button, card, commaList, facts, remark } from '../ui/parts.js';
import { user } from '../user.js';
import { shift } from '../words.js';

/** @typedef {import('../types.js').Plan} Plan */

/** A plan in brief: each order's id, its end, and whether it is late. @typedef {{now: string, orders: [string, string | null, boolean][]}} Look */

const MOST_NAMED = 10;
const NOTABLE_SHIFT = HOUR;

/** @param {string} shop */
const keyOf = (shop) => `look.${JSON.stringify([user.value?.name, shop])}`;

/** @param {Plan} plan @returns {Look} */
const lookAt = ({ now, orders }) => ({ now, orders: orders.map(({ id, end, tardiness }) => [id, end ?? null, tardiness > 0]) });

/** What a visit compares with: the plan that the last visit left. It lasts through reloads of the tab. @param {Plan} plan @returns {Look} */
function lastLook(plan) {
  const key = keyOf(plan.shop);
  const look = /** @type {Look | null} */ (recall(sessionStorage, key) ?? recall(localStorage, key)) ?? lookAt(plan);
  remember(sessionStorage, key, look);
  return look;
}

/** Keeps the plan that is on the screen when the planner leaves it. @param {Plan | undefined} plan */
export function useLastLook(plan) {
  const hasPlan = plan !== undefined;
  useEffect(() => void (plan && lastLook(plan)), [hasPlan, plan?.shop]);
  useEffect(() => {
    const leave = () => plan && document.hidden && remember(localStorage, keyOf(plan.shop), lookAt(plan));
    document.addEventListener('visibilitychange', leave);
    return () => document.removeEventListener('visibilitychange', leave);
  }, [plan]);
}

/** @param {{context: import('../context.js').Context}} properties */
export function SinceLastLook({ context: { live, clock } }) {
  const [look, setLook] = useState(() => lastLook(live));
  const before = new Map(look.orders.map(([id, end, late]) => [id, { end, late }]));
  const open = new Set(live.orders.map(({ id }) => id));
  const known = live.orders.flatMap((order) => {
    const was = before.get(order.id);
    return was
      ? [
          {
            ...order,
            wasLate: was.late,
            delay: was.end && order.end ? seconds(order.end) - seconds(was.end) : 0,
            lostItsEnd: was.end && !order.end,
            gotAnEnd: !was.end && order.end,
          },
        ]
      : [];
  });
  const stayed = known.filter(({ wasLate, tardiness }) => wasLate === tardiness > 0).sort((a, b) => Math.abs(b.delay) - Math.abs(a.delay));
  /** @param {{id: string, delay?: number}[]} orders */
  const named = (orders) =>
    orders.length > 0 && [
      commaList(
        orders
          .slice(0, MOST_NAMED)
          .map(({ id, delay }) => [open.has(id) ? action(id, () => pick({ order: id })) : id, delay ? ` (${shift(delay)})` : '']),
      ),
      orders.length > MOST_NAMED && ` and ${orders.length - MOST_NAMED} more`,
    ];
  const changes = {
    'Now late': named(known.filter(({ wasLate, tardiness }) => !wasLate && tardiness > 0)),
    'Now unplanned': named(known.filter(({ lostItsEnd }) => lostItsEnd)),
    'Now planned': named(known.filter(({ gotAnEnd }) => gotAnEnd)),
    'Now on time': named(known.filter(({ wasLate, tardiness, end }) => wasLate && end && tardiness === 0)),
    Later: named(stayed.filter(({ delay }) => delay >= NOTABLE_SHIFT)),
    Earlier: named(stayed.filter(({ delay }) => delay <= -NOTABLE_SHIFT)),
    New: named(live.orders.filter(({ id }) => !before.has(id))),
    'Finished or cancelled': named(look.orders.filter(([id]) => !open.has(id)).map(([id]) => ({ id }))),
  };
  const hasChanges = Object.values(changes).some(Boolean);
  const markSeen = () => {
    for (const storage of [sessionStorage, localStorage]) remember(storage, keyOf(live.shop), lookAt(live));
    setLook(lookAt(live));
  };
  return card(
    {
      id: 'since',
      title: 'Since you last looked',
      tools: hasChanges && [h('span', { class: 'muted' }, clock.at(look.now)), button('Seen', markSeen)],
    },
    hasChanges ? facts(changes) : remark(`No order has come, gone or moved by an hour since ${clock.at(look.now)}.`),
  );
}
