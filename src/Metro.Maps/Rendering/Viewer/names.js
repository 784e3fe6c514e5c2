// Sets names that keep their size on the screen: those that a bus map has no room to print, once it is enlarged, and a way's
// ends and changes while the printed names are too small to read.
import { choice } from './choice.js';
import { pointsOf } from './marks.js';
import { layer, map, rides, shape, stations } from './network.js';
import { LEGIBLE_NAME, boxAround, boxOf, middleOf, nameBoxes, nameSize, shownBox, symbolBoxes, view } from './view.js';

// In screen pixels: the size that printed names have when the others appear, those others' size, a name's distance from its
// symbol, and the side of a cell of the grid that tells where there is room.
const REVEALING_NAME = 18, ADDED_NAME = 13, NAME_GAP = 6, CELL = 4;

// From this size of printed names on, in screen pixels, a name that has no free place may lie across a track.
const CROSSING_NAME = 56;

// What it costs to hide a cell of text or of a symbol, and to leave the window. A cell of track costs 1.
const HIDDEN_NAME = 50, OUTSIDE = 1e4;

// In milliseconds. Names are set again once the view has rested this long.
const REST = 80;

// Where a name may stand, seen from its symbol, the best first.
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [1, 1], [-1, -1], [-1, 1]];

const INKED = `:scope > g:not(.added) :is(text, image, use), ${layer('badges')} path`;
const ruler = document.createElement('canvas').getContext('2d');

// What is taken of the window and a margin round it.
class Room {
  constructor() {
    this.area = boxAround([shownBox()], Math.min(map.clientWidth, map.clientHeight) / 2 / view.zoom);
    this.cell = CELL / view.zoom;
    this.columns = Math.ceil(this.area.width / this.cell);
    this.rows = Math.ceil(this.area.height / this.cell);
    this.costs = new Uint8Array(this.columns * this.rows);
  }

  holds({ x, y }) {
    return x > this.area.x && x < this.area.x + this.area.width && y > this.area.y && y < this.area.y + this.area.height;
  }

  visit(box, visitor) {
    const column = x => Math.floor((x - this.area.x) / this.cell), row = y => Math.floor((y - this.area.y) / this.cell);
    for (let j = Math.max(0, row(box.y)); j <= Math.min(this.rows - 1, row(box.y + box.height)); j++) {
      for (let i = Math.max(0, column(box.x)); i <= Math.min(this.columns - 1, column(box.x + box.width)); i++) {
        visitor(j * this.columns + i);
      }
    }
  }

  take(box, cost = 1) {
    this.visit(box, cell => { this.costs[cell] = Math.max(this.costs[cell], cost); });
  }

  takeTrack(points) {
    const radius = Math.max(view.picture.lineWidth / 2, this.cell / 2);
    points.slice(1).forEach((to, index) => {
      const from = points[index], steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / radius);
      for (let step = 0; step < steps; step++) {
        const at = { x: from.x + (to.x - from.x) * step / steps, y: from.y + (to.y - from.y) * step / steps };
        if (this.holds(at)) this.take(boxAround([at], radius));
      }
    });
  }

  hidesName(box) {
    let hides = false;
    this.visit(box, cell => { hides ||= this.costs[cell] === HIDDEN_NAME; });
    return hides;
  }

  costOf(box) {
    let cost = 0;
    this.visit(box, cell => { cost += this.costs[cell]; });
    return cost;
  }
}

// The boxes that a station's name may have.
function placesOf(index, weight) {
  ruler.font = `${weight} ${ADDED_NAME}px system-ui, sans-serif`;
  const width = ruler.measureText(stations[index].names[0]).width / view.zoom, height = ADDED_NAME / view.zoom;
  const symbol = boxAround([symbolBoxes().get(index)], NAME_GAP / view.zoom + view.picture.lineWidth / 2);
  const { x, y } = middleOf(symbol);
  return SIDES.map(([across, down]) => ({
    x: x + across * (symbol.width + width) / 2 - width / 2,
    y: y + down * (symbol.height + height) / 2 - height / 2,
    width,
    height,
  }));
}

