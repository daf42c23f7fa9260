import { problemsOf, sendEvent } from './api.js';
import { byId, element } from './dom.js';

const SHOWN_MILLIS = 7000;

/** @param {string} text @param {{failure?: boolean, undo?: () => void}} [options] */
export function toast(text, { failure = false, undo } = {}) {
  const node = element('div', { className: failure ? 'failure' : '' }, text, undo && element('button', {
    onclick: () => {
      node.remove();
      undo();
    },
  }, 'Undo'));
  byId('toasts').append(node);
  setTimeout(() => node.remove(), SHOWN_MILLIS);
}

/**
 * Sends an event for which there is no form, and says what came of it.
 * @param {string} shop @param {string} type @param {object} data @param {string} done @param {() => void} [undo]
 */
export function act(shop, type, data, done, undo) {
  sendEvent(shop, type, data).then(
    (note) => toast(`${done} ${note ?? ''}`, { undo }),
    (failure) => toast(problemsOf(failure).join(' '), { failure: true }),
  );
}
