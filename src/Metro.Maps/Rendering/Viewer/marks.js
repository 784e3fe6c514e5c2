// Shows the choice on the picture: fades the rest, rings stations, and draws a way over its faded lines.
import { choice } from './choice.js';
import { layer, lines, rides, shape, stations } from './network.js';
import { boxOfStations, nameSize, view } from './view.js';

// In line widths: the paper that parts a way from what it crosses, and the dashes of a way that is not open.
const CASING = 1.5, DASHES = [0.9, 0.8];

// The points of a ride in the picture that is shown, in either order; none if that picture lacks it.
export function pointsOf(ride) {
  const numbers = view.picture.paths[view.picture.pathOfRide[ride]] ?? [];
  return numbers.flatMap((x, index) => index % 2 === 0 ? [{ x, y: numbers[index + 1] }] : []);
}

// The test of whether a mark keeps its colour, given its station and its lines.
function standingOut() {
  if (!choice.legs) return (_, own) => choice.line === null || own.includes(choice.line);
  const isCall = new Set(choice.legs.flatMap(leg => leg.stations));
  return (station, own, mark) => station === undefined
    ? mark.closest(layer('legend')) && choice.legs.some(leg => own.includes(leg.line))
    : isCall.has(station) && choice.legs.some(({ line, stations: calls }) =>
      calls.includes(station) && (line === null || own.length === 0 || own.includes(line)));
}

function fade() {
  const standsOut = standingOut();
  for (const mark of view.picture.svg.querySelectorAll('[data-lines], [data-station]')) {
    const station = mark.dataset.station && Number(mark.dataset.station);
    const own = mark.dataset.lines?.split(' ').map(Number) ?? stations[station].lines;
    mark.classList.toggle('faded', !standsOut(station, own, mark));
  }
}

function strokesOf(leg) {
  const width = view.picture.lineWidth;
  const stroke = (own, attributes) => shape('path', {
    d: own.map(pointsOf).filter(points => points.length > 0).map(points => `M${points.map(({ x, y }) => `${x} ${y}`)}`).join(''),
    stroke: lines[leg.line].stroke, 'stroke-width': width, ...attributes,
  });
  const isRunning = ride => rides[ride].state === 'open';
  return [
    stroke(leg.rides, { class: 'casing', 'stroke-width': CASING * width }),
    stroke(leg.rides.filter(isRunning), { class: 'running' }),
    stroke(leg.rides.filter(ride => !isRunning(ride)), { 'stroke-dasharray': DASHES.map(length => length * width) }),
  ];
}

// A ring goes round a station's symbol and name together, and under the lines, so that it hides nothing.
function ringOf(index) {
  const margin = nameSize() / 2, box = boxOfStations([index], margin);
  return box ? [shape('rect', { class: 'ring', ...box, rx: margin })] : [];
}

export function markChoice() {
  const { svg } = view.picture;
  svg.querySelectorAll('.ring, .way').forEach(old => old.remove());
  fade();
  const tracks = svg.querySelector(layer('lines'));
  const way = shape('g', { class: 'way' });
  way.append(...(choice.legs ?? []).filter(leg => leg.line !== null).flatMap(strokesOf));
  tracks?.before(...[choice.station, choice.from, choice.to].filter(index => index !== null).flatMap(ringOf));
  tracks?.after(way);
}
