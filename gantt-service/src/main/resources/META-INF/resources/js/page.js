import { h, render } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { useShop } from './context.js';
import { openImport } from './forms/import-form.js';
import { Header } from './header.js';
import { useKeys } from './keys.js';
import { connection, followPlans } from './live.js';
import { useLoad } from './load.js';
import { useLastLook } from './panels/since.js';
import { adjust, go, place, viewOf } from './place.js';
import { planScenario } from './scenarios.js';
import { Store, useStore } from './store.js';
import { Toasts } from './toast.js';
import { Dialog } from './ui/dialog.js';
import { button, ignoreSecondClicks, link, remark, small, toned } from './ui/parts.js';
import { mayView, refreshUser, user } from './user.js';
import { overview, welcome } from './views/overview.js';
import { applyButton } from './views/scenarios.js';
import { viewNamed } from './views/views.js';
import { count } from './words.js';

/** Rises with each plan that may change what is shown. */
const news = new Store(0);

/** @type {import('./types.js').PlanSummary[]} */
let knownShops = [];

/** A visitor who names no shop is taken to the only one. */
let isArriving = place.value.shop === undefined;

function Page() {
  const [here, latest, visitor] = [useStore(place), useStore(news), useStore(user)];
  const { shop } = here;
  /** @type {import('./types.js').PlanSummary[] | null | undefined} */
  const listed = useLoad('boards', `${latest} ${shop}`);
  const shops = listed ?? [];
  const context = useShop(here, latest);
  const [imported, setImported] = useState(/** @type {{shop?: string, notes: string[]}} */ ({ notes: [] }));
  knownShops = shops;
  useKeys(context);
  useLastLook(visitor ? context?.live : undefined);
  useEffect(() => {
    if (listed && isArriving && listed.length === 1) adjust({ shop: listed[0].shop });
    isArriving &&= !listed;
  }, [listed]);
  useEffect(() => {
    document.title = context ? `${viewNamed(here.view).title} · ${shop} · Replan` : 'Replan';
  });

  /** @param {FileList} [dropped] */
  const onImport = (dropped) =>
    openImport(
      {
        shop,
        exists: (id) => knownShops.some((each) => each.shop === id),
        onImported: (id, notes) => {
          setImported({ shop: id, notes });
          go({ shop: id, view: id === shop ? here.view : undefined });
        },
      },
      dropped,
    );
  useDroppedFiles(onImport);

  function content() {
    if (!visitor) return h('main', { id: 'empty' }, remark('Loading…'));
    if (context) return h(View, { key: shop, context });
    if (shop === undefined && shops.length > 0) return overview(shops);
    const title = shop === undefined ? 'Plan your first shop' : `${shop === imported.shop ? 'Planning' : 'There is no plan for'} ${shop}`;
    const isLoading = shop === undefined ? !listed : context === undefined;
    return isLoading ? h('main', { id: 'empty' }, remark('Loading…')) : welcome(title, shops, shop, () => onImport());
  }

  return [
    h(Header, { shop, shops: shops.map((each) => each.shop), context, onImport: () => onImport() }),
    imported.notes.length > 0 &&
      h(
        'div',
        { id: 'notes', class: 'banner', role: 'status' },
        h(
          'ul',
          null,
          imported.notes.map((note) => h('li', null, context?.clock.inText(note) ?? note)),
        ),
        button('Dismiss', () => setImported({ notes: [] })),
      ),
    context?.scenario !== undefined && scenarioBanner(context),
    content(),
    h(Dialog, null),
    h(Toasts, null),
  ];
}

/** A view that fails says so, and tries again with the next plan or place. @param {{context: import('./context.js').Context}} properties */
function View({ context }) {
  const [failure, reset] = useErrorBoundary((error) => console.error(error));
  useEffect(() => void (failure && reset()), [context.place, context.live.version]);
  return failure
    ? h('main', { id: 'empty' }, remark(`This view cannot be shown: ${failure.message}`))
    : h(viewNamed(context.place.view).component, { context });
}

/** @param {import('./context.js').Context} context */
function scenarioBanner(context) {
  const { scenario: name, planned, mayChange } = context;
  const scenario = context.scenarios.find((each) => each.name === name);
  const state = planned?.isPlanning
    ? 'Planning…'
    : planned?.plan
      ? 'The shop is not touched.'
      : `The live plan is shown. ${planned?.problems.join(' ') ?? ''}`;
  return h(
    'div',
    { id: 'scenario', class: 'banner', role: 'status' },
    scenario
      ? h(
          'span',
          null,
          'Edits go into the scenario ',
          h('strong', null, name),
          `, which has ${count(scenario.changes.length, 'change')}. ${state}`,
          planned?.plan?.notes.map((note) => small(toned('warn', context.clock.inText(note)))),
        )
      : `The shop has no scenario ${name}, so the live plan is shown.`,
    h(
      'div',
      { class: 'tools' },
      mayChange && scenario && button('Plan again', () => planScenario(context.shop, scenario)),
      link(viewOf('scenarios', { scenario: undefined }), { class: 'button' }, 'Compare'),
      link({ ...context.place, scenario: undefined }, { class: 'button' }, 'Back to live'),
      mayChange && scenario && applyButton(context, scenario),
    ),
  );
}

/** Takes files that are dropped anywhere on the page. @param {(files: FileList) => void} onFiles */
function useDroppedFiles(onFiles) {
  useEffect(() => {
    /** @param {DragEvent} event */
    const onDrag = (event) => {
      event.preventDefault();
      document.body.classList.toggle('dropping', event.type === 'dragover');
      if (event.type === 'drop' && event.dataTransfer?.files.length) onFiles(event.dataTransfer.files);
    };
    Object.assign(window, { ondragover: onDrag, ondragleave: onDrag, ondrop: onDrag });
  });
}

followPlans((shop, isGone) => {
  const concerns =
    shop === undefined || isGone || [undefined, shop].includes(place.value.shop) || !knownShops.some((each) => each.shop === shop);
  if (concerns) news.set(news.value + 1);
});
ignoreSecondClicks();
connection.subscribe(refreshUser);
user.subscribe(() => mayView() || location.replace(`terminal.html${location.search}`));
refreshUser();
render(h(Page, null), document.body);
