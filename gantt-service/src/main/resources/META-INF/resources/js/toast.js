import { h } from 'preact';
import { problemsOf } from './api.js';
import { Store, useStore } from './store.js';

const SHOWN_MILLIS = 10000;
const MOST_SHOWN = 2;
const DOUBLE_TAP_MILLIS = 500;

/** @typedef {{text: string, failure?: boolean, undo?: () => void}} Toast */

const toasts = new Store(/** @type {Toast[]} */ ([]));

/** @type {WeakSet<Toast>} */
const undone = new WeakSet();

/** @param {Toast} gone */
const dismiss = (gone) => toasts.set(toasts.value.filter((each) => each !== gone));

/** @param {string} text @param {{failure?: boolean, undo?: () => void, alone?: boolean}} [options] `alone` takes the place of those before it */
export function toast(text, options) {
  const shown = { text, ...options };
  toasts.set([...(options?.alone ? [] : toasts.value), shown].slice(-MOST_SHOWN));
  setTimeout(() => dismiss(shown), SHOWN_MILLIS);
}

/** For an action that has no form to show its errors in. @param {unknown} failure */
export const toastFailure = (failure) => toast(problemsOf(failure).join(' '), { failure: true });

export function Toasts() {
  return h(
    'div',
    { id: 'toasts', 'aria-live': 'polite' },
    useStore(toasts).map((each) =>
      h(
        'div',
        { key: each, class: each.failure ? 'failure' : '' },
        each.text,
        each.undo &&
          h(
            'button',
            {
              onClick: () => {
                // It stays for a moment, or the second tap of a double tap would hit what lies under it.
                setTimeout(() => dismiss(each), DOUBLE_TAP_MILLIS);
                if (!undone.has(each)) each.undo?.();
                undone.add(each);
              },
            },
            'Undo',
          ),
      ),
    ),
  );
}
