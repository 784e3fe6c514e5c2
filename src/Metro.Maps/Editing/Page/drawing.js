// The tools that draw: a line through old and new stations, and a new station on a track.
import { byId, element, keepFocus, onPress, refill, signButton } from './dom.js';
import { apart } from './network.js';
import { say, send } from './server.js';
import { clearSketch, newStop, paintSketch, placeOf, restored, sketch, storeSketch } from './sketch.js';
import { carried, changes, editor, line, select, station } from './state.js';
import { middle, reveal } from './view.js';

/**
 * @typedef {import('./state.js').Point} Point
 * @typedef {import('./state.js').Tool} Tool
 * @typedef {import('./sketch.js').Stop} Stop
 */

/** @type {Tool[]} */
const TOOLS = ['select', 'line', 'station'];

/** In the picture's pixels: a click this near a station means that station. */
const REACH = 10;

/** Tracks run at multiples of this angle. */
const STEP = Math.PI / 4;

/** @type {Point | null} Where the next station would go. */
let aim = null;

/** @type {Promise<boolean> | null} The sketch on its way to the server. */
let finishing = null;

/**
 * The nearest point to which a track can run straight from the last station.
 * @param {Point} at
 */
function snapped(at) {
  const last = sketch.stops.map(placeOf).at(-1);
  if (!last) return at;
  const angle = Math.round(Math.atan2(at.y - last.y, at.x - last.x) / STEP) * STEP;
  const length = (at.x - last.x) * Math.cos(angle) + (at.y - last.y) * Math.sin(angle);
  return { x: last.x + length * Math.cos(angle), y: last.y + length * Math.sin(angle) };
}

/** @param {Point} at */
const stationNear = at => editor.state.stations.find(other => apart(other, at) < REACH);

function repaint() {
  paintSketch(editor.tool === 'line' ? aim : null);
  storeSketch();
}

/**
 * @param {Stop} stop
 * @param {number} index
 */
function stopRow(stop, index) {
  const remove = editor.tool === 'line' ? [signButton('×', 'Leave this station out', () => removeStop(index))] : [];
  if ('station' in stop) return element('li', {}, element('span', {}, station(stop.station).names[0]), ...remove);
  const box = element('input', { value: stop.name, dir: 'auto', ariaLabel: 'Name of the new station' });
  box.oninput = () => {
    stop.name = box.value.trim();
    repaint();
  };
  box.onkeydown = event => {
    if (event.key !== 'Enter' || event.isComposing) return;
    if (editor.tool === 'station') finish();
    else byId('map').focus();
  };
  return element('li', {}, box, ...remove);
}

function showTool() {
  const { tool, state } = editor;
  document.body.dataset.tool = tool;
  TOOLS.forEach(other => { byId(`tool-${other}`).ariaPressed = String(other === tool); });
  byId('welcome').hidden = state.lines.length > 0 || sketch.stops.length > 0;
  byId('drawn-line').replaceChildren(element('option', { value: '' }, 'A new line'),
    ...state.lines.map(({ id, name }) => element('option', { value: id, selected: id === sketch.line }, `Extend ${name}`)));
  byId('drawn-style').hidden = sketch.line !== null;
  byId('drawn-name').value = sketch.name;
  byId('drawn-colour').value = sketch.colour;
  byId('drawn-planned').checked = sketch.planned;
  byId('finish').ariaDisabled = String(sketch.stops.length < 2);
  refill(byId('stops'), sketch.stops.map(stopRow));
  repaint();
  keepFocus();
}

/** @param {Stop} stop */
function addStop(stop) {
  sketch.stops.push(stop);
  aim = null;
  showTool();
  if ('name' in stop) [...byId('stops').querySelectorAll('input')].at(-1)?.select();
}

/** Takes a station out of the sketch: by default the last. */
export function removeStop(index = -1) {
  sketch.stops.splice(index, 1);
  showTool();
}

/** @param {Tool} tool */
function take(tool) {
  clearSketch();
  aim = null;
  editor.tool = tool;
  showTool();
}

function sketchGesture() {
  const [from, added, to] = sketch.stops.map(stop => 'station' in stop ? stop.station : stop.name);
  return editor.tool === 'station'
    ? { kind: 'insert', line: sketch.line, stations: [from, to], name: added }
    : { kind: 'draw', ...sketch };
}

