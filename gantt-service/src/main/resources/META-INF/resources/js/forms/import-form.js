import { address, send } from '../api.js';
import { byId } from '../dom.js';
import { FormDialog } from './dialog.js';

/**
 * @typedef {object} Importer
 * @property {() => string | null} currentShop
 * @property {(shop: string) => boolean} exists
 * @property {(shop: string, notes: string[]) => void} onImported
 */

const HINTS = ['dates', 'decimal', 'unit', 'encoding'];
const dialog = new FormDialog('import-dialog');

/** Takes files from the import button, and those dropped anywhere on the page. @param {Importer} importer */
export function acceptFiles(importer) {
  byId('import').onclick = () => open(importer);
  byId('drop-zone').onclick = () => {
    open(importer);
    dialog.field('file').click();
  };
  dialog.field('file').onchange = () => suggestShop();
  addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  addEventListener('drop', async (event) => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    open(importer);
    dialog.field('file').files = files;
    await suggestShop();
    // A new shop can come to no harm, so there is nothing to confirm.
    if (files.length === 1 && !importer.exists(dialog.field('shop').value)) dialog.submit();
  });
}

/** @param {Importer} importer */
function open({ currentShop, exists, onImported }) {
  dialog.open(async () => {
    const [file] = dialog.field('file').files ?? [];
    const shop = dialog.field('shop').value;
    const hints = Object.fromEntries(HINTS.map((name) => [name, dialog.field(name).value]));
    const timeZone = !exists(shop) && /\.(csv|tsv|xlsx)$/i.test(file.name) ? dialog.field('timeZone').value : '';
    /** @type {{notes: string[], reason?: string}} */
    const receipt = await send('PUT', address('shops', shop, '', { ...hints, timeZone }), file);
    onImported(shop, [...receipt.notes, ...(receipt.reason ? [receipt.reason] : [])]);
    return true;
  });
  dialog.field('shop').value = currentShop() ?? '';
  dialog.field('timeZone').value = Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** A JSON file may name its shop, and then goes nowhere else. Another is named after the file. */
async function suggestShop() {
  const [file] = dialog.field('file').files ?? [];
  const shop = dialog.field('shop');
  if (!file) return;
  const named = /\.json$/i.test(file.name) ? await file.text().then((text) => JSON.parse(text).id).catch(() => undefined) : undefined;
  shop.value = String(named ?? (shop.value || file.name.replace(/(?<=.)\.[^.]*$/, '')));
}
