import { useLayoutEffect, useState } from 'preact/hooks';

/**
 * A value that lives outside the components, and redraws those that use it.
 * @template T
 */
export class Store {
  /** @type {Set<(value: T) => void>} */
  #listeners = new Set();

  /** @param {T} value */
  constructor(value) {
    this.value = value;
  }

  /** @param {T} value */
  set(value) {
    this.value = value;
    for (const listener of this.#listeners) listener(value);
  }

  /** @param {(value: T) => void} listener @returns {() => void} ends the subscription */
  subscribe(listener) {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

/** @template T @param {Store<T>} store @returns {T} */
export function useStore(store) {
  const [, redraw] = useState(store.value);
  useLayoutEffect(() => {
    redraw(() => store.value);
    return store.subscribe((value) => redraw(() => value));
  }, [store]);
  return store.value;
}

/** @template T @param {Storage} storage @param {string} key @returns {T | null} */
export const recall = (storage, key) => JSON.parse(storage.getItem(`replan.${key}`) ?? 'null');

/** A browser's storage may be full, and the page works without it. @param {Storage} storage @param {string} key @param {unknown} value */
export function remember(storage, key, value) {
  try {
    storage.setItem(`replan.${key}`, JSON.stringify(value));
  } catch {
    storage.removeItem(`replan.${key}`);
  }
}
