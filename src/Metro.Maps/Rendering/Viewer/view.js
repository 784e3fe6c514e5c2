// Which part of which picture the window shows. Boxes are { x, y, width, height }, in a picture's units unless they say pixels.
import { byId, grouped, layer, map, pictures, stations } from './network.js';

// In screen pixels: the smallest names that can be read, the size at which a map that is too large for the window opens,
// and that at which a station is shown.
export const LEGIBLE_NAME = 11;
const OPENING_NAME = 13, READING_NAME = 17;

// In screen pixels, the height of the bars above and below the map.
const BAR = 60;
const MOST_ZOOM = 8;

// The picture, its point in the middle of the window, and screen pixels to a picture unit.
export const view = { picture: pictures[0], x: 0, y: 0, zoom: 1, fitted: true };

export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
export const middleOf = box => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
const clearHeight = () => Math.max(map.clientHeight - 2 * BAR, BAR);
const fittingZoom = () => Math.min(map.clientWidth / view.picture.width, clearHeight() / view.picture.height);
const allowedZoom = zoom => clamp(zoom, fittingZoom() / 2, Math.max(MOST_ZOOM, fittingZoom()));

export function look(x, y, zoom, fitted = false) {
  const { picture } = view;

  // A frame that is still hidden has no size.
  if (map.clientWidth === 0 || map.clientHeight === 0) return;
  Object.assign(view, { x: clamp(x, 0, picture.width), y: clamp(y, 0, picture.height), zoom: allowedZoom(zoom), fitted });
  const shown = shownBox();
  picture.svg.setAttribute('viewBox', [shown.x, shown.y, shown.width, shown.height].join(' '));
  map.dispatchEvent(new Event('look'));
}

export function shownBox() {
  const width = map.clientWidth / view.zoom, height = map.clientHeight / view.zoom;
  return { x: view.x - width / 2, y: view.y - height / 2, width, height };
}

export const fit = () => look(view.picture.width / 2, view.picture.height / 2, fittingZoom(), true);
export const pan = (dx, dy) => look(view.x - dx / view.zoom, view.y - dy / view.zoom, view.zoom);

// Zooms so that what lies under a point of the window stays there.
export function zoomBy(factor, x = map.clientWidth / 2, y = map.clientHeight / 2) {
  const zoom = allowedZoom(view.zoom * factor), shift = 1 / view.zoom - 1 / zoom;
  look(view.x + (x - map.clientWidth / 2) * shift, view.y + (y - map.clientHeight / 2) * shift, zoom);
}

// The size of names in picture units. A picture without names is taken to have ordinary ones.
export const nameSize = () =>
  Number(view.picture.svg.querySelector(`${layer('station-labels')} text`)?.getAttribute('font-size') ?? 14);

// The box round some boxes or points, with a margin.
export function boxAround(boxes, margin = 0) {
  const least = edge => boxes.reduce((all, box) => Math.min(all, edge(box)), Infinity) - margin;
  const x = least(box => box.x), y = least(box => box.y);
  const right = -least(box => -box.x - (box.width ?? 0)), bottom = -least(box => -box.y - (box.height ?? 0));
  return { x, y, width: right - x, height: bottom - y };
}

export function boxOf(mark) {
  const box = mark.getBBox();
  const turn = mark.transform.baseVal.consolidate()?.matrix;
  const corners = [[0, 0], [1, 0], [0, 1], [1, 1]].map(([u, v]) => new DOMPoint(box.x + u * box.width, box.y + v * box.height));
  return boxAround(corners.map(corner => corner.matrixTransform(turn)));
}

function boxesByStation(id) {
  const marks = view.picture.svg.querySelectorAll(`${layer(id)} [data-station]`);
  const groups = grouped(marks, mark => Number(mark.dataset.station));
  return new Map([...groups].map(([index, own]) => [index, boxAround(own.map(boxOf))]));
}

// By station, the boxes of the symbols and of the printed names in the picture that is shown.
export const symbolBoxes = () => view.picture.symbols ??= boxesByStation('stations');
export const nameBoxes = () => view.picture.names ??= boxesByStation('station-labels');

// The box round some stations' symbols and names; null if the picture has none of them.
export function boxOfStations(indices, margin) {
  const boxes = indices.flatMap(index => [symbolBoxes().get(index), nameBoxes().get(index)]).filter(Boolean);
  return boxes.length > 0 ? boxAround(boxes, margin) : null;
}

