import { h } from 'preact';
import { go, viewOf } from '../place.js';
import { tabList } from '../ui/parts.js';

/** @typedef {{title: string, content: () => import('preact').ComponentChildren}} Tab */

/** A view that consists of tabs, of which the first is the default. @param {import('../place.js').Place} place @param {string} label @param {Record<string, Tab>} tabs */
export function tabbed({ view = '', tab }, label, tabs) {
  const names = Object.keys(tabs);
  const current = names.find((name) => name === tab) ?? names[0];
  return h(
    'main',
    { class: 'tabbed' },
    tabList({
      label,
      current,
      tabs: names.map((name) => [name, tabs[name].title]),
      onChoice: (chosen) => go(viewOf(view, { tab: chosen })),
    }),
    h('div', { id: 'sheet', class: 'sheet', key: current, role: 'tabpanel' }, tabs[current].content()),
  );
}
