import { h } from 'preact';
import { send } from '../api.js';
import { useStore } from '../store.js';
import { toastFailure } from '../toast.js';
import { user } from '../user.js';
import { button } from './parts.js';

/** Only XMLHttpRequest can give a browser another password to keep. @returns {Promise<unknown>} */
const forgetPassword = () =>
  new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open('GET', 'forget-password', true, '-', '-');
    request.onloadend = resolve;
    request.send();
  });

async function signOut() {
  /** @type {{hasPassword: boolean, provider?: string}} */
  const { hasPassword, provider } = await send('POST', 'me/sign-out', {});
  if (hasPassword) await forgetPassword();
  sessionStorage.clear();
  const here = new URL(location.pathname + location.search, location.origin);
  if (!hasPassword) here.searchParams.set('prompt', 'login');
  location.replace(provider ?? here);
}

/** Who is signed in, with a way out. A service that runs open shows nothing. @param {{mayLeave?: boolean}} properties */
export function Account({ mayLeave = true }) {
  const name = useStore(user)?.name;
  return (
    name && [
      h('span', { id: 'user', title: 'Signed in' }, name),
      button('Sign out', () => signOut().catch(toastFailure), { disabled: !mayLeave }),
    ]
  );
}
