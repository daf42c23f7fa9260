import { h } from 'preact';
import { Load } from '../reports/load.js';
import { Performance } from '../reports/performance.js';
import { Standards } from '../reports/standards.js';
import { tabbed } from './tabbed.js';

/** @param {{context: import('../context.js').Context}} properties */
export function ReportsView({ context }) {
  return tabbed(context.place, 'Reports', {
    load: { title: 'Load', content: () => h(Load, { context }) },
    performance: { title: 'Performance', content: () => h(Performance, { context }) },
    standards: { title: 'Standards', content: () => h(Standards, { context }) },
  });
}