function nameAt(index, box, weight) {
  const { x, y } = middleOf(box);
  const text = shape('text', { x, y, 'font-size': box.height, 'font-weight': weight, 'data-station': index });
  text.textContent = stations[index].names[0];
  return text;
}

const isNamed = index => stations[index].names[0] !== '' && symbolBoxes().has(index);

function unprintedNames(isShown) {
  const unprinted = [...stations.keys()].filter(index => isNamed(index) && !nameBoxes().has(index) && isShown(index));
  if (unprinted.length === 0) return [];
  const room = new Room();
  view.picture.inked ??= [...view.picture.svg.querySelectorAll(INKED)].map(boxOf);
  [...view.picture.inked, ...symbolBoxes().values()].forEach(box => room.take(box, HIDDEN_NAME));
  new Map([...rides.keys()].map(ride => [view.picture.pathOfRide[ride], ride])).forEach(ride => room.takeTrack(pointsOf(ride)));
  const isAllowed = box => nameSize() * view.zoom >= CROSSING_NAME ? !room.hidesName(box) : room.costOf(box) === 0;
  return unprinted.filter(index => room.holds(middleOf(symbolBoxes().get(index)))).flatMap(index => {
    const [box] = placesOf(index, 'normal').filter(isAllowed).sort((a, b) => room.costOf(a) - room.costOf(b));
    if (!box) return [];
    room.take(boxAround([box], room.cell), HIDDEN_NAME);
    return [nameAt(index, box, 'normal')];
  });
}

// Each of these is set, where it hides least.
function keyNames(indices) {
  const room = new Room(), shown = shownBox();
  (choice.legs ?? []).flatMap(leg => leg.rides).forEach(ride => room.takeTrack(pointsOf(ride)));
  const others = (choice.legs ?? []).flatMap(leg => leg.stations).filter(index => !indices.includes(index));
  others.filter(index => nameBoxes().has(index)).forEach(index => room.take(nameBoxes().get(index)));
  indices.forEach(index => room.take(boxAround([symbolBoxes().get(index)], room.cell), HIDDEN_NAME));
  const costOf = box => room.costOf(box) + (box.x < shown.x || box.x + box.width > shown.x + shown.width ? OUTSIDE : 0);
  return indices.flatMap(index => {
    const box = placesOf(index, 'bold').reduce((best, place) => costOf(place) < costOf(best) ? place : best);
    const { x, y } = middleOf(symbolBoxes().get(index));
    room.take(box, HIDDEN_NAME);
    return [shape('circle', { cx: x, cy: y, r: CELL / view.zoom, 'data-station': index }), nameAt(index, box, 'bold')];
  });
}

export function setNames() {
  const { svg } = view.picture, printedSize = nameSize() * view.zoom;
  const ends = (choice.legs ?? []).flatMap(leg => [leg.stations[0], leg.stations.at(-1)]);
  const keys = [...new Set([choice.station, choice.from, choice.to, ...ends])].filter(index => index !== null && isNamed(index))
    .filter(index => printedSize < LEGIBLE_NAME || (printedSize < REVEALING_NAME && !nameBoxes().has(index)));
  const faded = new Set([...svg.querySelectorAll(`${layer('stations')} [data-station]`)].map(mark => mark.dataset.station));
  svg.querySelectorAll(`${layer('stations')} [data-station]:not(.faded)`).forEach(mark => faded.delete(mark.dataset.station));
  const names = shape('g', { class: 'added' });
  svg.querySelector('.added')?.remove();
  if (printedSize >= REVEALING_NAME) names.append(...unprintedNames(index => !faded.has(String(index))));
  svg.querySelectorAll('.replaced').forEach(mark => mark.classList.remove('replaced'));
  svg.classList.toggle('small', printedSize < LEGIBLE_NAME);
  keys.forEach(index => svg.querySelector(`${layer('station-labels')} [data-station="${index}"]`)?.classList.add('replaced'));
  if (keys.length > 0) names.append(...keyNames(keys));
  svg.append(names);
}

let resting = 0;
map.addEventListener('look', () => {
  clearTimeout(resting);
  resting = setTimeout(setNames, REST);
});
