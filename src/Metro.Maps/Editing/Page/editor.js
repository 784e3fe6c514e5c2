// The editor's page: its toolbar, its lists and its keys.
import { button, byId, element } from './dom.js';
import { cancelDrag } from './pointer.js';
import { changes, editor, say, select, send } from './state.js';
import { fit, goTo, pan, zoomBy } from './view.js';
import './doubts.js';
import './selection.js';

const FORMATS = ['svg', 'png', 'pdf', 'html', 'geojson'];
const SETTINGS = /** @type {const} */ (['title', 'theme', 'paper']);

// One press of a key: the screen pixels that it pans, and the factor that it zooms by.
const PAN = 80, ZOOM = 1.5;

/** @param {import('./state.js').Line} line */
function lineRow({ id, name, colour }) {
  const picker = element('input', { type: 'color', value: colour, ariaLabel: `Colour of line ${name}` });
  picker.onchange = () => send({ kind: 'colour', line: id, colour: picker.value });
  return element(
    'li', {}, picker, element('span', {}, name), button('Hide', () => send({ kind: 'hide', line: id }), `Hide line ${name}`));
}

/** @param {{ key: string, text: string }} entry */
const entryRow = ({ key, text }) =>
  element('li', {}, element('code', {}, `${key}: ${text}`),
    button('×', () => send({ kind: 'remove', key, entry: text }), `Remove ${text}`));

changes.addEventListener('state', () => {
  const { state } = editor;
  document.title = `${state.isUnsaved ? '• ' : ''}${state.file} – Metro`;
  byId('file').textContent = state.file;
  byId('save').disabled = !state.isUnsaved;
  byId('undo').disabled = !state.canUndo;
  byId('redo').disabled = !state.canRedo;
  byId('names').replaceChildren(...state.stations.map(station => element('option', { value: station.names[0] })));
  byId('entries').replaceChildren(...state.entries.map(entryRow));
  byId('line-list').replaceChildren(...state.lines.map(lineRow));
  byId('warnings').replaceChildren(...state.warnings.map(warning => element('li', {}, warning)));
  byId('warning-section').hidden = state.warnings.length === 0;
  byId('theme').replaceChildren(
    ...[...new Set([...state.themes, state.theme])].filter(Boolean).map(name => element('option', {}, name)));
  SETTINGS.forEach(key => { byId(key).value = state[key] || (key === 'theme' ? 'beck' : ''); });
});

/** @param {string} text Without case, accents and punctuation. */
const folded = text => text.normalize('NFKD').toLowerCase().replace(/[\p{M}\p{P}\s]/gu, '');

/** @param {boolean} adds Whether the station joins the selection. */
function find(adds) {
  const key = folded(byId('search').value);
  /** @type {(test: (name: string) => boolean) => import('./state.js').Station[]} */
  const matching = test => editor.state.stations.filter(station => station.names.map(folded).some(test));
  const matches = [...matching(name => name === key), ...matching(name => name.startsWith(key)),
    ...matching(name => name.includes(key))];

  // Asking again leads on to the next match, such as a namesake.
  const found = key ? matches.find(station => !editor.selected.includes(station.id)) ?? matches[0] : undefined;
  say(found ? '' : 'No station has that name.', !found);
  if (!found) return;
  select([...(adds ? editor.selected : []), found.id]);
  goTo(found);
  byId('search').select();
}

/** @type {Record<string, () => void>} */
const plainKeys = {
  ArrowLeft: () => pan(PAN, 0), ArrowRight: () => pan(-PAN, 0), ArrowUp: () => pan(0, PAN), ArrowDown: () => pan(0, -PAN),
  '+': () => zoomBy(ZOOM), '=': () => zoomBy(ZOOM), '-': () => zoomBy(1 / ZOOM), 0: fit,
  '/': () => byId('search').focus(),
  F2: () => byId('name')?.select(),
  Escape: () => { cancelDrag(); select([]); },
};

document.addEventListener('keydown', event => {
  const isTyping = event.target instanceof Element && event.target.matches('input, textarea, select');
  const command = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : null;
  if (command === 's') send({ kind: 'save' });
  else if (event.target === byId('search') && event.key === 'Enter') find(event.shiftKey);
  else if (isTyping && event.key === 'Escape') byId('map').focus();
  else if (isTyping || event.altKey) return;
  else if (command === 'z' || command === 'y') send({ kind: command === 'y' || event.shiftKey ? 'redo' : 'undo' });
  else if (command === null && Object.hasOwn(plainKeys, event.key)) plainKeys[event.key]();
  else return;
  event.preventDefault();
});

addEventListener('beforeunload', event => {
  if (editor.state.isUnsaved || editor.waiting > 0) event.preventDefault();
});

for (const kind of ['save', 'undo', 'redo']) byId(kind).onclick = () => send({ kind });
for (const key of SETTINGS) byId(key).onchange = () => send({ kind: 'set', key, value: byId(key).value });
byId('zoom-in').onclick = plainKeys['+'];
byId('zoom-out').onclick = plainKeys['-'];
byId('fit').onclick = fit;
byId('exports').append(...FORMATS.map(format =>
  element('a', { href: `map.${format}`, download: editor.state.file.replace(/(\.[^.]*)?$/, `.${format}`) },
    format.toUpperCase())));
changes.dispatchEvent(new Event('state'));
select([]);
