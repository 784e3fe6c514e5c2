// Lists the warnings and the audit's doubts. A doubt that is opened shows its place on the ground, and offers its answers.
import { button, byId, element, refill, shape } from './dom.js';
import { send } from './server.js';
import { changes, editor, select, station } from './state.js';
import { goTo, light } from './view.js';

/**
 * @typedef {import('./state.js').Point} Point
 * @typedef {{ tracks: { lines: string[], points: Point[] }[], stations: (Point & { id: string })[] }} Ground
 */

/** The side of the small map in its own units, and the least ground that it shows, in map metres. */
const SIDE = 300;
const LEAST_GROUND = 2500;

/** @param {string[]} ids */
async function groundAround(ids) {
  const ground = /** @type {Ground} */ (await (await fetch('ground')).json());
  const own = ground.stations.filter(({ id }) => ids.includes(id));
  const first = own[0];
  const last = own[own.length - 1];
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

/** @param {import('./state.js').Answer} answer */
const answerButton = ({ subject, text, changesMap }) => button(
  changesMap ? `Change the map: ${text}` : `Keep the map: ${text}`, () => send({ kind: 'correct', subject }));

/** @param {import('./state.js').Doubt} doubt */
function doubtRow(doubt) {
  const shown = doubt.stations.filter(station);
  const remedy = doubt.option?.startsWith('--') ? `start the editor with ${doubt.option}` : doubt.option;
  const facts = [doubt.place && `In ${doubt.place}.`, remedy && `To settle it, ${remedy}.`];
  const summary = element('summary', {}, doubt.message);
  const details = element('details', { name: 'doubt' }, summary,
    ...doubt.answers.map(answerButton), ...facts.flatMap(fact => fact ? [element('p', {}, fact)] : []));
  details.ontoggle = async () => {
    if (!details.open || shown.length === 0) return;
    select([]);
    goTo(station(shown[0]));
    light({ stations: shown, lines: [] });
    const ground = await groundAround(shown);
    details.querySelector('.ground')?.remove();
    details.append(ground);
  };
  return element('li', {}, details);
}

changes.addEventListener('state', () => {
  const { warnings, doubts } = editor.state;
  byId('check-count').textContent = String(warnings.length + doubts.length || '');
  byId('no-checks').hidden = warnings.length + doubts.length > 0;
  byId('warnings').replaceChildren(...warnings.map(({ text }) => element('li', { className: 'warning' }, text)));
  refill(byId('doubts'), doubts.map(doubtRow));
});
