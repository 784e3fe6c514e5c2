// Moves stations, by a drag or by the arrow keys, and says so where they could not go as far as asked.
import { shape } from './dom.js';
import { apart } from './network.js';
import { say, send } from './server.js';
import { changes, editor, station } from './state.js';
import { reveal, ring, showGhost } from './view.js';

/** @typedef {import('./state.js').Point} Point */

/** A station that lands within this many millimetres on paper is where the hand put it. */
const NEAR_ENOUGH = 5;

/** The milliseconds after the last arrow key at which the stations go where their ghosts are. */
const PAUSE = 500;

/** @type {{ ids: string[], by: Point, timer: number } | null} */
let nudging = null;

/**
 * @param {Point} from
 * @param {Point} to
 */
export const guide = (from, to) => shape('line', { class: 'ghost', x1: from.x, y1: from.y, x2: to.x, y2: to.y });

/** @type {(point: Point, by: Point) => Point} */
const shifted = (point, by) => ({ x: point.x + by.x, y: point.y + by.y });

/**
 * Shows where some stations would go, with a guide from each to its neighbours.
 * @param {string[]} ids
 * @param {Point} by
 */
export function preview(ids, by) {
  /** @type {(id: string) => Point} */
  const at = id => ids.includes(id) ? shifted(station(id), by) : station(id);
  const hops = editor.state.hops.filter(hop => hop.stations.some(id => ids.includes(id)));
  showGhost(...hops.map(({ stations: [a, b] }) => guide(at(a), at(b))), ...ids.map(id => ring(at(id), 'ghost')));
}

/**
 * @param {string[]} ids
 * @param {Point} by
 */
export async function move(ids, by) {
  const places = ids.filter(station).map(id => ({ station: id, ...shifted(station(id), by) }));
  const { origin } = editor.state;
  const outcome = await send({ kind: 'place', places });
  if (!nudging) showGhost();
  if (outcome !== 'done') return;

  const growth = { x: editor.state.origin.x - origin.x, y: editor.state.origin.y - origin.y };
  /** @type {(place: Point & { station: string }) => number} */
  const miss = place => apart(shifted(place, growth), station(place.station)) * editor.state.millimetresPerPixel;
  const short = places.find(place => station(place.station) && miss(place) > NEAR_ENOUGH);
  if (!short) return;
  say(`${station(short.station).names[0]} stopped ${Math.round(miss(short))} mm short. Stations stay on the page, tracks keep `
    + 'their sides of each other, and names need room. Move its neighbours to make way.', 'warning');
}

function finishNudging() {
  if (!nudging) return;
  const { ids, by, timer } = nudging;
  clearTimeout(timer);
  nudging = null;
  move(ids, by);
}

/**
 * Moves the selection one step. Several steps in a row make one change.
 * @param {Point} step
 */
export function nudge(step) {
  clearTimeout(nudging?.timer);
  const by = shifted(nudging?.by ?? { x: 0, y: 0 }, step);
  nudging = { ids: editor.selected, by, timer: setTimeout(finishNudging, PAUSE) };
  preview(editor.selected, by);
  reveal(shifted(station(editor.selected[0]), by));
}

changes.addEventListener('flush', finishNudging);
