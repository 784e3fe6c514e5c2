// Offers what can be done with the selected stations. Its controls stay in the page, so that they keep their text and focus.
import { button, byId, element, onPress, refill, signButton } from './dom.js';
import { drawFrom, insertBetween } from './drawing.js';
import { textField } from './fields.js';
import { linesBetween, neighbours, stationsBetween } from './network.js';
import { send } from './server.js';
import { changes, DIRECTIONS, editor, line, select, station } from './state.js';
import { showSelection } from './view.js';

const ARROWS = ['→', '↗', '↑', '↖', '←', '↙', '↓', '↘'];

/** The directions as they lie in a grid of three by three, with a gap in the middle. */
const GRID = [3, 2, 1, 4, null, 0, 5, 6, 7];

const AXES = { horizontal: '—', vertical: '|', rising: '╱', falling: '╲' };

/**
 * @param {string} purpose What the direction is for, as the start of each button's label.
 * @param {(direction: string) => void} choose
 */
const compass = (purpose, choose) => GRID.map(index => index === null
  ? element('span', {}, '·')
  : signButton(ARROWS[index], `${purpose} ${DIRECTIONS[index]}`, () => choose(DIRECTIONS[index])));

/** @type {(kind: string, details?: object) => unknown} */
const sendForStation = (kind, details) => send({ kind, station: editor.selected[0], ...details });

/** @type {(kind: string, details?: object) => unknown} */
const sendForSeveral = (kind, details) => send({ kind, line: editor.line, stations: editor.selected, ...details });

/** The station whose name the box holds, and what shows that name. */
let named = { id: '', refresh: () => {} };

/** @param {string} id */
function showStation(id) {
  if (named.id !== id) {
    // A box of its own, so that no answer about the station before can touch it.
    const box = element('textarea', { id: 'name', rows: 2, dir: 'auto' });
    refill(byId('name-holder'), [box]);
    named = { id, refresh: textField(box, () => station(id)?.text ?? '', name => ({ kind: 'rename', station: id, name })) };
  }
  named.refresh();
  const ending = station(id).lines.filter(own => neighbours(own, id).length === 1);
  refill(byId('extensions'), ending.map(own => button(`Extend ${line(own).name}`, () => drawFrom(id, own))));
}

/** @param {string[]} ends */
function showStretch(ends) {
  const shared = ends.length === 2 ? linesBetween(ends) : [];
  editor.line = (shared.find(({ id }) => id === editor.line) ?? shared[0])?.id ?? null;
  showSelection();
  byId('for-stretch').hidden = editor.line === null;
  byId('insert').hidden = editor.line === null || stationsBetween(editor.line, ends)?.length !== 2;
  byId('stretch-line').replaceChildren(
    ...shared.map(({ id, name }) => element('option', { value: id, selected: id === editor.line }, name)));
}

function insertInTheMiddle() {
  const [a, b] = editor.selected.map(station);
  if (editor.line) insertBetween(editor.line, editor.selected, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
}

byId('sides').append(...compass('Put the name to the', side => sendForStation('side', { side })));
byId('directions').append(...compass('Run', direction => sendForSeveral('stretch', { direction })));
byId('axes').append(...Object.entries(AXES).map(([along, sign]) =>
  signButton(sign, `Line up ${along}`, () => sendForSeveral('align', { along }))));
byId('stretch-line').onchange = () => select(editor.selected, byId('stretch-line').value);
onPress(byId('new-line'), () => drawFrom(editor.selected[0], null));
onPress(byId('close-station'), () => sendForStation('close-station'));
onPress(byId('remove-station'), () => sendForStation('close-station', { remove: true }));
onPress(byId('straighten'), () => sendForSeveral('stretch'));
onPress(byId('insert'), insertInTheMiddle);
onPress(byId('close-stretch'), () => sendForSeveral('close-stretch'));
onPress(byId('merge'), () => sendForSeveral('merge'));

changes.addEventListener('selection', () => {
  const ids = editor.selected;
  byId('selection-title').textContent = ids.map(id => station(id).names[0]).join(' – ') || 'Nothing is selected';
  byId('for-none').hidden = ids.length > 0;
  byId('for-station').hidden = ids.length !== 1;
  byId('for-several').hidden = ids.length < 2;
  if (ids.length === 1) showStation(ids[0]);
  showStretch(ids);
});
