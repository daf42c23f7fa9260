import { sendEvent } from '../api.js';
import { byId } from '../dom.js';
import { toast } from '../toast.js';
import { FormDialog } from './dialog.js';
import { showQuote } from './quote.js';

const dialog = new FormDialog('downtime-dialog');
const quote = byId('downtime-quote');

dialog.onEdit(() => quote.replaceChildren());

/** @param {import('../shop-page.js').Context} context @param {string} machine */
export function openDowntimeForm(context, machine) {
  dialog.open(async (button) => {
    const data = { machine, from: dialog.field('from').value || undefined, until: dialog.field('until').value || undefined };
    if (button === 'quote') {
      await showQuote(quote, context, { type: 'machine.down', data });
      return false;
    }
    toast(`${machine} is marked down. ${await sendEvent(context.shop, 'machine.down', data) ?? ''}`);
    return true;
  });
  byId('downtime-title').textContent = `Mark ${machine} down`;
  quote.replaceChildren();
}
