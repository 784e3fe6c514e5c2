// Moves stations, by a drag or by the arrow keys, and says where they stopped short or left names no room.
import { shape } from './dom.js';
import { apart } from './network.js';
import { obstacle } from './obstacles.js';
import { say, send } from './server.js';
import { carried, changes, editor, station } from './state.js';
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

/** @typedef {Point & { station: string }} Place */

/** @type {(ids: string[], by: Point) => Place[]} */
const placesOf = (ids, by) => ids.filter(station).map(id => ({ station: id, ...shifted(station(id), by) }));

/** @type {(places: Place[], then: import('./state.js').State) => Place[]} */
const allCarried = (places, then) => places.map(place => ({ ...place, ...carried(place, then) }));

/** @param {() => Place[]} placesNow Where the stations go, once the gestures before have their answers. */
async function move(placesNow) {
  /** @type {Place[]} */
  let places = [];
  let then = editor.state;
  const outcome = await send(() => {
    places = placesNow();
    then = editor.state;
    return { kind: 'place', places };
  });
  if (!nudging) showGhost();
  if (outcome !== 'done') return;

  /** @type {(place: Place) => number} */
  const miss = place => apart(place, station(place.station)) * editor.state.millimetresPerPixel;
  const short = allCarried(places, then).find(place => station(place.station) && miss(place) > NEAR_ENOUGH);
  const wasCramped = new Set(then.stations.filter(old => old.isCramped).map(old => old.id));
  const cramped = editor.state.stations.filter(({ id, isCramped }) => isCramped && !wasCramped.has(id));
  if (short) {
    const reason = obstacle(short.station, short);
    say(`${station(short.station).names[0]} stopped ${Math.round(miss(short))} mm short. ${reason}`, 'warning');
  } else if (cramped.length > 0) {
    const whose = cramped.length > 1 ? `${cramped.length} names have` : `The name ${cramped[0].names[0]} has`;
    say(`${whose} too little room now. Undo, or move the neighbours to make way.`, 'warning');
  }
}

/**
 * Moves stations to where they were dropped.
 * @param {string[]} ids
 * @param {Point} by
 */
export function drop(ids, by) {
  const places = placesOf(ids, by);
  const then = editor.state;
  move(() => allCarried(places, then));
}

/** Steps count from wherever the steps before them have taken the stations. */
function finishNudging() {
  if (!nudging) return;
  const { ids, by, timer } = nudging;
  clearTimeout(timer);
  nudging = null;
  move(() => placesOf(ids, by));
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
