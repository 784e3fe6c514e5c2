// Holds the line that is being drawn until it is finished, and shows it on the map. It outlives a reload of the tab.
import { byId, shape } from './dom.js';
import { editor, line, station } from './state.js';

/**
 * @typedef {import('./state.js').Point} Point
 * @typedef {Point & { name: string }} NewStop
 * @typedef {{ station: string } | NewStop} Stop
 * @typedef {{ line: string | null, name: string, colour: string, planned: boolean, stops: Stop[] }} Sketch
 */

/** Colours that are easy to tell apart, for new lines in turn. */
const COLOURS = ['#dc241f', '#0060a8', '#00843d', '#f08c00', '#8a2a8f', '#00a3ad', '#8d5524', '#e0609f'];

/** In the picture's pixels: a sketched station's radius, and how far its name stands from it. */
const DOT = 6;
const NAME_OFFSET = 11;

const STORAGE_KEY = `sketch ${location.pathname}`;

/**
 * The first of "Line 1", "Line 2" and so on that is not taken.
 * @param {string} noun
 * @param {string[]} taken
 */
function numbered(noun, taken) {
  let number = 1;
  while (taken.includes(`${noun} ${number}`)) number++;
  return `${noun} ${number}`;
}

/** Two colours are told apart where red, green or blue differs by more than this, of 255. */
const DISTINCT = 60;

/** @type {(one: string, other: string) => boolean} */
const areAlike = (one, other) =>
  [1, 3, 5].every(at => Math.abs(parseInt(one.slice(at, at + 2), 16) - parseInt(other.slice(at, at + 2), 16)) <= DISTINCT);

/** The names that lines and stations were drawn under, or are hidden under. A new name for one does not free its old one. */
const namesInChanges = () => editor.state.entries.flatMap(entry => entry.drawnNames ?? entry.hiddenLine ?? []);

/** @returns {Sketch} */
function blank() {
  const { lines } = editor.state;
  const name = numbered('Line', [...lines.flatMap(({ id, name }) => [id, name]), ...namesInChanges()]);
  const colour = COLOURS.find(free => !lines.some(old => areAlike(old.colour, free))) ?? COLOURS[lines.length % COLOURS.length];
  return { line: null, name, colour, planned: false, stops: [] };
}

/** @type {{ tool: import('./state.js').Tool, sketch: Sketch } | null} */
export const restored = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? 'null');

export const sketch = restored?.sketch ?? blank();

export const clearSketch = () => Object.assign(sketch, blank());

/** @param {Stop} stop */
export const placeOf = stop => 'station' in stop ? station(stop.station) : stop;

/** @param {Point} at */
export function newStop(at) {
  const onMap = editor.state.stations.flatMap(({ names }) => names);
  const sketched = sketch.stops.map(stop => 'name' in stop ? stop.name : '');
  return { x: at.x, y: at.y, name: numbered('Station', [...onMap, ...namesInChanges(), ...sketched]) };
}

/** @param {Point | null} aim Where the next station would go. */
export function paintSketch(aim) {
  const stroke = sketch.line ? line(sketch.line).colour : sketch.colour;
  const places = sketch.stops.map(placeOf);
  /** @type {(points: Point[], kind: string) => Element} */
  const track = (points, kind) => shape('polyline', { class: kind, stroke, points: points.map(p => `${p.x},${p.y}`).join(' ') });
  /** @type {(point: Point, kind: string) => Element} */
  const dot = ({ x, y }, kind) => shape('circle', { class: kind, stroke, cx: x, cy: y, r: DOT });
  const names = sketch.stops.flatMap(stop =>
    'name' in stop ? [shape('text', { class: 'sketched', x: stop.x + NAME_OFFSET, y: stop.y - NAME_OFFSET }, stop.name)] : []);
  byId('sketch').replaceChildren(
    ...editor.tool === 'line' ? [track(places, 'track')] : [],
    ...aim ? [track([...places.slice(-1), aim], 'track aim'), dot(aim, 'stop aim')] : [],
    ...places.map(place => dot(place, 'stop')), ...names);
}

export function storeSketch() {
  sessionStorage.setItem(STORAGE_KEY, JSON.stringify(sketch.stops.length > 0 ? { tool: editor.tool, sketch } : null));
}
