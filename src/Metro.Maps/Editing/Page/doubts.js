// Lists the audit's doubts. One that is opened shows its place on the ground, and offers its corrections.
import { button, byId, element, shape } from './dom.js';
import { changes, editor, select, send, station } from './state.js';
import { goTo } from './view.js';

/**
 * @typedef {import('./state.js').Point} Point
 * @typedef {{ tracks: { lines: string[], points: Point[] }[], stations: (Point & { id: string })[] }} Ground
 */

/** The side of the small map in its own units, and the least ground that it shows, in map metres. */
const SIDE = 300, LEAST_GROUND = 2500;

/** @param {string[]} ids */
async function groundAround(ids) {
  const ground = /** @type {Ground} */ (await (await fetch('ground')).json());
  const own = ground.stations.filter(({ id }) => ids.includes(id));
  const [first, last] = [own[0], own[own.length - 1]];
  const scale = SIDE / Math.max(LEAST_GROUND, 2 * Math.hypot(first.x - last.x, first.y - last.y));
  /** @type {(point: Point) => Point} */
  const at = ({ x, y }) =>
    ({ x: SIDE / 2 + (x - (first.x + last.x) / 2) * scale, y: SIDE / 2 - (y - (first.y + last.y) / 2) * scale });
  const tracks = ground.tracks.map(({ lines, points }) => shape('polyline', {
    points: points.map(at).map(({ x, y }) => `${x},${y}`).join(' '),
    stroke: editor.state.lines.find(line => line.id === lines[0])?.colour ?? '#888',
    'stroke-width': 2,
    fill: 'none',
  }));
  const dots = ground.stations.map(at).map(({ x, y }) => shape('circle', { cx: x, cy: y, r: 3, fill: '#fff', stroke: '#000' }));
  const names = own.map((place, index) =>
    shape('text', { ...at(place), dy: index ? 18 : -9, 'text-anchor': 'middle' }, station(place.id).names[0]));
  const attributes = { class: 'ground', viewBox: `0 0 ${SIDE} ${SIDE}`, role: 'img', 'aria-label': 'The place on the ground' };
  return shape('svg', attributes, ...tracks, ...dots, ...names);
}

/**
 * @param {import('./state.js').Doubt} doubt
 * @param {HTMLElement} details
 */
async function open(doubt, details) {
  byId('doubts').querySelectorAll('.details').forEach(other => other.replaceChildren());
  /** @type {(text: string, entry?: string) => HTMLElement[]} */
  const offer = (text, entry) => entry ? [button(text, () => send({ kind: 'correct', entry }), `${text}: ${entry}`)] : [];
  const facts = [doubt.place && `In ${doubt.place}.`, doubt.option && `To settle it: ${doubt.option}`, doubt.fix];
  details.append(
    ...facts.flatMap(fact => fact ? [element('p', {}, fact)] : []),
    element('div', { className: 'row' }, ...offer('Correct it', doubt.fix), ...offer('The map is right', doubt.confirmation)));
  const shown = doubt.stations.filter(station);
  if (shown.length === 0) return;
  select(shown);
  goTo(station(shown[0]));
  details.prepend(await groundAround(shown));
}

changes.addEventListener('state', () => {
  byId('doubt-section').hidden = editor.state.doubts.length === 0;
  byId('doubts').replaceChildren(...editor.state.doubts.map(doubt => {
    const details = element('div', { className: 'details' });
    return element('li', {}, button(doubt.message, () => open(doubt, details)), details);
  }));
});
