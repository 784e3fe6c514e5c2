// Finds a station by any of its names.
import { byId, element } from './dom.js';
import { drawThrough } from './drawing.js';
import { folded } from './folding.js';
import { say } from './server.js';
import { editor, line, select } from './state.js';
import { goTo } from './view.js';

/** @typedef {import('./state.js').Station} Station */

const MOST_SHOWN = 8;

const box = byId('search');

/** @type {Station[]} */
let matches = [];
let active = 0;

/** The best first: the very name, then the same but for its spelling, then names that start so, then those that hold it. */
function find() {
  const typed = box.value.trim();
  const key = folded(typed);
  /** @type {((name: string) => boolean)[]} */
  const tests = [
    name => name === typed, name => name.toLowerCase() === typed.toLowerCase(), name => folded(name) === key,
    name => folded(name).startsWith(key), name => folded(name).includes(key),
  ];
  const found = key ? tests.flatMap(test => editor.state.stations.filter(station => station.names.some(test))) : [];
  return [...new Set(found)].slice(0, MOST_SHOWN);
}

/**
 * @param {Station | undefined} found
 * @param {boolean} adds Whether it joins the selection.
 */
function choose(found, adds) {
  say(found ? '' : 'No station has that name.', 'error');
  if (!found) return;
  goTo(found);
  byId('map').focus();
  if (editor.tool === 'line') drawThrough(found.id);
  else select([...adds ? editor.selected : [], found.id]);
}

/** @param {Station[]} stations */
function list(stations, chosen = 0) {
  matches = stations;
  active = chosen;
  box.ariaExpanded = String(matches.length > 0);
  box.setAttribute('aria-activedescendant', `match-${active}`);
  byId('matches').replaceChildren(...matches.map((station, index) => element(
    'li', {
      id: `match-${index}`,
      role: 'option',
      ariaSelected: String(index === active),
      onmousedown: (/** @type {MouseEvent} */ event) => {
        event.preventDefault();
        choose(station, event.shiftKey);
      },
    },
    element('span', {}, station.names[0]), element('small', {}, station.lines.map(id => line(id).name).join(', ')))));
}

box.oninput = () => list(find());
box.onfocus = () => box.select();
box.onblur = () => list([]);
box.addEventListener('keydown', event => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step) list(find(), matches.length > 0 ? (active + step + matches.length) % matches.length : 0);
  else if (event.key === 'Enter' && !event.isComposing) choose(find()[active], event.shiftKey);
  else return;
  event.preventDefault();
  event.stopPropagation();
});
