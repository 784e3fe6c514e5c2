// Offers what can be done with the selected stations.
import { button, byId, element } from './dom.js';
import { changes, DIRECTIONS, editor, send, station } from './state.js';

const ARROWS = ['→', '↗', '↑', '↖', '←', '↙', '↓', '↘'];

/** The directions as they lie in a grid of three by three, with a gap in the middle. */
const GRID = [3, 2, 1, 4, null, 0, 5, 6, 7];

const AXES = { horizontal: '—', vertical: '|', rising: '╱', falling: '╲' };

/** @param {string} text */
const hint = text => element('p', {}, text);

/**
 * @param {string} purpose What the direction is for, as the start of each button's label.
 * @param {(direction: string) => void} choose
 */
const compass = (purpose, choose) => element('div', { className: 'compass' }, ...GRID.map(index =>
  index === null ? element('span') : button(ARROWS[index], () => choose(DIRECTIONS[index]), `${purpose} ${DIRECTIONS[index]}`)));

/** @param {string} id */
function forStation(id) {
  const name = element('textarea', { id: 'name', value: station(id).names[0], rows: 2, dir: 'auto' });
  const rename = () => send({ kind: 'rename', station: id, name: name.value.trim() });
  name.onkeydown = event => {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    rename();
  };
  return [
    element('label', {}, name, button('Rename', rename)),
    hint('Shift+Enter breaks the name into rows. Put it to the'),
    compass('Put the name to the', side => send({ kind: 'side', station: id, side })),
    hint('Shift-click another station, or find it and press Shift+Enter, to select a stretch.'),
  ];
}

/**
 * The fewest hops of a line between two stations; infinite where it does not join them.
 * @param {string} line
 * @param {string[]} ends
 */
function hopsBetween(line, [from, to]) {
  const hops = editor.state.hops.filter(hop => hop.line === line), counts = new Map([[from, 0]]);
  for (const [id, count] of counts) {
    const neighbours = hops.filter(hop => hop.stations.includes(id)).flatMap(hop => hop.stations);
    neighbours.filter(next => !counts.has(next)).forEach(next => counts.set(next, count + 1));
  }
  return counts.get(to) ?? Infinity;
}

/** @param {string[]} stations */
function forStretch(stations) {
  // The most direct line comes first, since it is the one that the user sees between the two.
  const shared = editor.state.lines.filter(line => hopsBetween(line.id, stations) < Infinity)
    .sort((a, b) => hopsBetween(a.id, stations) - hopsBetween(b.id, stations));
  if (shared.length === 0) return [];
  const line = element(
    'select', {}, ...shared.map(({ id, name }) => element('option', { value: id, selected: id === editor.line }, name)));
  return [
    element('label', {}, 'Line', line, button('Straighten', () => send({ kind: 'stretch', line: line.value, stations }))),
    hint(`From ${station(stations[0]).names[0]} it runs`),
    compass('Run', direction => send({ kind: 'stretch', line: line.value, stations, direction })),
  ];
}

/** @param {string[]} stations */
const forSeveral = stations => [
  element('div', { className: 'row' }, 'Line up', ...Object.entries(AXES).map(([along, sign]) =>
    button(sign, () => send({ kind: 'align', stations, along }), `Line up ${along}`))),
  button('Merge into one station', () => send({ kind: 'merge', stations })),
];

changes.addEventListener('selection', () => {
  const ids = editor.selected;
  byId('selection-title').textContent = ids.map(id => station(id).names[0]).join(' – ') || 'Nothing is selected';
  const parts = ids.length === 0
    ? [hint('Drag a station, a stretch or a name. Click a station to rename it, or two with Shift to steer the line.')]
    : ids.length === 1 ? forStation(ids[0])
    : [...(ids.length === 2 ? forStretch(ids) : []), ...forSeveral(ids)];
  byId('selection').replaceChildren(...parts);
});
