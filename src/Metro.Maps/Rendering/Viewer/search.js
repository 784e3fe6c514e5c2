// The search box and its list of stations.
import { described } from './card.js';
import { awaitedEnd, choose, pickStation } from './choice.js';
import { matching } from './matching.js';
import { byId, element, map } from './network.js';

const MOST_LISTED = 8;
const PROMPTS = { from: 'From which station?', to: 'To which station?' };

export const search = byId('search');
const matches = byId('matches');
let listed = [], activeRow = 0;

function activate(row) {
  activeRow = row;
  [...matches.children].forEach((item, index) => item.setAttribute('aria-selected', index === row));
  search.setAttribute('aria-activedescendant', matches.children[row]?.id ?? '');
}

function take(index) {
  pickStation(index, 'go');
  map.focus();
}

function list() {
  listed = matching(search.value).slice(0, MOST_LISTED);
  matches.replaceChildren(...listed.map((index, row) => {
    const item = element('li', '', { id: `match-${row}`, role: 'option', onclick: () => take(index) });
    item.append(...described(index));
    return item;
  }));
  byId('status').textContent = search.value.trim() && listed.length === 0 ? 'No station has that name.' : '';
  search.setAttribute('aria-expanded', listed.length > 0);
  activate(0);
}

export function resetSearch() {
  search.value = '';
  search.placeholder = search.ariaLabel = PROMPTS[awaitedEnd()] ?? 'Find a station';
  list();
}

search.addEventListener('input', list);
search.addEventListener('keydown', event => {
  const step = { ArrowDown: 1, ArrowUp: listed.length - 1 }[event.key];
  if (event.isComposing) return;
  if (event.key === 'Escape') { choose({}); map.focus(); }
  else if (event.key === 'Enter' && listed.length > 0) take(listed[activeRow]);
  else if (step !== undefined && listed.length > 0) activate((activeRow + step) % listed.length);
  else return;
  event.preventDefault();
});