// The network's centre is the median of its stations, in which one with many lines counts many times.
function centre() {
  const weighted = [...symbolBoxes()].map(([index, box]) => ({ ...middleOf(box), weight: stations[index].lines.length ** 3 }));
  const median = axis => {
    let left = weighted.reduce((sum, place) => sum + place.weight, 0) / 2;
    return weighted.sort((a, b) => a[axis] - b[axis]).find(place => (left -= place.weight) < 0)?.[axis];
  };
  return { x: median('x') ?? view.picture.width / 2, y: median('y') ?? view.picture.height / 2 };
}

// The nearest place for the middle of a view of this extent from which it shows nothing beyond the page.
const withinPage = (middle, extent, page) => extent >= page ? page / 2 : clamp(middle, extent / 2, page - extent / 2);

// Shows the whole map where its names can then be read, and otherwise its centre at a size that can.
export function openView() {
  fit();
  if (view.zoom * nameSize() >= LEGIBLE_NAME) return;
  const { x, y } = centre(), zoom = OPENING_NAME / nameSize(), { width, height } = view.picture;
  look(withinPage(x, map.clientWidth / zoom, width), withinPage(y, clearHeight() / zoom, height), zoom);
}

// In pixels, the part of the window that neither the bars nor the card hide. A narrow window has the card at its foot.
export function clearArea() {
  const card = byId('card').getBoundingClientRect();
  const isAtFoot = card.width > map.clientWidth / 2;
  const x = card.height > 0 && !isAtFoot ? card.right : 0;
  return { x, y: BAR, width: map.clientWidth - x, height: isAtFoot ? Math.max(card.top - BAR, BAR) : clearHeight() };
}

function zoomToShow(box) {
  const area = clearArea();
  return Math.min(area.width / box.width, area.height / box.height);
}

// Moves the view as little as shows all of a box, and zooms out only if it must.
export function bringIntoView(box) {
  const area = clearArea(), zoom = allowedZoom(Math.min(view.zoom, zoomToShow(box)));
  const within = (now, start, size, areaStart, areaSize, extent) =>
    clamp(now, start + size + (extent / 2 - areaStart - areaSize) / zoom, start + (extent / 2 - areaStart) / zoom);
  look(
    within(view.x, box.x, box.width, area.x, area.width, map.clientWidth),
    within(view.y, box.y, box.height, area.y, area.height, map.clientHeight), zoom);
}

function centreInClearArea({ x, y }, zoom) {
  const middle = middleOf(clearArea());
  look(x + (map.clientWidth / 2 - middle.x) / zoom, y + (map.clientHeight / 2 - middle.y) / zoom, zoom);
}

// Fills the clear area with a box, but enlarges no further than to read its names.
export function frame(box) {
  centreInClearArea(middleOf(box), allowedZoom(Math.min(zoomToShow(box), READING_NAME / nameSize())));
}

export function goToStation(index) {
  const box = boxOfStations([index], nameSize() / 2);
  if (!box) return;
  const { x, y } = middleOf(symbolBoxes().get(index) ?? box);
  look(x, y, Math.max(view.zoom, READING_NAME / nameSize()));
  bringIntoView(box);
}

// Shows all of a line where its names can then be read. Otherwise it keeps the zoom, and makes sure of one of the line's marks.
export function goToLine(index) {
  const strokes = [...view.picture.svg.querySelectorAll(`${layer('lines')} [data-lines~="${index}"]`)].map(boxOf);
  const calls = [...symbolBoxes()].filter(([station]) => stations[station].lines.includes(index)).map(([, box]) => box);
  if (strokes.length === 0 || view.fitted) return;
  const whole = boxOfLine(index);
  if (zoomToShow(whole) >= Math.min(view.zoom, LEGIBLE_NAME / nameSize())) {
    bringIntoView(whole);
    return;
  }

  const places = (calls.length > 0 ? calls : strokes).map(middleOf);
  const distance = place => Math.hypot(place.x - view.x, place.y - view.y);
  const nearest = places.reduce((best, place) => distance(place) < distance(best) ? place : best);
  const area = clearArea(), shown = shownBox();
  const isInView = ({ x, y }) => Math.abs((x - shown.x) * view.zoom - middleOf(area).x) < area.width / 2
    && Math.abs((y - shown.y) * view.zoom - middleOf(area).y) < area.height / 2;
  if (!places.some(isInView)) centreInClearArea(nearest, view.zoom);
}

export function boxOfLine(index) {
  const layers = ['lines', 'station-labels'].map(layer);
  return boxAround([...view.picture.svg.querySelectorAll(`:is(${layers}) [data-lines~="${index}"]`)].map(boxOf), nameSize());
}
