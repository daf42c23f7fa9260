import { h } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Store, useStore } from '../store.js';

/** It stands apart from the views, so a new plan leaves what is typed in it alone. */
const shown = new Store(/** @type {{content: import('preact').ComponentChildren} | null} */ (null));

/** @param {import('preact').ComponentChildren} content its heading has the id `dialog-title` */
export const openDialog = (content) => shown.set({ content });

/** Closing the element itself gives the focus back to where it came from. */
export const closeDialog = () => document.querySelector('dialog')?.close();

/** @param {string} title */
export const dialogTitle = (title) => h('h2', { id: 'dialog-title' }, title);

export function Dialog() {
  const current = useStore(shown);
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    if (current && !element.current?.open) element.current?.showModal();
    element.current?.scrollTo(0, 0);
  }, [current]);
  const onClose = () => element.current?.open || shown.set(null);
  return h('dialog', { ref: element, 'aria-labelledby': 'dialog-title', onClose }, current && h('div', { key: current }, current.content));
}
