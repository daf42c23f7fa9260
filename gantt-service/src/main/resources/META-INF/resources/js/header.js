import { h } from 'preact';
import { address } from './api.js';
import { done, lastEditOf, undo } from './edits.js';
import { openNewOrder } from './forms/order-form.js';
import { openHelp } from './keys.js';
import { go, viewOf } from './place.js';
import { useStore } from './store.js';
import { Account } from './ui/account.js';
import { button, link, select } from './ui/parts.js';
import { ConnectionStatus, themeButton } from './ui/status.js';
import { mayPlan } from './user.js';
import { VIEWS, viewNamed } from './views/views.js';

/** @typedef {import('./context.js').Context} Context */

const EXPORTS = {
  'plan.xlsx': 'Excel workbook',
  'plan.csv': 'CSV',
  'plan.svg': 'Chart as SVG',
  'plan.html': 'Report as HTML',
  'plan.json': 'JSON',
  'dispatch.html': 'Dispatch lists to print',
};

/** @param {{shop?: string, shops: string[], context?: Context | null, onImport: () => void}} properties */
export function Header({ shop = '', shops, context, onImport }) {
  useStore(done);
  const lastEdit = context && lastEditOf(context);
  return h(
    'header',
    { id: 'top' },
    h(
      'div',
      null,
      h('h1', null, link({}, { id: 'home', title: 'All shops' }, h('img', { src: 'icon.svg', alt: '', width: 22, height: 22 }), 'Replan')),
      shops.length > 0 &&
        select({
          id: 'shop',
          label: 'Shop',
          value: shop,
          options: [['', 'All shops'], ...shops.map((id) => /** @type {[string, string]} */ ([id, id]))],
          onChoice: (id) => go({ shop: id }),
        }),
      context &&
        h(
          'span',
          { id: 'version', class: 'chip' },
          context.scenario ? 'Scenario' : `Version ${context.board.plan.version} · ${context.board.plan.stage}`,
        ),
      h(ConnectionStatus, null),
      h(
        'div',
        { class: 'tools' },
        h(Account, null),
        themeButton(),
        button('?', openHelp, { 'aria-label': 'Keyboard and mouse', title: 'Keyboard and mouse' }),
      ),
    ),
    h(
      'div',
      null,
      context &&
        h(
          'nav',
          { 'aria-label': 'Views' },
          VIEWS.map(({ name, title }) =>
            link(viewOf(name), { 'aria-current': viewNamed(context.place.view).name === name ? 'page' : undefined }, title),
          ),
          h('a', { href: `terminal.html?${new URLSearchParams({ shop })}` }, 'Terminal'),
        ),
      h(
        'div',
        { class: 'tools' },
        context && [
          context.mayChange &&
            button('Undo', () => lastEdit && undo(lastEdit), { id: 'undo', disabled: !lastEdit, title: lastEdit?.summary }),
          button('What if…', () => openNewOrder(context, 'quote'), { disabled: !context.mayChange || !context.isLive }),
          button('Rush order', () => openNewOrder(context, 'rush'), { id: 'rush', disabled: !context.mayChange }),
        ],
        mayPlan() && button('Import', onImport),
        context && !context.scenario && exportMenu(context),
      ),
    ),
  );
}

/** @param {Context} context */
function exportMenu({ shop, place }) {
  /** @param {Event} event */
  const close = (event) => /** @type {HTMLElement} */ (event.currentTarget).parentElement?.removeAttribute('open');
  return h(
    'details',
    { id: 'export', class: 'menu' },
    h('summary', null, 'Export'),
    h(
      'div',
      { onClick: close },
      Object.entries(EXPORTS).map(([file, title]) =>
        h(
          'a',
          {
            href: address('boards', shop, `/files/${file}`, { version: place.version }),
            target: file === 'dispatch.html' ? '_blank' : undefined,
          },
          title,
        ),
      ),
      h('a', { href: address('shops', shop, '/shop.xlsx') }, 'The shop as a workbook'),
    ),
  );
}
