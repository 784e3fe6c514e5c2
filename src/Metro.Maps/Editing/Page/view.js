// Shows the picture with the selection on it, and pans and zooms.
import { byId, shape } from './dom.js';
import { stationsBetween } from './network.js';
import { carried, changes, editor, station } from './state.js';

/** @typedef {import('./state.js').Point} Point */

// In the picture's pixels, in which names are 14 high: how near a press must be to a station, and the ring of a selected one.
const HANDLE = 10;
const RING = 12;
const MOST_ZOOM = 8;

/** The share of the window that the whole page takes, which leaves room to draw beyond its edge. */
const FITTED = 0.9;

/** A small map is fitted no larger than this, and so has room round it for more lines. */
const MOST_FITTED_ZOOM = 1.5;

/** The page of a map that has no line yet: room for about ten stations in a row, as in PictureFrame.cs. */
const BLANK = { width: 792, height: 560 };

const canvas = byId('canvas');
const page = { width: 1, height: 1 };

/** The picture's point in the middle of the window, and screen pixels to a picture pixel. */
const view = { x: 0, y: 0, zoom: 1, isFitted: true };
const fittingZoom = () =>
  Math.min(FITTED * canvas.clientWidth / page.width, FITTED * canvas.clientHeight / page.height, MOST_FITTED_ZOOM);

/**
 * @param {Point} centre
 * @param {number} zoom
 */
function look(centre, zoom, isFitted = false) {
  Object.assign(view, { x: centre.x, y: centre.y, zoom: Math.min(Math.max(zoom, fittingZoom() / 3), MOST_ZOOM), isFitted });
  const width = canvas.clientWidth / view.zoom;
  const height = canvas.clientHeight / view.zoom;
  canvas.setAttribute('viewBox', [view.x - width / 2, view.y - height / 2, width, height].join(' '));
}

export const fit = () => look({ x: page.width / 2, y: page.height / 2 }, fittingZoom(), true);

/** @param {Point} point */
export const goTo = point => look(point, Math.max(view.zoom, 1));

/** @param {Point} point */
export const isOnPage = ({ x, y }) => x >= 0 && x <= page.width && y >= 0 && y <= page.height;

/** @returns {Point} The picture's point in the middle of the window. */
export const middle = () => ({ x: view.x, y: view.y });

/**
 * Brings a point into the window, if it is outside.
 * @param {Point} point
 */
export function reveal(point) {
  const isOutside = 2 * Math.abs(point.x - view.x) * view.zoom > canvas.clientWidth
    || 2 * Math.abs(point.y - view.y) * view.zoom > canvas.clientHeight;
  if (isOutside) look(point, view.zoom);
}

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
export const showGhost = (...marks) => byId('ghost').replaceChildren(...marks);

/**
 * The stations that some named ones stand for: on a line, the whole stretch between two.
 * @param {string[]} ids
 * @param {string | null | undefined} line
 */
const covered = (ids, line) => line && ids.length === 2 ? stationsBetween(line, ids) ?? ids : ids;

/**
 * Lights the place of a change; with no stations, its whole lines; with nothing, puts the light out.
 * @param {{ stations: string[], lines: string[] }} [place]
 */
export function light(place = { stations: [], lines: [] }) {
  const ids = covered(place.stations.filter(station), place.lines[0]);
  byId('lit').replaceChildren(...ids.map(id => ring(station(id), 'lit')));
  for (const stroke of byId('picture').querySelectorAll('#lines [data-line]')) {
    const isOther = place.lines.length > 0 && !place.lines.includes(stroke.getAttribute('data-line') ?? '');
    stroke.classList.toggle('dimmed', isOther);
  }
}

function showPicture() {
  const { svg, stations } = editor.state;
  const picture = svg ? new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement : shape('svg', BLANK);
  Object.assign(page, { width: Number(picture.getAttribute('width')), height: Number(picture.getAttribute('height')) });

  // A title would be a tooltip over the whole map.
  picture.querySelector(':scope > title')?.remove();
  const handles = stations.map(({ id, x, y }) =>
    shape('circle', { class: 'handle', 'data-station': id, cx: x, cy: y, r: HANDLE }));
  byId('picture').replaceChildren(shape('rect', { class: 'sheet', ...page }), ...picture.childNodes, ...handles);
  light();
  holdStill();
}

/** Keeps the map where it is on the screen while its page changes. A page that was all in view stays so. */
function holdStill() {
  const { before, state } = editor;
  if (!before || before === state) return fit();
  look(carried(view, before), view.zoom * before.pixelsPerUnit / state.pixelsPerUnit, view.isFitted);
  if (!view.isFitted) return;
  const { zoom } = view;
  if (page.width * zoom > canvas.clientWidth || page.height * zoom > canvas.clientHeight) return fit();
  /** @type {(at: number, side: number, window: number) => number} */
  const showing = (at, side, window) => Math.min(Math.max(at, side - window / zoom / 2), window / zoom / 2);
  look({ x: showing(view.x, page.width, canvas.clientWidth), y: showing(view.y, page.height, canvas.clientHeight) }, zoom, true);
}

/** Rings the selected stations, and marks those between the ends of a stretch. */
export const showSelection = () => byId('chosen').replaceChildren(
  ...covered(editor.selected, editor.line).map(id => ring(station(id), editor.selected.includes(id) ? 'chosen' : 'between')));

changes.addEventListener('state', showPicture);
new ResizeObserver(() => view.isFitted ? fit() : look(view, view.zoom)).observe(byId('map'));
