import { h } from 'preact';
import { connection } from '../live.js';
import { useStore } from '../store.js';
import { switchTheme } from '../theme.js';
import { button } from './parts.js';

const STATES = { connecting: 'Connecting', live: 'Live', lost: 'Connection lost; trying again' };

export function ConnectionStatus() {
  const state = useStore(connection);
  return h('span', { id: 'connection', role: 'status', class: state }, STATES[state]);
}

export const themeButton = () =>
  button('◐', switchTheme, { id: 'theme', 'aria-label': 'Switch between light and dark', title: 'Light or dark' });
