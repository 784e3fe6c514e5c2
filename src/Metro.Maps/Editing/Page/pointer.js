// Turns presses and drags on the map into selections and gestures.
import { byId, shape } from './dom.js';
import { DIRECTIONS, editor, select, send, station } from './state.js';
import { pan, pointAt, ring, showOverlay, zoomBy } from './view.js';

/**
 * @typedef {import('./state.js').Point} Point
 * @typedef {{ click: () => void, move: (at: Point, event: PointerEvent) => void, drop: (at: Point) => void }} Drag
 */

/** A press that moves fewer screen pixels than this is a click. */
const CLICK = 4;

/** The pixels of scrolling that zoom by a factor of e. */
const WHEEL = 400;

/**
 * @param {Point} from
 * @param {Point} to
 */
const guide = (from, to) => shape('line', { class: 'ghost', x1: from.x, y1: from.y, x2: to.x, y2: to.y });

/**
 * Moves some stations together, with a guide from each to its neighbours.
 * @param {string[]} ids
 * @param {Point} start
 * @param {() => void} click
 * @returns {Drag}
 */
function stationDrag(ids, start, click) {
  /** @type {(id: string, at: Point) => Point} */
  const moved = (id, at) =>
    ids.includes(id) ? { x: station(id).x + at.x - start.x, y: station(id).y + at.y - start.y } : station(id);
  const hops = editor.state.hops.filter(hop => hop.stations.some(id => ids.includes(id)));
  return {
    click,
    move: at => showOverlay(
      ...hops.map(({ stations: [a, b] }) => guide(moved(a, at), moved(b, at))), ...ids.map(id => ring(moved(id, at), 'ghost'))),
    drop: at => send({ kind: 'place', places: ids.map(id => ({ station: id, ...moved(id, at) })) }),
  };
}

/**
 * Moves a name to the side of its station on which it is dropped.
 * @param {string} id
 * @param {() => void} click
 * @returns {Drag}
 */
function nameDrag(id, click) {
  const from = station(id);
  return {
    click,
    move: at => showOverlay(guide(from, at), shape('text', { ...at, 'font-size': 14, 'text-anchor': 'middle' }, from.names[0])),
    drop: at => {
      const steps = Math.round(Math.atan2(from.y - at.y, at.x - from.x) / (Math.PI / 4));
      send({ kind: 'side', station: id, side: DIRECTIONS.at(steps) });
    },
  };
}

/**
 * The hop of a line whose two stations a point lies most nearly between.
 * @param {string} line
 * @param {Point} point
 */
function hopAt(line, point) {
  /** @type {(a: Point, b: Point) => number} */
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  /** @type {(ends: Point[]) => number} */
  const detour = ([a, b]) => apart(a, point) + apart(point, b) - apart(a, b);
  return editor.state.hops.filter(hop => hop.line === line)
    .sort((a, b) => detour(a.stations.map(station)) - detour(b.stations.map(station)))[0]?.stations;
}

/**
 * @param {PointerEvent} event
 * @returns {Drag}
 */
function dragFor(event) {
  const target = /** @type {Element} */ (event.target), start = pointAt(event);
  const id = target.closest('[data-station]')?.getAttribute('data-station');
  if (id && station(id)) {
    const isSelected = editor.selected.includes(id);
    const others = event.shiftKey ? editor.selected.filter(other => other !== id) : [];
    const click = () => select(event.shiftKey && isSelected ? others : [...others, id]);
    return target.closest('#station-labels')
      ? nameDrag(id, click)
      : stationDrag(isSelected ? editor.selected : [id], start, click);
  }

  const line = target.closest('#lines [data-line]')?.getAttribute('data-line');
  const hop = line ? hopAt(line, start) : undefined;
  if (line && hop) {
    const isSelected = editor.selected.length === 2 && editor.selected.every(end => station(end).lines.includes(line));
    return stationDrag(isSelected ? editor.selected : hop, start, () => select(hop, line));
  }

  return { click: () => select([]), move: (_, moved) => pan(moved.movementX, moved.movementY), drop: () => {} };
}

const map = byId('map');

/** @type {(Drag & { start: Point, hasMoved: boolean }) | null} */
let drag = null;

map.addEventListener('pointerdown', event => {
  if (event.button !== 0) return;
  drag = { ...dragFor(event), start: { x: event.clientX, y: event.clientY }, hasMoved: false };
  map.setPointerCapture(event.pointerId);
});
map.addEventListener('pointermove', event => {
  if (!drag) return;
  drag.hasMoved ||= Math.hypot(event.clientX - drag.start.x, event.clientY - drag.start.y) >= CLICK;
  if (drag.hasMoved) drag.move(pointAt(event), event);
});
map.addEventListener('pointerup', event => {
  if (drag?.hasMoved) drag.drop(pointAt(event));
  else drag?.click();
  drag = null;
});
map.addEventListener('pointercancel', cancelDrag);
map.addEventListener('wheel', event => {
  event.preventDefault();
  zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 30 : 1) / WHEEL), pointAt(event));
}, { passive: false });

export function cancelDrag() {
  drag = null;
  showOverlay();
}
