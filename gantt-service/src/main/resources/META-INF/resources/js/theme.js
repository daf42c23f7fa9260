const KEY = 'replan.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice, or else the system's. */
function apply() {
  document.documentElement.dataset.theme = localStorage.getItem(KEY) ?? (system.matches ? 'dark' : 'light');
  dispatchEvent(new Event('themechange'));
}

export function switchTheme() {
  localStorage.setItem(KEY, document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark');
  apply();
}

system.addEventListener('change', apply);
apply();
