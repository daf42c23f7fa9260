import { h, render } from 'preact';
import { address } from '../api.js';
import { connection, followPlans } from '../live.js';
import { useLoad } from '../load.js';
import { place } from '../place.js';
import { Store, useStore } from '../store.js';
import { Toasts } from '../toast.js';
import { Account } from '../ui/account.js';
import { Dialog } from '../ui/dialog.js';
import { link, remark } from '../ui/parts.js';
import { ConnectionStatus, themeButton } from '../ui/status.js';
import { mayView, refreshUser, user } from '../user.js';
import { byName } from '../words.js';
import { bookings, isWaiting } from './outbox.js';
import { Station } from './station.js';

/** Rises with each plan of the shop. */
const news = new Store(0);

function Terminal() {
  const [here, latest, visitor] = [useStore(place), useStore(news), useStore(user)];
  const { machine, resource } = here;
  const shop = here.shop ?? (visitor?.shops.length === 1 ? visitor.shops[0] : undefined);
  const station = machine ?? resource;
  // They would be sent under the next user's name.
  const hasWaiting = useStore(bookings).some(isWaiting);
  return [
    h(
      'header',
      { id: 'top' },
      h(
        'div',
        null,
        h('h1', null, h('img', { src: 'icon.svg', alt: '', width: 28, height: 28 }), station ?? shop ?? 'Replan'),
        h(ConnectionStatus, null),
        h(
          'div',
          { class: 'tools' },
          station && link({ shop }, { class: 'button' }, 'Change station'),
          shop && mayView(shop) && h('a', { class: 'button', href: `./?${new URLSearchParams({ shop })}` }, 'Planning'),
          h(Account, { mayLeave: !hasWaiting }),
          themeButton(),
        ),
      ),
    ),
    visitor && !shop && h('main', null, choices('Shops', visitor.shops, (id) => ({ shop: id })) || remark('There is no shop yet.')),
    visitor && shop && (station ? h(Station, { key: station, shop, machine, resource, news: latest }) : h(Stations, { shop })),
    h(Dialog, null),
    h(Toasts, null),
  ];
}

/** @param {{shop: string}} properties */
function Stations({ shop }) {
  /** @type {{machines: string[], people: string[]} | null | undefined} */
  const stations = useLoad(address('shops', shop, '/terminal'));
  return h(
    'main',
    { id: 'stations' },
    stations === null && remark('There is no such shop, or you have no role in it.'),
    stations && [
      choices('Machines', stations.machines, (machine) => ({ shop, machine })),
      choices('People', stations.people, (resource) => ({ shop, resource })),
    ],
  );
}

/** @param {string} title @param {string[]} ids @param {(id: string) => import('../place.js').Place} placeOf */
function choices(title, ids, placeOf) {
  return (
    ids.length > 0 && [
      h('h2', null, title),
      h(
        'div',
        { class: 'choices' },
        ids.toSorted(byName).map((id) => link(placeOf(id), { class: 'button' }, id)),
      ),
    ]
  );
}

followPlans((shop) => {
  if (shop === undefined || shop === (place.value.shop ?? shop)) news.set(news.value + 1);
});
connection.subscribe(refreshUser);
refreshUser();
render(h(Terminal, null), document.body);
