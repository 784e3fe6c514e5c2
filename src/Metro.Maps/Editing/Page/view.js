// Shows the picture with the selection on it, and pans and zooms.
import { byId, shape } from './dom.js';
import { changes, editor, station } from './state.js';

/** @typedef {import('./state.js').Point} Point */

// In the picture's pixels, in which names are 14 high: how near a press must be to a station, and the ring of a selected one.
const HANDLE = 10, RING = 12;
const MOST_ZOOM = 8;

const canvas = byId('canvas');
const page = { width: 1, height: 1 };

/** The picture's point in the middle of the window, and screen pixels to a picture pixel. */
const view = { x: 0, y: 0, zoom: 1, isFitted: true };
const fittingZoom = () => Math.min(canvas.clientWidth / page.width, canvas.clientHeight / page.height);

/**
 * @param {Point} middle
 * @param {number} zoom
 */
function look(middle, zoom, isFitted = false) {
  Object.assign(view, { x: middle.x, y: middle.y, zoom: Math.min(Math.max(zoom, fittingZoom() / 2), MOST_ZOOM), isFitted });
  const width = canvas.clientWidth / view.zoom, height = canvas.clientHeight / view.zoom;
  canvas.setAttribute('viewBox', [view.x - width / 2, view.y - height / 2, width, height].join(' '));
}

export const fit = () => look({ x: page.width / 2, y: page.height / 2 }, fittingZoom(), true);

/** @param {Point} point */
export const goTo = point => look(point, Math.max(view.zoom, 1));

/**
 * Moves the picture by some screen pixels.
 * @param {number} dx
 * @param {number} dy
 */
export const pan = (dx, dy) => look({ x: view.x - dx / view.zoom, y: view.y - dy / view.zoom }, view.zoom);

/**
 * @param {number} factor
 * @param {Point} fixed The picture's point that stays where it is.
 */
export function zoomBy(factor, fixed = { ...view }) {
  const before = view.zoom;
  look(view, before * factor);
  const share = before / view.zoom;
  look({ x: fixed.x + (view.x - fixed.x) * share, y: fixed.y + (view.y - fixed.y) * share }, view.zoom);
}

/**
 * The picture's point under the pointer.
 * @param {MouseEvent} event
 */
export function pointAt(event) {
  const box = canvas.getBoundingClientRect();
  return {
    x: view.x + (event.clientX - box.left - box.width / 2) / view.zoom,
    y: view.y + (event.clientY - box.top - box.height / 2) / view.zoom,
  };
}

/** @param {Point} point */
export const ring = (point, name = 'chosen') => shape('circle', { class: name, cx: point.x, cy: point.y, r: RING });

/** @param {Element[]} marks What a drag shows until its map comes. */
export const showOverlay = (...marks) =>
  byId('overlay').replaceChildren(...editor.selected.map(id => ring(station(id))), ...marks);

changes.addEventListener('selection', () => showOverlay());
changes.addEventListener('state', () => {
  const picture = new DOMParser().parseFromString(editor.state.svg, 'image/svg+xml').documentElement;
  Object.assign(page, { width: Number(picture.getAttribute('width')), height: Number(picture.getAttribute('height')) });

  // The picture's own ids must not hide the page's.
  picture.querySelector('#title')?.removeAttribute('id');
  picture.querySelector(':scope > title')?.remove();
  const handles = editor.state.stations.map(({ id, x, y }) =>
    shape('circle', { class: 'handle', 'data-station': id, cx: x, cy: y, r: HANDLE }));
  byId('picture').replaceChildren(...picture.childNodes, ...handles);
  if (view.isFitted) fit();
});
addEventListener('resize', () => view.isFitted ? fit() : look(view, view.zoom));