/** Puts what is drawn on the map. If the server refuses, the sketch stays to be mended. Tells whether none is left. */
export async function finish() {
  if (sketch.stops.length < 2) return true;
  finishing ??= send(sketchGesture).then(outcome => {
    finishing = null;
    if (outcome === 'done') take('select');
    return outcome === 'done';
  });
  return finishing;
}

/**
 * Takes up another tool, after finishing what is drawn.
 * @param {Tool} tool
 */
export async function useTool(tool) {
  if (sketch.stops.length >= 2 && !await finish()) return;
  if (tool !== 'select') select([]);
  take(tool);
  byId('map').focus();
}

/**
 * Starts to draw at a station.
 * @param {string} id
 * @param {string | null} extended The line to extend, or none for a new one.
 */
export function drawFrom(id, extended) {
  useTool('line');
  sketch.line = extended;
  addStop({ station: id });
}

/** @param {string} id */
export const drawThrough = id => drawAt(station(id));

/**
 * Adds the station at a point, or a new one. The last station again ends the line, and any other of its own closes a loop.
 * @param {Point} at
 */
export function drawAt(at) {
  if (finishing) return;
  const old = stationNear(at) ?? stationNear(snapped(at));
  const place = old ?? snapped(at);
  const again = sketch.stops.find(stop => Math.min(apart(placeOf(stop), at), apart(placeOf(stop), place)) < REACH);
  if (!again) return addStop(old ? { station: old.id } : newStop(place));
  if (again !== sketch.stops.at(-1) && again !== sketch.stops.at(-2)) addStop(again);
  finish();
}

/**
 * Starts a new station between two neighbours on a line.
 * @param {string} onLine
 * @param {string[]} ends
 * @param {Point} at
 */
export function insertBetween(onLine, [from, to], at) {
  const named = sketch.stops.find(stop => 'name' in stop) ?? newStop(at);
  select([]);
  editor.tool = 'station';
  sketch.line = onLine;
  sketch.stops = [{ station: from }, { ...named, ...at }, { station: to }];
  showTool();
  byId('stops').querySelector('input')?.select();
}

/** @param {Point} at */
export function aimAt(at) {
  if (editor.tool !== 'line') return;
  aim = stationNear(at) ?? stationNear(snapped(at)) ?? snapped(at);
  paintSketch(aim);
}

/**
 * Moves the aim by the keyboard.
 * @param {Point} step
 */
export function shiftAim(step) {
  const from = aim ?? sketch.stops.map(placeOf).at(-1) ?? middle();
  aim = { x: from.x + step.x, y: from.y + step.y };
  reveal(aim);
  paintSketch(aim);
}

export const drawAtAim = () => drawAt(aim ?? middle());

TOOLS.forEach(tool => onPress(byId(`tool-${tool}`), () => useTool(tool)));
onPress(byId('finish'), () => sketch.stops.length < 2 ? say('Click the map to put two stations or more.') : finish());
onPress(byId('cancel'), () => take('select'));
byId('drawn-line').onchange = () => {
  sketch.line = byId('drawn-line').value || null;
  showTool();
};
for (const id of ['drawn-name', 'drawn-colour', 'drawn-planned']) {
  byId(id).oninput = () => {
    sketch.name = byId('drawn-name').value.trim();
    sketch.colour = byId('drawn-colour').value;
    sketch.planned = byId('drawn-planned').checked;
    repaint();
  };
}

editor.tool = restored?.tool ?? (editor.state.lines.length === 0 ? 'line' : 'select');
changes.addEventListener('state', () => {
  // A ring has its first station twice.
  for (const stop of new Set(sketch.stops)) {
    if ('name' in stop && editor.before) Object.assign(stop, carried(stop, editor.before));
  }
  const stops = sketch.stops.filter(placeOf);
  const isOutdated = stops.length < sketch.stops.length || (sketch.line !== null && !line(sketch.line));
  if (isOutdated) Object.assign(sketch, { line: line(sketch.line ?? '')?.id ?? null, stops });
  if (isOutdated && editor.tool === 'station') clearSketch();

  // A name that is being typed keeps its box.
  if (isOutdated || !byId('drawing').contains(document.activeElement)) showTool();
  else repaint();
});
