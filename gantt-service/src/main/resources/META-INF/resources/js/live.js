import { Store } from './store.js';

const RETRY_MILLIS = 1500;

/** The server sends a heartbeat every 10 s. */
const SILENCE_MILLIS = 25000;

export const connection = new Store(/** @type {'connecting' | 'live' | 'lost'} */ ('connecting'));

/** Calls back for each new plan, and with no shop after a new connection, since plans may have been missed. @param {(shop?: string, isGone?: boolean) => void} onNews */
export function followPlans(onNews) {
  listen(onNews, (connected) => {
    connection.set(connected ? 'live' : 'lost');
    if (connected) onNews();
  });
}

/**
 * Keeps listening for new plans, and connects anew whenever the stream breaks or falls silent.
 * @param {(shop: string, isGone: boolean) => void} onPlan @param {(connected: boolean) => void} onConnection
 */
function listen(onPlan, onConnection) {
  const stream = new EventSource('news');
  let watchdog = setTimeout(reconnect, SILENCE_MILLIS);
  stream.onopen = () => onConnection(true);
  stream.onerror = reconnect;
  stream.onmessage = (message) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(reconnect, SILENCE_MILLIS);
    const { shop, version, renew } = JSON.parse(message.data);
    if (renew) connectAnew(0);
    if (shop !== undefined) onPlan(shop, version === undefined);
  };

  function reconnect() {
    onConnection(false);
    connectAnew(RETRY_MILLIS);
  }

  /** @param {number} millis */
  function connectAnew(millis) {
    clearTimeout(watchdog);
    stream.close();
    setTimeout(() => listen(onPlan, onConnection), millis);
  }
}

/**
 * Wraps a task so that it runs once at a time. Calls during a run lead to one more, and a failure to another try.
 * @param {() => Promise<void>} task @returns {() => void}
 */
export function coalesced(task) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted) {
      wanted = false;
      await task().catch(
        () =>
          new Promise((resolve) => {
            wanted = true;
            setTimeout(resolve, RETRY_MILLIS);
          }),
      );
    }
    running = false;
  };
}
