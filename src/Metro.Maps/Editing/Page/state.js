// Holds what the server last said, what is selected, and the tool in hand.

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {Point & { id: string, text: string, isCramped: boolean, names: string[], lines: string[] }} Station
 * @typedef {{ id: string, name: string, colour: string }} Line
 * @typedef {{ line: string, stations: string[] }} Hop
 * @typedef {{ subject: string, text: string, stations: string[], lines: string[] }} Change
 * @typedef {Change & { holdsShape: boolean, isPlanned?: boolean, drawnNames?: string[], hiddenLine?: string }} Entry
 * @typedef {Change & { changesMap: boolean }} Answer
 * @typedef {{ message: string, stations: string[], place: string?, option: string?, answers: Answer[] }} Doubt
 * @typedef {{
 *   revision: number, file: string, copyName: string,
 *   svg: string, millimetresPerPixel: number, pixelsPerUnit: number, origin: Point,
 *   canUndo: boolean, canRedo: boolean, canRecover: boolean, isUnsaved: boolean,
 *   theme: string, title: string, paper: string, themes: string[],
 *   stations: Station[], lines: Line[], hops: Hop[],
 *   entries: Entry[], doubts: Doubt[], warnings: { text: string, subjects: string[] }[],
 * }} State
 * @typedef {'select' | 'line' | 'station'} Tool
 */

/** The directions, counter-clockwise from the east, as a map file spells them. */
export const DIRECTIONS = ['east', 'north-east', 'north', 'north-west', 'west', 'south-west', 'south', 'south-east'];

export const editor = {
  state: /** @type {State} */ (await (await fetch('state')).json()),
  /** @type {State | null} The state that it took the place of. */
  before: null,
  /** @type {string[]} The ids of the selected stations, in the order of their selection. */
  selected: [],
  /** @type {string | null} The line by which they were selected, if any. */
  line: null,
  /** @type {Tool} */
  tool: 'select',
};

/** Tells of a new 'state' or 'selection', and asks with 'flush' for what is typed or nudged but not yet sent. */
export const changes = new EventTarget();

/** @param {'state' | 'selection' | 'flush'} news */
export const tell = news => changes.dispatchEvent(new Event(news));

/** @param {string} id */
export const station = id => /** @type {Station} */ (editor.state.stations.find(other => other.id === id));

/** @param {string} id */
export const line = id => /** @type {Line} */ (editor.state.lines.find(other => other.id === id));

/**
 * Where a point of an earlier state's picture is now. All pixels shift when the page grows or is trimmed.
 * @param {Point} point
 * @param {State} then
 */
export function carried(point, then) {
  const { origin, pixelsPerUnit } = editor.state;
  const scale = pixelsPerUnit / then.pixelsPerUnit;
  return { x: origin.x + (point.x - then.origin.x) * scale, y: origin.y + (point.y - then.origin.y) * scale };
}

/**
 * @param {string[]} ids
 * @param {string | null} byLine
 */
export function select(ids, byLine = null) {
  tell('flush');
  editor.selected = [...new Set(ids)].filter(station);
  editor.line = byLine;
  tell('selection');
}
