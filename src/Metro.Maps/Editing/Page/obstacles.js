// Says why a dragged station could not reach its drop.
import { stationsBetween } from './network.js';
import { editor, line, station } from './state.js';
import { isOnPage } from './view.js';

/** @typedef {import('./state.js').Point} Point */

/** @type {(a: Point, b: Point, point: Point) => boolean} */
const isLeftOf = (a, b, point) => (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);

/** @type {(one: Point[], other: Point[]) => boolean} */
const cross = ([a, b], [c, d]) => isLeftOf(a, b, c) !== isLeftOf(a, b, d) && isLeftOf(c, d, a) !== isLeftOf(c, d, b);

/**
 * Whether a change keeps a station on a straight or in a row.
 * @param {import('./state.js').Entry} entry
 * @param {string} id
 */
function holds({ holdsShape, stations, lines }, id) {
  const held = lines.length > 0 ? stationsBetween(lines[0], stations) ?? [] : stations;
  return holdsShape && held.length > 1 && held.includes(id);
}

/**
 * @param {string} id
 * @param {Point} drop
 */
export function obstacle(id, drop) {
  if (!isOnPage(drop)) return 'The paper ends there.';
  const holding = editor.state.entries.find(entry => holds(entry, id));
  if (holding) return `It is held by “${holding.text}”. Remove that change to free it.`;
  const across = editor.state.hops
    .find(hop => !hop.stations.includes(id) && cross([station(id), drop], hop.stations.map(station)));
  return across
    ? `It cannot cross ${line(across.line).name}, or the map would be untrue. Move that line first.`
    : 'Its tracks and the names round it need the room. Move its neighbours to make way.';
}
