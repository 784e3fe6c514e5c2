// Turns presses and drags on the map into selections and gestures.
import { byId, shape } from './dom.js';
import { aimAt, drawAt, drawThrough, insertBetween } from './drawing.js';
import { drop, guide, preview } from './moving.js';
import { hopAt, stationsBetween } from './network.js';
import { send } from './server.js';
import { DIRECTIONS, editor, select, station } from './state.js';
import { pan, pointAt, showGhost, zoomBy } from './view.js';

/**
 * @typedef {import('./state.js').Point} Point
 * @typedef {{ click: () => void, move: (at: Point, event: PointerEvent) => void, drop: (at: Point) => void }} Drag
 */

/** A press that moves fewer screen pixels than this is a click. */
const CLICK = 4;

/** The pixels of scrolling that zoom by a factor of e, and those that a line of scrolling counts for. */
const WHEEL = 400;
const WHEEL_LINE = 30;

/**
 * @param {string[]} ids
 * @param {Point} start
 * @param {() => void} click
 * @returns {Drag}
 */
function stationDrag(ids, start, click) {
  /** @type {(at: Point) => Point} */
  const way = at => ({ x: at.x - start.x, y: at.y - start.y });
  return { click, move: at => preview(ids, way(at)), drop: at => drop(ids, way(at)) };
}

/**
 * Moves a name to the side of its station on which it is dropped or, if a track runs there, to the next nearest.
 * @param {string} id
 * @param {() => void} click
 * @returns {Drag}
 */
function nameDrag(id, click) {
  const from = station(id);
  return {
    click,
    move: at => showGhost(guide(from, at), shape('text', { ...at, class: 'sketched', 'text-anchor': 'middle' }, from.names[0])),
    drop: async at => {
      const steps = Math.atan2(from.y - at.y, at.x - from.x) / (Math.PI / 4);
      const nearest = Math.round(steps);
      for (const side of [nearest, nearest + (steps < nearest ? -1 : 1)]) {
        if (await send({ kind: 'side', station: id, side: DIRECTIONS.at(side) }) === 'done') break;
      }
      showGhost();
    },
  };
}

/**
 * @param {() => void} click
 * @returns {Drag}
 */
const panning = click => ({ click, move: (_, event) => pan(event.movementX, event.movementY), drop: () => {} });

/**
 * @param {PointerEvent} event
 * @returns {Drag}
 */
function dragFor(event) {
  const target = /** @type {Element} */ (event.target);
  const start = pointAt(event);
  const id = station(target.closest('[data-station]')?.getAttribute('data-station') ?? '')?.id;
  const isName = target.closest('#station-labels') !== null;
  const line = target.closest('#lines [data-line]')?.getAttribute('data-line');
  const hop = line ? hopAt(line, start) : undefined;
  if (editor.tool === 'line') return panning(() => id && !isName ? drawThrough(id) : drawAt(start));
  if (editor.tool === 'station') return panning(() => line && hop && insertBetween(line, hop, start));

  if (id) {
    const isSelected = editor.selected.includes(id);
    const others = event.shiftKey ? editor.selected.filter(other => other !== id) : [];
    const click = () => select(event.shiftKey && isSelected ? others : [...others, id]);
    return isName ? nameDrag(id, click) : stationDrag(isSelected ? editor.selected : [id], start, click);
  }

  if (line && hop) {
    const stretch = editor.selected.length === 2 ? stationsBetween(line, editor.selected) : undefined;
    const isSelected = hop.every(end => stretch?.includes(end));
    return stationDrag(isSelected ? editor.selected : hop, start, () => select(hop, line));
  }

  return panning(() => select([]));
}

const canvas = byId('canvas');

/** @type {(Drag & { start: Point, hasMoved: boolean }) | null} */
let drag = null;

export function cancelDrag() {
  drag = null;
  showGhost();
}

canvas.addEventListener('pointerdown', event => {
  if (event.button !== 0) return;
  drag = { ...dragFor(event), start: { x: event.clientX, y: event.clientY }, hasMoved: false };
  canvas.setPointerCapture(event.pointerId);
});
canvas.addEventListener('pointermove', event => {
  if (!drag) return aimAt(pointAt(event));
  drag.hasMoved ||= Math.hypot(event.clientX - drag.start.x, event.clientY - drag.start.y) >= CLICK;
  if (drag.hasMoved) drag.move(pointAt(event), event);
});
canvas.addEventListener('pointerup', event => {
  if (drag?.hasMoved) drag.drop(pointAt(event));
  else drag?.click();
  drag = null;
});
canvas.addEventListener('pointercancel', cancelDrag);
canvas.addEventListener('dblclick', () => {
  if (editor.tool === 'select' && editor.selected.length === 1) byId('name').select();
});
canvas.addEventListener('wheel', event => {
  event.preventDefault();
  zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? WHEEL_LINE : 1) / WHEEL), pointAt(event));
}, { passive: false });
